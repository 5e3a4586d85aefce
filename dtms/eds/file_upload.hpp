#pragma once

#include "dtms/common/device_link.hpp"

namespace fieldframe::dtms {

/// The bytes of one instance of the File object. Status::unsupported if the device has no such file.
[[nodiscard]] dtm::Task<dtm::Result<Buffer>> upload_file(DeviceLink link, std::uint32_t instance);

}  // namespace fieldframe::dtms
