// The communication DTM as a BOOTP and DHCP server, and its search for the holders of addresses.

#include "comm/bootp/answer.hpp"
#include "comm/io/arp_probe.hpp"
#include "dtms/ethernet-ip/interface_dtm.hpp"
#include "topology/encoding.hpp"
#include "topology/text.hpp"

namespace fieldframe::dtms {
namespace {

constexpr int arp_rounds = 3;
constexpr std::chrono::milliseconds arp_round_time{200};
constexpr std::chrono::milliseconds knock_wait{1000};
constexpr std::size_t probes_at_once = 32;

std::optional<io::InterfaceAddress> own_address_beside(Ipv4Address address, const std::string& interface = "") {
    for (const io::InterfaceAddress& each : io::interface_addresses()) {
        if ((interface.empty() || each.interface == interface) && each.subnet.contains(address)) return each;
    }
    return std::nullopt;
}

dtm::Result<io::InterfaceAddress> interface_named(const std::string& name) {
    for (const io::InterfaceAddress& each : io::interface_addresses()) {
        if (each.interface == name) return each;
    }
    return dtm::fail(dtm::Status::bad_input, fmt::format("no interface {} has an IPv4 address", quote(name)));
}

tl::unexpected<dtm::Error> cannot_serve(const std::string& interface, const Error& error) {
    return dtm::fail(
        dtm::Status::failed,
        fmt::format("UDP port {} cannot be used on {} ({}). {}", bootp::server_port, interface, error.message,
                    error.code == Errc::refused
                        ? "It takes an administrator's rights, or the capability CAP_NET_BIND_SERVICE."
                        : "Check that the interface is up, and that no DHCP server runs on this computer."));
}

std::map<MacAddress, AddressOffer> read_offers(const dtm::Json& order) {
    std::map<MacAddress, AddressOffer> offers;
    for (const dtm::Json& each : order.value("offers", dtm::Json::array())) {
        const MacAddress mac = parse_mac(each.value("mac", "")).value();
        offers[mac] = {mac,
                       {parse_ipv4(each.value("ip", "")).value(), parse_ipv4(each.value("mask", "")).value()},
                       parse_ipv4(each.value("gateway", "")),
                       each.value("name", "")};
    }
    return offers;
}

void report_request(const dtm::Call& call, const bootp::Packet& request, const bootp::Answer& answer) {
    constexpr std::array turns{"none", "offer", "grant", "correct", "declined", "other-server"};
    const bool is_asking =
        !request.type || request.type == bootp::DhcpType::discover || request.type == bootp::DhcpType::request;
    if (!is_asking && answer.turn == bootp::Turn::ignore) return;
    const dtm::Json fields{{"mac", to_string(request.client)},
                           {"protocol", request.type ? "dhcp" : "bootp"},
                           {"name", latin1_to_utf8(request.host_name)},
                           {"vendor", latin1_to_utf8(request.vendor_class)},
                           {"turn", turns.at(static_cast<std::size_t>(answer.turn))}};
    call.report({{"request", fields}}, answer.reply ? bootp::encode_packet(*answer.reply) : Buffer());
}

/// Who has which of some addresses.
class HolderSearch {
  public:
    HolderSearch(dtm::Call& call, Transport& transport, std::chrono::milliseconds wait)
        : call_(call), transport_(transport), wait_(wait) {}

    dtm::Task<dtm::Json> run(std::vector<Ipv4Address> addresses, std::optional<io::InterfaceAddress> link) {
        for (const Ipv4Address address : addresses)
            found_[address] = {
                {"ip", to_string(address)}, {"in_use", false}, {"is_sure", address.is_loopback()}};
        const auto arp = link ? io::ArpProbe::open(link->interface) : nullptr;
        if (arp) co_await ask_by_arp(*arp);
        for (const io::InterfaceAddress& own : io::interface_addresses()) {
            if (found_.contains(own.subnet.address))
                found_[own.subnet.address].update({{"in_use", true}, {"is_own", true}});
        }
        dtm::TaskGroup knocks;
        std::size_t count = 0;
        for (const auto& [address, fields] : found_) {
            // What ARP did not find on this very subnet, TCP will not find either.
            const bool is_settled = fields["in_use"] == true ||
                                    (arp && fields["is_sure"] == true && link->subnet.contains(address));
            if (is_settled) continue;
            knocks.spawn(knock(address));
            if (++count % probes_at_once == 0) co_await knocks.join();
        }
        co_await knocks.join();
        dtm::Json all = dtm::Json::array();
        for (auto& [address, fields] : found_) {
            fields["is_local"] = own_address_beside(address).has_value();
            all.push_back(fields);
        }
        co_return all;
    }

  private:
    dtm::Task<> ask_by_arp(const io::ArpProbe& arp) {
        const auto take_answers = [&] {
            for (const auto& [address, mac] : arp.heard()) {
                if (found_.contains(address))
                    found_[address].update({{"in_use", true}, {"mac", to_string(mac)}});
            }
        };
        for (int round = 0; round < arp_rounds; ++round) {
            std::size_t count = 0;
            for (auto& [address, fields] : found_) {
                if (arp.ask(address)) fields["is_sure"] = true;
                // At most 1,000 a second, as in a sweep.
                if (++count % probes_at_once != 0) continue;
                co_await call_.sleep(std::chrono::milliseconds(probes_at_once));
                take_answers();
            }
            co_await call_.sleep(arp_round_time);
            take_answers();
        }
    }

