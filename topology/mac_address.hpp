#pragma once

#include <array>
#include <optional>

#include "topology/bytes.hpp"

namespace fieldframe {

/// An Ethernet address. DeviceNet's and ControlNet's "MAC ID" is a node number.
struct MacAddress {
    std::array<std::uint8_t, 6> bytes{};

    /// False for zeros and for group addresses.
    [[nodiscard]] bool is_unicast() const { return *this != MacAddress() && (bytes[0] & 1) == 0; }

    auto operator<=>(const MacAddress&) const = default;
};

/// Reads "00:1D:9C:C1:02:0A", also with dashes, dots, spaces or no leading zeros, "001d.9cc1.020a",
/// "001d9c-c1020a" and "001D9CC1020A".
[[nodiscard]] std::optional<MacAddress> parse_mac(std::string_view text);
[[nodiscard]] MacAddress read_mac(Reader& in);
[[nodiscard]] std::string to_string(const MacAddress& mac);

}  // namespace fieldframe
