#pragma once

#include "topology/bytes.hpp"
#include "topology/device_report.hpp"

namespace fieldframe::cip {

namespace port_class_attribute {
inline constexpr std::uint16_t max_instance = 2;
inline constexpr std::uint16_t entry_port = 8;
inline constexpr std::uint16_t all_ports = 9;
}  // namespace port_class_attribute

namespace port_attribute {
inline constexpr std::uint16_t type = 1;
inline constexpr std::uint16_t number = 2;
inline constexpr std::uint16_t own_address = 7;
inline constexpr std::uint16_t node_range = 8;
}  // namespace port_attribute

/// More than any real device has, and few enough that a wrong count cannot set off a flood.
inline constexpr std::size_t max_ports = 32;

struct PortInstance {
    std::uint16_t instance = 0;
    Port port;
};

[[nodiscard]] Port make_port(std::uint16_t type, std::uint16_t number);

/// Class attribute 9, with or without its leading pair for instance 0. A port number counts once.
[[nodiscard]] Result<std::vector<PortInstance>> decode_all_ports(Bytes bytes);

// These give nothing for a value that cannot be right.
[[nodiscard]] std::optional<NodeId> decode_own_address(Bytes bytes);
[[nodiscard]] std::optional<NodeRange> decode_node_range(Bytes bytes);

}  // namespace fieldframe::cip
