#pragma once

// How DeviceNet divides the CAN identifiers into message groups.

#include <cstdint>
#include <optional>

namespace fieldframe::devicenet {

/// A node's address.
using MacId = std::uint8_t;
inline constexpr MacId highest_mac_id = 63;

enum class Group : std::uint8_t { one = 1, two, three };

/// In these, but for the first two, the MAC ID is the slave's, whoever sends.
namespace group_2 {
inline constexpr std::uint8_t strobe_command = 0;
inline constexpr std::uint8_t multicast_poll = 1;
inline constexpr std::uint8_t change_of_state_ack = 2;
inline constexpr std::uint8_t slave_reply = 3;
inline constexpr std::uint8_t master_request = 4;
inline constexpr std::uint8_t poll_command = 5;
inline constexpr std::uint8_t unconnected_request = 6;
inline constexpr std::uint8_t duplicate_check = 7;
}  // namespace group_2

namespace group_3 {
inline constexpr std::uint8_t ucmm_reply = 5;
inline constexpr std::uint8_t ucmm_request = 6;
}  // namespace group_3

struct Identifier {
    Group group = Group::one;
    std::uint8_t message_id = 0;
    MacId mac_id = 0;  ///< The sender's, in groups 1 and 3.

    bool operator==(const Identifier&) const = default;
};

[[nodiscard]] std::uint16_t encode_identifier(const Identifier& identifier);
/// Nothing for group 4, which names no node, and for what lies beyond it.
[[nodiscard]] std::optional<Identifier> decode_identifier(std::uint16_t can_id);
/// Whether such a frame shows that a node has the identifier's MAC ID.
[[nodiscard]] bool names_its_sender(const Identifier& identifier);

}  // namespace fieldframe::devicenet
