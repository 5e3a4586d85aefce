#pragma once

#include <vector>

#include "topology/network_graph.hpp"

namespace fieldframe {

/// A meshed plant has more routes than anyone wants listed.
inline constexpr std::size_t max_routes_per_device = 9;

struct Route {
    CipPath path;
    std::string_view bus;              ///< Of the last hop. Borrowed from the graph.
    std::optional<NetworkId> network;  ///< Of the last hop; none for a path that the user named.
};

/// For each device id, its routes that pass no device or network twice: fewest hops first, then lowest
/// addresses. An id that was merged into another has none.
[[nodiscard]] std::vector<std::vector<Route>> find_routes(const NetworkGraph& graph, std::size_t max_hops);

}  // namespace fieldframe
