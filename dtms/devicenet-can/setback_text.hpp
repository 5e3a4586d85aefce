#pragma once

#include "comm/devicenet/client/exchange.hpp"
#include "dtms/devicenet-can/settings.hpp"
#include "topology/device_report.hpp"

namespace fieldframe::dtms {

/// The ABI's form of a setback: what happened, and what to try.
[[nodiscard]] tl::unexpected<dtm::Error> explain_setback(const devicenet::Setback& setback,
                                                         const CanNode& node);

/// The owner, if the failure is that another master has the node.
[[nodiscard]] std::optional<Owner> owner_named_by(const dtm::Error& error);

}  // namespace fieldframe::dtms
