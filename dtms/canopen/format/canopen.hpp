#pragma once

#include "dtms/common/description/described_device.hpp"

namespace fieldframe::canopen {

/// The Reader of all CANopen formats.
[[nodiscard]] Result<std::unique_ptr<description::DescribedDevice>> read_canopen(const FileSet& files);

}  // namespace fieldframe::canopen
