#pragma once

// Which connections go with a network, and with each other.

#include "frame/config/scan_list.hpp"

namespace fieldframe::frame::config {

/// One file may describe a device for several networks.
[[nodiscard]] bool suits_network(ConnectionKind kind, std::string_view network);

/// Fails unless the connection suits the device's network, and goes with the device's `others`.
[[nodiscard]] Outcome<> check_fit(const ProjectDevice& device, const ResolvedConnection& connection,
                                  const std::vector<ResolvedConnection>& others);

/// Finds listeners with nothing to listen to, sizes that differ from a data set, and paths that are too long.
void check_cip_connections(const std::vector<ScanList>& lists, std::vector<ConfigFinding>& findings);

}  // namespace fieldframe::frame::config
