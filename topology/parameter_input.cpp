#include "topology/parameter_input.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

#include "topology/bytes.hpp"
#include "topology/encoding.hpp"
#include "topology/text.hpp"

namespace fieldframe {
namespace {

template <typename T, typename... Format>
std::optional<T> parse_whole(std::string_view text, Format... format) {
    T value{};
    const char* const end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, value, format...);
    return error == std::errc() && stop == end ? std::optional(value) : std::nullopt;
}

std::optional<RawValue> parse_integer(std::string_view text) {
    if (text.starts_with("0x")) return parse_whole<std::uint64_t>(text.substr(2), 16);
    if (text.starts_with("0b")) return parse_whole<std::uint64_t>(text.substr(2), 2);
    if (const auto natural = parse_whole<std::uint64_t>(text)) return natural;
    const auto negative = parse_whole<std::int64_t>(text);
    return negative ? std::optional(raw_integer(*negative)) : std::nullopt;
}

tl::unexpected<Error> not_taken(const Parameter& parameter, std::string_view what, const RawValues& links) {
    return fail(Errc::bad_input, "cannot be {}; it takes {}", what, range_text(parameter, links));
}

/// How far the nearest step may lie off: half a unit of the last digit entered, and at most half a per cent.
double rounding_of(std::string_view number, double value) {
    const double arithmetic = std::abs(value) * 1e-12;
    if (number.find('e') != std::string_view::npos) return arithmetic * 1000;
    const std::size_t point = number.find('.');
    const std::size_t decimals = point == std::string_view::npos ? 0 : number.size() - point - 1;
    return std::min(0.5 * std::pow(10.0, -static_cast<double>(decimals)), 0.005 * std::abs(value)) + arithmetic;
}

/// `number` has a decimal point, if any.
Result<RawValue> parse_number_of(const Parameter& parameter, std::string_view number, const RawValues& links) {
    const auto integer = parse_integer(number);
    if (integer && !parameter.scaling) return conform(parameter, *integer);
    const auto shown = integer ? as_number(*integer) : parse_whole<double>(number);
    if (!shown || !std::isfinite(*shown)) return not_taken(parameter, quote(number), links);
    const auto scale = scale_of(parameter, links);
    if (!scale) return fail(Errc::bad_input, "cannot be set, since {}", scale.error().message);

    const double exact = scale->raw(*shown);
    if (parameter.kind == ValueKind::real) return conform(parameter, exact);
    const RawValue nearest = conform(parameter, std::round(exact));
    if (!check_value(parameter, nearest, links)) return not_taken(parameter, number, links);
    const double error = std::abs(scale->shown(std::round(exact)) - *shown);
    if (error <= rounding_of(number, *shown)) return nearest;
    return fail(Errc::bad_input, "cannot be {}; the nearest steps are {} and {}", number,
                value_text(scale->shown(std::floor(exact))), value_text(scale->shown(std::ceil(exact))));
}

Result<RawValue> checked(const Parameter& parameter, const Result<RawValue>& raw, const RawValues& links) {
    return raw.and_then(
        [&](const RawValue& value) { return check_value(parameter, value, links).map([&] { return value; }); });
}

Result<RawValue> parse_quantity(const Parameter& parameter, std::string number, const RawValues& links) {
    // Units keep their case, or mA would pass for MA.
    if (!parameter.units.empty() && number.size() > parameter.units.size() && number.ends_with(parameter.units))
        number.resize(number.size() - parameter.units.size());
    number = lower_case(trim(number));
    if (number.starts_with('+')) number.erase(0, 1);
    if (parameter.kind == ValueKind::boolean) {
        if (number == "true" || number == "on" || number == "yes") number = "1";
        if (number == "false" || number == "off" || number == "no") number = "0";
    }
    const auto parse = [&](std::string_view text) {
        return checked(parameter, parse_number_of(parameter, text, links), links);
    };
    const std::size_t comma = number.find(',');
    if (comma == std::string::npos) return parse(number);

    const std::string with_point = std::string(number).replace(comma, 1, ".");
    const std::string as_thousands = std::string(number).erase(comma, 1);
    const std::size_t first_digit = number.starts_with('-') ? 1 : 0;
    const bool may_be_thousands = number.size() - comma == 4 && comma > first_digit &&
                                  comma - first_digit <= 3 && number[first_digit] != '0';
    if (!may_be_thousands || !parse(as_thousands)) return parse(with_point);
    return fail(Errc::bad_input, "cannot be {}, which may mean {} or {}; write one of those", number,
                with_point, as_thousands);
}

std::vector<RawValue> choices_named(const Parameter& parameter, std::string_view text) {
    const std::string wanted = lower_case(trim(text));
    std::vector<RawValue> found;
    for (const Choice& choice : parameter.choices) {
        if (lower_case(trim(choice.text)) == wanted) found.push_back(choice.raw);
    }
    return found;
}

Result<RawValue> parse_bits(const Parameter& parameter, std::string_view entered, const RawValues& links) {
    const std::string lowered = lower_case(entered);
    if (const auto integer = parse_integer(lowered)) return *integer;
    std::uint64_t bits = 0;
    if (lowered == "none") return bits;
    // One bit's name may itself hold a separator.
    const auto names = choices_named(parameter, entered).empty() ? split(lowered, "+|") : std::vector{entered};
    for (const std::string_view each : names) {
        const std::string_view name = trim(each);
        const auto named = choices_named(parameter, name);
        if (named.size() > 1)
            return fail(Errc::bad_input, "has several bits named {}; write \"bit N\"", quote(name));
        auto bit = name.starts_with("bit ") ? parse_integer(name.substr(4)) : std::nullopt;
        if (!named.empty()) bit = named.front();
        const auto* number = bit ? std::get_if<std::uint64_t>(&*bit) : nullptr;
        if (!number || *number >= 64) return not_taken(parameter, quote(name), links);
        bits |= std::uint64_t{1} << *number;
    }
    return bits;
}

Result<RawValue> parse_choice_or_quantity(const Parameter& parameter, std::string_view entered,
                                          const RawValues& links) {
    auto quantity = parse_quantity(parameter, std::string(entered), links);
    std::vector<RawValue> meanings = choices_named(parameter, entered);
    if (meanings.empty()) return quantity;
    // A text such as "4" may stand for another number than 4. "On" is what the device's own list says.
    const bool is_numeral = parse_whole<double>(entered).has_value();
    if (quantity && is_numeral && std::ranges::count(meanings, *quantity) == 0) meanings.push_back(*quantity);
    if (meanings.size() == 1) return meanings.front();
    std::vector<std::string> forms;
    forms.reserve(meanings.size());
    for (const RawValue& raw : meanings)
        forms.push_back(
            fmt::format("raw:{} for {}", value_text(raw), to_string(reading_of(parameter, raw, links))));
    return fail(Errc::bad_input, "cannot be {}, which is ambiguous; write {}", quote(entered),
                join(forms, " or "));
}

Result<std::uint64_t> length_of(const Parameter& parameter, const std::string& text) {
    if (parameter.kind == ValueKind::bytes) return parse_hex(text).map(&Buffer::size);
    if (parameter.width == 8) return utf8_to_latin1(text).map(&std::string::size);
    return utf8_to_utf16le(text).map([](const std::string& wide) { return wide.size() / 2; });
}

}  // namespace

