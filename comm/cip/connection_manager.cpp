#include "comm/cip/connection_manager.hpp"

#include <algorithm>

namespace fieldframe::cip {
namespace {

void write_timeout(Writer& out, TickTimeout timeout) { out.u8(timeout.exponent).u8(timeout.ticks); }

TickTimeout read_timeout(Reader& in) { return {static_cast<std::uint8_t>(in.u8() & 0x0F), in.u8()}; }

void write_triad(Writer& out, const ConnectionTriad& triad) {
    out.u16(triad.connection_serial).u16(triad.originator_vendor).u32(triad.originator_serial);
}

ConnectionTriad read_triad(Reader& in) { return {in.u16(), in.u16(), in.u32()}; }

// The large form has the same flags in its high word, and all of its low word for the size.
void write_parameters(Writer& out, const NetworkConnection& connection, bool is_large) {
    const unsigned flags = (connection.variable_size ? 1U << 9 : 0) | unsigned{connection.priority} << 10 |
                           static_cast<unsigned>(connection.type) << 13;
    out.u32(connection.rpi_us);
    if (is_large) {
        out.u16(connection.size).u16(flags);
    } else {
        out.u16(flags | (connection.size & 0x1FFU));
    }
}

void read_parameters(Reader& in, NetworkConnection& connection, bool is_large) {
    connection.rpi_us = in.u32();
    const std::uint16_t low = in.u16();
    const std::uint16_t flags = is_large ? in.u16() : low;
    connection.size = is_large ? low : low & 0x1FF;
    connection.variable_size = (flags >> 9 & 1) != 0;
    connection.priority = flags >> 10 & 3;
    connection.type = static_cast<ConnectionType>(flags >> 13 & 3);
}

Result<Bytes> read_last_path(Reader& in, std::size_t words) {
    const Bytes path = in.bytes(2 * words);
    if (!in.ok()) return fail(Errc::truncated, "the request ends before its path does");
    if (in.remaining() > 0) return fail(Errc::malformed, "{} bytes follow the path", in.remaining());
    return path;
}

}  // namespace

TickTimeout TickTimeout::at_least(std::chrono::milliseconds duration) {
    constexpr std::uint8_t highest_exponent = 15;
    const auto ticks_at = [&](std::uint8_t exponent) {
        return (duration.count() + (1 << exponent) - 1) >> exponent;
    };
    std::uint8_t exponent = 0;
    while (exponent < highest_exponent && ticks_at(exponent) > 255) ++exponent;
    return {exponent, static_cast<std::uint8_t>(std::min<std::int64_t>(ticks_at(exponent), 255))};
}

EPath explicit_connection_path(const RoutingPath& route) {
    EPath path(route.begin(), route.end());
    path.emplace_back(LogicalSegment{LogicalType::class_id, object_class::message_router});
    path.emplace_back(LogicalSegment{LogicalType::instance_id, 1});
    return path;
}

Request to_request(const UnconnectedSend& send) {
    const Buffer route = encode_route(send.route);
    Writer out;
    write_timeout(out, send.timeout);
    out.u16(send.message.size()).bytes(send.message).pad_to(2).u8(route.size() / 2).u8(0).bytes(route);
    return {Service::unconnected_send, connection_manager, out.take()};
}

Request to_request(const ForwardOpen& open) {
    const Buffer path = encode_epath(open.path);
    Writer out;
    write_timeout(out, open.timeout);
    out.u32(open.to_target.id).u32(open.to_originator.id);
    write_triad(out, open.triad);
    out.u8(open.timeout_multiplier).zeros(3);
    write_parameters(out, open.to_target, open.is_large);
    write_parameters(out, open.to_originator, open.is_large);
    out.u8(open.transport).u8(path.size() / 2).bytes(path);
    return {open.is_large ? Service::large_forward_open : Service::forward_open, connection_manager,
            out.take()};
}

Request to_request(const ForwardClose& close) {
    const Buffer path = encode_epath(close.path);
    Writer out;
    write_timeout(out, close.timeout);
    write_triad(out, close.triad);
    out.u8(path.size() / 2).u8(0).bytes(path);
    return {Service::forward_close, connection_manager, out.take()};
}

Buffer encode_forward_open_reply(const ForwardOpenReply& reply) {
    Writer out;
    out.u32(reply.to_target_id).u32(reply.to_originator_id);
    write_triad(out, reply.triad);
    return out.u32(reply.to_target_interval_us).u32(reply.to_originator_interval_us).zeros(2).take();
}

Buffer encode_triad_reply(const ConnectionTriad& triad, std::size_t remaining_words) {
    Writer out;
    write_triad(out, triad);
    return out.u8(remaining_words).u8(0).take();
}

Result<UnconnectedSend> decode_unconnected_send(Bytes data) {
    Reader in(data);
    UnconnectedSend send{.timeout = read_timeout(in)};
    send.message = to_buffer(in.bytes(in.u16()));
    in.skip(send.message.size() % 2);
    const std::size_t words = in.u8();
    in.skip(1);
    auto route = read_last_path(in, words).and_then(decode_route);
    if (!route) return failure_of(route);
    send.route = std::move(*route);
    return send;
}

Result<ForwardOpen> decode_forward_open(Bytes data, bool is_large) {
    Reader in(data);
    ForwardOpen open{.is_large = is_large, .timeout = read_timeout(in)};
    open.to_target.id = in.u32();
    open.to_originator.id = in.u32();
    open.triad = read_triad(in);
    open.timeout_multiplier = in.u8();
    in.skip(3);
    read_parameters(in, open.to_target, is_large);
    read_parameters(in, open.to_originator, is_large);
    open.transport = in.u8();
    auto path = read_last_path(in, in.u8()).and_then(decode_epath);
    if (!path) return failure_of(path);
    open.path = std::move(*path);
    return open;
}

Result<ForwardOpenReply> decode_forward_open_reply(Bytes data) {
    Reader in(data);
    const ForwardOpenReply reply{in.u32(), in.u32(), read_triad(in), in.u32(), in.u32()};
    if (!in.ok()) return fail(Errc::truncated, "the Forward Open reply has only {} bytes", data.size());
    return reply;
}

Result<ForwardClose> decode_forward_close(Bytes data) {
    Reader in(data);
    ForwardClose close{.timeout = read_timeout(in), .triad = read_triad(in)};
    const std::size_t words = in.u8();
    in.skip(1);
    auto path = read_last_path(in, words).and_then(decode_epath);
    if (!path) return failure_of(path);
    close.path = std::move(*path);
    return close;
}

}  // namespace fieldframe::cip
