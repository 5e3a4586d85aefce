#include "topology/route_finder.hpp"

#include <algorithm>
#include <set>

#include "topology/bus_category.hpp"

namespace fieldframe {
namespace {

struct Visit {
    DeviceId device = 0;
    Route route;
    std::optional<std::uint16_t> entry_port;  ///< Known for the first device; later the network stands for it.
    bool relays = true;
    const Visit* previous = nullptr;

    [[nodiscard]] bool has_passed_device(DeviceId id) const {
        return device == id || (previous && previous->has_passed_device(id));
    }
    [[nodiscard]] bool has_passed_network(NetworkId id) const {
        return route.network == id || (previous && previous->has_passed_network(id));
    }
};

class RouteFinder {
  public:
    RouteFinder(const NetworkGraph& graph, std::size_t max_hops)
        : graph_(graph), max_hops_(max_hops), routes_(graph.device_id_count()) {}

    std::vector<std::vector<Route>> run() && {
        for (DeviceId id = 0; id < graph_.device_id_count(); ++id) {
            if (graph_.canonical_device(id) == id) add_entries(id);
        }
        // Visiting a level adds to the next one, which a map's iteration then reaches.
        for (auto& [hops, level] : levels_) {
            std::ranges::sort(level, [](const Visit& one, const Visit& other) {
                return compare(one.route.path, other.route.path) < 0;
            });
            for (const Visit& visit : level) {
                if (accept(visit) && visit.relays && hops < max_hops_) go_on_from(visit);
            }
        }
        return std::move(routes_);
    }

  private:
    void add_entries(DeviceId id) {
        for (const auto& attachment : graph_.device(id).attachments) {
            if (!attachment.entry_path) continue;
            levels_[attachment.entry_path->hops()].push_back(
                {.device = id,
                 .route = {*attachment.entry_path, attachment.bus, std::nullopt},
                 .entry_port = attachment.port,
                 .relays = attachment.relays});
        }
    }

    bool accept(const Visit& visit) {
        auto& routes = routes_[visit.device];
        if (routes.size() == max_routes_per_device) return false;
        if (routes.empty() || routes.back().path != visit.route.path) routes.push_back(visit.route);
        return true;
    }

    void go_on_from(const Visit& visit) {
        const auto& device = graph_.device(visit.device);
        std::set<std::pair<std::uint16_t, NetworkId>> exits;
        for (const auto& attachment : device.attachments) {
            if (!attachment.network || !attachment.port || attachment.port == visit.entry_port) continue;
            const auto port = std::ranges::find(device.ports, *attachment.port, &Port::number);
            if (port == device.ports.end() || port->type == port_type::no_routing) continue;
            exits.emplace(port->number, graph_.canonical_network(*attachment.network));
        }
        // A port that seems to be on two networks is still no way from one to the other.
        for (const auto& [port, network] : exits) {
            const bool came_by_it = visit.route.network && exits.contains({port, *visit.route.network});
            if (!came_by_it && !visit.has_passed_network(network)) enter(visit, port, network);
        }
    }

    void enter(const Visit& from, std::uint16_t port, NetworkId id) {
        const auto& network = graph_.network(id);
        for (const auto& [address, member] : network.members) {
            const DeviceId device = graph_.canonical_device(member);
            if (from.has_passed_device(device) || routes_[device].size() == max_routes_per_device) continue;
            levels_[from.route.path.hops() + 1].push_back(
                {.device = device,
                 .route = {from.route.path.then({port, address}), network.bus, id},
                 .previous = &from});
        }
    }

    const NetworkGraph& graph_;
    std::size_t max_hops_;
    std::map<std::size_t, std::vector<Visit>> levels_;
    std::vector<std::vector<Route>> routes_;
};

}  // namespace

std::vector<std::vector<Route>> find_routes(const NetworkGraph& graph, std::size_t max_hops) {
    return RouteFinder(graph, max_hops).run();
}

}  // namespace fieldframe
