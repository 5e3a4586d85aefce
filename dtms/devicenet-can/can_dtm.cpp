#include "dtms/devicenet-can/can_dtm.hpp"

#include "comm/cip/connection_manager.hpp"
#include "comm/devicenet/routed_message.hpp"
#include "dtms/common/failure.hpp"
#include "dtms/common/survey.hpp"
#include "dtms/devicenet-can/bus_scan.hpp"
#include "dtms/devicenet-can/setback_text.hpp"
#include "topology/bus_category.hpp"
#include "topology/json.hpp"

namespace fieldframe::dtms {
namespace {

constexpr std::chrono::milliseconds default_reply_wait{2000};

}  // namespace

dtm::Result<> CanDtm::configure(const dtm::Json& configuration) {
    return read_can_settings(configuration).map([this](const CanSettings& settings) { settings_ = settings; });
}

dtm::Task<dtm::Result<>> CanDtm::go_online(dtm::Call& call) {
    if (!buses_) buses_ = std::make_unique<Buses>(call.host(), settings_);
    co_return dtm::Result<>();
}

dtm::Task<dtm::Result<>> CanDtm::go_offline(dtm::Call& call) {
    co_await buses_->leave_all(call);
    co_return dtm::Result<>();
}

// Every request to a node goes over an explicit connection anyway. To hold one for the caller would lock the
// node's scanner out, so this one is a name and nothing more.
CanDtm::Outcome CanDtm::connect(dtm::Call& /*call*/, dtm::Request request) {
    const auto to = destination_of(request);
    if (!to) co_return failure_of(to);
    if (to->path.hops() > 0)
        co_return dtm::fail(dtm::Status::unsupported,
                            "Beyond a node at a CAN gateway, requests go unconnected.");
    co_return dtm::Message{json_text({{"connection", 1}, {"size", devicenet::max_body_size}}), {}};
}

CanDtm::Outcome CanDtm::disconnect(dtm::Call& /*call*/, dtm::Request /*request*/) { co_return dtm::Message(); }

CanDtm::Outcome CanDtm::transact(dtm::Call& call, dtm::Request request) {
    const auto to = destination_of(request);
    if (!to) co_return failure_of(to);
    // With no room for a packet, a batch goes one by one. That takes fewer frames than a packet's fragments.
    const Batcher::Line line{.device = to_string(to->path), .send = [&](Buffer message) {
                                 return read_for_batch(call, *to, std::move(message));
                             }};
    auto sending = (request.flags & DTM_REQUEST_BATCH) != 0 ? batcher_.read(line, std::move(request.message))
                                                            : deliver(call, *to, std::move(request.message));
    const auto reply = co_await sending;
    if (!reply) co_return failure_of(reply);
    co_return dtm::Message{{}, encode_reply(*reply)};
}

CanDtm::Outcome CanDtm::identify(dtm::Call& call, dtm::Request request) {
    if (!request.route.empty()) {
        const DeviceLink link(call, request);
        co_return co_await identify_device(link, request.address, std::string(bus::unknown));
    }
    const auto report = co_await survey_node(call, request.address, settings_.mac_id, 0);
    if (!report) co_return failure_of(report);
    co_return dtm::Message{json_text(*report), {}};
}

CanDtm::Outcome CanDtm::scan(dtm::Call& call, dtm::Json order) {
    return scan_buses(call, *buses_, settings_, std::move(order));
}

dtm::Result<CanDtm::Destination> CanDtm::destination_of(const dtm::Request& request) const {
    auto route = decode_route(request.route);
    if (!route || request.route.size() > max_epath_size)
        return dtm::fail(dtm::Status::bad_input, "The route is not a run of port segments that CIP can carry.");
    auto node = settings_.node_named(request.address);
    if (!node) return failure_of(node);
    return Destination{std::move(*node),
                       {request.address, std::move(*route)},
                       std::max({request.wait, default_reply_wait, settings_.least_wait})};
}

dtm::Task<dtm::Result<Reply>> CanDtm::deliver(dtm::Call& call, const Destination& to, Buffer message) {
    const auto request = decode_request(message);
    if (!request) co_return bad_input(request.error());
    auto sending = to.path.hops() == 0 ? buses_->exchange(call, to.node, *request, to.wait)
                                       : deliver_routed(call, to, std::move(message));
    auto reply = co_await sending;
    if (!reply) co_return reply;
    if (const auto failure = cip::find_routing_failure(to.path.routing_path, request->service, *reply))
        co_return routing_error(*failure, to.path);
    co_return reply;
}

dtm::Task<dtm::Result<Reply>> CanDtm::deliver_routed(dtm::Call& call, const Destination& to, Buffer message) {
    const auto service = static_cast<Service>(message.front());
    const auto timeout =
        cip::TickTimeout::at_least(to.wait + cip::timeout_per_hop * static_cast<int>(to.path.hops()));
    const std::uint16_t transaction = ++last_transaction_;
    const Request wrapper = devicenet::with_transaction(
        to_request(cip::UnconnectedSend{timeout, std::move(message), to.path.routing_path}), transaction);
    // The routers give up first, so that their error still gets home.
    auto answer = co_await buses_->exchange(call, to.node, wrapper, timeout.duration() + cip::timeout_per_hop);
    if (!answer || !answer->status.ok()) co_return answer;
    auto reply = devicenet::decode_routed_reply(answer->data, transaction, service);
    if (!reply) co_return explain_setback({devicenet::Setback::Cause::garbled, reply.error().message}, to.node);
    co_return std::move(*reply);
}

dtm::Task<dtm::Result<Reply>> CanDtm::read_for_batch(dtm::Call& call, const Destination& to, Buffer message) {
    auto reply = co_await deliver(call, to, message);
    // One lost frame must not cost a whole batch.
    if (!reply && reply.error().status == dtm::Status::timeout) reply = co_await deliver(call, to, message);
    if (reply || reply.error().status != dtm::Status::unsupported) co_return reply;
    // A node has no object that its body format cannot name.
    co_return Reply{static_cast<Service>(message.front()), {GeneralStatus::path_destination_unknown, {}}, {}};
}

}  // namespace fieldframe::dtms
