#pragma once

#include <optional>
#include <string>
#include <vector>

#include "topology/cip_path.hpp"
#include "topology/identity.hpp"

namespace fieldframe {

struct NodeRange {
    std::uint16_t lowest = 0;
    std::uint16_t highest = 0;

    bool operator==(const NodeRange&) const = default;
};

/// One way in or out of a device, as the device states it. Any of it may be wrong.
struct Port {
    std::uint16_t number = 0;
    std::uint16_t type = 0;
    std::string bus;
    bool guessed = false;           ///< Not from a Port object, so it may not exist.
    std::optional<NodeId> address;  ///< The device's own, on that network.
    std::optional<NodeRange> node_range;

    bool operator==(const Port&) const = default;
};

/// The master that has allocated a device, on a bus where each has one at most.
struct Owner {
    std::optional<NodeId> address;  ///< Empty if nothing on the bus tells.

    bool operator==(const Owner&) const = default;
};

/// What a channel learned of one device.
struct DeviceReport {
    std::string address;  ///< On the channel's own network.
    Identity identity;
    std::vector<Port> ports;
    std::optional<std::uint16_t> entry_port;  ///< The port by which the channel came in.
    std::string advertised_address;           ///< Set only where it differs from `address`.
    std::vector<std::string> warnings;
    std::optional<Owner> owner;

    bool operator==(const DeviceReport&) const = default;
};

/// The number of the one port on `bus`; empty if there is none, or several.
[[nodiscard]] std::optional<std::uint16_t> only_port_on(const std::vector<Port>& ports, std::string_view bus);

/// "port 2 (DeviceNet)".
[[nodiscard]] std::string to_string(const Port& port);
/// "owned by the master at node 0".
[[nodiscard]] std::string to_string(const Owner& owner);

}  // namespace fieldframe
