#include "comm/devicenet/duplicate_check.hpp"

namespace fieldframe::devicenet {
namespace {

constexpr std::uint8_t response_flag = 0x80;  // the other bits number the physical port

}  // namespace

CanFrame to_frame(const DuplicateCheck& check) {
    return {encode_identifier({Group::two, group_2::duplicate_check, check.mac_id}),
            Writer().u8(check.is_response ? response_flag : 0).u16(check.vendor_id).u32(check.serial).take()};
}

std::optional<DuplicateCheck> decode_duplicate_check(const CanFrame& frame) {
    const auto identifier = decode_identifier(frame.id);
    if (!identifier || identifier->group != Group::two || identifier->message_id != group_2::duplicate_check)
        return std::nullopt;
    Reader in(frame.data);
    const DuplicateCheck check{identifier->mac_id, (in.u8() & response_flag) != 0, in.u16(), in.u32()};
    return in.ok() ? std::optional(check) : std::nullopt;
}

}  // namespace fieldframe::devicenet
