#pragma once

// FDCML device profiles and INTERBUS network profiles (ISO 15745-3, annex E).

#include "dtms/common/description/described_device.hpp"

namespace fieldframe::interbus {

/// A description::Reader.
[[nodiscard]] Result<std::unique_ptr<description::DescribedDevice>> read_device(const FileSet& files);

}  // namespace fieldframe::interbus
