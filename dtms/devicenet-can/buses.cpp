#include "dtms/devicenet-can/buses.hpp"

#include <random>

#include "comm/devicenet/client/gateway.hpp"
#include "dtms/common/manifest.hpp"
#include "dtms/devicenet-can/setback_text.hpp"

namespace fieldframe::dtms {

Buses::Buses(const dtm::Host& host, const CanSettings& settings)
    : kbit_per_second_(settings.kbit_per_second.value_or(0)),
      // Two of us that claim one address must differ, or each would take the other's check for its own.
      settings_{settings.mac_id, own_vendor_id, std::random_device()(), settings.own_bits_per_second(),
                std::max(devicenet::default_setup_wait, settings.least_wait)} {
    if (auto trace = host.trace()) {
        settings_.trace = [trace = std::move(trace)](const devicenet::CanFrame& frame) {
            trace(devicenet::link_type_can, to_pcap_packet(frame));
        };
    }
    reactor_.start();
}

dtm::Task<dtm::Result<>> Buses::join(dtm::Call& call, CanNetwork network) {
    const dtm::Mailbox<devicenet::Attempt<>> mailbox(call.host());
    reactor_.post([this, gateway = network.gateway, mailbox] {
        bus_at(gateway).join([mailbox](const devicenet::Attempt<>& joined) { mailbox.send(joined); });
    });
    const auto joined = co_await call.receive(mailbox);
    if (!joined) co_return dtm::cancelled();
    if (!*joined) co_return explain_setback(joined->error(), {network});
    co_return dtm::Result<>();
}

dtm::Task<dtm::Result<Reply>> Buses::exchange(dtm::Call& call, CanNode node, Request request,
                                              std::chrono::milliseconds wait) {
    if (call.is_cancelled()) co_return dtm::cancelled();
    const dtm::Mailbox<devicenet::Attempt<Reply>> mailbox(call.host());
    const devicenet::Exchange exchange{
        node.mac_id, std::move(request), wait,
        [mailbox](devicenet::Attempt<Reply> reply) { mailbox.send(std::move(reply)); }};
    reactor_.post([this, gateway = node.network.gateway, exchange] { bus_at(gateway).exchange(exchange); });
    auto reply = co_await call.receive(mailbox);
    if (!reply) co_return dtm::cancelled();
    if (!*reply) co_return explain_setback(reply->error(), node);
    co_return std::move(**reply);
}

dtm::Task<> Buses::leave_all(dtm::Call& call) {
    const dtm::Mailbox<bool> all_left(call.host());
    reactor_.post([this, all_left] {
        const auto on_left = [all_left, still_there = std::make_shared<std::size_t>(buses_.size() + 1)] {
            if (--*still_there == 0) all_left.send(true);
        };
        for (auto& [gateway, bus] : buses_) bus.leave(on_left);
        on_left();
    });
    co_await call.receive(all_left);
}

devicenet::Bus& Buses::bus_at(const devicenet::GatewayAddress& gateway) {
    if (const auto known = buses_.find(gateway); known != buses_.end()) return known->second;
    return buses_
        .try_emplace(gateway, scheduler_, link_to(reactor_, scheduler_, gateway, kbit_per_second_), settings_)
        .first->second;
}

}  // namespace fieldframe::dtms
