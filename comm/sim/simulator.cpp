#include "comm/sim/simulator.hpp"

#include <deque>
#include <future>

#include "comm/io/system.hpp"
#include "comm/sim/adapter.hpp"
#include "comm/sim/address_client.hpp"
#include "comm/sim/can_gateway.hpp"
#include "comm/sim/can_node.hpp"

namespace fieldframe::sim {
namespace {

tl::unexpected<Error> cannot_listen(const Endpoint& endpoint, const Error& error) {
    return fail(Errc::unreachable,
                "cannot listen on {}:{} ({}). Another simulator or server may be running, or the address "
                "may not be this computer's",
                to_string(endpoint.address), endpoint.port, error.message);
}

}  // namespace

struct Simulator::Running {
    Running(PlantModel model, io::PacketSink trace)
        : reactor(std::move(trace)), plant(std::move(model), reactor) {}

    Result<> add_adapter(const Place& place, Addresses allowed) {
        const Endpoint endpoint = parse_endpoint(to_string(place.port->address)).value();
        Adapter& adapter = adapters.try_emplace(place.port, plant, place, endpoint).first->second;
        members[place.port->network].push_back(&adapter);
        if (place.port->address == no_ip_address()) return {};
        if (!endpoint.address.is_loopback() && allowed == Addresses::loopback_only) {
            return fail(
                Errc::bad_input,
                "{} is not a loopback address (127.x.x.x). Mark its network as \"remote\" if only a bridge "
                "reaches it, or give --any-address",
                to_string(endpoint));
        }
        first_endpoints.insert(endpoint);
        if (const auto listening = adapter.listen(); !listening)
            return cannot_listen(endpoint, listening.error());
        return {};
    }

    /// At an address that cannot be had, the device is silent, as a real one is after a conflict.
    void move_adapter(const Place& place, Addresses allowed) {
        const auto adapter = adapters.find(place.port);
        if (adapter == adapters.end()) return;
        const Endpoint endpoint = parse_endpoint(to_string(place.port->address)).value();
        adapter->second.move_to(endpoint);
        if (allowed == Addresses::any ? endpoint.address.is_unicast() : endpoint.address.is_loopback())
            std::ignore = adapter->second.listen();
    }

    Result<> ask_for_addresses(Addresses allowed) {
        const auto& networks = plant.model().networks;
        for (std::size_t index = 0; index < networks.size(); ++index) {
            const std::string& interface = networks[index].interface;
            if (interface.empty() || !networks[index].listens) continue;
            if (interface != "lo" && allowed == Addresses::loopback_only)
                return fail(Errc::bad_input, "an interface other than lo needs --any-address");
            if (auto listening = address_clients.emplace_back(plant, index).listen(); !listening)
                return listening;
        }
        return {};
    }

    Result<> listen_for_broadcasts(std::size_t network, Ipv4Address address, Addresses allowed) {
        if (!address.is_loopback() && allowed == Addresses::loopback_only) {
            return fail(Errc::bad_input, "the broadcast address {} needs --any-address", to_string(address));
        }
        auto socket = reactor.open_udp({address}, io::Reactor::Broadcast::forbidden,
                                       [this, network](const Endpoint& from, Bytes datagram) {
                                           for (Adapter* adapter : members[network])
                                               adapter->on_datagram(from, datagram, true);
                                       });
        if (!socket) return cannot_listen({address}, socket.error());
        broadcast_sockets.push_back(std::move(*socket));
        return {};
    }

    Result<> offer_on_can(std::size_t index, Addresses allowed) {
        const NetworkModel& network = plant.model().networks[index];
        CanBus& can_bus = can_buses.emplace_back(reactor, network, plant.can_statistics(network));
        for (Device& device : plant.devices()) {
            for (const PortModel& port : device.model().ports) {
                if (port.network == index) can_nodes.emplace_back(plant, Place{&device, &port}, can_bus);
            }
        }
        for (const GatewayModel& gateway : network.gateways) {
            if (!gateway.endpoint.address.is_loopback() && allowed == Addresses::loopback_only) {
                return fail(Errc::bad_input,
                            "{} is not a loopback address (127.x.x.x), so a gateway there needs --any-address",
                            to_string(gateway.endpoint.address));
            }
            if (const auto listening = can_gateways.emplace_back(can_bus, gateway).listen(); !listening)
                return cannot_listen(gateway.endpoint, listening.error());
        }
        return {};
    }

    Result<> listen(Addresses allowed) {
        const auto& networks = plant.model().networks;
        for (Device& device : plant.devices()) {
            for (const PortModel& port : device.model().ports) {
                if (!networks[port.network].listens) continue;
                if (auto added = add_adapter({&device, &port}, allowed); !added) return added;
            }
        }
        for (std::size_t index = 0; index < networks.size(); ++index) {
            const auto& broadcast = networks[index].broadcast;
            if (!broadcast || !networks[index].listens) continue;
            if (auto listening = listen_for_broadcasts(index, *broadcast, allowed); !listening)
                return listening;
        }
        for (std::size_t index = 0; index < networks.size(); ++index) {
            if (networks[index].gateways.empty()) continue;
            if (auto offered = offer_on_can(index, allowed); !offered) return offered;
        }
        plant.on_moved = [this, allowed](const Place& place) { move_adapter(place, allowed); };
        return ask_for_addresses(allowed);
    }

    io::Reactor reactor;
    Plant plant;
    std::map<const PortModel*, Adapter> adapters;
    std::set<Endpoint> first_endpoints;
    std::deque<AddressClient> address_clients;
    std::map<std::size_t, std::vector<Adapter*>> members;
    std::vector<std::unique_ptr<io::UdpSocket>> broadcast_sockets;
    std::deque<CanBus> can_buses;
    std::deque<CanNode> can_nodes;
    std::deque<CanGateway> can_gateways;
};

Result<std::unique_ptr<Simulator>> Simulator::start(PlantModel model, Addresses allowed, PacketSink trace) {
    io::raise_open_file_limit();  // each Ethernet device takes two sockets, and one more for each client
    io::PacketSink sink;
    if (trace) sink = [trace = std::move(trace)](Bytes packet) { trace(io::link_type_raw_ip, packet); };
    auto running = std::make_unique<Running>(std::move(model), std::move(sink));
    if (const auto listening = running->listen(allowed); !listening) return failure_of(listening);
    running->reactor.start();
    return std::unique_ptr<Simulator>(new Simulator(std::move(running)));
}

Simulator::Simulator(std::unique_ptr<Running> running) : running_(std::move(running)) {}

Simulator::~Simulator() { running_->reactor.stop(); }

const PlantModel& Simulator::model() const { return running_->plant.model(); }

std::vector<Endpoint> Simulator::endpoints() const {
    return {running_->first_endpoints.begin(), running_->first_endpoints.end()};
}

std::vector<Simulator::Gateway> Simulator::gateways() const {
    std::vector<Gateway> found;
    for (const NetworkModel& network : model().networks) {
        for (const GatewayModel& each : network.gateways) {
            const std::string host = fmt::format("{}:{}", to_string(each.endpoint.address), each.endpoint.port);
            found.push_back({each.protocol == GatewayModel::Protocol::slcan
                                 ? "slcan://" + host
                                 : fmt::format("socketcand://{}/{}", host, each.interface),
                             network.name, kbit_per_second(network.baud_rate)});
        }
    }
    return found;
}

Statistics Simulator::statistics() const {
    const auto copy = std::make_shared<std::promise<Statistics>>();
    running_->reactor.post([this, copy] { copy->set_value(running_->plant.statistics()); });
    return copy->get_future().get();
}

}  // namespace fieldframe::sim
