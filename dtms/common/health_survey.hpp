#pragma once

#include "dtms/common/device_link.hpp"
#include "topology/health.hpp"

namespace fieldframe::dtms {

/// Reads the standard objects that tell of a device's condition. With `networks`, which are bus categories, it
/// asks only for the objects of those.
[[nodiscard]] dtm::Task<dtm::Result<Health>> survey_health(DeviceLink link, std::vector<std::string> networks);

}  // namespace fieldframe::dtms
