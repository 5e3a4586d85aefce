#include "topology/parameter_value.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "topology/text.hpp"

namespace fieldframe {
namespace {

ValueRange range_of_type(const Parameter& parameter) {
    const unsigned width = std::clamp(parameter.width, 1U, 64U);
    const std::uint64_t all_ones = UINT64_MAX >> (64 - width);
    constexpr std::uint64_t zero = 0;
    switch (parameter.kind) {
    case ValueKind::boolean: return {zero, std::uint64_t{1}};
    case ValueKind::signed_integer: return {-static_cast<std::int64_t>(all_ones / 2) - 1, all_ones / 2};
    case ValueKind::real: {
        const double highest =
            width == 32 ? widen(std::numeric_limits<float>::max()) : std::numeric_limits<double>::max();
        return {-highest, highest};
    }
    case ValueKind::bytes:
        if (parameter.width > 0)
            return {std::uint64_t{parameter.width / 8}, std::uint64_t{parameter.width / 8}};
        [[fallthrough]];
    case ValueKind::text: return {zero, std::uint64_t{UINT16_MAX}};
    default: return {zero, all_ones};
    }
}

std::optional<std::string> text_of(const Parameter& parameter, const RawValue& raw) {
    if (parameter.kind != ValueKind::bits) {
        const auto choice = std::ranges::find(parameter.choices, raw, &Choice::raw);
        return choice == parameter.choices.end() ? std::nullopt : std::optional(choice->text);
    }
    const auto* bits = std::get_if<std::uint64_t>(&raw);
    if (!bits || parameter.choices.empty()) return std::nullopt;
    std::vector<std::string> names;
    for (std::uint64_t bit = 0; bit < 64; ++bit) {
        if ((*bits >> bit & 1) == 0) continue;
        const auto choice = std::ranges::find(parameter.choices, RawValue(bit), &Choice::raw);
        names.push_back(choice == parameter.choices.end() ? fmt::format("bit {}", bit) : choice->text);
    }
    return names.empty() ? "none" : join(names, " + ");
}

std::string with_units(const std::string& text, const std::string& units) {
    return units.empty() ? text : text + " " + units;
}

}  // namespace

Result<Scale> scale_of(const Parameter& parameter, const RawValues& links) {
    if (!parameter.scaling) return Scale();
    std::string missing;
    const auto value_of = [&](const Factor& factor) {
        if (factor.link.empty()) return factor.value;
        const auto linked = links.find(factor.link);
        const auto number = linked == links.end() ? std::nullopt : as_number(linked->second);
        if (!number) missing = factor.link;
        return number.value_or(1);
    };
    const Scaling& scaling = *parameter.scaling;
    const Scale scale{value_of(scaling.offset), value_of(scaling.multiplier) * value_of(scaling.base),
                      value_of(scaling.divisor) * std::pow(10.0, scaling.precision)};
    if (!missing.empty()) return fail(Errc::bad_input, "its scale is in {}, whose value is not known", missing);
    if (!std::isnormal(scale.numerator / scale.denominator))
        return fail(Errc::bad_input, "a factor of its scale is zero");
    return scale;
}

std::optional<RawValue> shown_value_of(const Parameter& parameter, const RawValue& raw,
                                       const RawValues& links) {
    const auto number = as_number(raw);
    if (!number || !parameter.scaling) return raw;
    const auto scale = scale_of(parameter, links);
    return scale ? std::optional<RawValue>(scale->shown(*number)) : std::nullopt;
}

Reading reading_of(const Parameter& parameter, const RawValue& raw, const RawValues& links) {
    return {parameter.id,
            parameter.name,
            parameter.units,
            raw,
            shown_value_of(parameter, raw, links),
            text_of(parameter, raw),
            parameter.is_restorable()};
}

ValueRange limits_of(const Parameter& parameter) {
    ValueRange limits = range_of_type(parameter);
    const auto narrow = [&](RawValue& limit, const std::optional<RawValue>& stated) {
        if (!stated || !as_number(*stated)) return;
        const RawValue value = parameter.kind == ValueKind::real ? RawValue(*as_number(*stated)) : *stated;
        if (value >= limits.minimum && value <= limits.maximum) limit = value;
    };
    narrow(limits.minimum, parameter.minimum);
    narrow(limits.maximum, parameter.maximum);
    return limits;
}

std::optional<ValueRange> shown_limits_of(const Parameter& parameter, const RawValues& links) {
    const ValueRange raw = limits_of(parameter);
    const auto one = reading_of(parameter, raw.minimum, links).value;
    const auto other = reading_of(parameter, raw.maximum, links).value;
    if (!one || !other) return std::nullopt;
    return ValueRange{std::min(*one, *other), std::max(*one, *other)};
}

std::string value_text(const RawValue& value) {
    if (const auto* real = std::get_if<double>(&value)) return fmt::format("{:.10g}", *real);
    if (const auto* text = std::get_if<std::string>(&value)) return '"' + *text + '"';
    return std::visit([](const auto& integer) { return fmt::format("{}", integer); }, value);
}

std::string to_string(const Reading& reading) {
    if (reading.text) return *reading.text;
    if (!reading.value) return "raw:" + value_text(reading.raw);
    return with_units(value_text(*reading.value), reading.units);
}

std::string range_text(const Parameter& parameter, const RawValues& links) {
    std::vector<std::string> texts;
    texts.reserve(parameter.choices.size());
    for (const Choice& choice : parameter.choices) texts.push_back(choice.text);
    if (parameter.has_only_choices) return join(texts, ", ");
    if (parameter.kind == ValueKind::bits && !texts.empty()) return "any of " + join(texts, " + ");

    const auto limits = shown_limits_of(parameter, links);
    if (!limits) return "";
    const std::string units = parameter.kind == ValueKind::text    ? "characters"
                              : parameter.kind == ValueKind::bytes ? "bytes in hex"
                                                                   : parameter.units;
    const std::string range =
        with_units(value_text(limits->minimum) + " to " + value_text(limits->maximum), units);
    return texts.empty() ? range : range + ", or " + join(texts, ", ");
}

std::string label_of(std::string_view id, std::string_view name) {
    return name.empty() || name == id ? std::string(id) : fmt::format("{} ({})", name, id);
}

}  // namespace fieldframe