RawValue conform(const Parameter& parameter, const RawValue& raw) {
    const auto number = as_number(raw);
    if (!number && parameter.kind == ValueKind::bytes) {
        const auto bytes = parse_hex(std::get<std::string>(raw));
        return bytes ? to_hex(*bytes) : raw;
    }
    if (!number) return raw;
    if (parameter.kind == ValueKind::real) {
        const bool is_float = parameter.width == 32 && std::abs(*number) <= std::numeric_limits<float>::max();
        return is_float ? widen(static_cast<float>(*number)) : *number;
    }
    constexpr double largest_exact_integer = 9007199254740992.0;
    if (!std::holds_alternative<double>(raw) || std::trunc(*number) != *number ||
        std::abs(*number) > largest_exact_integer)
        return raw;
    return raw_integer(static_cast<std::int64_t>(*number));
}

Result<> check_is_setting(const Parameter& parameter) {
    const bool is_read_only = parameter.access == Access::read_only;
    if (!is_read_only && parameter.role != Role::monitor && parameter.role != Role::output) return {};
    return fail(Errc::bad_input, "{} is {}", label_of(parameter.id, parameter.name),
                is_read_only ? "read-only" : "a live value and no setting");
}

Result<> check_value(const Parameter& parameter, const RawValue& raw, const RawValues& links) {
    const auto refuse = [&] {
        return not_taken(parameter, to_string(reading_of(parameter, raw, links)), links);
    };
    const auto* text = std::get_if<std::string>(&raw);
    const bool takes_text = parameter.kind == ValueKind::text || parameter.kind == ValueKind::bytes;
    if ((text != nullptr) != takes_text ||
        std::holds_alternative<double>(raw) != (parameter.kind == ValueKind::real))
        return refuse();
    RawValue measure = raw;
    if (text) {
        const auto length = length_of(parameter, *text);
        if (!length) return fail(Errc::bad_input, "cannot be set: {}", length.error().message);
        measure = *length;
    }
    const ValueRange limits = limits_of(parameter);
    if (!(measure >= limits.minimum && measure <= limits.maximum)) return refuse();
    if (parameter.has_only_choices && std::ranges::count(parameter.choices, raw, &Choice::raw) == 0)
        return refuse();
    return {};
}

Result<RawValue> parse_value(const Parameter& parameter, std::string_view entered, const RawValues& links) {
    if (parameter.kind == ValueKind::text || parameter.kind == ValueKind::bytes)
        return checked(parameter, conform(parameter, std::string(entered)), links);
    entered = trim(entered);
    if (const std::string lowered = lower_case(entered); lowered.starts_with("raw:")) {
        const std::string_view number = std::string_view(lowered).substr(4);
        auto raw = parse_integer(number);
        if (!raw) raw = parse_whole<double>(number);
        if (!raw) return not_taken(parameter, quote(entered), links);
        return checked(parameter, conform(parameter, *raw), links);
    }
    const auto parse = parameter.kind == ValueKind::bits ? parse_bits : parse_choice_or_quantity;
    return checked(parameter, parse(parameter, entered, links), links);
}

Result<RawValues> parse_values(std::vector<Entered> entered, RawValues links) {
    std::ranges::stable_partition(entered, [](const Entered& each) { return each.parameter->links().empty(); });
    RawValues values;
    for (const auto& [parameter, text] : entered) {
        const std::string label = label_of(parameter->id, parameter->name);
        const auto raw = parse_value(*parameter, text, links);
        if (!raw) return fail(Errc::bad_input, "{} {}", label, raw.error().message);
        if (!values.emplace(parameter->id, *raw).second)
            return fail(Errc::bad_input, "{} is given twice", label);
        links[parameter->id] = *raw;
    }
    return values;
}

}  // namespace fieldframe
