#include "dtms/common/device_link.hpp"

#include "topology/epath.hpp"
#include "topology/multiple_service.hpp"

namespace fieldframe::dtms {

DeviceLink DeviceLink::through(const Segment& segment) const {
    DeviceLink further = *this;
    further.destination_.route = Writer().bytes(destination_.route).bytes(encode_route({segment})).take();
    return further;
}

dtm::Task<dtm::Result<Reply>> DeviceLink::read(ObjectId object, std::uint32_t flags) const {
    return send(read_request(object), flags);
}

dtm::Task<std::optional<Buffer>> DeviceLink::try_read(ObjectId object) const {
    auto reply = co_await read(object, DTM_REQUEST_ONCE);
    if (!reply || !reply->status.ok()) co_return std::nullopt;
    co_return std::move(reply->data);
}

dtm::Task<std::vector<std::optional<Buffer>>> DeviceLink::try_read_all(std::vector<ObjectId> objects) const {
    std::vector<std::optional<Buffer>> values(objects.size());
    if (objects.empty()) co_return values;
    std::vector<Request> requests;
    requests.reserve(objects.size());
    for (const ObjectId& object : objects) requests.push_back(read_request(object));
    const auto replies = co_await read_all(std::move(requests));
    for (std::size_t index = 0; replies && index < objects.size(); ++index) {
        if ((*replies)[index].status.ok()) values[index] = (*replies)[index].data;
    }
    co_return values;
}

dtm::Task<dtm::Result<std::vector<Reply>>> DeviceLink::read_all(std::vector<Request> requests) const {
    std::vector<Buffer> encoded;
    encoded.reserve(requests.size());
    for (const Request& request : requests) encoded.push_back(encode_request(request));
    const auto packet = co_await send(multiple_service_packet(encoded), DTM_REQUEST_BATCH | DTM_REQUEST_ONCE);
    if (!packet) co_return failure_of(packet);

    std::vector<Reply> replies;
    for (const Buffer& member : unpack_messages(packet->data).value_or(std::vector<Buffer>())) {
        if (auto reply = decode_reply(member)) replies.push_back(std::move(*reply));
    }
    if (replies.size() != requests.size())
        co_return dtm::fail(dtm::Status::bad_reply, "Its reply to a packet of reads cannot be read.");
    co_return replies;
}

dtm::Task<dtm::Result<Reply>> DeviceLink::send(Request request, std::uint32_t flags) const {
    dtm::Request outgoing = destination_;
    outgoing.message = encode_request(request);
    outgoing.flags |= flags;
    const auto answer = co_await call_->transact(std::move(outgoing));
    if (!answer) co_return failure_of(answer);
    auto reply = decode_reply(answer->data);
    if (!reply)
        co_return dtm::fail(dtm::Status::bad_reply, "Its reply cannot be read: " + reply.error().message + ".");
    co_return std::move(*reply);
}

}  // namespace fieldframe::dtms
