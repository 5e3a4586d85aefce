#include "dtms/eds/format/values.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

#include "topology/encoding.hpp"
#include "topology/text.hpp"

namespace fieldframe::eds {
namespace {

int base_of(std::string_view number) {
    if (number.size() < 3 || number[0] != '0') return 10;
    if (number[1] == 'x' || number[1] == 'X') return 16;
    return number[1] == 'b' || number[1] == 'B' ? 2 : 10;
}

/// Takes off a sign, and tells whether it was a minus.
bool take_sign(std::string_view& number) {
    const bool is_negative = number.starts_with('-');
    if (is_negative || number.starts_with('+')) number.remove_prefix(1);
    return is_negative;
}

/// Also "10.0".
std::optional<std::uint64_t> parse_magnitude(std::string_view text) {
    if (const auto whole = parse_unsigned(text)) return whole;
    constexpr double exact_limit = 0x1p53;
    const auto real = parse_real(text);
    if (!real || !(*real >= 0 && *real <= exact_limit) || *real != std::floor(*real)) return std::nullopt;
    return static_cast<std::uint64_t>(*real);
}

std::optional<RawValue> parse_integer(const cip::DataType& type, std::string_view text) {
    const bool is_negative = take_sign(text);
    const auto magnitude = parse_magnitude(text);
    if (!magnitude) return std::nullopt;
    const bool is_signed = type.kind == ValueKind::signed_integer;
    const std::uint64_t all_ones = type.kind == ValueKind::boolean ? 1 : UINT64_MAX >> (64 - 8 * type.size);
    const std::uint64_t highest = is_signed ? all_ones >> 1 : all_ones;
    if (is_negative && *magnitude != 0) {
        if (!is_signed || *magnitude - 1 > highest) return std::nullopt;
        return static_cast<std::int64_t>(0 - *magnitude);
    }
    if (*magnitude <= highest) return *magnitude;
    if (!is_signed || base_of(text) == 10) return std::nullopt;
    // Tools also write an INT of -1 as 0xFFFFFFFF.
    for (const std::uint64_t width : {all_ones, std::uint64_t{UINT32_MAX} | all_ones, UINT64_MAX}) {
        if ((*magnitude | highest) == width) return static_cast<std::int64_t>(*magnitude | ~highest);
    }
    return std::nullopt;
}

std::optional<Buffer> encode_international(const Field& field) {
    const auto translations = parse_translations(field);
    if (!translations || translations->size() > UINT8_MAX) return std::nullopt;
    Writer writer;
    writer.u8(translations->size());
    for (std::size_t index = 0; index < translations->size(); ++index) {
        const std::vector<Field>& items = *(*field.items)[index + 1].items;
        const auto type = cip::find_data_type(parse_number(items[1].text, UINT8_MAX).value_or(0));
        const auto character_set = parse_number(items[2].text, UINT16_MAX);
        if (!type || type->kind != ValueKind::text || !character_set || items[0].text.size() != 3)
            return std::nullopt;
        const auto text = cip::encode_value(*type, std::string(items[3].text));
        if (!text) return std::nullopt;
        writer.text(items[0].text).u8(type->code).u16(*character_set).bytes(*text);
    }
    return writer.take();
}

std::optional<Buffer> encode_plain_bytes(const cip::DataType& type, const Field& field) {
    if (field.items != nullptr) return encode_international(field);
    if (type.name == "STRINGN" && field.kind == Field::Kind::string) {
        const auto latin1 = utf8_to_latin1(field.text);
        if (!latin1 || latin1->size() > UINT16_MAX) return std::nullopt;
        return Writer().u16(1).u16(latin1->size()).text(*latin1).take();
    }
    const auto number = field.kind == Field::Kind::word ? parse_unsigned(field.text) : std::nullopt;
    if (!number) return parse_bytes(field.text);
    if (type.size < sizeof *number && *number >> (8 * type.size) != 0) return std::nullopt;
    Buffer bytes = Writer().u64(*number).take();
    bytes.resize(type.size);
    return bytes;
}

bool starts_character(char byte) { return (byte & 0xC0) != 0x80; }

}  // namespace

std::optional<std::uint64_t> parse_unsigned(std::string_view text) {
    const int base = base_of(text);
    if (base != 10) text.remove_prefix(2);
    std::uint64_t value = 0;
    const char* const end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, value, base);
    return error == std::errc{} && stop == end ? std::optional(value) : std::nullopt;
}

