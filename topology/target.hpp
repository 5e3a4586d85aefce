#pragma once

#include <string>
#include <variant>
#include <vector>

#include "topology/cip_path.hpp"
#include "topology/ipv4.hpp"

namespace fieldframe {

inline constexpr std::uint64_t max_scan_addresses = 65'536;

struct AddressRange {
    Ipv4Address first;
    Ipv4Address last;
    std::uint16_t port = ethernet_ip_port;

    [[nodiscard]] std::uint64_t size() const { return std::uint64_t{last.value} - first.value + 1; }

    bool operator==(const AddressRange&) const = default;
};

/// A whole network of another transport, such as "slcan://10.0.0.9:4001". Its DTM reads the text.
struct TransportTarget {
    std::string text;

    bool operator==(const TransportTarget&) const = default;
};

using Target = std::variant<AddressRange, CipPath, TransportTarget>;

/// Reads "10.0.0.0/24", "10.0.0.10-40", "10.0.0.10-10.0.1.40" or one address, each with an optional ":port".
/// A prefix leaves out its network and broadcast address.
[[nodiscard]] Result<AddressRange> parse_address_range(std::string_view text);

[[nodiscard]] Result<Target> parse_target(std::string_view text);

/// Reads one target a line. Blank lines and all after "#" are passed over.
[[nodiscard]] Result<std::vector<Target>> parse_target_list(std::string_view text);

/// Each address of the ranges once, in order. Refuses more than `max_scan_addresses`.
[[nodiscard]] Result<std::vector<Endpoint>> expand(std::vector<AddressRange> ranges);

[[nodiscard]] std::string to_string(const Target& target);

}  // namespace fieldframe
