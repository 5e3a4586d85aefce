#pragma once

#include "frame/config/edit.hpp"
#include "frame/config/io_image.hpp"

namespace fieldframe::frame::config {

/// What a device offers, what is chosen of that, and its process channels.
[[nodiscard]] Json device_io_document(const ProjectDevice& device, const DeviceIo& io);
[[nodiscard]] Json configuration_document(const Configuration& configuration);
[[nodiscard]] Json maps_document(const std::vector<IoMap>& maps);
[[nodiscard]] std::string maps_csv(const std::vector<IoMap>& maps);
[[nodiscard]] Json defaults_document(const DefaultsOutcome& outcome);

/// "Scanner DNB (10.0.0.5,1,3), port 2".
[[nodiscard]] std::string title_of(const ScanList& list);
/// "exclusive-owner", or the kind of any but a CIP connection.
[[nodiscard]] std::string_view type_of(const PossibleConnection& connection);

}  // namespace fieldframe::frame::config
