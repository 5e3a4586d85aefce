#include "comm/enip/io_packet.hpp"

#include "comm/enip/common_packet.hpp"

namespace fieldframe::enip {
namespace {

constexpr std::size_t sequenced_address_size = 8;
constexpr std::uint32_t run_flag = 1;

}  // namespace

Buffer encode_io_packet(const IoPacket& packet, IoFraming framing) {
    const Buffer address = Writer().u32(packet.connection_id).u32(packet.sequence).take();
    Writer out;
    if (framing.has_count) out.u16(packet.count);
    if (framing.has_header) out.u32(packet.is_running ? run_flag : 0);
    const Buffer data = out.bytes(packet.data).take();
    return encode_items({{ItemType::sequenced_address, address}, {ItemType::connected_data, data}});
}

Result<IoPacket> decode_io_packet(Bytes datagram, IoFraming framing) {
    const auto id = connection_id_of(datagram);
    if (!id) return failure_of(id);
    const auto items = decode_items(datagram);
    if (items.size() < 2 || items[1].type != ItemType::connected_data)
        return fail(Errc::malformed, "it holds no connected data");
    IoPacket packet{*id, Reader(items[0].data.subspan(sizeof(*id))).u32()};
    Reader in(items[1].data);
    if (framing.has_count) packet.count = in.u16();
    if (framing.has_header) packet.is_running = (in.u32() & run_flag) != 0;
    if (items[1].is_cut || !in.ok()) return fail(Errc::truncated, "its data is cut short");
    packet.data = to_buffer(in.rest());
    return packet;
}

Result<std::uint32_t> connection_id_of(Bytes datagram) {
    Reader in(datagram);
    in.skip(2);
    const auto type = static_cast<ItemType>(in.u16());
    const Bytes address = in.bytes(in.u16());
    if (type != ItemType::sequenced_address || !in.ok() || address.size() != sequenced_address_size)
        return fail(Errc::malformed, "it does not start with a sequenced address");
    return Reader(address).u32();
}

bool SequenceCheck::admit(std::uint32_t sequence) {
    const auto step = static_cast<std::int32_t>(sequence - last_);
    if (has_started_ && step <= 0) {
        ++stale_;
        return false;
    }
    if (has_started_) lost_ += static_cast<std::uint64_t>(step - 1);
    has_started_ = true;
    last_ = sequence;
    return true;
}

}  // namespace fieldframe::enip
