#include "comm/enip/common_packet.hpp"

#include <algorithm>

namespace fieldframe::enip {
namespace {

constexpr std::size_t interface_and_timeout_size = 6;

const Item* find_item(const std::vector<Item>& items, ItemType type) {
    const auto found = std::ranges::find(items, type, &Item::type);
    return found == items.end() ? nullptr : &*found;
}

constexpr std::uint16_t internet_family = 2;

Buffer encode_socket(const std::optional<Endpoint>& socket) {
    if (!socket) return {};
    return Writer().u16_be(internet_family).u16_be(socket->port).u32_be(socket->address.value).zeros(8).take();
}

std::optional<Endpoint> find_socket(const std::vector<Item>& items, ItemType type) {
    const Item* item = find_item(items, type);
    Reader in(item ? item->data : Bytes());
    in.skip(2);  // some stacks have the family in the wrong byte order
    const std::uint16_t port = in.u16_be();
    const Endpoint socket{{in.u32_be()}, port};
    return in.ok() && port != 0 ? std::optional(socket) : std::nullopt;
}

}  // namespace

Buffer encode_items(const std::vector<Item>& items) {
    Writer out;
    out.u16(items.size());
    for (const Item& item : items)
        out.u16(static_cast<std::uint16_t>(item.type)).u16(item.data.size()).bytes(item.data);
    return out.take();
}

std::vector<Item> decode_items(Bytes bytes) {
    constexpr std::size_t item_header_size = 4;
    Reader in(bytes);
    in.skip(2);
    std::vector<Item> items;
    while (in.remaining() >= item_header_size) {
        const auto type = static_cast<ItemType>(in.u16());
        const std::size_t stated = in.u16();
        const bool is_cut = stated > in.remaining();
        items.push_back({type, is_cut ? in.rest() : in.bytes(stated), is_cut});
    }
    return items;
}

Buffer encode_explicit_packet(const ExplicitPacket& packet) {
    Writer out;
    out.zeros(interface_and_timeout_size);
    if (!packet.connected) {
        std::vector<Item> items{{ItemType::null_address, {}}, {ItemType::unconnected_data, packet.message}};
        const Buffer to_target = encode_socket(packet.sockets.to_target);
        const Buffer to_originator = encode_socket(packet.sockets.to_originator);
        if (!to_target.empty()) items.push_back({ItemType::socket_to_target, to_target});
        if (!to_originator.empty()) items.push_back({ItemType::socket_to_originator, to_originator});
        return out.bytes(encode_items(items)).take();
    }
    const Buffer address = Writer().u32(packet.connected->connection_id).take();
    const Buffer data = Writer().u16(packet.connected->sequence_count).bytes(packet.message).take();
    return out.bytes(encode_items({{ItemType::connected_address, address}, {ItemType::connected_data, data}}))
        .take();
}

Result<ExplicitPacket> decode_explicit_packet(Bytes data) {
    Reader in(data);
    in.skip(interface_and_timeout_size);
    const auto items = decode_items(in.rest());
    const Item* unconnected = find_item(items, ItemType::unconnected_data);
    const Item* payload = unconnected ? unconnected : find_item(items, ItemType::connected_data);
    if (!payload) return fail(Errc::malformed, "it holds no data item");
    if (payload->is_cut) return fail(Errc::truncated, "its data item is shorter than it states");
    if (unconnected) {
        return ExplicitPacket{to_buffer(payload->data),
                              std::nullopt,
                              {find_socket(items, ItemType::socket_to_target),
                               find_socket(items, ItemType::socket_to_originator)}};
    }

    const Item* address_item = find_item(items, ItemType::connected_address);
    Reader address(address_item ? address_item->data : Bytes());
    Reader connected(payload->data);
    const ConnectedAddress match{address.u32(), connected.u16()};
    if (!address.ok() || !connected.ok())
        return fail(Errc::malformed, "it lacks a connection ID or sequence count");
    return ExplicitPacket{to_buffer(connected.rest()), match};
}

}  // namespace fieldframe::enip
