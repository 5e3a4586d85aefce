#include "dtms/cclink/format/fields.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

#include "dtms/common/description/values.hpp"
#include "topology/parameter_input.hpp"
#include "topology/text.hpp"

namespace fieldframe::cclink {
namespace {

constexpr std::size_t max_listed = 16;

struct DataType {
    std::string_view name;
    ValueKind kind = ValueKind::unsigned_integer;
    unsigned width = 0;
    unsigned shift = 0;
};

constexpr ValueKind natural = ValueKind::unsigned_integer;
// By DatTypFlg.
constexpr auto data_types = std::to_array<DataType>({{"16-bit hex", natural, 16},
                                                     {"16-bit signed", ValueKind::signed_integer, 16},
                                                     {"16-bit unsigned", natural, 16},
                                                     {"bits", natural, 16},
                                                     {"upper byte", natural, 8, 8},
                                                     {"lower byte", natural, 8},
                                                     {"32-bit signed", ValueKind::signed_integer, 32},
                                                     {"32-bit unsigned", natural, 32},
                                                     {"32-bit hex", natural, 32},
                                                     {"32-bit float", ValueKind::real, 32},
                                                     {"bits 0-3", natural, 4},
                                                     {"bits 4-7", natural, 4, 4},
                                                     {"bits 8-11", natural, 4, 8},
                                                     {"bits 12-15", natural, 4, 12},
                                                     {"byte array", ValueKind::bytes},
                                                     {"word array", ValueKind::bytes},
                                                     {"dummy", ValueKind::bytes}});

/// Nothing unless the type holds it. Decimal comes first also for the hex types, as in the standard's examples.
std::optional<RawValue> parse_typed(const Parameter& type, std::string_view text) {
    std::optional<RawValue> value = description::parse_integer(text);
    double real = 0;
    if (type.kind == ValueKind::real) {
        const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), real);
        if (error == std::errc() && stop == text.data() + text.size() && std::isfinite(real)) value = real;
    } else if (const auto hex = parse_hex_number(text, UINT32_MAX); hex && type.kind != ValueKind::bytes) {
        const bool is_decimal_type = type.type.ends_with("signed");
        const bool is_hex = (!value && !is_decimal_type) || text.find_first_of("xX") != std::string_view::npos;
        const bool is_negative = type.kind == ValueKind::signed_integer && *hex >> (type.width - 1) == 1;
        if (is_hex) value = raw_integer(std::int64_t{*hex} - (is_negative ? std::int64_t{1} << type.width : 0));
    }
    if (value) value = conform(type, *value);
    return value && check_value(type, *value, {}) ? value : std::nullopt;
}

/// "100 150~200 300", and "1 to 10" as the standard's own examples have it.
bool read_ranges(Datum& datum, std::string_view stated) {
    std::string text;
    for (const char letter : lower_case(stated))
        text += letter == '~' ? std::string(" ~ ") : std::string(1, letter);
    // Japanese keyboards give these for a tilde.
    for (const std::string_view tilde : {"\xEF\xBD\x9E", "\xE3\x80\x9C"}) {
        for (std::size_t at = 0; (at = text.find(tilde, at)) != std::string::npos;)
            text.replace(at, tilde.size(), " ~ ");
    }
    bool is_open = false;
    for (const std::string_view word : split(text, " \t")) {
        if (word.empty()) continue;
        if ((word == "~" || word == "to") && !datum.ranges.empty() && !std::exchange(is_open, true)) continue;
        const auto value = parse_typed(datum.parameter, word);
        if (!value || (is_open && *value < datum.ranges.back().first)) return false;
        if (!std::exchange(is_open, false)) datum.ranges.emplace_back(*value, *value);
        datum.ranges.back().second = *value;
    }
    return !is_open;
}

void limit_to_ranges(Datum& datum) {
    Parameter& parameter = datum.parameter;
    for (const auto& [low, high] : datum.ranges) {
        parameter.minimum = std::min(parameter.minimum.value_or(low), low);
        parameter.maximum = std::max(parameter.maximum.value_or(high), high);
    }
    if (datum.ranges.size() > 1) parameter.help = "It takes " + ranges_text(datum);
}

}  // namespace

std::string Register::name(unsigned base) const {
    return fmt::format("{}{:X}{}", area_names[area], base + number, bit ? fmt::format("Bit{:X}", *bit) : "");
}

std::optional<std::uint32_t> parse_hex_number(std::string_view text, std::uint32_t maximum) {
    const std::string lowered = lower_case(text);
    return description::parse_unsigned(lowered.starts_with("0x") ? lowered : "0x" + lowered, maximum);
}