std::optional<double> parse_real(std::string_view text) {
    if (same_letters(text, "QUIET-NAN") || same_letters(text, "SIGNAL-NAN"))
        return std::numeric_limits<double>::quiet_NaN();
    const double sign = take_sign(text) ? -1 : 1;
    if (const auto whole = parse_unsigned(text)) return sign * static_cast<double>(*whole);
    double value = 0;
    const char* const end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, value);
    if (error != std::errc{} || stop != end || text.starts_with('-')) return std::nullopt;
    return sign * value;
}

std::optional<RawValue> parse_numeric(const cip::DataType& type, std::string_view text) {
    if (!is_numeric(type)) return std::nullopt;
    if (type.kind != ValueKind::real) return parse_integer(type, text);
    const auto real = parse_real(text);
    if (!real) return std::nullopt;
    if (type.size == sizeof(double) || !std::isfinite(*real)) return *real;
    // The highest REAL is often written rounded up, as 3.403e38.
    constexpr double highest = std::numeric_limits<float>::max();
    if (std::abs(*real) > highest * 1.001) return std::nullopt;
    return widen(static_cast<float>(std::clamp(*real, -highest, highest)));
}

std::optional<RawValue> parse_value(const cip::DataType& type, const Field& field) {
    if (is_numeric(type)) return parse_numeric(type, trim(field.text));
    if (type.kind == ValueKind::text) {
        const RawValue text = std::string(field.text);
        if (field.kind != Field::Kind::string || !cip::encode_value(type, text)) return std::nullopt;
        return text;
    }
    const auto bytes = encode_plain_bytes(type, field);
    if (!bytes || (type.size > 0 && bytes->size() != type.size)) return std::nullopt;
    return to_hex(*bytes);
}

std::optional<Buffer> parse_bytes(std::string_view text) {
    Buffer bytes;
    bytes.reserve(text.size() / 2);
    while (!text.empty()) {
        if (static_cast<unsigned char>(text.front()) <= ' ') {
            text.remove_prefix(1);
            continue;
        }
        if (base_of(text) == 16) text.remove_prefix(2);
        const char* const end = text.data() + std::min<std::size_t>(2, text.size());
        if (std::from_chars(text.data(), end, bytes.emplace_back(), 16).ptr != text.data() + 2)
            return std::nullopt;
        text.remove_prefix(2);
    }
    return bytes;
}

std::optional<Buffer> parse_base64(std::string_view text) {
    static constexpr std::uint8_t no_digit = 0xFF;
    static constexpr auto digits = [] {
        constexpr std::string_view alphabet =
            "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
        std::array<std::uint8_t, 256> table{};
        table.fill(no_digit);
        for (std::uint8_t digit = 0; const char letter : alphabet)
            table[static_cast<unsigned char>(letter)] = digit++;
        return table;
    }();
    Buffer bytes;
    bytes.reserve(text.size() * 3 / 4);
    std::uint32_t bits = 0;
    unsigned count = 0;
    for (const char letter : text) {
        const auto code = static_cast<unsigned char>(letter);
        if (code <= ' ' || letter == '=') continue;
        if (digits[code] == no_digit) return std::nullopt;
        bits = bits << 6 | digits[code];
        count += 6;
        if (count < 8) continue;
        count -= 8;
        bytes.push_back(static_cast<std::uint8_t>(bits >> count));
    }
    return bytes;
}

std::optional<std::vector<Translation>> parse_translations(const Field& field) {
    if (field.items == nullptr || !parse_unsigned(field.items->front().text)) return std::nullopt;
    std::vector<Translation> translations;
    for (const Field& member : std::span(*field.items).subspan(1)) {
        if (member.items == nullptr || member.items->size() != 4) return std::nullopt;
        translations.push_back(
            {std::string(member.items->front().text), std::string(member.items->back().text)});
    }
    return translations;
}

std::size_t count_characters(std::string_view utf8) { return std::ranges::count_if(utf8, starts_character); }

std::string fit_string(std::string_view utf8, std::size_t length) {
    std::size_t count = 0;
    for (std::size_t at = 0; at < utf8.size(); ++at) {
        if (starts_character(utf8[at]) && count++ == length) return std::string(utf8.substr(0, at));
    }
    return std::string(length - count, ' ').append(utf8);
}

std::optional<std::uint64_t> as_unsigned(const std::optional<RawValue>& value) {
    const auto* number = value ? std::get_if<std::uint64_t>(&*value) : nullptr;
    return number != nullptr ? std::optional(*number) : std::nullopt;
}

}  // namespace fieldframe::eds
