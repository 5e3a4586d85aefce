#pragma once

#include <string_view>

#include "topology/parameter.hpp"

namespace fieldframe::description {

/// A value as XML Schema writes it, integers also in hex. Nothing unless a type of that kind and width holds
/// it.
[[nodiscard]] std::optional<RawValue> parse_plain(ValueKind kind, unsigned width, std::string_view text);
/// A finite one.
[[nodiscard]] std::optional<double> parse_plain_real(std::string_view text);

}  // namespace fieldframe::description
