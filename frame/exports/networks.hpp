#pragma once

// Paths say how each device is reached. From them this works out the physical networks, each once.

#include "frame/exports/plant.hpp"
#include "topology/bus_category.hpp"

namespace fieldframe::frame::exports {

struct Member {
    const Device* device = nullptr;
    std::optional<NodeId> address;
    bool is_second_route = true;  ///< No device's shortest path uses this connection.
};

struct Network {
    std::string bus;
    std::string title;  ///< "Chassis 2", "DeviceNet 1".
    /// The shortest path onto it, less the last address. None if the computer is on it.
    std::optional<CipPath> way;
    std::vector<Member> members;  ///< By address.

    [[nodiscard]] bool is_chassis() const { return bus == bus::backplane; }
    [[nodiscard]] std::size_t hops() const { return way ? way->hops() : 0; }
    /// "behind 10.0.0.5,1,3, port 2".
    [[nodiscard]] std::string whereabouts() const;
    /// "Slot 3", "Node 12" or "10.0.0.5".
    [[nodiscard]] std::string address_of(const Member& member) const;
    /// As CSS and Graphviz write one.
    [[nodiscard]] std::string colour() const;
};

/// In the order of their ways. Displaced devices are on none.
[[nodiscard]] std::vector<Network> find_networks(const Plant& plant);

}  // namespace fieldframe::frame::exports
