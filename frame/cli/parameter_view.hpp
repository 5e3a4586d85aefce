#pragma once

#include "frame/cli/output.hpp"
#include "frame/documents/values.hpp"

namespace fieldframe::frame::cli {

enum class Layout : std::uint8_t { table, details, json };

void print_parameters(const ParameterView& view, Layout layout);
void print_defaults(const ParameterList& list);

}  // namespace fieldframe::frame::cli
