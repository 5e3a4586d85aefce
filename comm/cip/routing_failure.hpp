#pragma once

#include <optional>

#include "topology/cip_path.hpp"
#include "topology/message.hpp"

namespace fieldframe::cip {

/// What follows the route in the path of an explicit connection.
inline constexpr std::size_t message_router_words = 2;

/// A request did not reach its target, or the target had no room for it.
struct RoutingFailure {
    enum class Kind : std::uint8_t { absent, no_route, network_offline, busy, other };

    Kind kind = Kind::other;
    Status status;
    std::optional<std::size_t> hop;  ///< Index into the route, where the reply tells.
};

/// Tells a router's error from the target's own reply, for which it gives nothing. `sent` is the service
/// that the target was meant to get.
[[nodiscard]] std::optional<RoutingFailure> find_routing_failure(
    const RoutingPath& route, Service sent, const Reply& reply,
    std::size_t words_after_route = message_router_words);

/// Which hop failed, why, with which status, and what to try.
[[nodiscard]] std::string explain(const RoutingFailure& failure, const CipPath& path);

}  // namespace fieldframe::cip
