#pragma once

#include "dtms/eds/format/eds.hpp"
#include "topology/json.hpp"

namespace fieldframe::eds {

/// All that the file says beyond identity, parameters, groups and findings. What it leaves out is null or
/// empty.
[[nodiscard]] Json details_of(const Eds& eds);

}  // namespace fieldframe::eds
