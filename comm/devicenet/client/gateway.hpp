#pragma once

#include "comm/devicenet/client/can_link.hpp"
#include "comm/devicenet/gateway_address.hpp"

namespace fieldframe::devicenet {

/// The way to open links to a real gateway. Only slcan uses the rate.
[[nodiscard]] OpenLink link_to(io::Reactor& reactor, Scheduler& scheduler, const GatewayAddress& gateway,
                               unsigned kbit_per_second);

}  // namespace fieldframe::devicenet
