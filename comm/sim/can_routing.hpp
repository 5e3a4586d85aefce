#pragma once

// Between the bodies of DeviceNet's messages and the plant, which deals in Message Router replies.

#include <functional>
#include <optional>

#include "comm/sim/plant.hpp"

namespace fieldframe::sim {

/// Nothing for silence. Scripted bytes that are no reply stand as the body.
[[nodiscard]] std::optional<Buffer> reply_body_of(const Outcome& outcome);

/// Passes on an Unconnected Send that came in at `entry`. `reply` gets the body of its reply, if one comes.
void route_from_can(Plant& plant, const Place& entry, const Request& request,
                    const std::function<void(Buffer)>& reply);

}  // namespace fieldframe::sim
