#include "topology/scan_planner.hpp"

#include <algorithm>

#include "topology/bus_category.hpp"
#include "topology/route_finder.hpp"

namespace fieldframe {
namespace {

bool disagree_on_an_address(const std::vector<Port>& ports, const std::vector<Port>& others) {
    return std::ranges::any_of(ports, [&](const Port& port) {
        const auto other = std::ranges::find(others, port.number, &Port::number);
        return other != others.end() && port.address && other->address && port.address != other->address;
    });
}

/// Whether a gateway answered at two addresses of one port, as two gateways with one serial number also would.
bool may_be_two_gateways(const NetworkGraph::Device& device) {
    if (!device.advertised_address.empty() ||
        std::ranges::none_of(device.attachments, &NetworkGraph::Attachment::is_gateway))
        return false;
    std::map<std::optional<std::uint16_t>, std::size_t> hosts_by_port;
    return std::ranges::any_of(device.attachments, [&](const NetworkGraph::Attachment& each) {
        return each.entry_path && each.entry_path->is_host() && ++hosts_by_port[each.port] > 1;
    });
}

void sort_problems(std::vector<Problem>& problems) {
    std::vector<std::pair<CipPath, Problem>> keyed;
    for (Problem& problem : problems) {
        CipPath path = parse_path(problem.path).value_or(CipPath{problem.path, {}});
        keyed.emplace_back(std::move(path), std::move(problem));
    }
    std::ranges::stable_sort(
        keyed, [](const auto& one, const auto& other) { return compare(one.first, other.first) < 0; });
    problems.clear();
    for (auto& [path, problem] : keyed) {
        if (problems.empty() || problems.back() != problem) problems.push_back(std::move(problem));
    }
}

}  // namespace

ScanPlanner::Step ScanPlanner::on_target_found(const CipPath& path, std::string_view bus,
                                               const DeviceReport& report) {
    return plan(graph_.add_entry(path, bus, report), path, bus, std::nullopt);
}

ScanPlanner::Step ScanPlanner::on_device_found(WalkId id, const NodeId& address, const DeviceReport& report) {
    const CipPath path = walks_[id].gateway_path.then({walks_[id].port, address});
    const auto sighting = graph_.add_member(id, address, report, find_on_own_route(id, address, report));
    return plan(sighting, path, graph_.network(id).bus, id);
}

ScanPlanner::Step ScanPlanner::on_gateway_placed(WalkId id, const NodeId& address) {
    landmarks_[graph_.network(id).bus].insert(address);
    walks_[id].is_placed = true;
    const bool was_left_running = walks_[id].is_repeat;
    Step step{.stop = stop_repeats(graph_.place_gateway(id, address))};
    if (was_left_running) step.stop.push_back(id);
    return step;
}

void ScanPlanner::on_walk_ended(WalkId id, WalkEnd end, std::string note) {
    walks_[id].end = end;
    walks_[id].note = std::move(note);
}

bool ScanPlanner::leads_back(WalkId id) const {
    return std::ranges::any_of(graph_.device(walks_[id].gateway).attachments, [&](const auto& attachment) {
        return attachment.entry_path && attachment.port == walks_[id].port;
    });
}

WalkId ScanPlanner::walk_of(NetworkId network) const {
    const auto successor = successors_.find(network);
    return successor == successors_.end() ? network : successor->second;
}

void ScanPlanner::add_problem(WalkId id, const std::optional<NodeId>& address, std::string message) {
    WalkState& walk = walks_[id];
    const CipPath path = address ? walk.gateway_path.then({walk.port, *address}) : walk.gateway_path;
    walk.problems.push_back({to_string(path), std::move(message)});
}

ScanPlanner::Step ScanPlanner::plan(const NetworkGraph::Sighting& sighting, const CipPath& path,
                                    std::string_view bus, std::optional<WalkId> parent) {
    const NetworkGraph::Device& device = graph_.device(sighting.device);
    Step step{.stop = stop_repeats(sighting.merges)};
    if (sighting.is_new) {
        step.found = ScannedDevice{.path = path,
                                   .network = std::string(bus),
                                   .identity = device.identity,
                                   .advertised_address = device.advertised_address,
                                   .owner = device.owner};
    }
    if (path.hops() >= max_hops_ || !sighting.relays) return step;

    for (const Port& port : device.ports) {
        if (port.type == port_type::no_routing || device.attachment_of(port.number) || find_obstacle_(port))
            continue;
        const WalkId id = graph_.add_network(sighting.device, port);
        walks_.push_back(
            {.gateway_path = path, .gateway = sighting.device, .port = port.number, .parent = parent});
        auto& landmarks = landmarks_[port.bus];
        step.start.push_back({id, path, device.identity, port, {landmarks.begin(), landmarks.end()}});
        if (port.address) landmarks.insert(*port.address);
    }
    return step;
}

std::vector<WalkId> ScanPlanner::stop_repeats(const std::vector<NetworkGraph::Merge>& merges) {
    std::vector<WalkId> repeats;
    for (const auto& merge : merges) {
        const WalkId kept = walk_of(merge.kept);
        const WalkId dropped = walk_of(merge.dropped);
        if (walks_[kept].end.value_or(WalkEnd::complete) != WalkEnd::complete) {
            successors_[merge.kept] = dropped;
            continue;
        }
        WalkState& repeat = walks_[dropped];
        repeat.is_repeat = true;
        // Only its own walk can tell which member a gateway without a serial number is.
        const bool can_be_recognised = repeat.is_placed || key_of(graph_.device(repeat.gateway).identity);
        if (!repeat.end && can_be_recognised) repeats.push_back(dropped);
    }
    return repeats;
}

// A loop through devices without serial numbers would go round until the hop limit. So a look-alike of a
// gateway on its own route, at that gateway's own addresses, is taken for that gateway.
std::optional<DeviceId> ScanPlanner::find_on_own_route(WalkId id, const NodeId& address,
                                                       const DeviceReport& report) const {
    if (key_of(report.identity)) return std::nullopt;
    const std::string& bus = graph_.network(id).bus;
    for (auto walk = walks_[id].parent; walk; walk = walks_[*walk].parent) {
        const NetworkGraph::Device& gateway = graph_.device(walks_[*walk].gateway);
        const bool sits_there = std::ranges::any_of(gateway.attachments, [&](const auto& attachment) {
            return attachment.bus == bus && attachment.address == address;
        });
        if (sits_there && gateway.identity.looks_like(report.identity) &&
            !disagree_on_an_address(gateway.ports, report.ports)) {
            return walks_[*walk].gateway;
        }
    }
    return std::nullopt;
}

Obstacle ScanPlanner::why_not_walked(const Port& port) const {
    if (port.type == port_type::no_routing) return {"it does not route", false};
    return find_obstacle_(port).value_or(
        Obstacle{fmt::format("it leads past the limit of {} hops. Raise --max-hops to go on", max_hops_)});
}

std::optional<ScannedPort> ScanPlanner::describe_port(const NetworkGraph::Device& device, const Port& port,
                                                      std::optional<NetworkId> way_in) const {
    ScannedPort scanned{.port = port};
    if (!device.attachment_of(port.number)) scanned.note = why_not_walked(port).reason;
    for (const auto& attachment : device.attachments) {
        if (attachment.port != port.number) continue;
        if (attachment.entry_path) return ScannedPort{.port = port, .state = PortState::entry};
        if (attachment.address) scanned.port.address = attachment.address;

        const NetworkId network = graph_.canonical_network(attachment.network.value());
        const WalkState& walk = walks_[walk_of(network)];
        if (walk.end == WalkEnd::no_such_port) return std::nullopt;
        scanned.is_on_shortest_path = scanned.is_on_shortest_path || network == way_in;
        scanned.note = walk.note;
        if (walk.end == WalkEnd::skipped) continue;
        scanned.state = walk.end == WalkEnd::complete ? PortState::scanned : PortState::incomplete;
        scanned.neighbours = graph_.network(network).members.size() - (attachment.address ? 1 : 0);
    }
    return scanned;
}

void ScanPlanner::add_device_problems(const NetworkGraph::Device& device, const CipPath& path,
                                      std::vector<Problem>& problems) const {
    for (const std::string& warning : device.warnings) problems.push_back({to_string(path), warning});
    if (may_be_two_gateways(device)) {
        problems.push_back(
            {to_string(path),
             "It answers at more than one address. If those are different gateways with one serial number, "
             "only one was walked: scan each address by itself."});
    }
    for (const Port& port : device.ports) {
        if (device.attachment_of(port.number)) continue;
        if (const Obstacle obstacle = why_not_walked(port); obstacle.is_problem) {
            problems.push_back({to_string(path), fmt::format("Nothing behind {} is listed: {}.",
                                                             to_string(port), obstacle.reason)});
        }
    }
}

ScanResult ScanPlanner::result() {
    graph_.separate_twins();
    ScanResult result{.problems = problems_};
    auto routes = find_routes(graph_, max_hops_);
    for (DeviceId id = 0; id < routes.size(); ++id) {
        if (routes[id].empty()) continue;
        const NetworkGraph::Device& device = graph_.device(id);
        ScannedDevice scanned{.path = std::move(routes[id].front().path),
                              .network = std::string(routes[id].front().bus),
                              .identity = device.identity,
                              .advertised_address = device.advertised_address,
                              .owner = device.owner};
        for (Route& other : std::span(routes[id]).subspan(1))
            scanned.other_paths.push_back(std::move(other.path));
        for (const Port& port : device.ports) {
            if (auto described = describe_port(device, port, routes[id].front().network))
                scanned.ports.push_back(std::move(*described));
        }
        add_device_problems(device, scanned.path, result.problems);
        result.devices.push_back(std::move(scanned));
    }
    for (const WalkState& walk : walks_) {
        if (!walk.is_repeat)
            result.problems.insert(result.problems.end(), walk.problems.begin(), walk.problems.end());
    }
    std::ranges::sort(result.devices,
                      [](const auto& one, const auto& other) { return compare(one.path, other.path) < 0; });
    sort_problems(result.problems);
    return result;
}

}  // namespace fieldframe
