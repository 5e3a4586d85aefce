#include "dtms/common/description/plain_value.hpp"

#include <charconv>
#include <cmath>

#include "dtms/common/description/values.hpp"
#include "topology/parameter_input.hpp"
#include "topology/text.hpp"

namespace fieldframe::description {

std::optional<double> parse_plain_real(std::string_view text) {
    if (const auto whole = parse_integer(text)) return as_number(*whole);
    if (text.starts_with('+')) text.remove_prefix(1);
    double value = 0;
    const char* const end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, value);
    return error == std::errc() && stop == end && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::optional<RawValue> parse_plain(ValueKind kind, unsigned width, std::string_view text) {
    std::optional<RawValue> value;
    if (kind == ValueKind::text || kind == ValueKind::bytes) {
        value = std::string(text);
    } else if (kind == ValueKind::boolean &&
               (equals_in_any_case(text, "true") || equals_in_any_case(text, "false"))) {
        value = std::uint64_t{equals_in_any_case(text, "true")};
    } else if (value = parse_integer(text); !value) {
        value = parse_plain_real(text);
    }
    if (!value) return std::nullopt;
    const Parameter type{.kind = kind, .width = width};
    value = conform(type, *value);
    return check_value(type, *value, {}) ? value : std::nullopt;
}

}  // namespace fieldframe::description
