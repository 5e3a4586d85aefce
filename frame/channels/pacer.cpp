#include "frame/channels/pacer.hpp"

#include <algorithm>

namespace fieldframe::frame {
namespace {

constexpr std::size_t calm_requests_to_widen = 16;

std::string port_name(const std::string& gateway, std::uint16_t port) {
    return fmt::format("{},{}", gateway, port);
}

}  // namespace

bool Pacer::ByRank::operator()(const Ticket& one, const Ticket& other) const {
    return std::tie(one->tier, one->bus_limit, one->number) <
           std::tie(other->tier, other->bus_limit, other->number);
}

std::size_t Pacer::scaled(std::size_t in_flight) const {
    if (pace_ == Pace::gentle) return 1;
    return pace_ == Pace::fast ? 2 * in_flight : in_flight;
}

Pacer::Lane& Pacer::lane_named(const std::string& name, std::size_t in_flight) {
    Lane*& lane = by_name_[name];
    if (!lane) lane = &lanes_.emplace_back(Lane{.limit = scaled(in_flight), .allowed = scaled(in_flight)});
    return *lane;
}

void Pacer::declare_port(const CipPath& gateway, std::uint16_t port, const std::optional<DeviceKey>& device,
                         std::size_t in_flight) {
    const std::string name = port_name(to_string(gateway), port);
    if (const auto known = device ? by_device_.find({*device, port}) : by_device_.end();
        known != by_device_.end()) {
        by_name_[name] = known->second;
        return;
    }
    // The lane may exist already, at the strictest limit, from when the port's kind was not known.
    Lane& lane = lane_named(name, in_flight);
    if (std::exchange(lane.limit, scaled(in_flight)) != lane.limit) lane.allowed = lane.limit;
    if (device) by_device_[{*device, port}] = &lane;
}

Pacer::Ticket Pacer::claim(const CipPath& path, std::size_t host_in_flight, bool is_probe,
                           std::function<void()> on_granted) {
    auto ticket = std::make_shared<Claim>();
    ticket->lanes.push_back(&lane_named(path.node, host_in_flight));
    std::string name = path.node;
    for (const Segment& segment : path.routing_path) {
        name = port_name(name, segment.port);
        ticket->lanes.push_back(&lane_named(name, strictest_in_flight));
        name += "," + to_string(segment.link_address);
    }
    Lane& bus = *ticket->lanes.back();
    ticket->tier = is_probe ? Tier::probe : Tier::known_device;
    ticket->bus_limit = bus.limit;
    ticket->number = ++last_claim_;
    ticket->on_granted = std::move(on_granted);
    if (is_probe) bus.probes.emplace(ticket->number, ticket);
    park(ticket, *ticket->lanes.front());
    favour_if_idle(bus);
    review(*ticket);
    return ticket;
}

void Pacer::release(const Ticket& ticket) {
    unpark(ticket);
    ticket->lanes.back()->probes.erase(ticket->number);
    ticket->on_granted = nullptr;
    if (std::exchange(ticket->is_granted, false)) {
        for (Lane* lane : ticket->lanes) {
            --lane->in_flight;
            if (lane->allowed < lane->limit && ++lane->calm_requests % calm_requests_to_widen == 0)
                ++lane->allowed;
        }
    }
    favour_if_idle(*ticket->lanes.back());
    review(*ticket);
}

void Pacer::slow_down(const Ticket& ticket, std::optional<std::size_t> hop) {
    Lane& lane = hop && *hop < ticket->lanes.size() ? *ticket->lanes[*hop] : *ticket->lanes.back();
    lane.allowed = std::clamp<std::size_t>(lane.in_flight - 1, 1, lane.allowed);
    lane.calm_requests = 0;
}

void Pacer::park(const Ticket& ticket, Lane& lane) {
    unpark(ticket);
    ticket->parked_at = &lane;
    lane.parked.insert(ticket);
}

void Pacer::unpark(const Ticket& ticket) {
    if (Lane* lane = std::exchange(ticket->parked_at, nullptr)) lane->parked.erase(ticket);
}

void Pacer::favour_if_idle(Lane& bus) {
    if (bus.in_flight > 0 || bus.probes.empty()) return;
    const Ticket oldest = bus.probes.begin()->second;
    Lane& parked_at = *oldest->parked_at;
    unpark(oldest);
    oldest->tier = Tier::first_of_idle_bus;
    park(oldest, parked_at);
}

// Places are handed out only when the frame has nothing else to do. By then, whoever got a reply has asked
// its next question, and can compete for the place that it has just left.
void Pacer::review(const Claim& claim) {
    hosts_to_review_.insert(claim.lanes.front());
    ports_to_review_.insert(claim.lanes.begin() + 1, claim.lanes.end());
    if (!std::exchange(is_dispatch_due_, true)) loop_.when_idle([this] { dispatch(); });
}

void Pacer::dispatch() {
    is_dispatch_due_ = false;
    for (Lane* port : std::exchange(ports_to_review_, {})) {
        for (std::size_t taken = port->in_flight; taken < port->allowed && !port->parked.empty(); ++taken) {
            const Ticket ticket = *port->parked.begin();
            park(ticket, *ticket->lanes.front());
            hosts_to_review_.insert(ticket->lanes.front());
        }
    }
    for (Lane* host : std::exchange(hosts_to_review_, {})) serve_host(*host);
}

void Pacer::serve_host(Lane& host) {
    while (host.has_room() && !host.parked.empty()) {
        const Ticket ticket = *host.parked.begin();
        if (const auto full = std::ranges::find_if_not(ticket->lanes, &Lane::has_room);
            full != ticket->lanes.end()) {
            park(ticket, **full);
            review(*ticket);  // the room that it was woken for may suit another
            continue;
        }
        unpark(ticket);
        ticket->lanes.back()->probes.erase(ticket->number);
        for (Lane* lane : ticket->lanes) ++lane->in_flight;
        ticket->is_granted = true;
        std::exchange(ticket->on_granted, nullptr)();
    }
}

}  // namespace fieldframe::frame