std::optional<Register> parse_register(std::string_view text) {
    constexpr std::uint32_t highest = 0xFFF;
    const std::string lowered = lower_case(trim(text));
    for (const Area area : areas) {
        const std::string prefix = lower_case(area_names[area]);
        if (!lowered.starts_with(prefix)) continue;
        const std::string_view rest = std::string_view(lowered).substr(prefix.size());
        const std::size_t mark = rest.find("bit");
        auto number = parse_hex_number(rest.substr(0, mark), highest);
        if (mark == std::string_view::npos)
            return number ? std::optional(Register{area, *number, {}}) : std::nullopt;
        // Before "Bit" the number is decimal. A bit of two digits can only be so too.
        if (const auto decimal = parse_decimal(rest.substr(0, mark), highest)) number = decimal;
        auto bit = parse_hex_number(rest.substr(mark + 3), 15);
        if (!bit) bit = parse_decimal(rest.substr(mark + 3), 15);
        if (number && bit && area >= rwr) return Register{area, *number, bit};
    }
    return std::nullopt;
}

std::vector<std::string_view> listed_in(std::string_view text) {
    std::vector<std::string_view> items;
    for (const std::string_view each : split(text, "<>")) {
        if (!trim(each).empty()) items.push_back(trim(each));
    }
    return items;
}

std::vector<Register> read_registers(const Entry& entry, std::string_view text, description::Report& report) {
    std::vector<Register> registers;
    for (const std::string_view each : listed_in(text)) {
        const auto parsed = parse_register(each);
        if (parsed && registers.size() == max_listed) {
            report.error(entry.line, "{} lists more than {} registers; the rest is left out", entry.name,
                         max_listed);
            break;
        }
        if (parsed) registers.push_back(*parsed);
        if (!parsed && each != "-")
            report.error(entry.line, "{} has {}, which is no register", entry.name, quote(each));
    }
    return registers;
}

void read_conditions(const Entry& entry, std::size_t field, std::string_view role, std::vector<Condition>& into,
                     description::Report& report) {
    for (const std::string_view each : listed_in(entry[field])) {
        const std::size_t colon = each.find(':');
        const auto signal = parse_register(each.substr(0, colon));
        const std::string state =
            colon == std::string_view::npos ? "on" : lower_case(trim(each.substr(colon + 1)));
        if (into.size() == 2 * max_listed)
            return report.error(entry.line, "{} has more than {} conditions; the rest is left out", entry.name,
                                into.size());
        if (signal && !signal->is_word() && (state == "on" || state == "off")) {
            into.push_back({role, *signal, state == "on"});
        } else {
            report.error(entry.line, "the {} {} of {} is not understood, and is left out", role, quote(each),
                         entry.name);
        }
    }
}

std::optional<Datum> read_datum(const Entry& entry, std::size_t type_field, std::size_t default_field,
                                description::Report& report) {
    const auto flag = parse_decimal(entry[type_field], dummy_type);
    if (!flag) {
        report.error(entry.line, "{} has the unknown data type {}, and is left out", entry.name,
                     quote(entry[type_field]));
        return std::nullopt;
    }
    const DataType& type = data_types[*flag];
    Datum datum{{.name = std::string(entry[0]),
                 .units = std::string(entry[default_field + 2]),
                 .type = std::string(type.name),
                 .kind = type.kind,
                 .width = type.width},
                *flag,
                type.shift,
                type.width,
                {}};
    if (type.kind == ValueKind::bytes) return datum;

    const std::string_view stated = entry[default_field];
    const auto usual = parse_typed(datum.parameter, stated);
    if (!usual && !stated.empty())
        report.error(entry.line, "the default {} of {} is no {} value, and is left out", quote(stated),
                     entry.name, type.name);
    if (!read_ranges(datum, entry[default_field + 1])) {
        report.error(entry.line, "the range {} of {} is not understood, and is left out",
                     quote(entry[default_field + 1]), entry.name);
        datum.ranges.clear();
    }
    limit_to_ranges(datum);
    const RawValue zero = conform(datum.parameter, std::uint64_t{0});
    datum.parameter.default_value =
        usual.value_or(is_in_ranges(datum, zero) ? zero : datum.ranges.front().first);
    if (usual && !is_in_ranges(datum, *usual))
        report.warn(entry.line, "the default of {} is outside its range", entry.name);
    return datum;
}

bool is_in_ranges(const Datum& datum, const RawValue& value) {
    return datum.ranges.empty() || std::ranges::any_of(datum.ranges, [&](const auto& range) {
               return value >= range.first && value <= range.second;
           });
}

std::string ranges_text(const Datum& datum) {
    std::vector<std::string> pieces;
    pieces.reserve(datum.ranges.size());
    for (const auto& [low, high] : datum.ranges)
        pieces.push_back(low == high ? value_text(low) : value_text(low) + " to " + value_text(high));
    return join(pieces, ", ");
}

}  // namespace fieldframe::cclink
