#include "comm/sim/io_server.hpp"

#include "comm/sim/io_admission.hpp"

namespace fieldframe::sim {
namespace {

bool is_due(std::size_t every, std::uint32_t packet) { return every > 0 && packet % every == 0; }

}  // namespace

IoServer::IoServer(Plant& plant, const Place& entry, const Endpoint& own)
    : plant_(plant), entry_(entry), own_(own) {}

Outcome IoServer::accept(const cip::ForwardOpen& open, Device& target, const Endpoint& originator) {
    const Service service = open.is_large ? Service::large_forward_open : Service::forward_open;
    const auto refuse = [&](Status status) {
        return Outcome::of({service, std::move(status), cip::encode_triad_reply(open.triad)});
    };
    if (std::ranges::any_of(connections_,
                            [&](const auto& each) { return each.second.open.triad == open.triad; }))
        return refuse(Status::connection_failure(ExtendedStatus::duplicate_forward_open));
    const auto point = admit_io(open, target);
    if (!point) return refuse(point.error());
    if (!open_socket()) return refuse(Status::connection_failure(ExtendedStatus::out_of_connections));

    const std::uint32_t id = ++last_id_;
    const bool is_multicast = open.to_originator.type == cip::ConnectionType::multicast;
    const std::uint32_t produced_id = is_multicast ? ++last_id_ : open.to_originator.id;
    connections_[id] = {.open = open,
                        .target = &target,
                        .point = *point,
                        .consumer = is_multicast ? multicast_group() : originator,
                        .produced = {.connection_id = produced_id},
                        .producer = plant_.reactor().make_timer(),
                        .watchdog = plant_.reactor().make_timer()};
    start(id);
    const cip::ForwardOpenReply reply{id, produced_id, open.triad, open.to_target.rpi_us,
                                      open.to_originator.rpi_us};
    Outcome outcome = Outcome::of({service, {}, cip::encode_forward_open_reply(reply)});
    outcome.sockets.to_target = Endpoint{{}, socket_->local().port};
    if (is_multicast) outcome.sockets.to_originator = multicast_group();
    return outcome;
}

void IoServer::start(std::uint32_t id) {
    constexpr std::chrono::seconds least_before_first_packet{10};
    Connection& connection = connections_.at(id);
    IoStatistics& statistics = connection.target->statistics().io;
    statistics.connections.rise();
    if (connection.point->ownership != Ownership::listen_only) statistics.producing.rise();
    if (connection.point->ownership == Ownership::exclusive_owner) statistics.owners.rise();
    if (const Buffer* configuration = configuration_in(connection.open.path))
        statistics.configurations.push_back(*configuration);
    watch(id, least_before_first_packet);
    connection.producer->start({}, [this, id] { produce(id); });
}

bool IoServer::close(const cip::ConnectionTriad& triad) {
    const auto found =
        std::ranges::find_if(connections_, [&](const auto& each) { return each.second.open.triad == triad; });
    if (found == connections_.end()) return false;
    ++found->second.target->statistics().io.closed;
    drop(found->first);
    return true;
}

void IoServer::drop_all() {
    while (!connections_.empty()) drop(connections_.begin()->first);
    socket_.reset();
}

bool IoServer::open_socket() {
    // Devices that differ only in their TCP port cannot all have the usual one.
    for (const std::uint16_t port : {enip::io_port, std::uint16_t{0}}) {
        if (socket_) break;
        auto opened = plant_.reactor().open_udp({own_.address, port}, io::Reactor::Broadcast::forbidden,
                                                [this](const Endpoint&, Bytes datagram) { consume(datagram); });
        if (opened) socket_ = std::move(*opened);
    }
    return socket_ != nullptr;
}

/// The first of the 32 addresses that EtherNet/IP gives each host.
Endpoint IoServer::multicast_group() const {
    constexpr std::uint32_t first_group = 0xEFC00100;  // 239.192.1.0
    const std::uint32_t host = own_.address.value & ~plant_.model().networks[entry_.port->network].mask.value;
    return {{first_group + 32 * ((host - 1) % 1024)}, enip::io_port};
}

void IoServer::produce(std::uint32_t id) {
    Connection& connection = connections_.at(id);
    const Device& target = *connection.target;
    const IoPoint& point = *connection.point;
    const bool has_lost_its_owner = point.ownership == Ownership::listen_only && !has_a_producer(target);
    if (target.is_down() || entry_.device->is_down() || has_lost_its_owner) return drop(id);

    enip::IoPacket& packet = connection.produced;
    const Buffer source = point.input ? target.attribute(*point.input).value_or(Buffer()) : Buffer();
    Buffer data(point.input_size);
    copy_bits(source, 8 * point.input_offset, data, 0, 8 * data.size());
    if (packet.sequence++ == 0 || data != packet.data) ++packet.count;
    packet.data = std::move(data);
    const IoFaults& faults = target.model().io_faults;
    if (packet.sequence > faults.stop_after) return;
    const Buffer datagram = enip::encode_io_packet(packet, connection.framing(point.has_input_header));
    if (!is_due(faults.lose_every, packet.sequence)) std::ignore = socket_->send(connection.consumer, datagram);
    if (is_due(faults.repeat_every, packet.sequence))
        std::ignore = socket_->send(connection.consumer, datagram);

    const auto now = io::Clock::now();
    const std::chrono::microseconds interval(connection.open.to_originator.rpi_us);
    connection.next_production = std::max(connection.next_production + interval, now);
    connection.producer->start(connection.next_production - now, [this, id] { produce(id); });
}

void IoServer::consume(Bytes datagram) {
    const auto found = connections_.find(enip::connection_id_of(datagram).value_or(0));
    if (found == connections_.end()) return;
    Connection& connection = found->second;
    const IoPoint& point = *connection.point;
    const auto packet = enip::decode_io_packet(datagram, connection.framing(point.has_output_header));
    if (!packet || (!packet->data.empty() && packet->data.size() != point.output_size)) return;
    if (!connection.consumed.admit(packet->sequence)) return;
    IoStatistics& statistics = connection.target->statistics().io;
    ++statistics.consumed;
    if (packet->is_running && !packet->data.empty()) ++statistics.consumed_in_run;
    watch(found->first, {});
}

void IoServer::watch(std::uint32_t id, std::chrono::microseconds at_least) {
    const Connection& connection = connections_.at(id);
    const std::chrono::microseconds silence(std::int64_t{connection.open.to_target.rpi_us} * 4
                                            << (connection.open.timeout_multiplier & 7));
    connection.watchdog->start(std::max(silence, at_least), [this, id] {
        ++connections_.at(id).target->statistics().io.timed_out;
        drop(id);
    });
}

void IoServer::drop(std::uint32_t id) {
    const Connection& connection = connections_.at(id);
    IoStatistics& statistics = connection.target->statistics().io;
    statistics.connections.fall();
    if (connection.point->ownership != Ownership::listen_only) statistics.producing.fall();
    if (connection.point->ownership == Ownership::exclusive_owner) statistics.owners.fall();
    connections_.erase(id);
}

}  // namespace fieldframe::sim
