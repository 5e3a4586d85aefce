#pragma once

#include "frame/cli/output.hpp"
#include "frame/services/parameters.hpp"

namespace fieldframe::frame::cli {

enum class Layout : std::uint8_t { table, details, json };

void print_parameters(const ParameterView& view, Layout layout);
/// The table alone.
void print_parameter_table(const std::vector<ParameterRow>& rows, const std::vector<ParameterGroup>& groups,
                           const RawValues& links, std::string_view value_heading);

/// "value", "raw" and "text"; all null for no reading.
[[nodiscard]] Json value_fields(const std::optional<Reading>& reading);

}  // namespace fieldframe::frame::cli
