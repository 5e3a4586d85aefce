#pragma once

#include "frame/channels/frame.hpp"
#include "frame/project/observations.hpp"
#include "frame/project/project.hpp"

namespace fieldframe::frame::server {

/// What requests call a device: its path, and "~N" after that of the Nth that was displaced from there.
[[nodiscard]] std::string device_key(const Project& project, const ProjectDevice& device);
/// Null if there is none.
[[nodiscard]] ProjectDevice* device_with_key(Project& project, std::string_view key);

/// They change with all that an edit could overwrite.
[[nodiscard]] std::string device_version(const Project& project, const ProjectDevice& device);
[[nodiscard]] std::string plant_version(const Project& project);

/// A device as a scan gives it, with what a project knows of it besides.
[[nodiscard]] Json device_document(const Project& project, const ProjectDevice& device,
                                   const Sighting* sighting, Frame& frame);
/// The same for one that a running scan has just found.
[[nodiscard]] Json found_document(const ScannedDevice& found, Frame& frame);

}  // namespace fieldframe::frame::server
