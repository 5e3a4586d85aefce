#pragma once

#include "dtms/common/description/profile_set.hpp"
#include "dtms/eds/format/syntax.hpp"

namespace fieldframe::eds {

/// Added to the lines of a linked file, to tell them from those of the file itself.
inline constexpr std::uint32_t linked_lines = 1U << 30;

/// The XML profiles as the entries of an EDS, each field with the line of its element.
[[nodiscard]] Document translate_profiles(description::ProfileSet& profiles);

}  // namespace fieldframe::eds
