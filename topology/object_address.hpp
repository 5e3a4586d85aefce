#pragma once

// CIPObjectAddress of IEC TR 62453-51-20 clause 8: what a request addresses inside a device.

#include <cstdint>
#include <optional>
#include <string>
#include <variant>

#include "topology/bytes.hpp"

namespace fieldframe {

namespace object_class {
inline constexpr std::uint16_t identity = 0x01;
inline constexpr std::uint16_t message_router = 0x02;
inline constexpr std::uint16_t device_net = 0x03;
inline constexpr std::uint16_t assembly = 0x04;
inline constexpr std::uint16_t connection_manager = 0x06;
inline constexpr std::uint16_t parameter = 0x0F;
inline constexpr std::uint16_t file = 0x37;
inline constexpr std::uint16_t rockwell_backplane = 0x66;
inline constexpr std::uint16_t control_net = 0xF0;
inline constexpr std::uint16_t port = 0xF4;
inline constexpr std::uint16_t tcp_ip_interface = 0xF5;
inline constexpr std::uint16_t ethernet_link = 0xF6;
}  // namespace object_class

/// Instance and attribute are wider than in the schema, as they are on the wire.
struct ObjectId {
    std::uint16_t class_id = 0;
    std::uint32_t instance_id = 0;  ///< 0 addresses the class itself.
    std::optional<std::uint16_t> attribute_id;

    auto operator<=>(const ObjectId&) const = default;
};

/// A tag name. Dots part its members.
struct SymbolicAddress {
    std::string symbol;

    bool operator==(const SymbolicAddress&) const = default;
};

/// Any other padded EPATH.
struct HexAddress {
    Buffer epath;

    bool operator==(const HexAddress&) const = default;
};

using ObjectAddress = std::variant<ObjectId, SymbolicAddress, HexAddress>;

[[nodiscard]] Buffer encode_object_address(const ObjectAddress& address);
/// The most telling of the three forms that says all that `epath` says.
[[nodiscard]] ObjectAddress decode_object_address(Bytes epath);

/// Reads "CLASS/INSTANCE[/ATTRIBUTE]", "symbol:NAME" or "epath:HEX".
[[nodiscard]] Result<ObjectAddress> parse_object_address(std::string_view text);
[[nodiscard]] std::string to_string(const ObjectAddress& address);

}  // namespace fieldframe
