#pragma once

#include "dtms/devicenet-can/buses.hpp"
#include "topology/device_report.hpp"

namespace fieldframe::dtms {

/// Reads a node's identity, ports and owner. `flags` go with the first request.
[[nodiscard]] dtm::Task<dtm::Result<DeviceReport>> survey_node(dtm::Call& call, std::string address,
                                                               devicenet::MacId own, std::uint32_t flags);

/// dtm_channel's `scan`: every address of every bus in the order, all at once.
[[nodiscard]] dtm::Task<dtm::Result<dtm::Message>> scan_buses(dtm::Call& call, Buses& buses,
                                                              const CanSettings& settings, dtm::Json order);

}  // namespace fieldframe::dtms
