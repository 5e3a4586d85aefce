#pragma once

#include <optional>
#include <vector>

#include "topology/bytes.hpp"
#include "topology/ipv4.hpp"

namespace fieldframe::enip {

enum class ItemType : std::uint16_t {
    null_address = 0x0000,
    identity = 0x000C,
    security = 0x0086,
    connected_address = 0x00A1,
    connected_data = 0x00B1,
    unconnected_data = 0x00B2,
    service = 0x0100,
    socket_to_target = 0x8000,
    socket_to_originator = 0x8001,
    sequenced_address = 0x8002,
};

/// An item of the Common Packet Format. Its data is borrowed.
struct Item {
    ItemType type = ItemType::null_address;
    Bytes data;
    bool is_cut = false;  ///< It stated more bytes than there were.
};

[[nodiscard]] Buffer encode_items(const std::vector<Item>& items);

/// The items that are really there, whatever the count says.
[[nodiscard]] std::vector<Item> decode_items(Bytes bytes);

/// What matches a class 3 reply to its request.
struct ConnectedAddress {
    std::uint32_t connection_id = 0;
    std::uint16_t sequence_count = 0;

    bool operator==(const ConnectedAddress&) const = default;
};

/// Where the packets of an I/O connection go, if its Forward Open or the reply says so.
struct IoSocketItems {
    std::optional<Endpoint> to_target;
    std::optional<Endpoint> to_originator;

    bool operator==(const IoSocketItems&) const = default;
};

/// The data of SendRRData, or with `connected` of SendUnitData.
struct ExplicitPacket {
    Buffer message;
    std::optional<ConnectedAddress> connected;
    IoSocketItems sockets;

    bool operator==(const ExplicitPacket&) const = default;
};

[[nodiscard]] Buffer encode_explicit_packet(const ExplicitPacket& packet);
[[nodiscard]] Result<ExplicitPacket> decode_explicit_packet(Bytes data);

}  // namespace fieldframe::enip
