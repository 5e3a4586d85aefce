#include "frame/services/project_plant.hpp"

#include <algorithm>
#include <deque>

#include "comm/sim/gateway_stand_in.hpp"
#include "topology/bus_category.hpp"
#include "topology/encoding.hpp"
#include "topology/ipv4.hpp"
#include "topology/parameter_json.hpp"

namespace fieldframe::frame {
namespace {

constexpr std::uint8_t highest_device_net_node = 63;

/// One port of one device. Ports that a path joins are on one network.
struct Socket {
    std::string bus;
    std::optional<NodeId> address;
    Socket* joined_to = nullptr;
    std::string network;  ///< Set on the one that stands for its network.

    Socket& root() {
        Socket* at = this;
        while (at->joined_to) at = at->joined_to;
        return *at;
    }
};

struct Node {
    const ProjectDevice* device = nullptr;  ///< Null for a gateway that is made up.
    std::string name;
    std::map<std::uint16_t, Socket> sockets;
};

bool is_simulated(std::string_view bus) {
    return bus == bus::ethernet_ip || bus == bus::backplane || bus == bus::device_net ||
           bus == bus::control_net || bus == bus::componet;
}

class ProjectPlantMaker {
  public:
    ProjectPlantMaker(const Project& project, bool keeps_addresses) : keeps_addresses_(keeps_addresses) {
        for (const ProjectDevice& device : project.data.devices) {
            if (device.presence != Presence::present && device.presence != Presence::planned) continue;
            if (!can_be_reached(device.path) || by_path_.contains(to_string(device.path))) continue;
            Node& node = nodes_.emplace_back(Node{&device, to_string(device.path), {}});
            by_path_[node.name] = &node;
            for (const CipPath& other : device.other_paths) by_path_.emplace(to_string(other), &node);
            if (const auto host = parse_endpoint(device.path.node); host && host->address.is_loopback())
                used_hosts_.insert(to_string(*host));
        }
    }

    ProjectPlant make() && {
        for (std::size_t index = 0, known = nodes_.size(); index < known; ++index) {
            Node& node = nodes_[index];
            attach(node, node.device->path, node.device->network);
            for (const CipPath& other : node.device->other_paths) {
                if (!can_be_reached(other)) continue;
                if (other.hops() == 0 || by_path_.contains(to_string(other.prefix(other.hops() - 1))))
                    attach(node, other, "");
            }
        }
        for (Node& node : nodes_) add_idle_ports(node);
        Json devices = Json::array();
        for (Node& node : nodes_) devices.push_back(device_json(node));
        plant_.plant_file = {{"format", 1}, {"networks", networks_}, {"devices", devices}};
        return std::move(plant_);
    }

  private:
    /// Of the transports, the simulator has Ethernet and CAN gateways.
    static bool can_be_reached(const CipPath& path) {
        const auto anywhere = [](const std::string&) { return "127.0.0.1"; };
        return scheme_of(path.node).empty() ||
               (bus_node_of(path.node) && sim::stand_in_for(transport_of(path.node), anywhere));
    }

    static const Port* port_of(const Node& node, const std::function<bool(const Port&)>& is_wanted) {
        if (!node.device) return nullptr;
        const auto found = std::ranges::find_if(node.device->ports, is_wanted);
        return found == node.device->ports.end() ? nullptr : &*found;
    }

    static std::string bus_of_hop(const Node& gateway, const Segment& hop, const std::string& stated) {
        const Port* port = port_of(gateway, [&](const Port& each) { return each.number == hop.port; });
        if (const auto known = gateway.sockets.find(hop.port); known != gateway.sockets.end())
            return known->second.bus;
        if (port && is_simulated(port->bus)) return port->bus;
        if (is_simulated(stated)) return stated;
        if (componet::mac_id_of(hop.link_address)) return std::string(bus::componet);
        const auto* number = std::get_if<ShortIdentifier>(&hop.link_address);
        if (!number) return std::string(bus::ethernet_ip);
        return std::string(hop.port == 1                       ? bus::backplane
                           : *number > highest_device_net_node ? bus::control_net
                                                               : bus::device_net);
    }

    /// The port by which a device is on a network of this kind.
    static Socket& socket_on(Node& node, const std::string& bus, const NodeId& address) {
        for (auto& [number, socket] : node.sockets) {
            if (socket.bus == bus && socket.address.value_or(address) == address) return socket;
        }
        const Port* port = port_of(
            node, [&](const Port& each) { return each.bus == bus && !node.sockets.contains(each.number); });
        std::uint16_t number = port ? port->number : bus == bus::backplane ? 1 : 2;
        const auto is_taken = [&](const Port& each) { return each.number == number; };
        // A gateway that is made up keeps the low numbers for the paths through it.
        if (!node.device && bus != bus::backplane) number = 14;
        while (!port && (node.sockets.contains(number) || port_of(node, is_taken))) ++number;
        return node.sockets[number] = {bus};
    }

    void attach(Node& node, const CipPath& path, const std::string& stated_bus) {
        Socket* peer = &lan_;
        NodeId address = path.is_host() ? NodeId(host_for(path.node)) : path.own_address();
        if (path.hops() == 0 && !path.is_host()) {
            const Socket direct{std::string(bus::device_net)};
            peer = &direct_buses_.try_emplace(transport_of(path.node), direct).first->second;
        } else if (path.hops() > 0) {
            const Segment& hop = path.routing_path.back();
            Node& gateway = gateway_at(path.prefix(path.hops() - 1));
            peer = &gateway.sockets.try_emplace(hop.port, Socket{bus_of_hop(gateway, hop, stated_bus)})
                        .first->second;
        }
        Socket& own = socket_on(node, peer->bus, address);
        own.address = std::move(address);
        Socket* from = &own.root();
        Socket* to = &peer->root();
        if (from == &lan_) std::swap(from, to);
        if (from != to) from->joined_to = to;
    }

