#pragma once

#include "topology/connection_choice.hpp"

namespace fieldframe {

/// A strobe's response cannot be fragmented.
inline constexpr std::uint32_t largest_strobe_input = 8;

/// The part of resolve_connection for DeviceNet's master/slave set. It fills in the two flows.
[[nodiscard]] Result<> resolve_master_slave(const IoModel& model, ResolvedConnection& resolved);

}  // namespace fieldframe
