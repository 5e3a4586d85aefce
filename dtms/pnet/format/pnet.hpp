#pragma once

// P-NET device and network profiles (ISO 15745-3, annex C).

#include "dtms/common/description/described_device.hpp"

namespace fieldframe::pnet {

/// A description::Reader.
[[nodiscard]] Result<std::unique_ptr<description::DescribedDevice>> read_device(const FileSet& files);

}  // namespace fieldframe::pnet
