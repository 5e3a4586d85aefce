#pragma once

#include <optional>

#include "topology/bytes.hpp"

namespace fieldframe::devicenet {

inline constexpr std::uint16_t highest_can_id = 0x7FF;
inline constexpr std::size_t max_frame_data = 8;
/// pcap's LINKTYPE_CAN_SOCKETCAN.
inline constexpr std::uint16_t link_type_can = 227;

/// A data frame with an 11-bit identifier, the only kind that DeviceNet has.
struct CanFrame {
    std::uint16_t id = 0;
    Buffer data;

    bool operator==(const CanFrame&) const = default;
};

/// "44E#3E4B0301013E", as candump writes it.
[[nodiscard]] std::string to_string(const CanFrame& frame);

/// The frame as a packet of `link_type_can`.
[[nodiscard]] Buffer to_pcap_packet(const CanFrame& frame);

/// How long it occupies the bus at most: with all the stuff bits that it can have, and the gap after it.
[[nodiscard]] std::size_t bits_on_bus(const CanFrame& frame);

/// Hexadecimal digits only, as gateways write identifiers and bytes.
[[nodiscard]] std::optional<std::uint32_t> parse_hex_field(std::string_view digits, std::uint32_t maximum);

/// Two digits a byte, with nothing between, for one frame.
[[nodiscard]] std::optional<Buffer> parse_frame_data(std::string_view digits);

}  // namespace fieldframe::devicenet
