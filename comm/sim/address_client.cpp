#include "comm/sim/address_client.hpp"

#include "topology/encoding.hpp"
#include "topology/text.hpp"

namespace fieldframe::sim {
namespace {

constexpr Duration pause_between_requests{500};

bool is_asking_now(const Place& place) {
    return !place.device->is_down() && place.device->addresses().is_asking(*place.port);
}

}  // namespace

AddressClient::AddressClient(Plant& plant, std::size_t network)
    : plant_(plant), network_(plant.model().networks[network]), timer_(plant.reactor().make_timer()) {
    for (Device& device : plant.devices()) {
        for (const PortModel& port : device.model().ports) {
            if (port.network == network) askers_[port.mac] = {{&device, &port}};
        }
    }
}

Result<> AddressClient::listen() {
    const auto all = io::interface_addresses();
    const auto link = std::ranges::find(all, network_.interface, &io::InterfaceAddress::interface);
    if (link == all.end())
        return fail(Errc::bad_input, "no interface {} has an IPv4 address", quote(network_.interface));
    auto socket = plant_.reactor().open_udp_on(
        *link, bootp::client_port, [this](const Endpoint&, Bytes datagram) { on_datagram(datagram); });
    if (!socket) {
        return fail(Errc::unreachable, "cannot use UDP port {} on {} ({}). It takes an administrator's rights",
                    bootp::client_port, network_.interface, socket.error().message);
    }
    socket_ = std::move(*socket);
    timer_->start(Duration(), [this] { ask_all(); });
    return {};
}

void AddressClient::ask_all() {
    for (auto& [mac, asker] : askers_) {
        if (!is_asking_now(asker.place)) continue;
        // It stays the same until the device has an address, so that a slow server's reply still counts.
        if (asker.transaction == 0) asker.transaction = ++last_transaction_;
        send(request_of(asker));
    }
    timer_->start(pause_between_requests, [this] { ask_all(); });
}

bootp::Packet AddressClient::request_of(const Asker& asker) {
    bootp::Packet request{
        .transaction = asker.transaction, .wants_broadcast = true, .client = asker.place.port->mac};
    const Device& device = *asker.place.device;
    if (device.addresses().method() != cip::tcp_ip::Method::dhcp) return request;
    request.type = bootp::DhcpType::discover;
    request.vendor_class = utf8_to_latin1(device.model().identity.product_name.value_or("")).value_or("");
    return request;
}

void AddressClient::on_datagram(Bytes datagram) {
    const auto reply = bootp::decode_packet(datagram);
    if (!reply || !reply->is_reply || !askers_.contains(reply->client)) return;
    Asker& asker = askers_.at(reply->client);
    if (!is_asking_now(asker.place) || reply->transaction != asker.transaction) return;
    bootp::Packet next = request_of(asker);
    if (next.type && reply->type == bootp::DhcpType::offer) {
        next.type = bootp::DhcpType::request;
        next.requested = reply->assigned;
        next.server = reply->server;
        return send(next);
    }
    const bool is_grant = next.type ? reply->type == bootp::DhcpType::ack : !reply->type;
    if (!is_grant || !reply->assigned.is_unicast()) return;
    asker.transaction = 0;
    asker.place.device->take_lease({reply->assigned, reply->mask.value_or(network_.mask)},
                                   reply->gateway.value_or(Ipv4Address()));
}

void AddressClient::send(const bootp::Packet& packet) {
    std::ignore = socket_->send({bootp::everyone, bootp::server_port}, bootp::encode_packet(packet));
}

}  // namespace fieldframe::sim
