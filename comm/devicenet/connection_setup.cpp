#include "comm/devicenet/connection_setup.hpp"

namespace fieldframe::devicenet {
namespace {

Writer body_of(Service service) {
    Writer out;
    out.u8(static_cast<std::uint8_t>(service));
    return out;
}

/// Always 8/8, since no connection has fixed a format yet.
Writer to_device_net_object(Service service) {
    Writer out = body_of(service);
    out.u8(object_class::device_net).u8(1);
    return out;
}

}  // namespace

Buffer encode_ucmm_open(const UcmmOpen& open) {
    const unsigned group_select = open.group == Group::three ? 3 : static_cast<unsigned>(open.group) - 1;
    return body_of(open_or_allocate)
        .u8(static_cast<std::uint8_t>(open.format))
        .u8(group_select << 4 | open.client_message_id)
        .take();
}

Buffer encode_ucmm_close(std::uint16_t connection_instance) {
    return body_of(close_or_release).u16(connection_instance).take();
}

Result<UcmmOpen> decode_ucmm_open(Bytes data) {
    if (data.size() < 2) return fail(Errc::truncated, "the open request has {} of 2 bytes", data.size());
    const auto format = decode_body_format(data[0]);
    if (!format) return failure_of(format);
    const unsigned group_select = data[1] >> 4;
    if (group_select == 2 || group_select > 3) return fail(Errc::malformed, "it selects no message group");
    return UcmmOpen{*format, group_select == 3 ? Group::three : static_cast<Group>(group_select + 1),
                    static_cast<std::uint8_t>(data[1] & 0x0F)};
}

Buffer encode_ucmm_opened(const UcmmOpened& opened) {
    return Writer()
        .u8(static_cast<std::uint8_t>(opened.format))
        .u8(opened.server_message_id)
        .u16(opened.connection_instance)
        .take();
}

Result<UcmmOpened> decode_ucmm_opened(Bytes data) {
    if (data.size() < 4) return fail(Errc::truncated, "its reply to Open has {} of 4 bytes", data.size());
    return UcmmOpened{body_format_in(data[0]), static_cast<std::uint8_t>(data[1] & 0x0F),
                      Reader(data.subspan(2)).u16()};
}

Buffer encode_allocate(MacId allocator) {
    return to_device_net_object(open_or_allocate).u8(explicit_choice).u8(allocator).take();
}

Buffer encode_release() { return to_device_net_object(close_or_release).u8(explicit_choice).take(); }

std::optional<MacId> decode_master(Bytes allocation_information) {
    Reader in(allocation_information);
    const std::uint8_t choice = in.u8();
    const std::uint8_t master = in.u8();
    if (!in.ok() || choice == 0 || master > highest_mac_id) return std::nullopt;
    return master;
}

}  // namespace fieldframe::devicenet
