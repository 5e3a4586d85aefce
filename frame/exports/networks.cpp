#include "frame/exports/networks.hpp"

#include <algorithm>
#include <unordered_map>

#include "frame/project/scan_merge.hpp"

namespace fieldframe::frame::exports {
namespace {

/// A path's last hop puts two ports on one network: the device's, and its gateway's.
struct Attachment {
    std::string port;
    std::string bus;
    std::optional<CipPath> way;
    Member member;
};

bool is_shorter(const std::optional<CipPath>& one, const std::optional<CipPath>& other) {
    if (!one || !other) return !one && other;
    return one->hops() != other->hops() ? one->hops() < other->hops() : compare(*one, *other) < 0;
}

class NetworkFinder {
  public:
    explicit NetworkFinder(const Plant& plant) {
        std::vector<const Device*> placed;
        for (const Device& device : plant.devices) {
            if (device.presence != Presence::displaced) placed.push_back(&device);
        }
        for (const Device* device : placed) by_path_.emplace(to_string(device->path), device);
        for (const Device* device : placed) {
            if (device->path.hops() == 0)
                bus_by_transport_.emplace(transport_of(device->path.node), device->network);
            for (const CipPath& path : device->other_paths) by_path_.emplace(to_string(path), device);
        }
        for (const Device* device : placed) {
            for (const CipPath& path : all_paths(*device)) attach(*device, path);
        }
    }

    std::vector<Network> networks() {
        std::vector<Network> found;
        std::unordered_map<std::string, std::size_t> by_name;
        std::map<std::pair<std::size_t, const Device*>, std::size_t> places;
        for (const Attachment& each : attachments_) {
            const auto [named, is_new] = by_name.try_emplace(network_of(each.port), found.size());
            if (is_new) found.push_back({.bus = each.bus, .way = each.way});
            Network& network = found[named->second];
            if (is_shorter(each.way, network.way)) network.way = each.way;
            const auto [place, is_first] =
                places.try_emplace({named->second, each.member.device}, network.members.size());
            if (is_first) network.members.push_back(each.member);
            Member& member = network.members[place->second];
            if (!member.address) member.address = each.member.address;
            member.is_second_route = member.is_second_route && each.member.is_second_route;
        }
        return found;
    }

  private:
    static std::string port_name(const Device& device, const std::string& port) {
        return to_string(device.path) + " " + port;
    }

    /// The port by which a path comes into a device.
    static std::string entry_port(const Device& device, const std::string& bus, const NodeId& address) {
        if (const auto only = only_port_on(device.ports, bus)) return port_name(device, std::to_string(*only));
        for (const Port& port : device.ports) {
            if (port.bus == bus && port.address == address)
                return port_name(device, std::to_string(port.number));
        }
        return port_name(device, bus + " " + to_string(address));
    }

    /// A device's own `network` is that of its shortest path.
    std::string bus_of_second_entry(const Device& device, const CipPath& path) const {
        if (path.is_host()) return std::string(bus::ethernet_ip);
        const auto known = bus_by_transport_.find(transport_of(path.node));
        return known == bus_by_transport_.end() ? device.network : known->second;
    }

    void attach(const Device& device, const CipPath& path) {
        const bool is_second = path != device.path;
        if (path.hops() == 0) {
            const std::string bus = is_second ? bus_of_second_entry(device, path) : device.network;
            const std::string port = entry_port(device, bus, path.own_address());
            join_ports(port, "computer " + bus + transport_of(path.node));
            attachments_.push_back({port, bus, std::nullopt, {&device, path.own_address(), is_second}});
            return;
        }
        const Segment& hop = path.routing_path.back();
        const CipPath before = path.prefix(path.hops() - 1);
        const auto known = by_path_.find(to_string(before));
        const Device* gateway = known == by_path_.end() ? nullptr : known->second;
        const Port* exit = gateway ? port_numbered(*gateway, hop.port) : nullptr;
        if (is_second && !exit) return;  // nothing says what kind of network that is

        const std::string& bus = exit ? exit->bus : device.network;
        const CipPath way = (gateway ? gateway->path : before).then({hop.port, {}});
        const std::string port = fmt::format("{} {}", to_string(way.prefix(way.hops() - 1)), hop.port);
        join_ports(entry_port(device, bus, hop.link_address), port);
        attachments_.push_back({port, bus, way, {&device, hop.link_address, is_second}});
        if (gateway)
            attachments_.push_back({port, bus, way, {gateway, exit ? exit->address : std::nullopt, is_second}});
    }

    static const Port* port_numbered(const Device& device, std::uint16_t number) {
        const auto found = std::ranges::find(device.ports, number, &Port::number);
        return found == device.ports.end() ? nullptr : &*found;
    }

    /// Ports that are known to be on one network lead to the same name.
    std::string network_of(const std::string& port) {
        std::string name = port;
        for (auto next = joined_.find(name); next != joined_.end(); next = joined_.find(name))
            name = next->second;
        if (name != port) joined_[port] = name;
        return name;
    }

    void join_ports(const std::string& port, const std::string& other) {
        const std::string one = network_of(port);
        const std::string two = network_of(other);
        if (one != two) joined_[one] = two;
    }

    std::unordered_map<std::string, const Device*> by_path_;
    std::unordered_map<std::string, std::string> bus_by_transport_;
    std::unordered_map<std::string, std::string> joined_;
    std::vector<Attachment> attachments_;
};

}  // namespace

std::string Network::whereabouts() const {
    if (!way) return "reached directly";
    return fmt::format("behind {}, port {}", to_string(way->prefix(hops() - 1)), way->routing_path.back().port);
}

std::string Network::address_of(const Member& member) const {
    const std::string word = is_chassis() ? "Slot " : "Node ";
    if (!member.address) return address_word(bus).empty() ? "Address ?" : word + "?";
    if (std::holds_alternative<ShortIdentifier>(*member.address)) return word + to_string(*member.address);
    return way ? to_string(*member.address) : std::get<ExtendedIdentifier>(*member.address);
}

std::string Network::colour() const {
    if (bus == bus::ethernet_ip) return "#1461ad";
    if (bus == bus::device_net) return "#0b7a6d";
    return bus == bus::control_net ? "#a14a9c" : "#566270";
}

std::vector<Network> find_networks(const Plant& plant) {
    std::vector<Network> networks = NetworkFinder(plant).networks();
    std::ranges::stable_sort(networks, [](const Network& one, const Network& other) {
        return one.way && other.way ? compare(*one.way, *other.way) < 0 : !one.way && other.way;
    });
    std::map<std::string, std::size_t> counts;
    for (Network& network : networks) {
        const std::string kind = network.is_chassis() ? "Chassis" : bus_title(network.bus);
        network.title = fmt::format("{} {}", kind, ++counts[kind]);
        std::ranges::stable_sort(network.members, [](const Member& one, const Member& other) {
            return one.address && other.address ? compare(*one.address, *other.address) < 0
                                                : !one.address && other.address;
        });
    }
    return networks;
}

}  // namespace fieldframe::frame::exports
