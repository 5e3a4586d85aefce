#pragma once

// Learning what a device is and where it leads. Whatever a device refuses or garbles becomes a warning in
// the report, and the survey goes on with what is left.

#include "dtms/common/device_link.hpp"
#include "topology/device_report.hpp"

namespace fieldframe::dtms {

/// Fills in `report.identity`. Fails only if no device answered in a way that can be read. `flags` go
/// with the first request.
[[nodiscard]] dtm::Task<dtm::Result<>> survey_identity(const DeviceLink& link, DeviceReport& report,
                                                       std::uint32_t flags);

/// Fills in `report.ports` and `report.entry_port` for a device that was reached over `arrival_bus`, which
/// may be bus::unknown.
[[nodiscard]] dtm::Task<> survey_ports(const DeviceLink& link, DeviceReport& report, std::string arrival_bus);

/// Both, as the answer to dtm_channel's `identify`.
[[nodiscard]] dtm::Task<dtm::Result<dtm::Message>> identify_device(DeviceLink link, std::string address,
                                                                   std::string arrival_bus);

}  // namespace fieldframe::dtms
