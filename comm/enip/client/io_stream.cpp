#include "comm/enip/client/io_stream.hpp"

#include <algorithm>

namespace fieldframe::enip {

void IoSocket::deliver(const Endpoint& from, Bytes datagram) const {
    const auto id = connection_id_of(datagram);
    if (!id) return;
    // Two listeners of one multicast stream have the same key.
    for (auto [each, last] = receivers.equal_range({from.address, *id}); each != last; ++each)
        each->second(datagram);
}

Result<std::shared_ptr<IoSocket>> IoSockets::towards(const Endpoint& device) {
    const auto local = reactor_.address_towards(device);
    if (!local) return failure_of(local);
    return share(*local, {}, [&](const io::UdpSocket::Receiver& receiver) {
        constexpr auto unicast = io::Reactor::Broadcast::forbidden;
        auto usual = reactor_.open_udp({*local, io_port}, unicast, receiver);
        if (usual) return usual;
        return reactor_.open_udp({*local, 0}, unicast, receiver);
    });
}

Result<std::shared_ptr<IoSocket>> IoSockets::in_group(const Endpoint& group, Ipv4Address interface) {
    return share(interface, group, [&](const io::UdpSocket::Receiver& receiver) {
        return reactor_.join_group(group, interface, receiver);
    });
}

Result<std::shared_ptr<IoSocket>> IoSockets::share(Ipv4Address interface, const Endpoint& group,
                                                   const Open& open) {
    std::erase_if(sockets_, [](const auto& each) { return each.second.expired(); });
    if (auto known = sockets_[{interface, group}].lock()) return known;
    auto socket = std::make_shared<IoSocket>();
    auto udp =
        open([own = socket.get()](const Endpoint& from, Bytes datagram) { own->deliver(from, datagram); });
    if (!udp) return failure_of(udp);
    socket->udp = std::move(*udp);
    sockets_[{interface, group}] = socket;
    return socket;
}

IoStream::IoStream(io::Reactor& reactor, std::shared_ptr<IoSocket> sender, std::shared_ptr<IoSocket> listener,
                   const IoTerms& terms)
    : terms_(terms),
      sender_(std::move(sender)),
      listener_(std::move(listener)),
      receiver_(listener_->receivers.emplace(IoSocket::Key(terms.device.address, terms.input.connection_id),
                                             [this](Bytes datagram) { on_datagram(datagram); })),
      heartbeat_(reactor.make_timer()),
      watchdog_(reactor.make_timer()) {
    watchdog_->start(std::max<io::Clock::duration>(terms.longest_silence, wait_for_first_packet),
                     [this] { end(IoNews::State::never_heard); });
    beat();
}

IoNews IoStream::take_news() {
    last_asked_ = io::Clock::now();
    news_.lost = sequence_.lost();
    news_.stale = sequence_.stale();
    auto changes = std::exchange(news_.changes, {});
    IoNews news = news_;
    news.changes = std::move(changes);
    return news;
}

void IoStream::beat() {
    const auto now = io::Clock::now();
    if (now - last_asked_ > longest_neglect) return end(IoNews::State::abandoned);
    const IoFlow& output = terms_.output;
    ++beats_;
    const IoPacket idle{output.connection_id, beats_, static_cast<std::uint16_t>(beats_), false,
                        Buffer(output.is_idle_when_empty ? 0 : output.size)};
    if (sender_->udp->send(terms_.device, encode_io_packet(idle, output.framing))) ++news_.sent;
    // Beats that were missed are not made up for in a burst.
    next_beat_ += output.interval;
    if (next_beat_ <= now) next_beat_ = now + output.interval;
    heartbeat_->start(next_beat_ - now, [this] { beat(); });
}

void IoStream::on_datagram(Bytes datagram) {
    if (news_.state != IoNews::State::alive) return;
    const IoFlow& input = terms_.input;
    auto packet = decode_io_packet(datagram, input.framing);
    const bool is_idle = packet && input.is_idle_when_empty && packet->data.empty();
    const bool fits = packet && (packet->data.size() == input.size ||
                                 (packet->data.size() < input.size && (input.may_be_shorter || is_idle)));
    if (!fits) {
        ++news_.malformed;
        return;
    }
    if (!sequence_.admit(packet->sequence)) return;
    ++news_.received;
    watchdog_->start(terms_.longest_silence, [this] { end(IoNews::State::fell_silent); });
    note({io::Clock::now(), packet->is_running && !is_idle, std::move(packet->data)});
}

void IoStream::note(IoChange change) {
    constexpr std::size_t most_changes_kept = 256;
    if (latest_) news_.longest_gap = std::max(news_.longest_gap, change.time - latest_->time);
    if (!latest_ || latest_->data != change.data || latest_->is_running != change.is_running)
        news_.changes.push_back(change);
    latest_ = std::move(change);
    if (news_.changes.size() <= most_changes_kept) return;
    news_.changes.pop_front();
    ++news_.skipped_changes;
}

void IoStream::end(IoNews::State state) {
    news_.state = state;
    heartbeat_->cancel();
    watchdog_->cancel();
}

}  // namespace fieldframe::enip
