#pragma once

#include "dtm/call.hpp"
#include "dtms/eds/format/eds.hpp"

namespace fieldframe::dtms {

/// The answer to dtm_description's `simulate`: a device that has `values`, and defaults for the rest.
[[nodiscard]] dtm::Json simulated_objects(const eds::Eds& file, const RawValues& values);

}  // namespace fieldframe::dtms
