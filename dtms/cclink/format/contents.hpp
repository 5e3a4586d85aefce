#pragma once

#include "dtms/cclink/format/profile.hpp"

namespace fieldframe::cclink {

[[nodiscard]] description::ParameterSet parameters_of(const Profile& profile);
[[nodiscard]] Json details_of(const Profile& profile);

}  // namespace fieldframe::cclink
