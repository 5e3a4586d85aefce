#pragma once

#include "dtms/common/description/described_device.hpp"

namespace fieldframe::powerlink {

/// The Reader of XDD, XDC and XPD files.
[[nodiscard]] Result<std::unique_ptr<description::DescribedDevice>> read_powerlink(const FileSet& files);

}  // namespace fieldframe::powerlink