    Node& gateway_at(const CipPath& path) {
        if (const auto known = by_path_.find(to_string(path)); known != by_path_.end()) return *known->second;
        Node& node = nodes_.emplace_back(Node{nullptr, to_string(path), {}});
        by_path_[node.name] = &node;
        attach(node, path, "");
        return node;
    }

    std::string host_for(const std::string& host) {
        const auto endpoint = parse_endpoint(host);
        if (endpoint && (keeps_addresses_ || endpoint->address.is_loopback())) return to_string(*endpoint);
        if (const auto moved = plant_.moved_hosts.find(host); moved != plant_.moved_hosts.end())
            return moved->second;
        Endpoint simulated = endpoint.value_or(Endpoint{Ipv4Address{0x00FF0001}});
        const auto into_loopback = [&](std::uint32_t value) {
            simulated.address.value = 0x7F000000 | (value & 0xFFFFFF);
        };
        into_loopback(simulated.address.value);
        while (!used_hosts_.insert(to_string(simulated)).second)
            into_loopback(simulated.address.value + 0x10000 + 1);
        return plant_.moved_hosts[host] = to_string(simulated);
    }

    /// Ports with nothing behind them are kept, and every port gets the address that its device stated.
    void add_idle_ports(Node& node) {
        for (const Port& port : node.device ? node.device->ports : std::vector<Port>()) {
            if (is_simulated(port.bus) && port.address) node.sockets.try_emplace(port.number, Socket{port.bus});
        }
        for (auto& [number, socket] : node.sockets) {
            if (socket.address) taken_[&socket.root()].insert(*socket.address);
        }
    }

    NodeId free_address(const Node& node, std::uint16_t number, Socket& socket) {
        std::set<NodeId>& taken = taken_[&socket.root()];
        const Port* port =
            port_of(node, [&](const Port& each) { return each.number == number && each.address; });
        const bool is_on_lan = &socket.root() == &lan_;
        if (port && is_on_lan) return host_for(to_string(*port->address));
        if (port && taken.insert(*port->address).second) return *port->address;
        if (socket.bus == bus::componet) return componet::address_of(componet::master_mac_id);
        for (std::uint8_t free = socket.bus == bus::device_net || socket.bus == bus::backplane ? 0 : 1;;
             ++free) {
            const NodeId address =
                socket.bus == bus::ethernet_ip ? NodeId(fmt::format("127.254.254.{}", free)) : NodeId(free);
            if (taken.insert(address).second || free == UINT8_MAX) return address;
        }
    }

    const std::string& network_of(Socket& socket) {
        Socket& root = socket.root();
        if (!root.network.empty()) return root.network;
        root.network = fmt::format("{} {}", root.bus, networks_.size() + 1);
        Json network{{"name", root.network}, {"kind", root.bus}, {"absent_ms", 10}};
        if (root.bus == bus::ethernet_ip) network["remote"] = &root != &lan_;
        if (root.bus == bus::backplane) network["slots"] = 64;
        for (auto& [target, direct] : direct_buses_) {
            if (&direct.root() == &root) network["gateways"].push_back(gateway_for(target));
        }
        networks_.push_back(std::move(network));
        return root.network;
    }

    Json gateway_for(const std::string& target) {
        auto gateway =
            sim::stand_in_for(target, [this](const std::string& host) { return host_for(host); }).value();
        if (gateway.target != target) plant_.moved_hosts[target] = gateway.target;
        return std::move(gateway.entry);
    }

    Json device_json(Node& node) {
        constexpr std::uint16_t communications_adapter = 12;
        Identity identity = node.device ? node.device->identity : Identity();
        identity.complete_from({0, communications_adapter, 0, Revision{1, 1}, std::nullopt,
                                0x51000000 + ++devices_made_, "Gateway"});
        if (!utf8_to_latin1(*identity.product_name)) identity.product_name = "?";
        Json json = identity;
        json.update({{"name", node.name}, {"revision", to_string(*identity.revision)}});
        for (auto& [number, socket] : node.sockets) {
            if (!socket.address) socket.address = free_address(node, number, socket);
            // The widest format, since a project does not know a node's own.
            if (socket.bus == bus::device_net) json["can"] = {{"ucmm", true}, {"body_format", "16/16"}};
            json["ports"].push_back({{"port", number},
                                     {"network", network_of(socket)},
                                     {"address", node_to_json(*socket.address)}});
        }
        if (!node.device || node.device->description.empty()) return json;
        json["description"] = node.device->description;
        for (const Reading& reading : node.device->snapshot().value_or(Snapshot()).readings)
            json["values"][reading.id] = {{"raw", raw_to_json(reading.raw)}};
        return json;
    }

    bool keeps_addresses_;
    std::deque<Node> nodes_;
    std::map<std::string, Node*> by_path_;
    Socket lan_{std::string(bus::ethernet_ip)};
    std::map<std::string, Socket> direct_buses_;  ///< By the target that reaches each.
    std::map<Socket*, std::set<NodeId>> taken_;
    std::set<std::string> used_hosts_;
    Json networks_ = Json::array();
    std::uint32_t devices_made_ = 0;
    ProjectPlant plant_;
};

}  // namespace

ProjectPlant plant_of(const Project& project, bool keeps_addresses) {
    return ProjectPlantMaker(project, keeps_addresses).make();
}

}  // namespace fieldframe::frame
