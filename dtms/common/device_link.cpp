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
    std::vector<Buffer> requests;
    requests.reserve(objects.size());
    for (const ObjectId& object : objects) requests.push_back(encode_request(read_request(object)));

    const auto packet = co_await send(multiple_service_packet(requests), DTM_REQUEST_BATCH | DTM_REQUEST_ONCE);
    if (!packet) co_return values;
    const auto members = unpack_messages(packet->data);
    if (!members || members->size() != objects.size()) co_return values;
    for (std::size_t index = 0; index < objects.size(); ++index) {
        auto reply = decode_reply((*members)[index]);
        if (reply && reply->status.ok()) values[index] = std::move(reply->data);
    }
    co_return values;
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
