#pragma once

// What the standard objects say of a device's condition. Each decoder takes the attributes that the device
// gave, and leaves out what is missing or too short.

#include <map>

#include "topology/health.hpp"
#include "topology/object_address.hpp"

namespace fieldframe::cip {

inline constexpr std::uint16_t device_level_ring_class = 0x47;
inline constexpr std::uint16_t lldp_data_table_class = 0x10A;

/// Of one instance, by number.
using Attributes = std::map<std::uint16_t, Buffer>;

void decode_identity_health(const Attributes& identity, Health& health);
void decode_interface_health(const Attributes& tcp_ip_interface, Health& health);
void decode_ethernet_link(std::uint16_t instance, const Attributes& link, Health& health);
void decode_device_net_link(const Attributes& device_net, Health& health);
void decode_control_net_link(const Attributes& control_net, Health& health);
void decode_ring(const Attributes& device_level_ring, Health& health);
void decode_neighbour(const Attributes& lldp_data, Health& health);

/// The reply to Find_Next_Object_Instance, without the 0 that ends the last one.
[[nodiscard]] std::vector<std::uint16_t> decode_instance_list(Bytes reply);

}  // namespace fieldframe::cip
