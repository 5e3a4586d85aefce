#include "comm/enip/client/broadcast.hpp"

#include <algorithm>

namespace fieldframe::enip {
namespace {

/// The standard's default, which devices that ignore the request's limit keep too.
constexpr std::chrono::milliseconds broadcast_response_delay{2000};
constexpr std::chrono::milliseconds gap_between_broadcasts{300};

}  // namespace

Broadcast::Broadcast(Client& client, const std::vector<io::InterfaceAddress>& interfaces,
                     std::chrono::milliseconds margin, DiscoveryEvents events)
    : client_(client), events_(std::move(events)), timer_(client.reactor().make_timer()) {
    for (const io::InterfaceAddress& interface : interfaces) {
        auto socket = client.reactor().open_udp(
            {interface.subnet.address, 0}, io::Reactor::Broadcast::allowed,
            [this](const Endpoint& from, Bytes datagram) { on_datagram(from, datagram); });
        if (socket) {
            senders_.push_back({interface, std::move(*socket)});
        } else {
            report_failure(interface, socket.error());
        }
    }
    send_all();
    timer_->start(gap_between_broadcasts, [this, margin] {
        send_all();
        timer_->start(broadcast_response_delay + margin, events_.on_done);
    });
}

void Broadcast::send_all() {
    const Buffer request = encode_frame(list_identity_request(broadcast_response_delay));
    for (Sender& sender : senders_) {
        const Subnet& subnet = sender.interface.subnet;
        const auto sent = sender.socket->send({subnet.broadcast()}, request);
        // Only the limited broadcast reaches a device that is set up for another subnet. It leaves by the
        // interface of the socket's own address, and Linux reports no error if that is down.
        if (!subnet.address.is_loopback()) std::ignore = sender.socket->send({{UINT32_MAX}}, request);
        if (!sent && !std::exchange(sender.has_failed, true)) report_failure(sender.interface, sent.error());
    }
}

void Broadcast::on_datagram(const Endpoint& from, Bytes datagram) {
    if (!heard_.insert(from.address).second) return;
    const Endpoint device{from.address};
    const bool is_on_subnet = std::ranges::any_of(
        senders_, [&](const Sender& sender) { return sender.interface.subnet.contains(from.address); });
    auto announcement = decode_announcement_datagram(datagram);
    client_.pool_of(device).mark_present();
    events_.on_found(
        {device,
         announcement ? std::move(*announcement) : Announcement{.faults = {announcement.error().message}},
         !is_on_subnet});
}

void Broadcast::report_failure(const io::InterfaceAddress& interface, const Error& error) const {
    events_.on_problem(
        interface.interface,
        fmt::format("The broadcast from {} could not be sent ({}). Check that the interface is up.",
                    to_string(interface.subnet.address), error.message));
}

}  // namespace fieldframe::enip
