#pragma once

#include "dtms/common/description/described_device.hpp"

namespace fieldframe::cclink {

/// A CSP, its XML wrapper, an XML device or network profile, or a CSP+ file, which is only named.
[[nodiscard]] Result<std::unique_ptr<description::DescribedDevice>> read_device(const FileSet& files);

}  // namespace fieldframe::cclink
