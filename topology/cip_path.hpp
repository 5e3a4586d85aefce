#pragma once

// The address model of IEC TR 62453-51-20 clause 8: CIPNodeID, Segment, RoutingPath and CIPPath.

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "topology/result.hpp"

namespace fieldframe {

using ShortIdentifier = std::uint8_t;    ///< A slot or node number.
using ExtendedIdentifier = std::string;  ///< The bytes of a longer address, such as an IP address as text.
using NodeId = std::variant<ShortIdentifier, ExtendedIdentifier>;

/// One hop: leave the current device by `port`, and go to `link_address` on that network.
struct Segment {
    std::uint16_t port = 0;
    NodeId link_address;

    bool operator==(const Segment&) const = default;
};

/// The standard nests each Segment in the one before; a list says the same.
using RoutingPath = std::vector<Segment>;

/// A device's address: the node that a communication DTM reaches by itself, and the hops from there.
struct CipPath {
    std::string node;  ///< "10.0.0.5", "plc-1:44819", or another transport's "slcan://10.0.0.9:4001,12".
    RoutingPath routing_path;

    [[nodiscard]] std::size_t hops() const { return routing_path.size(); }
    [[nodiscard]] CipPath then(Segment segment) const;
    /// The path to the device that is reached after the first `hops` hops.
    [[nodiscard]] CipPath prefix(std::size_t hops) const;
    [[nodiscard]] bool starts_with(const CipPath& other) const;

    /// Whether it names a host that this computer reaches by IP, and nothing behind it.
    [[nodiscard]] bool is_host() const;
    /// Where the device is on its own network: the last hop's address, its number on a bus, or else the host.
    [[nodiscard]] NodeId own_address() const;
    /// The path to another address on the device's own network. Not for a host.
    [[nodiscard]] CipPath beside(const NodeId& address) const;

    bool operator==(const CipPath&) const = default;
};

/// A numbered node on a bus that a communication DTM is on itself: "slcan://10.0.0.9:4001,12".
struct BusNode {
    std::string network;
    ShortIdentifier number = 0;

    auto operator<=>(const BusNode&) const = default;
};

[[nodiscard]] std::optional<BusNode> bus_node_of(std::string_view node);
/// The network of such a node, or of any other that has a scheme. Empty for a host.
[[nodiscard]] std::string transport_of(std::string_view node);

/// Orders as people do: 10.0.0.9 before 10.0.0.10, and a device before all that is behind it.
[[nodiscard]] std::strong_ordering compare(const NodeId& left, const NodeId& right);
[[nodiscard]] std::strong_ordering compare(const CipPath& left, const CipPath& right);

struct NodeOrder {
    bool operator()(const NodeId& left, const NodeId& right) const { return compare(left, right) < 0; }
};

/// A CompoNet address is a MAC ID of two bytes, high first, that holds a device's kind and node address
/// (Annex A.3). It is written as "word-out-5".
namespace componet {
inline constexpr std::uint16_t master_mac_id = 0x1C0;
inline constexpr std::string_view address_forms =
    "word-in-N, word-out-N or repeater-N up to 63, bit-in-N or bit-out-N up to 127, or master";

[[nodiscard]] NodeId address_of(std::uint16_t mac_id);
/// Nothing for an address of another network.
[[nodiscard]] std::optional<std::uint16_t> mac_id_of(const NodeId& address);
}  // namespace componet

/// Reads "12", "192.168.1.10", "word-out-5", or any other address as "hex:0A0B0C".
[[nodiscard]] Result<NodeId> parse_node_id(std::string_view text);
/// Checks "10.0.0.5" or "plc-1:44819", and gives its usual form.
[[nodiscard]] Result<std::string> parse_host(std::string_view text);
/// Reads "10.0.0.5,1,3,2,12" or "10.0.0.5/bp/3/dnet/12".
[[nodiscard]] Result<CipPath> parse_path(std::string_view text);

/// Whether a word could be nothing else, such as a tag or a file's name.
[[nodiscard]] bool is_surely_a_path(std::string_view word);

[[nodiscard]] std::string to_string(const NodeId& node);
[[nodiscard]] std::string to_string(const BusNode& node);
[[nodiscard]] std::string to_string(const RoutingPath& routing_path);
[[nodiscard]] std::string to_string(const CipPath& path);

/// What stands before "://" in a node or target; empty for a plain host.
[[nodiscard]] std::string_view scheme_of(std::string_view text);

}  // namespace fieldframe
