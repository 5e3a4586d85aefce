#include "comm/io/packet_trace.hpp"

#include <algorithm>
#include <chrono>

namespace fieldframe::io {
namespace {

constexpr std::uint8_t protocol_tcp = 6;
constexpr std::uint8_t protocol_udp = 17;
constexpr std::uint8_t tcp_fin = 0x01;
constexpr std::uint8_t tcp_syn = 0x02;
constexpr std::uint8_t tcp_rst = 0x04;
constexpr std::uint8_t tcp_push = 0x08;
constexpr std::uint8_t tcp_ack = 0x10;
constexpr std::size_t max_tcp_payload = 1460;

void store_checksum(Buffer& bytes, std::size_t offset, Bytes pseudo_header = {}) {
    const Buffer covered = Writer().bytes(pseudo_header).bytes(bytes).pad_to(2).take();
    std::uint32_t sum = 0;
    for (Reader in(covered); in.remaining() > 0;) sum += in.u16_be();
    while (sum > 0xFFFF) sum = (sum & 0xFFFF) + (sum >> 16);
    bytes[offset] = static_cast<std::uint8_t>(~sum >> 8);
    bytes[offset + 1] = static_cast<std::uint8_t>(~sum);
}

Buffer ip_packet(const Endpoint& from, const Endpoint& to, std::uint8_t protocol, Buffer segment) {
    constexpr std::size_t ip_header_size = 20;
    const Buffer addresses = Writer().u32_be(from.address.value).u32_be(to.address.value).take();
    store_checksum(segment, protocol == protocol_tcp ? 16 : 6,
                   Writer().bytes(addresses).u16_be(protocol).u16_be(segment.size()).take());

    Writer out;
    out.u8(0x45).u8(0).u16_be(ip_header_size + segment.size()).u16(0);
    out.u16_be(0x4000).u8(64).u8(protocol).u16(0).bytes(addresses);  // do not fragment, TTL, checksum
    Buffer header = out.take();
    store_checksum(header, 10);
    return Writer().bytes(header).bytes(segment).take();
}

}  // namespace

Buffer udp_packet(const Endpoint& from, const Endpoint& to, Bytes payload) {
    Writer out;
    out.u16_be(from.port).u16_be(to.port).u16_be(8 + payload.size()).u16(0).bytes(payload);
    return ip_packet(from, to, protocol_udp, out.take());
}

TcpTrace::TcpTrace(PacketSink sink, const Endpoint& local, const Endpoint& remote, Side caller)
    : sink_(std::move(sink)), ends_{local, remote}, caller_(caller) {
    // A new start each time, or a reused port would look like a retransmission.
    sequence_.fill(
        static_cast<std::uint32_t>(std::chrono::steady_clock::now().time_since_epoch().count() >> 10));
    segment(caller_, tcp_syn);
}

void TcpTrace::established() {
    segment(caller_ == Side::local ? Side::remote : Side::local, tcp_syn | tcp_ack);
    segment(caller_, tcp_ack);
}

void TcpTrace::refused() { segment(Side::remote, tcp_rst | tcp_ack); }

void TcpTrace::data(Side from, Bytes payload) {
    while (!payload.empty()) {
        const std::size_t size = std::min(payload.size(), max_tcp_payload);
        segment(from, tcp_push | tcp_ack, payload.first(size));
        payload = payload.subspan(size);
    }
}

void TcpTrace::finished(Side from) { segment(from, tcp_fin | tcp_ack); }

void TcpTrace::segment(Side from, std::uint8_t flags, Bytes payload) {
    const auto sender = static_cast<std::size_t>(from);
    const std::size_t receiver = 1 - sender;
    Writer out;
    out.u16_be(ends_[sender].port).u16_be(ends_[receiver].port).u32_be(sequence_[sender]);
    out.u32_be((flags & tcp_ack) != 0 ? sequence_[receiver] : 0);
    out.u8(0x50).u8(flags).u16_be(0xFFFF).u32(0).bytes(payload);  // header length, window, checksum
    sequence_[sender] +=
        static_cast<std::uint32_t>(payload.size()) + ((flags & (tcp_syn | tcp_fin)) != 0 ? 1 : 0);
    sink_(ip_packet(ends_[sender], ends_[receiver], protocol_tcp, out.take()));
}

}  // namespace fieldframe::io
