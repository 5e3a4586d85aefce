#include "comm/devicenet/explicit_message.hpp"

namespace fieldframe::devicenet {
namespace {

constexpr std::uint8_t fragment_flag = 0x80;
constexpr std::uint8_t transaction_flag = 0x40;
constexpr std::uint8_t no_additional_code = 0xFF;

bool has_wide_class(BodyFormat format) {
    return format == BodyFormat::bits_16_16 || format == BodyFormat::bits_16_8;
}

bool has_wide_instance(BodyFormat format) {
    return format == BodyFormat::bits_16_16 || format == BodyFormat::bits_8_16;
}

bool names_an_attribute(Service service) {
    return service == Service::get_attribute_single || service == Service::set_attribute_single;
}

}  // namespace

std::uint8_t encode_header(const Header& header) {
    return static_cast<std::uint8_t>((header.is_fragment ? fragment_flag : 0) |
                                     (header.transaction_id ? transaction_flag : 0) | header.mac_id);
}

Header decode_header(std::uint8_t byte) {
    return {(byte & fragment_flag) != 0, (byte & transaction_flag) != 0,
            static_cast<MacId>(byte & highest_mac_id)};
}

BodyFormat body_format_in(std::uint8_t byte) { return static_cast<BodyFormat>(byte & 0x0F); }

Result<BodyFormat> decode_body_format(std::uint8_t byte) {
    const BodyFormat format = body_format_in(byte);
    if (format <= BodyFormat::bits_16_8) return format;
    return fail(Errc::unsupported, "it wants body format {}, and only formats 0 to 3 are supported",
                static_cast<unsigned>(format));
}

std::string to_string(BodyFormat format) {
    return fmt::format("{}/{}", has_wide_class(format) ? 16 : 8, has_wide_instance(format) ? 16 : 8);
}

Result<Buffer> encode_request_body(const Request& request, BodyFormat format) {
    if (const auto known = decode_body_format(static_cast<std::uint8_t>(format)); !known)
        return failure_of(known);
    const auto* object = std::get_if<ObjectId>(&request.object);
    if (!object)
        return fail(Errc::unsupported, "DeviceNet addresses only a class, an instance and an attribute");
    const auto highest = [](bool is_wide) -> std::uint32_t { return is_wide ? UINT16_MAX : UINT8_MAX; };
    const std::uint32_t highest_class = highest(has_wide_class(format));
    const std::uint32_t highest_instance = highest(has_wide_instance(format));
    if (object->class_id > highest_class || object->instance_id > highest_instance ||
        object->attribute_id > UINT8_MAX) {
        return fail(Errc::unsupported,
                    "its body format {} reaches classes up to {}, instances up to {} and attributes up to 255",
                    to_string(format), highest_class, highest_instance);
    }
    Writer out;
    out.u8(static_cast<std::uint8_t>(request.service));
    has_wide_class(format) ? out.u16(object->class_id) : out.u8(object->class_id);
    has_wide_instance(format) ? out.u16(object->instance_id) : out.u8(object->instance_id);
    if (object->attribute_id) out.u8(*object->attribute_id);
    return out.bytes(request.data).take();
}

Result<Request> decode_request_body(Bytes body, BodyFormat format) {
    Reader in(body);
    const std::uint8_t code = in.u8();
    if ((code & reply_flag) != 0) return fail(Errc::malformed, "it is a reply, not a request");
    const auto service = static_cast<Service>(code);
    ObjectId object;
    object.class_id = has_wide_class(format) ? in.u16() : in.u8();
    object.instance_id = has_wide_instance(format) ? in.u16() : in.u8();
    if (!in.ok()) return fail(Errc::truncated, "the request ends before its instance");
    if (names_an_attribute(service) && in.remaining() > 0) object.attribute_id = in.u8();
    return Request{service, object, to_buffer(in.rest())};
}

Buffer encode_reply_body(const Reply& reply) {
    if (reply.status.ok())
        return Writer().u8(static_cast<std::uint8_t>(reply.service) | reply_flag).bytes(reply.data).take();
    const auto& additional = reply.status.additional;
    const bool fits = !additional.empty() && additional.front() <= UINT8_MAX;
    return Writer()
        .u8(error_reply)
        .u8(static_cast<std::uint8_t>(reply.status.general))
        .u8(fits ? additional.front() : no_additional_code)
        .take();
}

Result<Reply> decode_reply_body(Bytes body, Service sent) {
    Reader in(body);
    const std::uint8_t code = in.u8();
    if (code == (static_cast<std::uint8_t>(sent) | reply_flag) && code != error_reply)
        return Reply{sent, {}, to_buffer(in.rest())};
    if ((code & reply_flag) == 0) return fail(Errc::malformed, "it is not a reply");
    if (code != error_reply) {
        return fail(Errc::malformed, "it answers {}, not {}",
                    to_string(static_cast<Service>(code & ~reply_flag)), to_string(sent));
    }
    Reply reply{sent, {static_cast<GeneralStatus>(in.u8()), {}}, {}};
    if (reply.status.ok()) return fail(Errc::malformed, "it is an error reply that names no error");
    if (const std::uint8_t additional = in.u8(); in.ok() && additional != no_additional_code)
        reply.status.additional.push_back(additional);
    return reply;
}

}  // namespace fieldframe::devicenet
