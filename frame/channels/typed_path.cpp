#include "frame/channels/typed_path.hpp"

#include <algorithm>

#include "topology/bus_category.hpp"
#include "topology/epath.hpp"

namespace fieldframe::frame {
namespace {

Channel pass_through(const Location& gateway, const Segment& segment, std::string_view bus) {
    const auto send = [gateway, segment](ChannelOperation operation, dtm::Request request, OnDone on_done) {
        request.address = gateway.address;
        request.route = Writer().bytes(encode_route({segment})).bytes(request.route).take();
        return gateway.channel.send(operation, std::move(request), std::move(on_done));
    };
    return {.send = send, .bus = std::string(bus)};
}

/// Whether a hop's failure to identify itself dooms any request through it as well.
bool is_dead_end(const Failure& failure) {
    return failure.status == dtm::Status::unreachable || failure.status == dtm::Status::absent ||
           failure.status == dtm::Status::network_offline || failure.status == dtm::Status::bad_input ||
           failure.status == dtm::Status::busy || failure.status == dtm::Status::cancelled;
}

Task<Outcome<Channel>> open_hop(ChannelTree& tree, const Reached& at, const Segment& segment) {
    if (!at.last_gateway) co_return pass_through(at.device, segment, bus::unknown);
    const auto& ports = at.last_gateway->ports;
    const auto port = std::ranges::find(ports, segment.port, &Port::number);
    if (port == ports.end()) co_return pass_through(at.device, segment, bus::unknown);

    // A guess must not make a DTM refuse an address of another kind, which the user may know to be right.
    const bool is_ip_hop = std::holds_alternative<ExtendedIdentifier>(segment.link_address);
    if (port->guessed && is_ip_hop != (port->bus == bus::ethernet_ip))
        co_return pass_through(at.device, segment, bus::unknown);

    const auto choice = tree.frame().registry.gateway_for(*port);
    if (!choice) co_return pass_through(at.device, segment, port->bus);
    co_return co_await tree.open_gateway(at.device, at.last_gateway->identity, *port, *choice);
}

}  // namespace

Task<Outcome<Reached>> reach(ChannelTree& tree, CipPath path) {
    const auto root = co_await tree.open_root(std::string(scheme_of(path.node)));
    if (!root) co_return failure_of(root);
    Reached reached{{*root, path.node, path.prefix(0)}, std::nullopt};
    for (const Segment& segment : path.routing_path) {
        const auto report = co_await tree.identify(reached.device);
        if (!report && is_dead_end(report.error())) {
            Failure failure = report.error();
            failure.reason = fmt::format("The way to {} ends before {}. {}", to_string(path),
                                         to_string(reached.device.path), failure.reason);
            co_return tl::unexpected(std::move(failure));
        }
        reached.last_gateway = report ? std::optional(*report) : std::nullopt;
        const auto channel = co_await open_hop(tree, reached, segment);
        if (!channel) co_return failure_of(channel);
        reached.device = {*channel, to_string(segment.link_address), reached.device.path.then(segment)};
    }
    co_return reached;
}

}  // namespace fieldframe::frame
