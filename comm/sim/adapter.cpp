#include "comm/sim/adapter.hpp"

#include "comm/enip/list_identity.hpp"

namespace fieldframe::sim {

using enip::Command;
using enip::EncapsulationStatus;

Adapter::Adapter(Plant& plant, const Place& place, const Endpoint& endpoint)
    : plant_(plant),
      device_(*place.device),
      endpoint_(endpoint),
      connections_(plant, place, endpoint_),
      random_(endpoint.address.value) {
    device_.on_restart([this] {
        while (!clients_.empty()) hang_up(clients_.begin()->first);
        connections_.drop_io_connections();
    });
}

Result<> Adapter::listen() {
    io::Reactor& reactor = plant_.reactor();
    if (!device_.model().has(Quirk::udp_only)) {
        auto listener = reactor.listen(
            endpoint_, [this](std::unique_ptr<io::TcpStream> stream) { on_accept(std::move(stream)); });
        if (!listener) return failure_of(listener);
        listener_ = std::move(*listener);
    }
    if (!device_.model().has(Quirk::tcp_only)) {
        auto socket = reactor.open_udp(
            endpoint_, io::Reactor::Broadcast::forbidden,
            [this](const Endpoint& from, Bytes datagram) { on_datagram(from, datagram, false); });
        if (!socket) return failure_of(socket);
        udp_ = std::move(*socket);
    }
    return {};
}

void Adapter::move_to(const Endpoint& endpoint) {
    while (!clients_.empty()) hang_up(clients_.begin()->first);
    connections_.drop_io_connections();
    listener_.reset();
    udp_.reset();
    endpoint_ = endpoint;
}

void Adapter::on_datagram(const Endpoint& from, Bytes datagram, bool is_broadcast) {
    const auto request = enip::decode_datagram(datagram);
    if (!udp_ || !request || !request->frame.data.empty() || device_.is_down()) return;
    auto reply = answer_list_command(request->frame, true);
    if (!reply) return;

    const DeviceModel& model = device_.model();
    Duration delay = model.latency;
    if (is_broadcast ? !model.has(Quirk::answers_broadcast_at_once)
                     : model.has(Quirk::delays_unicast_identity)) {
        delay =
            Duration(random_() % static_cast<unsigned>(enip::max_response_delay_of(request->frame).count()));
    }
    plant_.reactor().after(delay, [this, from, reply = std::move(*reply)] {
        if (udp_) std::ignore = udp_->send(from, reply);
    });
}

std::optional<Buffer> Adapter::answer_list_command(enip::Frame request, bool is_udp) const {
    const DeviceModel& model = device_.model();
    if (request.command == Command::list_interfaces) {
        request.data = enip::encode_items({});
    } else if (request.command == Command::list_services) {
        constexpr std::uint16_t cip_over_tcp = 0x0020;
        const Buffer service =
            Writer().u16(enip::protocol_version).u16(cip_over_tcp).text("Communications").zeros(2).take();
        request.data = enip::encode_items({{enip::ItemType::service, service}});
    } else if (request.command == Command::list_identity) {
        if (model.list_identity_reply) return model.list_identity_reply;
        constexpr std::uint8_t operational = 3;
        const Buffer identity =
            enip::encode_identity_item(model.identity, model.advertises.value_or(endpoint_), operational);
        const Buffer security = Writer().u16(0x0002).u8(0).u8(0x07).u8(0).take();
        std::vector<enip::Item> items{{enip::ItemType::identity, identity}};
        if (model.has(Quirk::extra_identity_item)) items.push_back({enip::ItemType::security, security});
        request.data = enip::encode_items(items);
    } else {
        return std::nullopt;
    }
    Buffer reply = enip::encode_frame(request);
    if (is_udp && model.has(Quirk::zero_length_header)) reply[2] = reply[3] = 0;
    return reply;
}

void Adapter::on_accept(std::unique_ptr<io::TcpStream> stream) {
    const Limits& limits = device_.model().limits;
    ++device_.statistics().tcp_connections;
    const bool has_slot = slots_taken_ < limits.sessions;
    if (device_.is_down() || (!has_slot && limits.when_full == Limits::WhenFull::hang_up)) return;

    const std::uint32_t id = ++last_client_;
    Client& client = clients_[id] = {.stream = std::move(stream),
                                     .idle_timer = plant_.reactor().make_timer(),
                                     .has_slot = has_slot,
                                     .is_ignored = !has_slot && limits.when_full == Limits::WhenFull::silence};
    if (has_slot) ++slots_taken_;
    client.stream->start({.on_data = [this, id](Bytes bytes) { on_data(id, bytes); },
                          .on_closed = [this, id](const Error&) { hang_up(id); }});
    watch_for_idleness(id);
}

void Adapter::on_data(std::uint32_t id, Bytes bytes) {
    if (clients_.at(id).is_ignored || device_.is_down()) return;
    watch_for_idleness(id);
    clients_.at(id).splitter.append(bytes);
    while (clients_.contains(id)) {
        const auto frame = clients_.at(id).splitter.next();
        if (!frame) return hang_up(id);
        if (!*frame) return;
        on_frame(id, **frame);
    }
}

void Adapter::on_frame(std::uint32_t id, const enip::Frame& frame) {
    switch (frame.command) {
    case Command::nop: return;
    case Command::register_session: return register_session(id, frame);
    case Command::unregister_session:
        if (!device_.model().has(Quirk::stays_open_after_unregister)) hang_up(id);
        return;
    case Command::send_rr_data:
    case Command::send_unit_data: return take_request(id, frame);
    default:
        if (auto reply = answer_list_command(frame, false)) {
            return plant_.reactor().after(device_.model().latency,
                                          [this, id, reply = std::move(*reply)] { send(id, reply); });
        }
        send_status(id, frame, EncapsulationStatus::unsupported_command);
    }
}

void Adapter::register_session(std::uint32_t id, enip::Frame frame) {
    Client& client = clients_.at(id);
    if (client.is_registered) return send_status(id, frame, EncapsulationStatus::unsupported_command);
    if (frame.data.size() != 4) return send_status(id, frame, EncapsulationStatus::bad_length);
    if (Reader(frame.data).u16() != enip::protocol_version)
        return send_status(id, frame, EncapsulationStatus::unsupported_version);
    if (!client.has_slot) {
        ++device_.statistics().busy;
        return send_status(id, frame, EncapsulationStatus::out_of_memory);
    }
    client.is_registered = true;
    device_.statistics().sessions.rise();
    frame.session = id;
    send(id, enip::encode_frame(frame));
}

void Adapter::take_request(std::uint32_t id, const enip::Frame& frame) {
    if (!clients_.at(id).is_registered || frame.session != id)
        return send_status(id, frame, EncapsulationStatus::unknown_session);
    auto packet = enip::decode_explicit_packet(frame.data);
    if (!packet || packet->connected.has_value() != (frame.command == Command::send_unit_data)) {
        return send_status(id, frame, EncapsulationStatus::malformed_data);
    }
    device_.statistics().in_flight.rise();
    if (packet->connected) {
        connections_.take_connected(id, *packet,
                                    [this, id, frame](const Outcome& outcome, enip::ConnectedAddress back) {
                                        answer(id, frame, outcome, back);
                                    });
    } else {
        connections_.take_unconnected(
            id, clients_.at(id).stream->peer(), std::move(*packet),
            [this, id, frame](const Outcome& outcome) { answer(id, frame, outcome, std::nullopt); });
    }
}

void Adapter::answer(std::uint32_t id, enip::Frame frame, const Outcome& outcome,
                     std::optional<enip::ConnectedAddress> connected) {
    device_.statistics().in_flight.fall();
    switch (outcome.kind) {
    case Outcome::Kind::silence: return;
    case Outcome::Kind::whole_frame: return send(id, outcome.bytes);
    case Outcome::Kind::encapsulation_refusal:
        return send_status(id, frame, EncapsulationStatus::unsupported_command);
    case Outcome::Kind::reply: break;
    }
    frame.data = enip::encode_explicit_packet({outcome.bytes, connected, outcome.sockets});
    if (frame.data.size() > enip::max_data_size) return send_status(id, frame, EncapsulationStatus::bad_length);
    const Buffer bytes = enip::encode_frame(frame);
    send(id, bytes);
    // The copy comes just when the next request is likely to be waiting.
    if (device_.model().has(Quirk::repeats_replies))
        plant_.reactor().after(Duration(1), [this, id, bytes] { send(id, bytes); });
}

void Adapter::send(std::uint32_t id, Buffer bytes) {
    const auto client = clients_.find(id);
    if (client == clients_.end() || client->second.is_ignored) return;
    if (!device_.model().has(Quirk::splits_replies) || bytes.size() < 2)
        return client->second.stream->send(std::move(bytes));

    const std::size_t cut = 1 + random_() % (bytes.size() - 1);
    const auto now = io::Clock::now();
    for (const Bytes piece : {Bytes(bytes).first(cut), Bytes(bytes).subspan(cut)}) {
        client->second.free_to_send = std::max(client->second.free_to_send, now) + Duration(2);
        plant_.reactor().after(client->second.free_to_send - now, [this, id, piece = to_buffer(piece)] {
            if (clients_.contains(id)) clients_.at(id).stream->send(piece);
        });
    }
}

void Adapter::send_status(std::uint32_t id, enip::Frame frame, EncapsulationStatus status) {
    frame.status = status;
    frame.data.clear();
    send(id, enip::encode_frame(frame));
}

void Adapter::watch_for_idleness(std::uint32_t id) {
    const auto idle = device_.model().limits.idle;
    if (!idle) return;
    clients_.at(id).idle_timer->start(*idle, [this, id] {
        if (!device_.model().has(Quirk::silent_when_idle)) return hang_up(id);
        clients_.at(id).is_ignored = true;
    });
}

void Adapter::hang_up(std::uint32_t id) {
    const auto client = clients_.extract(id);
    if (!client) return;
    connections_.drop_connections_of(id);
    if (client.mapped().is_registered) device_.statistics().sessions.fall();
    if (client.mapped().has_slot)
        plant_.reactor().after(device_.model().limits.session_release, [this] { --slots_taken_; });
}

}  // namespace fieldframe::sim
