#pragma once

// The attributes that set a device's address: those of the TCP/IP Interface and the DeviceNet object.

#include <array>
#include <tuple>

#include "comm/cip/network_objects.hpp"

namespace fieldframe::cip {

namespace tcp_ip {
inline constexpr ObjectId status{object_class::tcp_ip_interface, 1, 1};
inline constexpr ObjectId capability{object_class::tcp_ip_interface, 1, 2};
inline constexpr ObjectId control{object_class::tcp_ip_interface, 1, 3};
inline constexpr ObjectId host_name{object_class::tcp_ip_interface, 1, 6};
inline constexpr ObjectId mac_address{object_class::ethernet_link, 1, 3};

// Of the status.
inline constexpr std::uint32_t source_bits = 0x0F;
inline constexpr std::uint32_t from_software = 1;
inline constexpr std::uint32_t from_switches = 2;
inline constexpr std::uint32_t change_pending = 0x20;

// Of the capability.
inline constexpr std::uint32_t can_bootp = 0x01;
inline constexpr std::uint32_t can_dhcp = 0x04;
inline constexpr std::uint32_t is_settable = 0x10;
inline constexpr std::uint32_t has_switches = 0x20;
inline constexpr std::uint32_t change_needs_reset = 0x40;

// Of the control.
inline constexpr std::uint32_t method_bits = 0x0F;
enum class Method : std::uint8_t { fixed, bootp, dhcp };
inline constexpr std::array<std::string_view, 3> method_names{"static", "bootp", "dhcp"};
}  // namespace tcp_ip

namespace device_net {
inline constexpr ObjectId baud_rate{object_class::device_net, 1, 2};
inline constexpr ObjectId node_switch{object_class::device_net, 1, 8};
inline constexpr ObjectId baud_switch{object_class::device_net, 1, 9};
/// In kbit/s, by their codes. A switch beyond these, or beyond node 63, leaves the value to software.
inline constexpr std::array<std::string_view, 3> baud_names{"125", "250", "500"};
}  // namespace device_net

/// The data of the Identity object's Reset.
enum class ResetType : std::uint8_t { power_cycle, defaults, defaults_but_address };

/// Attribute 5 of the TCP/IP object. Zeros stand for what is not set.
struct IpConfiguration {
    Subnet subnet;
    Ipv4Address gateway;
    std::array<Ipv4Address, 2> name_servers;
    std::string domain;

    bool operator==(const IpConfiguration& other) const {
        return std::tie(subnet.address, subnet.mask, gateway, name_servers, domain) ==
               std::tie(other.subnet.address, other.subnet.mask, other.gateway, other.name_servers,
                        other.domain);
    }
};

[[nodiscard]] std::optional<IpConfiguration> decode_ip_configuration(Bytes bytes);
[[nodiscard]] Buffer encode_ip_configuration(const IpConfiguration& configuration);
[[nodiscard]] std::optional<std::string> decode_host_name(Bytes bytes);
[[nodiscard]] Buffer encode_host_name(std::string_view name);

}  // namespace fieldframe::cip
