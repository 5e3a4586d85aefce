#pragma once

#include "dtms/common/cip_device.hpp"

namespace fieldframe::dtms {

/// The attributes of the standard objects that this device gives, all read-only, with a group for each object.
[[nodiscard]] dtm::Task<dtm::Result<CipDeviceModel>> survey_standard_objects(DeviceLink link);

}  // namespace fieldframe::dtms
