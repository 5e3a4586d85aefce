#pragma once

#include "dtms/common/description/described_device.hpp"
#include "dtms/profibus/format/gsd.hpp"

namespace fieldframe::profibus {

/// Every ExtUserPrmData and Module, and the rest as details.
[[nodiscard]] description::Contents contents_of(const Gsd& gsd);

}  // namespace fieldframe::profibus
