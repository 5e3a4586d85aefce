#include "comm/cip/data_type.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <limits>

#include "topology/encoding.hpp"

namespace fieldframe::cip {
namespace {

constexpr std::uint8_t string_type = 0xD0;
constexpr std::uint8_t string2_type = 0xD5;
constexpr std::uint8_t stringn_type = 0xD9;
constexpr std::uint8_t short_string_type = 0xDA;

struct Row {
    DataType type;
    std::uint8_t obsolete_code = 0;
};

constexpr auto data_types = std::to_array<Row>({
    {{0xC1, "BOOL", ValueKind::boolean, 1}, 4},
    {{0xC2, "SINT", ValueKind::signed_integer, 1}, 5},
    {{0xC3, "INT", ValueKind::signed_integer, 2}, 3},
    {{0xC4, "DINT", ValueKind::signed_integer, 4}, 6},
    {{0xC5, "LINT", ValueKind::signed_integer, 8}, 7},
    {{0xC6, "USINT", ValueKind::unsigned_integer, 1}, 8},
    {{0xC7, "UINT", ValueKind::unsigned_integer, 2}, 2},
    {{0xC8, "UDINT", ValueKind::unsigned_integer, 4}, 9},
    {{0xC9, "ULINT", ValueKind::unsigned_integer, 8}, 10},
    {{0xCA, "REAL", ValueKind::real, 4}, 11},
    {{0xCB, "LREAL", ValueKind::real, 8}, 12},
    {{0xCC, "STIME", ValueKind::signed_integer, 4}},
    {{0xCD, "DATE", ValueKind::unsigned_integer, 2}, 17},
    {{0xCE, "TIME_OF_DAY", ValueKind::unsigned_integer, 4}, 18},
    {{0xCF, "DATE_AND_TIME", ValueKind::bytes, 6}, 19},
    {{string_type, "STRING", ValueKind::text}, 20},
    {{0xD1, "BYTE", ValueKind::bits, 1}, 24},
    {{0xD2, "WORD", ValueKind::bits, 2}, 1},
    {{0xD3, "DWORD", ValueKind::bits, 4}, 25},
    {{0xD4, "LWORD", ValueKind::bits, 8}, 26},
    {{string2_type, "STRING2", ValueKind::text}, 21},
    {{0xD6, "FTIME", ValueKind::signed_integer, 4}, 15},
    {{0xD7, "LTIME", ValueKind::signed_integer, 8}, 16},
    {{0xD8, "ITIME", ValueKind::signed_integer, 2}, 13},
    {{stringn_type, "STRINGN", ValueKind::bytes}, 22},
    {{short_string_type, "SHORT_STRING", ValueKind::text}, 23},
    {{0xDB, "TIME", ValueKind::signed_integer, 4}, 14},
    {{0xDC, "EPATH", ValueKind::bytes}},
    {{0xDD, "ENGUNIT", ValueKind::unsigned_integer, 2}},
    {{0xDE, "STRINGI", ValueKind::bytes}},
});

RawValue read_number(const DataType& type, Reader& reader) {
    std::uint64_t bits = 0;
    for (std::size_t index = 0; index < type.size; ++index) bits |= std::uint64_t{reader.u8()} << (8 * index);
    if (type.kind == ValueKind::real) {
        return type.size == 4 ? widen(std::bit_cast<float>(static_cast<std::uint32_t>(bits)))
                              : std::bit_cast<double>(bits);
    }
    if (type.kind == ValueKind::boolean) return std::uint64_t{bits != 0};  // some devices say 0xFF
    if (type.kind != ValueKind::signed_integer) return bits;
    const std::size_t spare = 64 - 8 * type.size;
    return raw_integer(static_cast<std::int64_t>(bits << spare) >> spare);
}

Result<RawValue> read_text(const DataType& type, Reader& reader) {
    const std::size_t length = type.code == short_string_type ? reader.u8() : reader.u16();
    if (type.code == string2_type) return utf16le_to_utf8(reader.text(2 * length));
    return latin1_to_utf8(reader.text(length));
}

std::optional<std::uint64_t> bits_of(const DataType& type, const RawValue& value) {
    if (type.kind == ValueKind::real) {
        const auto number = as_number(value);
        if (!number) return std::nullopt;
        if (type.size == 8) return std::bit_cast<std::uint64_t>(*number);
        if (std::isfinite(*number) && std::abs(*number) > widen(std::numeric_limits<float>::max()))
            return std::nullopt;
        return std::bit_cast<std::uint32_t>(static_cast<float>(*number));
    }
    const bool is_signed = type.kind == ValueKind::signed_integer;
    const std::uint64_t highest =
        type.kind == ValueKind::boolean ? 1 : UINT64_MAX >> (64 - 8 * type.size + (is_signed ? 1 : 0));
    if (const auto* natural = std::get_if<std::uint64_t>(&value); natural && *natural <= highest)
        return *natural;
    const auto* negative = std::get_if<std::int64_t>(&value);
    if (!negative || !is_signed || ~static_cast<std::uint64_t>(*negative) > highest) return std::nullopt;
    return static_cast<std::uint64_t>(*negative);
}

Result<Buffer> encode_text(const DataType& type, const std::string& text) {
    const auto encoded = type.code == string2_type ? utf8_to_utf16le(text) : utf8_to_latin1(text);
    if (!encoded) return failure_of(encoded);
    const std::size_t length = encoded->size() / (type.code == string2_type ? 2 : 1);
    if (length > (type.code == short_string_type ? 0xFFU : 0xFFFFU))
        return fail(Errc::bad_input, "the text is too long for a {}", type.name);
    Writer writer;
    return (type.code == short_string_type ? writer.u8(length) : writer.u16(length)).text(*encoded).take();
}

}  // namespace

std::optional<DataType> find_data_type(std::uint32_t code) {
    for (const Row& row : data_types) {
        if (row.type.code == code || (code != 0 && row.obsolete_code == code)) return row.type;
    }
    return std::nullopt;
}

DataType opaque_type(std::size_t size) { return {0, "bytes", ValueKind::bytes, size}; }

Result<RawValue> read_value(const DataType& type, Reader& reader) {
    const std::size_t available = reader.remaining();
    Result<RawValue> value;
    if (type.kind == ValueKind::text) {
        value = read_text(type, reader);
    } else if (type.kind == ValueKind::bytes) {
        value = to_hex(type.size > 0 ? reader.bytes(type.size) : reader.rest());
    } else {
        value = read_number(type, reader);
    }
    if (!reader.ok()) return fail(Errc::truncated, "{} bytes are too few for a {}", available, type.name);
    return value;
}

Result<RawValue> decode_value(const DataType& type, Bytes bytes) {
    Reader reader(bytes);
    auto value = read_value(type, reader);
    // After a string, a device may send the rest of its buffer.
    if (!value || type.kind == ValueKind::text) return value;
    if (std::ranges::all_of(reader.rest(), [](std::uint8_t byte) { return byte == 0; })) return value;
    return fail(Errc::malformed, "{} bytes are too many for a {}", bytes.size(), type.name);
}

Result<Buffer> encode_value(const DataType& type, const RawValue& value) {
    const auto* text = std::get_if<std::string>(&value);
    if (text && type.kind == ValueKind::text) return encode_text(type, *text);
    if (text && type.kind == ValueKind::bytes) {
        auto bytes = parse_hex(*text);
        if (!bytes || type.size == 0 || bytes->size() == type.size) return bytes;
    }
    const bool is_number = type.kind != ValueKind::text && type.kind != ValueKind::bytes;
    const auto bits = is_number ? bits_of(type, value) : std::nullopt;
    if (!bits) return fail(Errc::bad_input, "the type {} cannot hold that value", type.name);
    Buffer bytes = Writer().u64(*bits).take();
    bytes.resize(type.size);
    return bytes;
}

RawValue zero_of(const DataType& type) {
    const Buffer zeros(type.kind == ValueKind::text ? 2 : type.size);
    return decode_value(type, zeros).value();
}

}  // namespace fieldframe::cip
