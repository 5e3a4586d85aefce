#pragma once

#include "frame/services/verify.hpp"

namespace fieldframe::frame {

[[nodiscard]] Json deviations_list(const std::vector<Deviation>& deviations);
[[nodiscard]] Json verification_document(const Verification& verification);

/// A test case for each device, which fails with its deviations. One that could not be checked is skipped.
[[nodiscard]] std::string junit_text(const Verification& verification, const std::string& project);

}  // namespace fieldframe::frame
