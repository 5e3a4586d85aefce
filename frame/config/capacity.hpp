#pragma once

// What a configuration asks of devices and buses. docs/scanner-configuration.md has the arithmetic.

#include "frame/config/scan_list.hpp"

namespace fieldframe::frame::config {

using Capacities = std::map<const ProjectDevice*, IoCapacity>;

/// Of a CIP connection, both ways. Of a DeviceNet one, CAN frames.
[[nodiscard]] double packets_per_second(const ResolvedConnection& connection);

/// Sets the list's packets a second and its bus loads.
void estimate_load(ScanList& list, std::vector<ConfigFinding>& findings);

/// Holds each target, bridge and scanner against the limits that its description states.
void check_capacities(const std::vector<ScanList>& lists, const Capacities& capacities,
                      std::vector<ConfigFinding>& findings);

}  // namespace fieldframe::frame::config
