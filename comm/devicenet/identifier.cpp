#include "comm/devicenet/identifier.hpp"

namespace fieldframe::devicenet {
namespace {

constexpr unsigned first_of_group_2 = 0x400;
constexpr unsigned first_of_group_3 = 0x600;
constexpr unsigned first_of_group_4 = 0x7C0;

Identifier identifier_of(Group group, unsigned message_id, unsigned mac_id) {
    return {group, static_cast<std::uint8_t>(message_id), static_cast<MacId>(mac_id & highest_mac_id)};
}

}  // namespace

std::uint16_t encode_identifier(const Identifier& identifier) {
    const unsigned message_id = identifier.message_id;
    const unsigned mac_id = identifier.mac_id;
    if (identifier.group == Group::two)
        return static_cast<std::uint16_t>(first_of_group_2 + (mac_id << 3) + message_id);
    const unsigned first = identifier.group == Group::three ? first_of_group_3 : 0;
    return static_cast<std::uint16_t>(first + (message_id << 6) + mac_id);
}

std::optional<Identifier> decode_identifier(std::uint16_t can_id) {
    if (can_id < first_of_group_2) return identifier_of(Group::one, can_id >> 6, can_id);
    if (can_id < first_of_group_3) return identifier_of(Group::two, can_id & 7, can_id >> 3);
    if (can_id < first_of_group_4) return identifier_of(Group::three, (can_id >> 6) & 7, can_id);
    return std::nullopt;
}

bool names_its_sender(const Identifier& identifier) {
    return identifier.group != Group::two || identifier.message_id == group_2::strobe_command ||
           identifier.message_id == group_2::slave_reply || identifier.message_id == group_2::duplicate_check;
}

}  // namespace fieldframe::devicenet
