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

Task<Outcome<ChannelTree::Hop>> find_hop(ChannelTree& tree, Reached at, const CipPath& path,
                                         const Segment& segment) {
    // A gateway DTM serves all addresses of its kind. Passing through is for one address alone.
    const std::string one_address = to_string(at.device.path.then(segment));
    const std::string whole_port = fmt::format("{} port {} kind {}", to_string(at.device.path), segment.port,
                                               segment.link_address.index());
    for (const std::string* key : {&one_address, &whole_port}) {
        if (tree.hops.contains(*key)) co_return tree.hops.at(*key);
    }
    const auto report = co_await tree.identify(at.device);
    if (!report && is_dead_end(report.error())) {
        Failure failure = report.error();
        failure.reason = fmt::format("The way to {} ends before {}. {}", to_string(path),
                                     to_string(at.device.path), failure.reason);
        co_return tl::unexpected(std::move(failure));
    }
    at.last_gateway = report ? std::optional(*report) : std::nullopt;
    const auto channel = co_await open_hop(tree, at, segment);
    if (!channel) co_return failure_of(channel);
    const ChannelTree::Hop hop{*channel, at.last_gateway};
    co_return tree.hops[channel->dtm ? whole_port : one_address] = hop;
}

/// A device that is no router may ignore the route, and so take what was meant for another.
bool is_gateway_in_disguise(const Reached& reached, const Identity& target) {
    if (!reached.last_gateway || !key_of(target) || !target.looks_like(reached.last_gateway->identity))
        return false;
    const Segment& hop = reached.device.path.routing_path.back();
    return std::ranges::none_of(reached.last_gateway->ports, [&](const Port& port) {
        return port.number == hop.port && port.address == hop.link_address;
    });
}

}  // namespace

Task<Outcome<Reached>> reach(ChannelTree& tree, CipPath path) {
    const auto root = co_await tree.open_root(std::string(scheme_of(path.node)));
    if (!root) co_return failure_of(root);
    Reached reached{{*root, path.node, path.prefix(0)}, std::nullopt};
    for (const Segment& segment : path.routing_path) {
        const auto hop = co_await find_hop(tree, reached, path, segment);
        if (!hop) co_return failure_of(hop);
        reached = {{hop->channel, to_string(segment.link_address), reached.device.path.then(segment)},
                   hop->gateway};
    }
    co_return reached;
}

Task<Outcome<Identity>> identify_target(ChannelTree& tree, const Reached& reached) {
    const auto report = co_await tree.identify(reached.device);
    if (!report) co_return failure_of(report);
    if (!is_gateway_in_disguise(reached, report->identity)) co_return report->identity;
    const CipPath& path = reached.device.path;
    co_return fail(dtm::Status::bad_input,
                   "{} is answered by its gateway {} itself; for that, use the path {}.", to_string(path),
                   label_of(report->identity), to_string(path.prefix(path.hops() - 1)));
}

}  // namespace fieldframe::frame
