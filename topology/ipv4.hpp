#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace fieldframe {

inline constexpr std::uint16_t ethernet_ip_port = 44818;

struct Ipv4Address {
    std::uint32_t value = 0;  ///< 10.0.0.5 is 0x0A000005.

    [[nodiscard]] bool is_loopback() const { return value >> 24 == 127; }
    /// False for "this network", multicast and broadcast addresses.
    [[nodiscard]] bool is_unicast() const { return value >> 24 != 0 && value >> 24 < 224; }

    auto operator<=>(const Ipv4Address&) const = default;
};

struct Endpoint {
    Ipv4Address address;
    std::uint16_t port = ethernet_ip_port;

    auto operator<=>(const Endpoint&) const = default;
};

struct Subnet {
    Ipv4Address address;
    Ipv4Address mask;

    [[nodiscard]] bool contains(Ipv4Address other) const {
        return ((other.value ^ address.value) & mask.value) == 0;
    }
    [[nodiscard]] Ipv4Address broadcast() const { return {address.value | ~mask.value}; }
};

/// A name or address with the TCP port split off.
struct HostAndPort {
    std::string host;
    std::uint16_t port = ethernet_ip_port;
};

[[nodiscard]] std::optional<Ipv4Address> parse_ipv4(std::string_view text);
[[nodiscard]] std::optional<HostAndPort> split_host_and_port(std::string_view text);
[[nodiscard]] std::optional<Endpoint> parse_endpoint(std::string_view text);

[[nodiscard]] std::string to_string(Ipv4Address address);
/// These leave out the port where it is EtherNet/IP's own.
[[nodiscard]] std::string to_string(const HostAndPort& host);
[[nodiscard]] std::string to_string(const Endpoint& endpoint);

}  // namespace fieldframe
