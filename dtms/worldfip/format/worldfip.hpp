#pragma once

// WorldFIP device and network profiles (ISO 15745-3, annex D).

#include "dtms/common/description/described_device.hpp"

namespace fieldframe::worldfip {

/// A description::Reader.
[[nodiscard]] Result<std::unique_ptr<description::DescribedDevice>> read_device(const FileSet& files);

}  // namespace fieldframe::worldfip
