#include "comm/sim/can_routing.hpp"

#include "comm/cip/connection_manager.hpp"
#include "comm/devicenet/explicit_message.hpp"
#include "comm/devicenet/routed_message.hpp"

namespace fieldframe::sim {

std::optional<Buffer> reply_body_of(const Outcome& outcome) {
    if (outcome.kind == Outcome::Kind::silence) return std::nullopt;
    const auto reply = decode_reply(outcome.bytes);
    if (!reply || outcome.kind == Outcome::Kind::whole_frame) return outcome.bytes;
    return devicenet::encode_reply_body(*reply);
}

void route_from_can(Plant& plant, const Place& entry, const Request& request,
                    const std::function<void(Buffer)>& reply) {
    Reader in(request.data);
    const std::uint16_t transaction = in.u16();
    auto send = cip::decode_unconnected_send(in.rest());
    if (!send) {
        const auto status = send.error().code == Errc::truncated ? GeneralStatus::not_enough_data
                                                                 : GeneralStatus::path_segment_error;
        return reply(devicenet::encode_reply_body({request.service, {status, {}}, {}}));
    }
    // One that lacks the service knows nothing of transaction numbers either.
    const bool is_router = !entry.device->model().has(Quirk::no_unconnected_send);
    plant.carry(
        entry, message_journey(std::move(send->message), std::move(send->route), send->timeout.duration()),
        [reply, transaction, is_router](Outcome outcome) {
            const auto inner = decode_reply(outcome.bytes);
            if (inner && is_router) {
                outcome = Outcome::of(
                    {Service::unconnected_send, {}, devicenet::encode_routed_reply(transaction, *inner)});
            }
            if (auto body = reply_body_of(outcome)) reply(std::move(*body));
        });
}

}  // namespace fieldframe::sim
