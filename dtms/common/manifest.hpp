#pragma once

#include "dtm/call.hpp"

namespace fieldframe::dtms {

/// Fieldframe has no vendor ID from ODVA, so it uses one that nobody is given.
inline constexpr std::uint16_t own_vendor_id = 0xFFFE;

/// Requests in flight at the default pace. The frame's pacer enforces them; each lies well below what the
/// smallest common bridge can hold, so that the plant's own messages still find room.
namespace in_flight {
inline constexpr int per_ethernet_gateway = 8;
inline constexpr int per_backplane = 8;
inline constexpr int per_ethernet_bridge_port = 4;
inline constexpr int per_control_net_port = 4;
inline constexpr int per_device_net_port = 2;
}  // namespace in_flight

[[nodiscard]] dtm::Json own_manifest(std::string_view description, const std::vector<dtm::Json>& types);
[[nodiscard]] dtm::Json gateway_type(std::string_view bus, int in_flight);

}  // namespace fieldframe::dtms
