#pragma once

// The line of an ExtUserPrmData that has its type, default and limits.

#include "dtms/profibus/format/gsd.hpp"
#include "dtms/profibus/format/statement.hpp"

namespace fieldframe::profibus {

[[nodiscard]] bool is_data_type(std::string_view keyword);
/// False if it is unusable.
[[nodiscard]] bool read_data_type(Statement& statement, Definition& definition, description::Report& report);
/// All the rest, as "1-5" or "1,2,5".
[[nodiscard]] std::optional<Allowed> read_allowed(Cursor& cursor);

}  // namespace fieldframe::profibus
