#include "comm/sim/plant.hpp"

#include "comm/cip/connection_manager.hpp"
#include "topology/bus_category.hpp"

namespace fieldframe::sim {

Journey message_journey(Buffer message, RoutingPath route, Duration timeout) {
    const auto service = static_cast<Service>(Reader(message).u8() & 0x7F);
    return {.route = std::move(route),
            .timeout = timeout,
            .service = Service::unconnected_send,
            .embedded_service = service,
            .arrive = [message = std::move(message)](const Place& at) {
                return at.device->serve(message, *at.port);
            }};
}

Plant::Plant(PlantModel model, io::Reactor& reactor)
    : model_(std::move(model)), reactor_(reactor), members_(model_.networks.size()) {
    for (const DeviceModel& each : model_.devices) {
        Device& device = devices_.emplace_back(model_, each, statistics_.devices[each.name], surroundings_);
        for (const PortModel& port : each.ports) members_[port.network][port.address] = {&device, &port};
    }
}

void Plant::place(Device& device) {
    const auto index = static_cast<std::size_t>(&device.model() - model_.devices.data());
    for (PortModel& port : model_.devices[index].ports) {
        const NodeId before = port.address;
        device.addresses().update(port);
        if (port.address == before) continue;
        auto& members = members_[port.network];
        std::erase_if(members, [&](const auto& member) { return member.second.port == &port; });
        // One that finds its address taken stays off the network.
        members.try_emplace(port.address, Place{&device, &port});
        device.look_around();
        for (const auto& [address, member] : members) {
            if (model_.networks[port.network].has_active_node_table) member.device->look_around();
        }
        if (on_moved) on_moved({&device, &port});
    }
}

void Plant::carry(const Place& from, Journey journey, Respond respond) {
    const Duration timeout = journey.timeout;
    const Duration latency = model_.networks[from.port->network].latency;
    const Leg first{std::make_shared<const Journey>(std::move(journey)), from, 0, timeout};
    reactor_.after(latency, [this, first, respond = std::move(respond)] { receive(first, respond); });
}

void Plant::receive(const Leg& leg, Respond respond) {
    Device& device = *leg.at.device;
    const Device::Fate fate = device.admit();
    if (fate.is_lost) return respond({Outcome::Kind::silence, {}});
    if (fate.delay > Duration::zero()) {
        respond = [this, delay = fate.delay, respond](const Outcome& outcome) {
            reactor_.after(delay, [respond, outcome] { respond(outcome); });
        };
    }
    const bool is_target = leg.hop == leg.journey->route.size() || device.model().has(Quirk::ignores_route);
    if (fate.is_busy) {
        ++device.statistics().busy;
        const Reply unavailable{leg.journey->embedded_service, {GeneralStatus::resource_unavailable, {}}, {}};
        return respond(is_target ? Outcome::of(unavailable)
                                 : routing_error(leg, ExtendedStatus::no_buffer_memory));
    }
    if (is_target) return respond(leg.journey->arrive(leg.at));
    route(leg, std::move(respond));
}

void Plant::route(const Leg& leg, Respond respond) {
    Device& device = *leg.at.device;
    if (device.model().has(Quirk::no_unconnected_send)) return respond(device.refuse(leg.journey->service));
    if (leg.journey->check_router) {
        if (auto refusal = leg.journey->check_router(device)) return respond(std::move(*refusal));
    }
    const auto& ports = device.model().ports;
    const auto exit = std::ranges::find(ports, leg.journey->route[leg.hop].port, &PortModel::number);
    if (const auto obstacle = find_obstacle(leg, exit == ports.end() ? nullptr : &*exit)) {
        if (obstacle == ExtendedStatus::no_buffer_memory) ++device.statistics().busy;
        return respond(routing_error(leg, *obstacle));
    }

    // The buffer is taken until the first of the reply and the timeout.
    Gauge& buffers = device.statistics().routed[exit->number];
    buffers.rise();
    auto waiting = std::make_shared<Respond>(std::move(respond));
    const Respond finish = [&device, &buffers, waiting](Outcome outcome) {
        if (!*waiting) return;
        buffers.fall();
        std::exchange(*waiting,
                      {})(device.is_down() ? Outcome{Outcome::Kind::silence, {}} : std::move(outcome));
    };
    reactor_.after(leg.timeout, [leg, finish] {
        finish(routing_error(leg, ExtendedStatus::unconnected_request_timed_out));
    });
    cross(leg, *exit, finish);
}

std::optional<ExtendedStatus> Plant::find_obstacle(const Leg& leg, const PortModel* exit) const {
    const Device& device = *leg.at.device;
    if (leg.timeout < device.model().limits.least_timeout)
        return ExtendedStatus::unconnected_send_parameter_error;
    if (!exit || exit->type == port_type::no_routing) return ExtendedStatus::port_not_available;

    const NetworkModel& network = model_.networks[exit->network];
    const NodeId& address = leg.journey->route[leg.hop].link_address;
    const bool is_of_its_kind = address.index() == exit->address.index() &&
                                (network.bus == bus::componet) == componet::mac_id_of(address).has_value();
    if (!is_of_its_kind) return ExtendedStatus::invalid_segment;
    if (network.is_offline) return ExtendedStatus::network_link_offline;
    if (address == exit->address && device.model().has(Quirk::refuses_own_address))
        return ExtendedStatus::link_address_to_self;
    if (device.statistics().routed[exit->number].now >= exit->buffers) return ExtendedStatus::no_buffer_memory;
    if (leg.hop == 0 && device.statistics().in_flight.now > device.model().limits.buffers)
        return ExtendedStatus::no_buffer_memory;
    return std::nullopt;
}

void Plant::cross(const Leg& leg, const PortModel& exit, Respond respond) {
    const NetworkModel& network = model_.networks[exit.network];
    const NodeId& address = leg.journey->route[leg.hop].link_address;
    const auto give_up = [this, leg, respond, &network](ExtendedStatus status) {
        reactor_.after(network.absent_wait, [leg, respond, status] { respond(routing_error(leg, status)); });
    };
    const auto next = members_[exit.network].find(address);
    if (next == members_[exit.network].end() || next->second.port->baud_rate != exit.baud_rate) {
        ++statistics_.empty_probes[network.name][to_string(address)];
        const auto* node = std::get_if<ShortIdentifier>(&address);
        const bool is_out_of_range = node && (*node < network.lowest_node || *node > network.highest_node);
        return is_out_of_range ? respond(routing_error(leg, ExtendedStatus::link_address_not_valid))
                               : give_up(network.absent_status);
    }

    const Leg onward{leg.journey, next->second, leg.hop + 1,
                     std::max(leg.timeout - cip::timeout_per_hop, Duration(1))};
    reactor_.after(network.latency, [this, onward, respond = std::move(respond), give_up] {
        receive(onward, [respond, give_up](Outcome outcome) {
            if (outcome.kind == Outcome::Kind::silence)
                return give_up(ExtendedStatus::unconnected_request_timed_out);
            // Behind a router there is no encapsulation to refuse with.
            if (outcome.kind == Outcome::Kind::encapsulation_refusal) outcome.kind = Outcome::Kind::reply;
            respond(std::move(outcome));
        });
    });
}

Outcome Plant::routing_error(const Leg& leg, ExtendedStatus status) {
    const Journey& journey = *leg.journey;
    const DeviceModel& router = leg.at.device->model();
    Writer data;
    if (!router.has(Quirk::no_remaining_path_size)) {
        const RoutingPath rest(journey.route.begin() + static_cast<std::ptrdiff_t>(leg.hop),
                               journey.route.end());
        data.bytes(journey.error_prefix).u8(encode_route(rest).size() / 2 + journey.trailing_words).u8(0);
    }
    const Service service =
        router.has(Quirk::errors_under_embedded_service) ? journey.embedded_service : journey.service;
    return Outcome::of({service, Status::connection_failure(status), data.take()});
}

}  // namespace fieldframe::sim
