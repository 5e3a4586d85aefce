#include "comm/cip/network_objects.hpp"

#include <bit>

namespace fieldframe::cip {

std::optional<std::uint8_t> decode_device_net_mac_id(Bytes bytes) {
    if (bytes.empty() || bytes[0] > highest_device_net_node) return std::nullopt;
    return bytes[0];
}

std::optional<std::vector<std::uint8_t>> decode_active_nodes(Bytes bytes) {
    if (bytes.size() != 8) return std::nullopt;
    std::vector<std::uint8_t> nodes;
    for (std::uint8_t node = 0; node <= highest_device_net_node; ++node) {
        if ((bytes[node / 8] >> node % 8 & 1) != 0) nodes.push_back(node);
    }
    // A table that nobody keeps holds no bit, or only the bridge's own.
    if (nodes.size() < 2) return std::nullopt;
    return nodes;
}

std::optional<std::uint8_t> decode_control_net_mac_id(Bytes bytes) {
    if (bytes.empty() || bytes[0] == 0 || bytes[0] > highest_control_net_node) return std::nullopt;
    return bytes[0];
}

std::optional<std::uint8_t> decode_umax(Bytes link_configuration) {
    Reader in(link_configuration);
    in.skip(2);  // NUT
    const std::uint8_t smax = in.u8();
    const std::uint8_t umax = in.u8();
    if (!in.ok() || umax == 0 || umax < smax || umax > highest_control_net_node) return std::nullopt;
    return umax;
}

std::optional<Chassis> decode_chassis(Bytes bytes) {
    constexpr std::uint16_t largest_chassis = 64;
    Reader in(bytes);
    in.skip(8);  // error counters and status
    const std::uint16_t own_slot = in.u16();
    in.skip(6);  // revision and serial number
    const std::uint16_t slots = in.u16();
    if (!in.ok() || own_slot >= slots || slots < 2 || slots > largest_chassis) return std::nullopt;
    return Chassis{static_cast<std::uint8_t>(own_slot), static_cast<std::uint8_t>(slots)};
}

std::optional<Subnet> decode_interface_subnet(Bytes bytes) {
    Reader in(bytes);
    const Subnet subnet{{in.u32()}, {in.u32()}};
    const bool is_mask = std::has_single_bit(~subnet.mask.value + 1) && subnet.mask.value != UINT32_MAX;
    if (!in.ok() || !subnet.address.is_unicast() || !is_mask) return std::nullopt;
    return subnet;
}

}  // namespace fieldframe::cip
