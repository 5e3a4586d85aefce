#pragma once

#include "dtm/abi.h"
#include "dtms/common/description/described_device.hpp"

namespace fieldframe::dtms {

/// All that sets one DTM for offline devices apart from another.
struct OfflineFormat {
    std::string_view description;
    std::vector<std::string> extensions;
    description::Reader read = nullptr;
};

/// What fieldframe_dtm_entry returns.
[[nodiscard]] const dtm_library* offline_library(OfflineFormat format);

}  // namespace fieldframe::dtms
