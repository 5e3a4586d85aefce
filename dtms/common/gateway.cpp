#include "dtms/common/gateway.hpp"

#include "dtms/common/failure.hpp"
#include "dtms/common/survey.hpp"
#include "topology/bus_category.hpp"
#include "topology/epath.hpp"
#include "topology/json.hpp"

namespace fieldframe::dtms {

dtm::Result<> GatewayDtm::configure(const dtm::Json& configuration) {
    identity_ = configuration.at("identity").get<Identity>();
    port_ = configuration.at("port").get<Port>();
    return {};
}

GatewayDtm::Outcome GatewayDtm::connect(dtm::Call& call, dtm::Request request) {
    return hand_up(call, &dtm::Call::connect, std::move(request));
}

GatewayDtm::Outcome GatewayDtm::transact(dtm::Call& call, dtm::Request request) {
    return hand_up(call, &dtm::Call::transact, std::move(request));
}

GatewayDtm::Outcome GatewayDtm::disconnect(dtm::Call& call, dtm::Request request) {
    return hand_up(call, &dtm::Call::disconnect, std::move(request));
}

GatewayDtm::Outcome GatewayDtm::open_io(dtm::Call& call, dtm::Request request) {
    return hand_up(call, &dtm::Call::open_io, std::move(request));
}

GatewayDtm::Outcome GatewayDtm::receive_io(dtm::Call& call, dtm::Request request) {
    return hand_up(call, &dtm::Call::receive_io, std::move(request));
}

GatewayDtm::Outcome GatewayDtm::close_io(dtm::Call& call, dtm::Request request) {
    return hand_up(call, &dtm::Call::close_io, std::move(request));
}

GatewayDtm::Outcome GatewayDtm::identify(dtm::Call& call, dtm::Request request) {
    const std::string arrival_bus = request.route.empty() ? port_.bus : std::string(bus::unknown);
    auto destination = add_segment(request);
    if (!destination) co_return failure_of(destination);
    const DeviceLink link(call, std::move(*destination));
    co_return co_await identify_device(link, request.address, arrival_bus);
}

GatewayDtm::Outcome GatewayDtm::scan(dtm::Call& call, dtm::Json order) {
    const DeviceLink gateway(call, {.address = address(), .wait = node_wait_});
    AddressPlan plan = co_await plan_addresses(gateway);
    if (plan.addresses.empty()) co_return dtm::Message{json_text({{"skipped", plan.why_empty}}), {}};

    WalkOrder walk{.gateway = gateway,
                   .gateway_identity = identity_,
                   .port = port_,
                   .plan = std::move(plan),
                   .in_flight = std::max(order.value("in_flight", 1U), 1U)};
    for (const Json& landmark : order.value("landmarks", Json::array()))
        walk.landmarks.push_back(node_from_json(landmark));
    for (const Json& known : order.value("known", Json::array())) walk.known.push_back(node_from_json(known));
    co_return co_await walk_network(call, std::move(walk));
}

dtm::Result<dtm::Request> GatewayDtm::add_segment(dtm::Request request) const {
    const auto node = parse_node_id(request.address);
    if (!node) return bad_input(node.error());
    if (const auto expected = check_address(*node)) {
        return dtm::fail(dtm::Status::bad_input, fmt::format("{} is no address on {}, which takes {}.",
                                                             request.address, to_string(port_), *expected));
    }
    request.address = address();
    request.route = Writer().bytes(encode_route({{port_.number, *node}})).bytes(request.route).take();
    request.wait = std::max(request.wait, node_wait_);
    return request;
}

GatewayDtm::Outcome GatewayDtm::hand_up(dtm::Call& call, Operation operation, dtm::Request request) const {
    auto routed = add_segment(std::move(request));
    if (!routed) co_return failure_of(routed);
    co_return co_await (call.*operation)(std::move(*routed));
}

std::optional<std::string> check_node_number(const NodeId& address, unsigned lowest, unsigned highest) {
    const auto* number = std::get_if<ShortIdentifier>(&address);
    if (number && *number >= lowest && *number <= highest) return std::nullopt;
    return fmt::format("a number from {} to {}", lowest, highest);
}

}  // namespace fieldframe::dtms
