#pragma once

#include "dtms/common/description/described_device.hpp"

namespace fieldframe::profibus {

/// A GSD, or the XML wrapper of a GSD or an EDD.
[[nodiscard]] Result<std::unique_ptr<description::DescribedDevice>> read_device(const FileSet& files);

}  // namespace fieldframe::profibus
