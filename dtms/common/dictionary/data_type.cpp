#include "dtms/common/dictionary/data_type.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <limits>

#include "dtms/common/description/values.hpp"
#include "topology/bytes.hpp"
#include "topology/text.hpp"

namespace fieldframe::dictionary {
namespace {

constexpr std::uint16_t time_of_day = 0x0C, time_difference = 0x0D, ip_address = 0x402;
constexpr ValueKind natural = ValueKind::unsigned_integer, integer = ValueKind::signed_integer;

// clang-format off
constexpr auto data_types = std::to_array<DataType>({
    {0x00, "unknown"}, {0x01, "BOOLEAN", ValueKind::boolean, 1},
    {0x02, "INTEGER8", integer, 8}, {0x03, "INTEGER16", integer, 16}, {0x04, "INTEGER32", integer, 32},
    {0x05, "UNSIGNED8", natural, 8}, {0x06, "UNSIGNED16", natural, 16}, {0x07, "UNSIGNED32", natural, 32},
    {0x08, "REAL32", ValueKind::real, 32}, {0x09, "VISIBLE_STRING", ValueKind::text, 8},
    {0x0A, "OCTET_STRING"}, {0x0B, "UNICODE_STRING", ValueKind::text, 16},
    {time_of_day, "TIME_OF_DAY", natural, 48}, {time_difference, "TIME_DIFFERENCE", natural, 48},
    {0x0F, "DOMAIN"}, {0x10, "INTEGER24", integer, 24}, {0x11, "REAL64", ValueKind::real, 64},
    {0x12, "INTEGER40", integer, 40}, {0x13, "INTEGER48", integer, 48}, {0x14, "INTEGER56", integer, 56},
    {0x15, "INTEGER64", integer, 64}, {0x16, "UNSIGNED24", natural, 24}, {0x18, "UNSIGNED40", natural, 40},
    {0x19, "UNSIGNED48", natural, 48}, {0x1A, "UNSIGNED56", natural, 56}, {0x1B, "UNSIGNED64", natural, 64},
    {0x401, "MAC_ADDRESS", ValueKind::bytes, 48}, {ip_address, "IP_ADDRESS", ValueKind::text, 8},
    {0x403, "NETTIME", natural, 64}});
// clang-format on

template <typename Number, typename... Base>
std::optional<Number> read_whole(std::string_view text, Base... base) {
    Number number{};
    const char* const end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, number, base...);
    return error == std::errc() && stop == end ? std::optional(number) : std::nullopt;
}

bool has_hex_prefix(std::string_view text) { return text.starts_with("0x") || text.starts_with("0X"); }

std::optional<RawValue> read_literal(std::string_view text, Notation notation) {
    if (notation == Notation::ini && text.starts_with('0')) {
        if (const auto octal = read_whole<std::uint64_t>(text, 8)) return *octal;
    }
    return description::parse_integer(text);
}

std::optional<Value> read_integer(const DataType& type, std::string_view text, Notation notation) {
    auto raw = read_literal(text, notation);
    if (!raw) return std::nullopt;
    const std::uint64_t all_ones = UINT64_MAX >> (64 - type.width);
    if (const auto* negative = std::get_if<std::int64_t>(&*raw)) {
        if (type.kind != integer || *negative < -static_cast<std::int64_t>(all_ones / 2) - 1)
            return std::nullopt;
        return Value{*negative};
    }
    const auto number = std::get<std::uint64_t>(*raw);
    if (number <= (type.kind == integer ? all_ones / 2 : all_ones)) return Value{number};
    // Hexadecimal gives the bits, and so a negative number in two's complement.
    if (number > all_ones || !has_hex_prefix(text)) return std::nullopt;
    return Value{static_cast<std::int64_t>(number | ~all_ones)};
}

/// "$NODEID+0x180", "0x180 + $NodeID" or "$NODEID".
std::optional<Value> read_sum(const DataType& type, std::string_view text, Notation notation) {
    auto terms = split(text, "+");
    const auto is_node = [](std::string_view term) { return equals_in_any_case(trim(term), "$NODEID"); };
    if (std::erase_if(terms, is_node) != 1 || terms.size() > 1) return std::nullopt;
    auto value = read_integer(type, terms.empty() ? "0" : trim(terms[0]), notation);
    if (!value || !std::holds_alternative<std::uint64_t>(value->raw)) return std::nullopt;
    value->adds_node_id = true;
    return value;
}

/// Days, then milliseconds.
std::optional<Value> read_time(std::string_view text) {
    const std::size_t space = text.find(' ');
    const auto days = parse_decimal(text.substr(0, space), UINT16_MAX);
    const auto milliseconds = parse_decimal(trim(text.substr(space)), 0x0FFFFFFF);
    if (!days || !milliseconds) return std::nullopt;
    return Value{std::uint64_t{*days} << 32 | *milliseconds};
}

std::optional<Value> read_float(const DataType& type, std::string_view text) {
    std::optional<double> real = read_real(text);
    if (has_hex_prefix(text)) {
        const auto bits = read_whole<std::uint64_t>(text.substr(2), 16);
        if (!bits || (type.width == 32 && *bits > UINT32_MAX)) return std::nullopt;
        real = type.width == 32 ? std::bit_cast<float>(static_cast<std::uint32_t>(*bits))
                                : std::bit_cast<double>(*bits);
    }
    if (!real || !std::isfinite(*real)) return std::nullopt;
    if (type.width == 64) return Value{*real};
    // The largest float is printed rounded up.
    constexpr double largest = std::numeric_limits<float>::max();
    if (std::abs(*real) > largest * 1.000001) return std::nullopt;
    return Value{widen(static_cast<float>(std::clamp(*real, -largest, largest)))};
}

std::optional<Value> read_address(std::string_view text) {
    if (const auto number = description::parse_unsigned(text))
        return Value{
            fmt::format("{}.{}.{}.{}", *number >> 24, *number >> 16 & 255, *number >> 8 & 255, *number & 255)};
    const auto parts = split(text, ".");
    const auto is_byte = [](std::string_view part) { return parse_decimal(part, 255).has_value(); };
    if (parts.size() != 4 || !std::ranges::all_of(parts, is_byte)) return std::nullopt;
    return Value{std::string(text)};
}

}  // namespace

