#include "topology/ip_settings.hpp"

#include <algorithm>
#include <bit>

#include "topology/text.hpp"

namespace fieldframe {
namespace {

/// A longer one leaves no room for two hosts beside the network and broadcast addresses.
constexpr int longest_host_prefix = 30;

Result<> check_member(Ipv4Address address, const Subnet& subnet) {
    const Subnet network{{subnet.address.value & subnet.mask.value}, subnet.mask};
    if (!address.is_unicast())
        return fail(Errc::bad_input, "{} is not the address of one device", to_string(address));
    if (address != network.address && address != network.broadcast()) return {};
    return fail(Errc::bad_input, "{} is the {} address of {}", to_string(address),
                address == network.address ? "network" : "broadcast", to_string(network));
}

}  // namespace

Result<Ipv4Address> read_ip_address(std::string_view text) {
    if (const auto address = parse_ipv4(trim(text))) return *address;
    return fail(Errc::bad_input, "{} is no IP address", quote(text));
}

bool is_mask(Ipv4Address mask) {
    const int prefix = std::countl_one(mask.value);
    return prefix == std::popcount(mask.value) && prefix > 0 && prefix <= longest_host_prefix;
}

Result<Ipv4Address> read_mask(std::string_view text) {
    std::string_view bare = trim(text);
    if (bare.starts_with('/')) bare.remove_prefix(1);
    auto mask = parse_ipv4(bare);
    if (const auto prefix = parse_decimal(bare, longest_host_prefix)) mask = {~(UINT32_MAX >> *prefix)};
    if (mask && is_mask(*mask)) return *mask;
    return fail(Errc::bad_input, "{} is no mask, such as 255.255.255.0, and no prefix from 1 to {}",
                quote(text), longest_host_prefix);
}

Result<Subnet> read_host(std::string_view text) {
    const std::size_t slash = text.find('/');
    const auto address = read_ip_address(text.substr(0, slash));
    if (!address) return failure_of(address);
    if (slash == std::string_view::npos) return Subnet{*address, {}};
    return read_mask(text.substr(slash + 1)).map([&](Ipv4Address mask) { return Subnet{*address, mask}; });
}

Result<> check_host(const Subnet& host, std::optional<Ipv4Address> gateway) {
    if (!is_mask(host.mask)) return fail(Errc::bad_input, "{} is no mask", to_string(host.mask));
    if (auto checked = check_member(host.address, host); !checked || !gateway) return checked;
    if (*gateway == host.address)
        return fail(Errc::bad_input, "the gateway {} is the device's own address", to_string(*gateway));
    if (!host.contains(*gateway))
        return fail(Errc::bad_input, "the gateway {} is outside the subnet of {}", to_string(*gateway),
                    to_string(host));
    return check_member(*gateway, host);
}

Result<> check_host_name(std::string_view name) {
    constexpr std::size_t longest = 64;
    const auto is_allowed = [](char each) {
        return (each >= '0' && each <= '9') || (each >= 'a' && each <= 'z') || (each >= 'A' && each <= 'Z') ||
               each == '-' || each == '_' || each == '.';
    };
    if (name.size() <= longest && std::ranges::all_of(name, is_allowed)) return {};
    return fail(Errc::bad_input,
                "the name {} is no host name, which has up to {} letters, digits, \"-\", \"_\" and \".\"",
                quote(name), longest);
}

std::string to_string(const Subnet& subnet) {
    return fmt::format("{}/{}", to_string(subnet.address), std::popcount(subnet.mask.value));
}

}  // namespace fieldframe
