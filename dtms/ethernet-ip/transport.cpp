#include "dtms/ethernet-ip/transport.hpp"

#include "topology/text.hpp"

namespace fieldframe::dtms {
namespace {

io::PacketSink packet_sink_of(const dtm::Host& host) {
    auto trace = host.trace();
    if (!trace) return {};
    return [trace = std::move(trace)](Bytes packet) { trace(io::link_type_raw_ip, packet); };
}

/// Leaves a quarter of the files that the process may open to its UDP sockets and to everything else.
std::size_t tcp_socket_budget() { return std::clamp<std::size_t>(io::open_file_limit() / 4 * 3, 4, 3072); }

}  // namespace

Transport::Transport(const dtm::Host& host, const EthernetSettings& settings)
    : reactor_(packet_sink_of(host)),
      client_(reactor_, tcp_socket_budget()),
      sweep_rate_(settings.sweep_tries_per_second) {
    reactor_.start();
}

dtm::Task<dtm::Result<Endpoint>> Transport::resolve(dtm::Call& call, std::string address) {
    if (const auto endpoint = parse_endpoint(address)) co_return *endpoint;
    const auto parts = split_host_and_port(address);
    if (!parts || parts->host.empty())
        co_return dtm::fail(dtm::Status::bad_input, quote(address) + " is no host.");

    if (!names_.contains(parts->host)) {
        const dtm::Mailbox<Result<Ipv4Address>> mailbox(call.host());
        reactor_.post([this, host = parts->host, mailbox] {
            reactor_.resolve(host,
                             [mailbox](Result<Ipv4Address> resolved) { mailbox.send(std::move(resolved)); });
        });
        const auto resolved = co_await call.receive(mailbox);
        if (!resolved) co_return dtm::cancelled();
        if (!*resolved) {
            co_return dtm::fail(
                dtm::Status::unreachable,
                fmt::format("The name {} cannot be resolved ({}). Check its spelling, or give the IP address.",
                            quote(parts->host), resolved->error().message));
        }
        names_[parts->host] = **resolved;
    }
    co_return Endpoint{names_[parts->host], parts->port};
}

dtm::Task<Result<enip::Answer>> Transport::exchange(dtm::Call& call, Endpoint device, enip::Exchange exchange) {
    if (call.is_cancelled()) co_return fail(Errc::cancelled, "it was cancelled");
    const dtm::Mailbox<Result<enip::Answer>> mailbox(call.host());
    exchange.on_done = [mailbox](Result<enip::Answer> answer) { mailbox.send(std::move(answer)); };
    reactor_.post([this, device, exchange = std::move(exchange)]() mutable {
        client_.exchange(device, std::move(exchange));
    });
    auto answer = co_await call.receive(mailbox);
    if (!answer) co_return fail(Errc::cancelled, "it was cancelled");
    co_return std::move(*answer);
}

void Transport::hold_session(const Endpoint& device, enip::SessionId session) {
    reactor_.post([this, device, session] { client_.pool_of(device).hold(session); });
}

void Transport::let_session_go(const Endpoint& device, enip::SessionId session) {
    reactor_.post([this, device, session] { client_.pool_of(device).let_go(session); });
}

std::uint64_t Transport::start_discovery(StartDiscovery start) {
    const std::uint64_t id = ++last_discovery_;
    reactor_.post([this, id, start = std::move(start)] { discoveries_[id] = start(client_, sweep_rate_); });
    return id;
}

void Transport::end_discovery(std::uint64_t id) {
    reactor_.post([this, id] { discoveries_.erase(id); });
}

dtm::Task<dtm::Result<std::uint16_t>> Transport::prepare_stream(dtm::Call& call, std::uint64_t id,
                                                                Endpoint device) {
    const std::function<Result<std::uint16_t>()> open = [this, id, device] {
        return io_sockets_.towards(device).map([&](const std::shared_ptr<enip::IoSocket>& socket) {
            streams_[id].socket = socket;
            return socket->udp->local().port;
        });
    };
    const auto port = co_await on_reactor(call, open);
    if (!port) co_return dtm::cancelled();
    if (*port) co_return **port;
    co_return dtm::fail(dtm::Status::unreachable,
                        fmt::format("No UDP port can be opened for the inputs ({}).", port->error().message));
}

dtm::Task<dtm::Result<>> Transport::start_stream(dtm::Call& call, std::uint64_t id, enip::IoTerms terms,
                                                 std::optional<Endpoint> group) {
    const std::function<Result<>()> start = [this, id, terms, group]() -> Result<> {
        Stream& stream = streams_.at(id);
        Result<std::shared_ptr<enip::IoSocket>> listener = stream.socket;
        if (group) listener = io_sockets_.in_group(*group, stream.socket->udp->local().address);
        if (!listener) return failure_of(listener);
        stream.running.emplace(reactor_, stream.socket, std::move(*listener), terms);
        return {};
    };
    const auto started = co_await on_reactor(call, start);
    if (!started) co_return dtm::cancelled();
    if (*started) co_return dtm::Result<>();
    co_return dtm::fail(dtm::Status::failed, fmt::format("The device's multicast group cannot be joined ({}).",
                                                         started->error().message));
}

dtm::Task<std::optional<enip::IoNews>> Transport::take_news(dtm::Call& call, std::uint64_t id) {
    const std::function<std::optional<enip::IoNews>()> take = [this, id]() -> std::optional<enip::IoNews> {
        const auto stream = streams_.find(id);
        if (stream == streams_.end() || !stream->second.running) return std::nullopt;
        return stream->second.running->take_news();
    };
    const auto news = co_await on_reactor(call, take);
    co_return news.value_or(std::nullopt);
}

void Transport::end_stream(std::uint64_t id) {
    reactor_.post([this, id] { streams_.erase(id); });
}

dtm::Task<> Transport::close_sessions(dtm::Call& call) {
    const dtm::Mailbox<bool> closed(call.host());
    reactor_.post([this, closed] {
        discoveries_.clear();
        client_.close([closed] { closed.send(true); });
    });
    co_await call.receive(closed);
}

}  // namespace fieldframe::dtms
