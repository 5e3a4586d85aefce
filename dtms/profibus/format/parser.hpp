#pragma once

// The two steps of read_gsd.

#include "dtms/profibus/format/gsd.hpp"

namespace fieldframe::profibus {

/// Takes each statement by itself.
[[nodiscard]] Gsd parse_statements(std::string_view text, description::Report& report);

/// Gives parameters their texts, areas their lengths, and pieces their ids. What is unusable is left out.
void resolve_parameters(Gsd& gsd, description::Report& report);

}  // namespace fieldframe::profibus
