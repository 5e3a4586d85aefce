#include "topology/message.hpp"

#include "topology/text.hpp"

namespace fieldframe {
namespace {

constexpr std::uint8_t reply_flag = 0x80;

}  // namespace

Request read_request(const ObjectId& object) {
    return {object.attribute_id ? Service::get_attribute_single : Service::get_attributes_all, object, {}};
}

Buffer encode_request(const Request& request) {
    const Buffer path = encode_object_address(request.object);
    return Writer()
        .u8(static_cast<std::uint8_t>(request.service))
        .u8(path.size() / 2)
        .bytes(path)
        .bytes(request.data)
        .take();
}

Result<Request> decode_request(Bytes bytes) {
    Reader in(bytes);
    const std::uint8_t service = in.u8();
    const Bytes path = in.bytes(std::size_t{2} * in.u8());
    if (!in.ok()) return fail(Errc::truncated, "the request ends inside its path");
    if ((service & reply_flag) != 0)
        return fail(Errc::malformed, "0x{:02X} is a reply, not a request", service);
    return Request{static_cast<Service>(service), decode_object_address(path), to_buffer(in.rest())};
}

Buffer encode_reply(const Reply& reply) {
    Writer out;
    out.u8(static_cast<std::uint8_t>(reply.service) | reply_flag).u8(0);
    out.u8(static_cast<std::uint8_t>(reply.status.general)).u8(reply.status.additional.size());
    for (const std::uint16_t word : reply.status.additional) out.u16(word);
    return out.bytes(reply.data).take();
}

Result<Reply> decode_reply(Bytes bytes) {
    Reader in(bytes);
    const std::uint8_t service = in.u8();
    in.skip(1);
    Reply reply{.service = static_cast<Service>(service & ~reply_flag)};
    reply.status.general = static_cast<GeneralStatus>(in.u8());
    const std::size_t words = in.u8();
    if (!in.ok()) return fail(Errc::truncated, "the reply has only {}", count_of(bytes.size(), "byte"));
    if ((service & reply_flag) == 0)
        return fail(Errc::malformed, "0x{:02X} is a request, not a reply", service);

    // A refusal still says why when it overstates its additional status; data behind one cannot be found.
    if (in.remaining() < 2 * words && reply.status.ok()) {
        return fail(Errc::truncated, "the reply ends inside its additional status");
    }
    while (reply.status.additional.size() < words && in.remaining() >= 2)
        reply.status.additional.push_back(in.u16());
    if (reply.status.additional.size() == words) reply.data = to_buffer(in.rest());
    return reply;
}

}  // namespace fieldframe
