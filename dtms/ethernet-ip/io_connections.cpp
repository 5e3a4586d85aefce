#include "dtms/ethernet-ip/io_connections.hpp"

#include "dtms/common/failure.hpp"
#include "topology/text.hpp"

namespace fieldframe::dtms {
namespace {

std::int64_t in_microseconds(io::Clock::duration duration) {
    return std::chrono::duration_cast<std::chrono::microseconds>(duration).count();
}

dtm::Message news_message(const enip::IoNews& news) {
    dtm::Json changes = dtm::Json::array();
    Writer data;
    for (const enip::IoChange& change : news.changes) {
        changes.push_back({{"age", in_microseconds(io::Clock::now() - change.time)},
                           {"size", change.data.size()},
                           {"idle", !change.is_running}});
        data.bytes(change.data);
    }
    const dtm::Json document{{"changes", changes},
                             {"sent", news.sent},
                             {"received", news.received},
                             {"lost", news.lost},
                             {"stale", news.stale},
                             {"malformed", news.malformed},
                             {"skipped_changes", news.skipped_changes},
                             {"longest_gap", in_microseconds(news.longest_gap)}};
    return {dtm::to_document(document), data.take()};
}

bool is_multicast(Ipv4Address address) { return address.value >> 28 == 0xE; }

bool may_have_been_heard(const dtm::Error& error) {
    return error.status == dtm::Status::timeout || error.status == dtm::Status::connection_lost ||
           error.status == dtm::Status::bad_reply;
}

}  // namespace

IoConnections::Outcome IoConnections::open(dtm::Call& call, Destination to, IoOrder order) {
    Connection connection{++last_reference_, std::move(to), std::move(order)};
    explicit_connections_.name_anew(connection.order.open);
    connection.order.open.timeout = messenger_.routing_timeout(connection.to);
    const auto established = co_await establish(call, connection);
    if (!established) {
        transport_.end_stream(connection.reference);
        co_return failure_of(established);
    }
    // Older devices end their I/O connections with the session that opened them.
    transport_.hold_session(connection.to.gateway, connection.session);
    dtm::Json granted{{"connection", connection.reference},
                      {"output_interval", connection.terms.output.interval.count()},
                      {"input_interval", connection.terms.input.interval.count()},
                      {"timeout", connection.terms.longest_silence.count()}};
    if (connection.group) granted["group"] = to_string(connection.group->address);
    connections_.emplace(connection.reference, connection);
    co_return dtm::Message{dtm::to_document(granted), {}};
}

dtm::Task<dtm::Result<>> IoConnections::establish(dtm::Call& call, Connection& connection) {
    const auto port = co_await transport_.prepare_stream(call, connection.reference, connection.to.gateway);
    if (!port) co_return failure_of(port);
    connection.own_port = *port;
    const auto delivered = co_await forward_open(call, connection);
    dtm::Result<> started;
    if (delivered) {
        started = co_await start_stream(call, connection, *delivered);
        if (started) co_return started;
    } else {
        started = failure_of(delivered);
        if (!may_have_been_heard(delivered.error())) co_return started;
    }
    // It may be open at the other end, where it would take up a place until it times out.
    [[maybe_unused]] const auto closed = co_await forward_close(call, connection);
    co_return started;
}

dtm::Task<dtm::Result<Delivered>> IoConnections::forward_open(dtm::Call& call, const Connection& connection) {
    const Request request = to_request(connection.order.open);
    enip::ExplicitPacket packet{encode_request(request)};
    const bool comes_to_us = connection.order.open.to_originator.type == cip::ConnectionType::point_to_point;
    if (comes_to_us && connection.own_port != enip::io_port)
        packet.sockets.to_originator = Endpoint{{}, connection.own_port};
    enip::Exchange exchange{.packet = std::move(packet)};
    auto delivered = co_await messenger_.send_packet(call, connection.to, request.service, std::move(exchange),
                                                     connection.order.words_after_route);
    if (delivered && !delivered->reply.status.ok())
        co_return io_refusal(connection.to.path, delivered->reply.status);
    // Waiting does not free a connection, as it does a buffer.
    if (!delivered && delivered.error().status == dtm::Status::busy) {
        if (const auto status = details_of(delivered.error()).status)
            co_return io_refusal(connection.to.path, *status);
    }
    co_return delivered;
}

dtm::Task<dtm::Result<>> IoConnections::start_stream(dtm::Call& call, Connection& connection,
                                                     const Delivered& delivered) {
    const auto granted = cip::decode_forward_open_reply(delivered.reply.data);
    if (!granted)
        co_return dtm::fail(dtm::Status::bad_reply, "No connection was made: " + granted.error().message + ".");
    if (connection.order.open.to_originator.type == cip::ConnectionType::multicast) {
        connection.group = delivered.sockets.to_originator;
        if (!connection.group || !is_multicast(connection.group->address)) {
            co_return dtm::fail(dtm::Status::bad_reply,
                                to_string(connection.to.path) + " names no multicast group for its inputs.");
        }
    }
    // The device may choose its port. An address that it merely states is not contacted.
    const Endpoint device{connection.to.gateway.address,
                          delivered.sockets.to_target ? delivered.sockets.to_target->port : enip::io_port};
    connection.session = delivered.session;
    connection.terms = io_terms(connection.order, *granted, device);
    co_return co_await transport_.start_stream(call, connection.reference, connection.terms, connection.group);
}

IoConnections::Outcome IoConnections::receive(dtm::Call& call, CipPath path, std::uint64_t reference) {
    const auto connection = find(path, reference);
    if (!connection) co_return failure_of(connection);
    const auto news = co_await transport_.take_news(call, reference);
    if (!news) co_return dtm::cancelled();
    // The last inputs of a dead connection are still worth having.
    if (news->state != enip::IoNews::State::alive && news->changes.empty())
        co_return death_of(*connection, *news);
    co_return news_message(*news);
}

IoConnections::Outcome IoConnections::close(dtm::Call& call, CipPath path, std::uint64_t reference) {
    const auto connection = find(path, reference);
    if (!connection) co_return failure_of(connection);
    connections_.erase(reference);
    // The heartbeats go on until it is closed, so the device sees no timeout.
    auto closed = co_await forward_close(call, *connection);
    if (!closed && may_have_been_heard(closed.error())) closed = co_await forward_close(call, *connection);
    transport_.end_stream(reference);
    transport_.let_session_go(connection->to.gateway, connection->session);
    if (!closed) co_return failure_of(closed);
    co_return dtm::Message();
}

dtm::Task<> IoConnections::close_all(dtm::Call& call) {
    while (!connections_.empty()) {
        const Connection& first = connections_.begin()->second;
        [[maybe_unused]] const auto closed = co_await close(call, first.to.path, first.reference);
    }
}

dtm::Task<dtm::Result<>> IoConnections::forward_close(dtm::Call& call, const Connection& connection) {
    cip::ForwardClose close{connection.order.open.timeout, connection.order.open.triad,
                            connection.order.open.path};
    std::erase_if(close.path,
                  [](const EPathSegment& each) { return std::holds_alternative<DataSegment>(each); });
    const std::size_t words =
        (encode_epath(close.path).size() - encode_route(connection.to.path.routing_path).size()) / 2;
    enip::Exchange exchange{.packet = enip::ExplicitPacket{encode_request(to_request(close))}};
    const auto delivered = co_await messenger_.send_packet(call, connection.to, Service::forward_close,
                                                           std::move(exchange), words);
    co_return judge_forward_close(delivered, connection.to.path);
}

dtm::Result<IoConnections::Connection> IoConnections::find(const CipPath& path, std::uint64_t reference) const {
    const auto found = connections_.find(reference);
    if (found != connections_.end() && found->second.to.path == path) return found->second;
    return dtm::fail(dtm::Status::bad_input, "No such I/O connection is open to " + to_string(path) + ".");
}

tl::unexpected<dtm::Error> IoConnections::death_of(const Connection& connection, const enip::IoNews& news) {
    const std::string path = to_string(connection.to.path);
    if (news.state == enip::IoNews::State::abandoned) {
        return dtm::fail(
            dtm::Status::connection_lost,
            fmt::format("The connection to {} was given up, since nothing took its inputs for {} s.", path,
                        enip::IoStream::longest_neglect.count()));
    }
    if (news.state == enip::IoNews::State::fell_silent) {
        return dtm::fail(
            dtm::Status::connection_lost,
            fmt::format(
                "The connection to {} timed out: after {} no more came for {:.1f} s. The device may be off "
                "or unplugged; a listen-only connection also ends with its owner's.",
                path, count_of(news.received, "packet"),
                std::chrono::duration<double>(connection.terms.longest_silence).count()));
    }
    if (news.malformed > 0) {
        return dtm::fail(dtm::Status::bad_reply, fmt::format("{} sent {}, none of the size that was agreed.",
                                                             path, count_of(news.malformed, "packet")));
    }
    const std::string way = connection.group ? "the multicast group " + to_string(connection.group->address)
                                             : fmt::format("UDP port {}", connection.own_port);
    return dtm::fail(
        dtm::Status::timeout,
        fmt::format("{} granted the connection, but no inputs came to {}. A firewall, a router or NAT "
                    "may hold them back; reading the assembly needs none of that.",
                    path, way));
}

}  // namespace fieldframe::dtms
