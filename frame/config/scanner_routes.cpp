#include "frame/config/scanner_routes.hpp"

#include <algorithm>
#include <deque>

#include "topology/bus_category.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::config {
namespace {

/// The port by which a device is on the network where it has this address.
std::optional<std::uint16_t> port_at(const ProjectDevice& device, std::string_view bus, const NodeId& address) {
    const auto stated = std::ranges::find_if(
        device.ports, [&](const Port& port) { return port.bus == bus && port.address == address; });
    if (stated != device.ports.end()) return stated->number;
    if (const auto only = only_port_on(device.ports, bus)) return only;
    // CIP keeps port 1 for the backplane, and a device with one network has it at port 2.
    return bus == bus::backplane ? 1 : 2;
}

std::string network_behind(const ProjectDevice& gateway, std::uint16_t port) {
    return fmt::format("{} {}", to_string(gateway.path), port);
}

}  // namespace

ScannerRoutes::ScannerRoutes(const Project& project) : project_(project) {
    for (const ProjectDevice& device : project.data.devices) {
        if (!device.is_expected()) continue;
        add_seats(device, device.path);
        for (const CipPath& other : device.other_paths) add_seats(device, other);
    }
}

void ScannerRoutes::add_seats(const ProjectDevice& device, const CipPath& path) {
    if (path.is_host()) {
        const NodeId host = std::string(split(path.node, ":").front());
        return add({&device, "", port_at(device, bus::ethernet_ip, host), host});
    }
    if (path.hops() == 0) {
        const NodeId node = path.own_address();
        return add({&device, transport_of(path.node), port_at(device, device.network, node), node});
    }
    const Segment& hop = path.routing_path.back();
    const ProjectDevice* gateway = project_.at(path.prefix(path.hops() - 1));
    if (!gateway) return;
    const auto port = std::ranges::find(gateway->ports, hop.port, &Port::number);
    const bool is_stated = port != gateway->ports.end();
    const std::string network = network_behind(*gateway, hop.port);
    if (!by_network_.contains(network))
        add({gateway, network, hop.port, is_stated ? port->address : std::nullopt});
    add({&device, network, port_at(device, is_stated ? port->bus : device.network, hop.link_address),
         hop.link_address});
}

void ScannerRoutes::add(Seat seat) {
    by_network_[seat.network].push_back(seat);
    by_device_[seat.device].push_back(std::move(seat));
}

std::optional<ScannerRoutes::Route> ScannerRoutes::between(const ProjectDevice* scanner,
                                                           const ProjectDevice& target) const {
    if (!scanner) {
        Route route{.segments = target.path.routing_path};
        for (std::size_t hops = 0; hops < target.path.hops(); ++hops) {
            if (const ProjectDevice* bridge = project_.at(target.path.prefix(hops)))
                route.bridges.push_back(bridge);
        }
        return route;
    }
    std::set<std::string> entered;
    std::deque<std::pair<const ProjectDevice*, Route>> waiting{{scanner, {}}};
    for (; !waiting.empty() && by_device_.contains(scanner); waiting.pop_front()) {
        auto& [device, route] = waiting.front();
        if (device == &target) return std::move(route);
        if (device != scanner) route.bridges.push_back(device);
        for (const Seat& own : by_device_.at(device)) {
            if (!own.port || !entered.insert(own.network).second) continue;
            for (const Seat& other : by_network_.at(own.network)) {
                const bool leads_on = other.device == &target || by_device_.at(other.device).size() > 1;
                if (other.device == device || !other.address || !leads_on) continue;
                waiting.emplace_back(other.device, route)
                    .second.segments.push_back({*own.port, *other.address});
            }
        }
    }
    return std::nullopt;
}

}  // namespace fieldframe::frame::config
