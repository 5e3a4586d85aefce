#include "comm/sim/connection_table.hpp"

namespace fieldframe::sim {
namespace {

Outcome bad_request(Service service, const Error& error) {
    const auto status =
        error.code == Errc::truncated ? GeneralStatus::not_enough_data : GeneralStatus::path_segment_error;
    return Outcome::of({service, {status, {}}, {}});
}

Outcome refuse_connection(Service service, const cip::ConnectionTriad& triad, Status status) {
    return Outcome::of({service, std::move(status), cip::encode_triad_reply(triad)});
}

Service service_of(const cip::ForwardOpen& open) {
    return open.is_large ? Service::large_forward_open : Service::forward_open;
}

RoutingPath route_in(const EPath& path) {
    RoutingPath route;
    for (const EPathSegment& segment : path) {
        if (const auto* hop = std::get_if<Segment>(&segment)) route.push_back(*hop);
    }
    return route;
}

Journey connection_journey(Service service, const cip::ConnectionTriad& triad, const EPath& path,
                           cip::TickTimeout timeout) {
    Journey journey{.route = route_in(path),
                    .timeout = timeout.duration(),
                    .service = service,
                    .embedded_service = service};
    journey.error_prefix = cip::encode_triad_reply(triad);
    journey.error_prefix.resize(journey.error_prefix.size() - 2);
    journey.trailing_words = (encode_epath(path).size() - encode_route(journey.route).size()) / 2;
    return journey;
}

/// What any device on a connection's way may object to.
std::optional<Outcome> check_capacity(Device& device, const cip::ForwardOpen& open) {
    const DeviceModel& model = device.model();
    if (model.has(Quirk::no_forward_open) || (open.is_large && model.has(Quirk::no_large_forward_open))) {
        return device.refuse(service_of(open));
    }
    if (std::max(open.to_target.size, open.to_originator.size) <= model.limits.connection_size)
        return std::nullopt;
    Status status = Status::connection_failure(ExtendedStatus::invalid_connection_size);
    status.additional.push_back(model.limits.connection_size);
    ++device.statistics().refused;
    return refuse_connection(service_of(open), open.triad, std::move(status));
}

}  // namespace

void ConnectionTable::take_unconnected(std::uint32_t session, Ipv4Address client, enip::ExplicitPacket packet,
                                       Respond respond) {
    const auto request = decode_request(packet.message);
    const auto& stated = packet.sockets.to_originator;
    const Endpoint originator{client, stated ? stated->port : enip::io_port};
    if (request && request->object == ObjectAddress(cip::connection_manager)) {
        switch (request->service) {
        case Service::unconnected_send: return pass_on(*request, std::move(respond));
        case Service::forward_open:
        case Service::large_forward_open:
            return forward_open(session, originator, *request, std::move(respond));
        case Service::forward_close: return forward_close(*request, std::move(respond));
        default: break;
        }
    }
    plant_.carry(entry_, message_journey(std::move(packet.message), {}, {}), std::move(respond));
}

void ConnectionTable::pass_on(const Request& wrapper, Respond respond) {
    auto send = cip::decode_unconnected_send(wrapper.data);
    if (!send) return respond(bad_request(wrapper.service, send.error()));
    if (send->route.empty() && entry_.device->model().has(Quirk::no_unconnected_send)) {
        return respond(entry_.device->refuse(wrapper.service));
    }
    plant_.carry(entry_,
                 message_journey(std::move(send->message), std::move(send->route), send->timeout.duration()),
                 std::move(respond));
}

void ConnectionTable::forward_open(std::uint32_t session, const Endpoint& originator, const Request& request,
                                   Respond respond) {
    const auto open = cip::decode_forward_open(request.data, request.service == Service::large_forward_open);
    if (!open) return respond(bad_request(request.service, open.error()));
    Journey journey = connection_journey(request.service, open->triad, open->path, open->timeout);
    journey.check_router = [open = *open](Device& router) { return check_capacity(router, open); };
    journey.arrive = [this, session, originator, open = *open](const Place& at) {
        if (auto refusal = check_capacity(*at.device, open)) return std::move(*refusal);
        const bool is_io = (open.transport & 0x0F) <= 1;
        return is_io ? io_.accept(open, *at.device, originator) : accept(session, open, *at.device);
    };
    plant_.carry(entry_, std::move(journey), std::move(respond));
}

Outcome ConnectionTable::accept(std::uint32_t session, const cip::ForwardOpen& open, Device& target) {
    const auto refuse = [&open](ExtendedStatus status) {
        return refuse_connection(service_of(open), open.triad, Status::connection_failure(status));
    };
    if ((open.transport & 0x0F) != 3) return refuse(ExtendedStatus::transport_not_supported);
    if (find_by_triad(open.triad)) return refuse(ExtendedStatus::duplicate_forward_open);
    if (target.statistics().connections.now >= target.model().limits.connections) {
        ++target.statistics().busy;
        return refuse(ExtendedStatus::out_of_connections);
    }
    target.statistics().connections.rise();
    const std::uint32_t id = ++last_id_;
    connections_[id] = {.session = session,
                        .open = open,
                        .route = route_in(open.path),
                        .target = &target,
                        .watchdog = plant_.reactor().make_timer()};
    feed_watchdog(id);
    const cip::ForwardOpenReply reply{id, open.to_originator.id, open.triad, open.to_target.rpi_us,
                                      open.to_originator.rpi_us};
    return Outcome::of({service_of(open), {}, cip::encode_forward_open_reply(reply)});
}

void ConnectionTable::forward_close(const Request& request, Respond respond) {
    const auto close = cip::decode_forward_close(request.data);
    if (!close) return respond(bad_request(request.service, close.error()));
    Journey journey = connection_journey(request.service, close->triad, close->path, close->timeout);
    journey.arrive = [this, triad = close->triad](const Place& at) {
        const auto id = find_by_triad(triad);
        if (id) drop(*id);
        const bool is_found =
            (id || io_.close(triad)) && !at.device->model().has(Quirk::forward_close_not_found);
        const Status status =
            is_found ? Status() : Status::connection_failure(ExtendedStatus::connection_not_found);
        return Outcome::of({Service::forward_close, status, cip::encode_triad_reply(triad)});
    };
    plant_.carry(entry_, std::move(journey), std::move(respond));
}

void ConnectionTable::take_connected(std::uint32_t session, const enip::ExplicitPacket& packet,
                                     const RespondConnected& respond) {
    const auto [id, count] = packet.connected.value();
    const auto found = connections_.find(id);
    if (found == connections_.end() || found->second.session != session)
        return respond({Outcome::Kind::silence, {}}, {});
    Connection& connection = found->second;
    const enip::ConnectedAddress back{connection.open.to_originator.id, count};
    feed_watchdog(id);
    if (std::exchange(connection.last_count, count) == count) return respond(connection.last_reply, back);

    connection.last_reply = {Outcome::Kind::silence, {}};
    Journey journey = message_journey(packet.message, connection.route, connection.open.timeout.duration());
    const Reply too_large{journey.embedded_service, {GeneralStatus::reply_data_too_large, {}}, {}};
    const std::size_t size = connection.open.to_originator.size;
    plant_.carry(entry_, std::move(journey), [this, id = id, size, too_large, back, respond](Outcome outcome) {
        if (outcome.bytes.size() + 2 > size) outcome = Outcome::of(too_large);
        if (const auto still = connections_.find(id); still != connections_.end())
            still->second.last_reply = outcome;
        respond(outcome, back);
    });
}

void ConnectionTable::drop_connections_of(std::uint32_t session) {
    for (auto each = connections_.begin(); each != connections_.end();) {
        const auto& [id, connection] = *each++;
        if (connection.session == session) drop(id);
    }
}

void ConnectionTable::feed_watchdog(std::uint32_t id) {
    const Connection& connection = connections_.at(id);
    const std::chrono::microseconds silence(std::int64_t{connection.open.to_target.rpi_us} * 4
                                            << (connection.open.timeout_multiplier & 7));
    constexpr std::chrono::seconds least_before_first_packet{10};
    connection.watchdog->start(connection.last_count
                                   ? silence
                                   : std::max<std::chrono::microseconds>(silence, least_before_first_packet),
                               [this, id] { drop(id); });
}

void ConnectionTable::drop(std::uint32_t id) {
    connections_.at(id).target->statistics().connections.fall();
    connections_.erase(id);
}

std::optional<std::uint32_t> ConnectionTable::find_by_triad(const cip::ConnectionTriad& triad) const {
    for (const auto& [id, connection] : connections_) {
        if (connection.open.triad == triad) return id;
    }
    return std::nullopt;
}

}  // namespace fieldframe::sim
