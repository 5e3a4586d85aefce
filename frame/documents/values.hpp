#pragma once

#include "frame/services/backup.hpp"
#include "frame/services/parameters.hpp"

namespace fieldframe::frame {

/// "value", "raw" and "text"; all null for no reading.
[[nodiscard]] Json value_fields(const std::optional<Reading>& reading);

[[nodiscard]] Json readings_document(const std::vector<Reading>& readings);
[[nodiscard]] Json view_document(const ParameterView& view);
[[nodiscard]] Json backup_document(const BackupOutcome& outcome, const std::string& file);
[[nodiscard]] Json differences_list(const std::vector<Difference>& all);
[[nodiscard]] Json comparison_document(const Comparison& comparison);

}  // namespace fieldframe::frame
