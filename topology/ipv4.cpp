#include "topology/ipv4.hpp"

#include <fmt/core.h>

#include "topology/text.hpp"

namespace fieldframe {

std::optional<Ipv4Address> parse_ipv4(std::string_view text) {
    const auto octets = split(text, ".");
    if (octets.size() != 4) return std::nullopt;
    Ipv4Address address;
    for (const std::string_view octet : octets) {
        const auto value = parse_decimal(octet, 255);
        if (!value) return std::nullopt;
        address.value = address.value << 8 | *value;
    }
    return address;
}

std::optional<HostAndPort> split_host_and_port(std::string_view text) {
    const std::size_t colon = text.find(':');
    if (colon == std::string_view::npos) return HostAndPort{std::string(text)};
    const auto port = parse_decimal(text.substr(colon + 1), 65535);
    if (!port || *port == 0) return std::nullopt;
    return HostAndPort{std::string(text.substr(0, colon)), static_cast<std::uint16_t>(*port)};
}

std::optional<Endpoint> parse_endpoint(std::string_view text) {
    const auto parts = split_host_and_port(text);
    if (!parts) return std::nullopt;
    const auto address = parse_ipv4(parts->host);
    if (!address) return std::nullopt;
    return Endpoint{*address, parts->port};
}

std::string to_string(Ipv4Address address) {
    const std::uint32_t value = address.value;
    return fmt::format("{}.{}.{}.{}", value >> 24, value >> 16 & 0xFF, value >> 8 & 0xFF, value & 0xFF);
}

std::string to_string(const HostAndPort& host) {
    return host.port == ethernet_ip_port ? host.host : fmt::format("{}:{}", host.host, host.port);
}

std::string to_string(const Endpoint& endpoint) {
    return to_string(HostAndPort{to_string(endpoint.address), endpoint.port});
}

}  // namespace fieldframe
