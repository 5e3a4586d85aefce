#include "comm/bootp/packet.hpp"

namespace fieldframe::bootp {
namespace {

constexpr std::uint8_t request_operation = 1;
constexpr std::uint8_t reply_operation = 2;
constexpr std::uint8_t ethernet = 1;
constexpr std::uint8_t mac_size = 6;
constexpr std::uint16_t broadcast_flag = 0x8000;
/// The rest of the hardware address, the server's name and the boot file.
constexpr std::size_t unused_size = 10 + 64 + 128;
constexpr std::uint32_t options_cookie = 0x63825363;
/// A BOOTP client may drop anything shorter.
constexpr std::size_t least_size = 300;

enum class Option : std::uint8_t {
    pad = 0,
    mask = 1,
    router = 3,
    host_name = 12,
    requested_address = 50,
    lease = 51,
    type = 53,
    server = 54,
    vendor_class = 60,
    client_id = 61,
    end = 255,
};

/// False if the value is too short for its option.
bool take_option(Packet& packet, Option option, Bytes value) {
    Reader in(value);
    switch (option) {
    case Option::mask: packet.mask = {in.u32_be()}; break;
    case Option::router: packet.gateway = {in.u32_be()}; break;
    case Option::requested_address: packet.requested = {in.u32_be()}; break;
    case Option::server: packet.server = {in.u32_be()}; break;
    case Option::lease: packet.lease_seconds = in.u32_be(); break;
    case Option::type: packet.type = static_cast<DhcpType>(in.u8()); break;
    case Option::host_name: packet.host_name = as_text(value); break;
    case Option::vendor_class: packet.vendor_class = as_text(value); break;
    case Option::client_id: packet.client_id = as_text(value); break;
    default: break;
    }
    return in.ok();
}

Result<> read_options(Reader& in, Packet& packet) {
    while (in.remaining() > 0) {
        const auto option = static_cast<Option>(in.u8());
        if (option == Option::end) break;
        if (option == Option::pad) continue;
        const Bytes value = in.bytes(in.u8());
        if (!in.ok() || !take_option(packet, option, value))
            return fail(Errc::truncated, "option {} is cut short", static_cast<unsigned>(option));
    }
    return {};
}

void write_options(Writer& out, const Packet& packet) {
    const auto begin = [&](Option option, std::size_t size) -> Writer& {
        return out.u8(static_cast<std::uint8_t>(option)).u8(size);
    };
    const auto address = [&](Option option, std::optional<Ipv4Address> value) {
        if (value) begin(option, 4).u32_be(value->value);
    };
    const auto text = [&](Option option, std::string_view value) {
        value = value.substr(0, UINT8_MAX);
        if (!value.empty()) begin(option, value.size()).text(value);
    };
    if (packet.type) begin(Option::type, 1).u8(static_cast<std::uint8_t>(*packet.type));
    address(Option::server, packet.server);
    address(Option::requested_address, packet.requested);
    if (packet.lease_seconds) begin(Option::lease, 4).u32_be(*packet.lease_seconds);
    address(Option::mask, packet.mask);
    address(Option::router, packet.gateway);
    text(Option::host_name, packet.host_name);
    text(Option::vendor_class, packet.vendor_class);
    text(Option::client_id, packet.client_id);
    out.u8(static_cast<std::uint8_t>(Option::end));
}

}  // namespace

Result<Packet> decode_packet(Bytes datagram) {
    Reader in(datagram);
    const std::uint8_t operation = in.u8();
    const std::uint8_t hardware = in.u8();
    const std::uint8_t address_size = in.u8();
    in.skip(1);  // hops
    Packet packet{.is_reply = operation == reply_operation, .transaction = in.u32_be()};
    in.skip(2);  // seconds
    packet.wants_broadcast = (in.u16_be() & broadcast_flag) != 0;
    packet.present = {in.u32_be()};
    packet.assigned = {in.u32_be()};
    in.skip(4);  // the server to boot from
    packet.relay = {in.u32_be()};
    packet.client = read_mac(in);
    in.skip(unused_size);
    if (!in.ok()) return fail(Errc::truncated, "it is shorter than a BOOTP header");
    if ((operation != request_operation && !packet.is_reply) || hardware != ethernet ||
        address_size != mac_size)
        return fail(Errc::malformed, "it is no BOOTP packet of an Ethernet");
    // The oldest clients leave the vendor's area empty.
    if (in.u32_be() != options_cookie) return packet;
    return read_options(in, packet).map([&] { return packet; });
}

Buffer encode_packet(const Packet& packet) {
    Writer out;
    out.u8(packet.is_reply ? reply_operation : request_operation).u8(ethernet).u8(mac_size).u8(0);
    out.u32_be(packet.transaction).u16_be(0).u16_be(packet.wants_broadcast ? broadcast_flag : 0);
    out.u32_be(packet.present.value).u32_be(packet.assigned.value).u32_be(0).u32_be(packet.relay.value);
    out.bytes(packet.client.bytes).zeros(unused_size).u32_be(options_cookie);
    write_options(out, packet);
    return out.zeros(least_size - std::min(out.size(), least_size)).take();
}

}  // namespace fieldframe::bootp
