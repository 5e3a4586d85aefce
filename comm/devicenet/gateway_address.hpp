#pragma once

#include <array>
#include <string>

#include "topology/result.hpp"

namespace fieldframe::devicenet {

/// The way to one CAN bus.
struct GatewayAddress {
    enum class Protocol : std::uint8_t { slcan, socketcand, socket_can };
    static constexpr std::array<std::string_view, 3> schemes{"slcan", "socketcand", "can"};

    Protocol protocol = Protocol::slcan;
    std::string host;  ///< Empty for an adapter on this computer.
    std::uint16_t port = 0;
    std::string device;            ///< The serial line, or the CAN interface.
    unsigned line_speed = 115200;  ///< Of a serial line. USB adapters mostly ignore it.

    auto operator<=>(const GatewayAddress&) const = default;
};

/// Reads "slcan://HOST:PORT", "slcan:///dev/ttyACM0[@SPEED]", "socketcand://HOST[:PORT]/can0" or "can://can0".
[[nodiscard]] Result<GatewayAddress> parse_gateway_address(std::string_view text);

}  // namespace fieldframe::devicenet
