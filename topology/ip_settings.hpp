#pragma once

// What an engineer gives a device on Ethernet, and the rules for it. Each error is a clause that names the
// value.

#include "topology/ipv4.hpp"
#include "topology/mac_address.hpp"

namespace fieldframe {

/// The address that one device is to get when it asks.
struct AddressOffer {
    MacAddress mac;
    Subnet subnet;
    std::optional<Ipv4Address> gateway;
    std::string name;
};

[[nodiscard]] Result<Ipv4Address> read_ip_address(std::string_view text);
/// Reads "255.255.255.0", "24" or "/24".
[[nodiscard]] Result<Ipv4Address> read_mask(std::string_view text);
/// Reads "10.0.0.5", which leaves the mask at zero, or "10.0.0.5/24".
[[nodiscard]] Result<Subnet> read_host(std::string_view text);
[[nodiscard]] bool is_mask(Ipv4Address mask);

/// Refuses a network, broadcast or multicast address, and a gateway that is no other host of the subnet.
[[nodiscard]] Result<> check_host(const Subnet& host, std::optional<Ipv4Address> gateway);
/// It may be empty.
[[nodiscard]] Result<> check_host_name(std::string_view name);

/// "10.0.0.5/24".
[[nodiscard]] std::string to_string(const Subnet& subnet);

}  // namespace fieldframe
