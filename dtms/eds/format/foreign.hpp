#pragma once

// Tells a CIP EDS from the files that people mistake for one.

#include "dtms/common/description/format.hpp"
#include "dtms/eds/format/syntax.hpp"
#include "topology/result.hpp"

namespace fieldframe::eds {

/// As far as the start of the file tells, since that costs the same for any size.
[[nodiscard]] description::Family family_by_head(std::string_view saved);

/// Fails with Errc::unsupported, and what the file seems to be, unless it is a CIP EDS, however damaged.
[[nodiscard]] Result<Document> parse_if_eds(std::string_view saved, Report& report);

}  // namespace fieldframe::eds
