#pragma once

#include "frame/cli/output.hpp"
#include "frame/documents/values.hpp"

namespace fieldframe::frame::cli {

enum class Layout : std::uint8_t { table, details, json };

void print_parameters(const ParameterView& view, Layout layout);
/// The table alone.
void print_parameter_table(const std::vector<ParameterRow>& rows, const std::vector<ParameterGroup>& groups,
                           const RawValues& links, std::string_view value_heading);

}  // namespace fieldframe::frame::cli
