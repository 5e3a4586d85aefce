#pragma once

#include <functional>

#include "topology/json.hpp"

namespace fieldframe::sim {

/// The simulated gateway that takes the place of a real one.
struct GatewayStandIn {
    Json entry;  ///< For the "gateways" of a plant file's network.
    std::string target;
};

/// `place` gives the address to listen on for a real "HOST:PORT". Nothing if `target` is no CAN gateway.
[[nodiscard]] std::optional<GatewayStandIn> stand_in_for(
    const std::string& target, const std::function<std::string(const std::string&)>& place);

}  // namespace fieldframe::sim
