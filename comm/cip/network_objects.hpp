#pragma once

// What the objects of each network say of its addresses. Each decoder gives nothing for a value that cannot
// be right, since a scan that believed it would miss devices.

#include <optional>
#include <vector>

#include "topology/ipv4.hpp"
#include "topology/object_address.hpp"

namespace fieldframe::cip {

inline constexpr std::uint16_t rockwell_vendor_id = 1;
inline constexpr std::uint8_t highest_device_net_node = 63;
inline constexpr std::uint8_t highest_control_net_node = 99;

inline constexpr ObjectId device_net_mac_id{object_class::device_net, 1, 1};
inline constexpr ObjectId device_net_active_nodes{object_class::device_net, 1, 13};
inline constexpr ObjectId control_net_link_configuration{object_class::control_net, 1, 0x81};
inline constexpr ObjectId control_net_mac_id{object_class::control_net, 1, 0x84};
inline constexpr ObjectId tcp_ip_configuration{object_class::tcp_ip_interface, 1, 5};
/// Other vendors use this class number for other things.
inline constexpr ObjectId rockwell_backplane{object_class::rockwell_backplane, 1, std::nullopt};

struct Chassis {
    std::uint8_t own_slot = 0;
    std::uint8_t slots = 0;
};

[[nodiscard]] std::optional<std::uint8_t> decode_device_net_mac_id(Bytes bytes);
[[nodiscard]] std::optional<std::vector<std::uint8_t>> decode_active_nodes(Bytes bytes);
[[nodiscard]] std::optional<std::uint8_t> decode_control_net_mac_id(Bytes bytes);
[[nodiscard]] std::optional<std::uint8_t> decode_umax(Bytes link_configuration);
[[nodiscard]] std::optional<Chassis> decode_chassis(Bytes bytes);
/// The TCP/IP object holds addresses little-endian, unlike ListIdentity.
[[nodiscard]] std::optional<Subnet> decode_interface_subnet(Bytes bytes);

}  // namespace fieldframe::cip
