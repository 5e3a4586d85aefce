#include "topology/parameter.hpp"

#include <array>
#include <charconv>
#include <cmath>

namespace fieldframe {

RawValue raw_integer(std::int64_t value) {
    return value < 0 ? RawValue(value) : RawValue(static_cast<std::uint64_t>(value));
}

double widen(float value) {
    std::array<char, 32> digits{};
    const char* const end = std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr;
    double wide = value;
    std::from_chars(digits.data(), end, wide);
    // Rounding twice can land on the neighbour.
    return static_cast<float>(wide) == value ? wide : value;
}

std::optional<double> as_number(const RawValue& value) {
    if (const auto* negative = std::get_if<std::int64_t>(&value)) return static_cast<double>(*negative);
    if (const auto* natural = std::get_if<std::uint64_t>(&value)) return static_cast<double>(*natural);
    if (const auto* real = std::get_if<double>(&value)) return *real;
    return std::nullopt;
}

bool is_same(const RawValue& one, const RawValue& other) {
    return one == other || (std::isnan(as_number(one).value_or(0)) && std::isnan(as_number(other).value_or(0)));
}

std::vector<std::string> Parameter::links() const {
    std::vector<std::string> ids;
    if (!scaling) return ids;
    for (const Factor* factor : {&scaling->multiplier, &scaling->divisor, &scaling->base, &scaling->offset}) {
        if (!factor->link.empty()) ids.push_back(factor->link);
    }
    return ids;
}

}  // namespace fieldframe