const DataType& data_type(std::uint16_t code) {
    // Asked for many times for each entry.
    static constexpr auto places = [] {
        std::array<std::uint8_t, data_types.back().code + 1> table{};
        for (std::size_t at = 0; at < data_types.size(); ++at)
            table[data_types[at].code] = static_cast<std::uint8_t>(at);
        return table;
    }();
    return data_types[code < places.size() ? places[code] : 0];
}

std::optional<Value> read_value(const DataType& type, std::string_view text, Notation notation) {
    if (text.empty()) return std::nullopt;
    if (type.code == ip_address) return read_address(trim(text));
    if (type.kind == ValueKind::text) return Value{std::string(text)};
    if (notation == Notation::ini) text = trim(text.substr(0, text.find(';')));
    if (type.kind == ValueKind::bytes) {
        const auto bytes = parse_hex(text);
        if (!bytes || (type.width > 0 && bytes->size() * 8 != type.width)) return std::nullopt;
        return Value{to_hex(*bytes)};
    }
    if (type.kind == ValueKind::real) return read_float(type, trim(text));
    if (auto plain = read_integer(type, text, notation)) return plain;
    text = trim(text);
    if (equals_in_any_case(text, "true")) return Value{std::uint64_t{1}};
    if (equals_in_any_case(text, "false")) return Value{std::uint64_t{0}};
    const bool is_time = type.code == time_of_day || type.code == time_difference;
    return is_time && text.find(' ') != text.npos ? read_time(text) : read_sum(type, text, notation);
}

std::string write_value(const DataType& type, const Value& value, Notation notation) {
    if (const auto* text = std::get_if<std::string>(&value.raw)) {
        if (type.kind == ValueKind::text) return *text;
        const std::string digits = to_hex(parse_hex(*text).value_or(Buffer()), "");
        return notation == Notation::xml && !digits.empty() ? "0x" + digits : digits;
    }
    if (const auto* real = std::get_if<double>(&value.raw)) {
        // POWERLINK's grammar wants a decimal point.
        std::string text = fmt::format("{}", *real);
        if (text.find('.') == text.npos) text.insert(std::min(text.find('e'), text.size()), ".0");
        return text;
    }
    if (const auto* negative = std::get_if<std::int64_t>(&value.raw)) return std::to_string(*negative);
    const auto number = std::get<std::uint64_t>(value.raw);
    if (value.adds_node_id) return fmt::format("$NODEID+0x{:X}", number);
    if (type.kind == ValueKind::boolean && notation == Notation::xml) return number != 0 ? "true" : "false";
    return type.kind == natural ? fmt::format("0x{:0{}X}", number, type.width / 4) : std::to_string(number);
}

std::optional<std::uint32_t> read_number(std::string_view text, Notation notation, std::uint32_t maximum) {
    const auto value = read_value(data_type(unsigned32), text, notation);
    if (!value || value->adds_node_id || std::get<std::uint64_t>(value->raw) > maximum) return std::nullopt;
    return static_cast<std::uint32_t>(std::get<std::uint64_t>(value->raw));
}

std::optional<std::uint16_t> read_hex(std::string_view text, std::uint16_t maximum) {
    auto number = read_whole<std::uint16_t>(text, 16);
    if (!number) {
        text = trim(text);
        number = read_whole<std::uint16_t>(text.substr(has_hex_prefix(text) ? 2 : 0), 16);
    }
    return number && *number <= maximum ? number : std::nullopt;
}

std::optional<double> read_real(std::string_view text) {
    const auto real = read_whole<double>(text.substr(text.starts_with('+') ? 1 : 0));
    return real && std::isfinite(*real) ? real : std::nullopt;
}

bool read_flag(std::string_view text) { return read_number(text, Notation::ini).value_or(0) != 0; }

}  // namespace fieldframe::dictionary
