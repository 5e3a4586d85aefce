#include "dtms/ethernet-ip/messenger.hpp"

#include "dtms/common/failure.hpp"

namespace fieldframe::dtms {
namespace {

using namespace std::chrono_literals;

/// Some controllers refuse an Unconnected Send with less.
constexpr auto long_routing_timeout = 5024ms;
/// The routers give up first, so that their error still gets home.
constexpr auto margin_over_routers = 500ms;
constexpr std::size_t max_message_size = enip::max_data_size - 1024;  // room for items, wrapper and route

tl::unexpected<dtm::Error> transport_error(const Error& error, const Destination& to) {
    const std::string& host = to.path.node;
    const std::string request = to.path.hops() == 0 ? "the request" : "the request for " + to_string(to.path);
    const auto with = [](dtm::Status status, std::string reason) {
        return dtm::fail(status, std::move(reason));
    };
    switch (error.code) {
    case Errc::refused:
        return with(
            dtm::Status::unreachable,
            fmt::format("{} refuses connections on TCP port {} ({}). It may have no session free, offer "
                        "EtherNet/IP on UDP only, or be no EtherNet/IP device.",
                        host, to.gateway.port, error.message));
    case Errc::unreachable:
        return with(
            dtm::Status::unreachable,
            fmt::format("{} cannot be reached on TCP port {} ({}). Check the address, the cable and any "
                        "firewall; on a slow link, raise --timeout.",
                        host, to.gateway.port, error.message));
    case Errc::busy:
        return with(dtm::Status::busy,
                    fmt::format("{} is busy ({}). Close other tools' sessions to it, or try again later.", host,
                                error.message));
    case Errc::timeout:
        return with(dtm::Status::timeout,
                    fmt::format("{} took {} but sent {}. {}n a slow link, raise --timeout.", host, request,
                                error.message, to.path.hops() == 0 ? "O" : "It may not route at all; o"));
    case Errc::connection_lost:
        return with(
            dtm::Status::connection_lost,
            fmt::format("The connection to {} ended during {} ({}). The device may have restarted; try again.",
                        host, request, error.message));
    case Errc::unsupported:
        return with(dtm::Status::unsupported,
                    fmt::format("{} refused {} ({}). Check the {}service and object.", host, request,
                                error.message, to.path.hops() == 0 ? "" : "route, "));
    case Errc::cancelled: return dtm::cancelled();
    default:
        return with(
            dtm::Status::bad_reply,
            fmt::format("The reply from {} cannot be read: {}. Record it with --trace for the device's vendor.",
                        to_string(to.path), error.message));
    }
}

}  // namespace

cip::TickTimeout Messenger::routing_timeout(const Destination& to) const {
    const auto needed = to.wait + cip::timeout_per_hop * static_cast<int>(to.path.hops());
    return cip::TickTimeout::at_least(
        wants_long_timeouts_.contains(to.gateway) ? std::max(needed, long_routing_timeout) : needed);
}

dtm::Task<dtm::Result<Delivered>> Messenger::send_unconnected(dtm::Call& call, const Destination& to,
                                                              Buffer message) {
    if (message.empty() || message.size() > max_message_size) {
        co_return dtm::fail(dtm::Status::bad_input,
                            fmt::format("A request has 1 to {} bytes.", max_message_size));
    }
    if (to.path.hops() == 0) {
        enip::Exchange exchange{.packet = enip::ExplicitPacket{message, std::nullopt}};
        co_return co_await send_packet(call, to, static_cast<Service>(message.front()), std::move(exchange));
    }
    const bool is_short = routing_timeout(to).duration() < long_routing_timeout;
    auto delivered = co_await send_wrapped(call, to, message);
    if (delivered || !is_short || delivered.error().status != dtm::Status::failed) co_return delivered;

    // Only this status says for sure that the request went nowhere; after any other, a write is not repeated.
    const bool is_about_timeout =
        details_of(delivered.error()).extended() == ExtendedStatus::unconnected_send_parameter_error;
    if (!is_about_timeout && !only_reads(message)) co_return delivered;
    wants_long_timeouts_.insert(to.gateway);
    co_return co_await send_wrapped(call, to, message);
}

dtm::Task<dtm::Result<Delivered>> Messenger::send_wrapped(dtm::Call& call, const Destination& to,
                                                          const Buffer& message) {
    const cip::UnconnectedSend wrapper{routing_timeout(to), message, to.path.routing_path};
    return send_packet(call, to, static_cast<Service>(message.front()),
                       {.packet = enip::ExplicitPacket{encode_request(to_request(wrapper)), std::nullopt}});
}

dtm::Task<dtm::Result<Delivered>> Messenger::send_packet(dtm::Call& call, const Destination& to,
                                                         Service service, enip::Exchange exchange,
                                                         std::size_t words_after_route) {
    exchange.connect_timeout = connect_timeout_;
    exchange.reply_timeout =
        to.path.hops() == 0 ? to.wait : routing_timeout(to).duration() + margin_over_routers;
    const auto answer = co_await transport_.exchange(call, to.gateway, std::move(exchange));
    if (!answer) co_return transport_error(answer.error(), to);

    auto reply = decode_reply(answer->message);
    if (!reply) co_return transport_error(reply.error(), to);
    if (const auto failure =
            cip::find_routing_failure(to.path.routing_path, service, *reply, words_after_route)) {
        co_return routing_error(*failure, to.path);
    }
    if (reply->status.ok() && reply->service != service) {
        const Error mismatch{Errc::malformed, fmt::format("it answers {}, not {}", to_string(reply->service),
                                                          to_string(service))};
        co_return transport_error(mismatch, to);
    }
    co_return Delivered{std::move(*reply), answer->session, answer->sockets};
}

}  // namespace fieldframe::dtms