    /// A host that refuses the connection is there too. On loopback, this computer refuses for every address.
    dtm::Task<> knock(Ipv4Address address) {
        const enip::Exchange exchange{.connect_timeout = wait_, .reply_timeout = wait_};
        const Endpoint host{address};
        const auto answer = co_await transport_.exchange(call_, host, exchange);
        const Errc code = answer ? Errc::busy : answer.error().code;
        if (code != Errc::unreachable && (code != Errc::refused || !address.is_loopback()))
            found_[address]["in_use"] = true;
    }

    dtm::Call& call_;
    Transport& transport_;
    std::chrono::milliseconds wait_;
    std::map<Ipv4Address, dtm::Json> found_;
};

}  // namespace

InterfaceDtm::Outcome InterfaceDtm::interfaces(dtm::Call& /*call*/, dtm::Message /*input*/) {
    dtm::Json list = dtm::Json::array();
    for (const io::InterfaceAddress& each : io::interface_addresses()) {
        list.push_back({{"name", each.interface},
                        {"ip", to_string(each.subnet.address)},
                        {"mask", to_string(each.subnet.mask)}});
    }
    co_return dtm::Message{dtm::to_document({{"interfaces", list}}), {}};
}

InterfaceDtm::Outcome InterfaceDtm::probe(dtm::Call& call, dtm::Message input) {
    const dtm::Json order = dtm::from_document(input.document);
    std::vector<Ipv4Address> addresses;
    for (const dtm::Json& each : order.at("addresses"))
        addresses.push_back(parse_ipv4(each.get<std::string>()).value());
    const auto neighbour = parse_ipv4(order.value("beside", ""));
    const std::string interface = order.value("interface", "");
    auto link = neighbour ? own_address_beside(*neighbour, interface) : std::nullopt;
    if (!link && !addresses.empty()) link = own_address_beside(addresses.front(), interface);
    HolderSearch search(call, originator_->transport, settings_.at_least(knock_wait));
    const dtm::Json found = co_await search.run(addresses, link);
    if (call.is_cancelled()) co_return dtm::cancelled();
    co_return dtm::Message{dtm::to_document({{"addresses", found}}), {}};
}

InterfaceDtm::Outcome InterfaceDtm::listen(dtm::Call& call, dtm::Message input) {
    const dtm::Json order = dtm::from_document(input.document);
    const auto link = interface_named(order.value("interface", ""));
    if (!link) co_return failure_of(link);
    const auto offers = read_offers(order);

    // An empty datagram says that the socket is open.
    const dtm::Mailbox<Result<Buffer>> heard(call.host());
    const auto open = [link = *link, heard](enip::Client& client, enip::SweepRate&) -> std::shared_ptr<void> {
        auto socket =
            client.reactor().open_udp_on(link, bootp::server_port, [heard](const Endpoint&, Bytes datagram) {
                if (!datagram.empty()) heard.send(to_buffer(datagram));
            });
        heard.send(socket ? Result<Buffer>() : failure_of(socket));
        return socket ? std::move(*socket) : nullptr;
    };
    const std::uint64_t listener = originator_->transport.start_discovery(open);
    dtm::Result<dtm::Message> ending = dtm::cancelled();
    while (true) {
        const auto datagram = co_await call.receive(heard);
        if (datagram && !*datagram) ending = cannot_serve(link->interface, datagram->error());
        if (!datagram || !*datagram) break;
        if ((*datagram)->empty()) call.report({{"listening", true}});
        const auto request = bootp::decode_packet(**datagram);
        if (!request || !bootp::is_local_request(*request)) continue;
        const auto offer = offers.find(request->client);
        const auto own = offer == offers.end()
                             ? std::nullopt
                             : own_address_beside(offer->second.subnet.address, link->interface);
        report_request(call, *request,
                       own ? bootp::answer(*request, offer->second, own->subnet.address) : bootp::Answer());
    }
    originator_->transport.end_discovery(listener);
    co_return ending;
}

InterfaceDtm::Outcome InterfaceDtm::answer(dtm::Call& call, dtm::Message input) {
    const auto link = interface_named(dtm::from_document(input.document).value("interface", ""));
    if (!link) co_return failure_of(link);
    const dtm::Mailbox<Result<>> done(call.host());
    // By broadcast, since a device without an address cannot answer ARP.
    const auto send = [link = *link, reply = std::move(input.data), done](enip::Client& client,
                                                                          enip::SweepRate&) {
        const auto socket =
            client.reactor().open_udp_on(link, bootp::server_port, [](const Endpoint&, Bytes) {});
        done.send(socket ? (*socket)->send({bootp::everyone, bootp::client_port}, reply) : failure_of(socket));
        return nullptr;
    };
    originator_->transport.end_discovery(originator_->transport.start_discovery(send));
    const auto sent = co_await call.receive(done);
    if (!sent) co_return dtm::cancelled();
    if (!*sent) co_return cannot_serve(link->interface, sent->error());
    co_return dtm::Message();
}

}  // namespace fieldframe::dtms
