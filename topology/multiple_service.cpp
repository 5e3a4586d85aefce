#include "topology/multiple_service.hpp"

namespace fieldframe {
namespace {

constexpr ObjectId message_router_instance{object_class::message_router, 1, std::nullopt};

}  // namespace

Buffer pack_messages(std::span<const Buffer> messages) {
    Writer out;
    out.u16(messages.size());
    std::size_t offset = 2 + 2 * messages.size();
    for (const Buffer& message : messages) {
        out.u16(offset);
        offset += message.size();
    }
    for (const Buffer& message : messages) out.bytes(message);
    return out.take();
}

Result<std::vector<Buffer>> unpack_messages(Bytes data) {
    Reader in(data);
    const std::size_t count = in.u16();
    if (!in.ok() || in.remaining() < 2 * count)
        return fail(Errc::truncated, "the packet ends inside its offsets");

    std::vector<Buffer> messages;
    std::size_t start = count > 0 ? in.u16() : 0;
    for (std::size_t index = 0; index < count; ++index) {
        const std::size_t end = index + 1 < count ? in.u16() : data.size();
        if (start < 2 + 2 * count || start > end || end > data.size()) {
            return fail(Errc::malformed, "member {} lies outside the packet", index + 1);
        }
        messages.push_back(to_buffer(data.subspan(start, end - start)));
        start = end;
    }
    return messages;
}

Request multiple_service_packet(std::span<const Buffer> requests) {
    return {Service::multiple_service_packet, message_router_instance, pack_messages(requests)};
}

bool is_multiple_service_packet(const Request& request) {
    return request.service == Service::multiple_service_packet &&
           request.object == ObjectAddress(message_router_instance);
}

}  // namespace fieldframe
