#pragma once

// Clause 8 in terms of our model, and the base elements that several documents use. The readers take validated
// elements, and throw a Fault.

#include <array>

#include "topology/cip_path.hpp"
#include "topology/fdt/element.hpp"
#include "topology/identity.hpp"
#include "topology/object_address.hpp"

namespace fieldframe::fdt {

/// A network of clause 12.1.
struct Protocol {
    std::string_view bus;
    std::string_view name;      ///< busProtocol.
    std::string_view category;  ///< busCategory.
};

/// The ids are in IEC 62453-302, which is not at hand. The first is from real project files and the second from
/// one vendor's. The others are placeholders, which end in their port type.
inline constexpr std::array<Protocol, 4> protocols{{
    {"ethernet-ip", "protocol_CIP_EthernetIP", "6CD80F51-019D-4E60-AEAC-B10144943B4B"},
    {"devicenet", "protocol_CIP_DeviceNet", "4BE58BF2-A92D-4E4A-BBC8-A87F2EFFFA95"},
    {"controlnet", "protocol_CIP_ControlNet", "00000000-0000-0000-0000-000000000002"},
    {"componet", "protocol_CIP_CompoNet", "00000000-0000-0000-0000-000000000200"},
}};

/// For any other bus it has no name, and the nil id.
[[nodiscard]] Protocol protocol_of(std::string_view bus);

/// CIPPath: a node on the network of some channel, and the hops from there.
struct NodePath {
    NodeId node;  ///< An extended identifier is text here, since only the channel tells a host from hex digits.
    RoutingPath routing_path;

    bool operator==(const NodePath&) const = default;
};

/// A bridge's port, for documents that address the nodes of its network.
struct BridgePort {
    CipPath bridge;
    std::uint16_t port = 0;
};

/// Reads "10.0.0.5,1,3,2".
[[nodiscard]] Result<BridgePort> parse_bridge_port(std::string_view text);
[[nodiscard]] NodePath node_path_of(const CipPath& path);
/// Without a `channel`, the node must be a host.
[[nodiscard]] Result<CipPath> whole_path(const NodePath& path, const std::optional<BridgePort>& channel);
/// As a CIPNodeID has it: an address that is no text becomes hex digits.
[[nodiscard]] NodeId stated_node(const NodeId& link_address);

/// CIPDevice. What its identity lacks is written as zero.
struct DeviceEntry {
    NodePath path;
    Identity identity;
};

struct CommunicationError {
    std::string kind;
    std::string tag;  ///< The path of the device.
    std::string message;
};

struct VersionInformation {
    std::string name;
    std::string vendor;
    std::string version;
    std::string date;
};

/// The names of an identity's attributes, in the order of the Identity object.
inline constexpr std::array<std::string_view, 7> identity_attributes{
    "vendorID", "deviceType", "productCode", "majorRevision", "minorRevision", "serialNumber", "productName"};
/// Their texts: decimal, but 8 hex digits for the serial number.
[[nodiscard]] std::array<std::optional<std::string>, 7> identity_texts(const Identity& identity);

[[nodiscard]] Element address_element(const ObjectAddress& address);
[[nodiscard]] Element node_element(const NodeId& node);
[[nodiscard]] Element path_element(const NodePath& path);
[[nodiscard]] Element identity_element(const Identity& identity);
[[nodiscard]] Element device_element(const DeviceEntry& device);
[[nodiscard]] Element error_element(const CommunicationError& error);
[[nodiscard]] Element version_element(const VersionInformation& version);

[[nodiscard]] ObjectAddress read_address(const Element& element);
[[nodiscard]] NodeId read_node(const Element& element);
[[nodiscard]] NodePath read_node_path(const Element& element);
/// In the form of 8.1 or of 8.2.
[[nodiscard]] Identity read_device_identity(const Element& element);
[[nodiscard]] DeviceEntry read_device_entry(const Element& element);
[[nodiscard]] CommunicationError read_error(const Element& element);
[[nodiscard]] VersionInformation read_version(const Element& element);

}  // namespace fieldframe::fdt
