#pragma once

// The ways in which an EDS writes a value. Each function gives nothing for text that is no such value.

#include "dtms/eds/format/model.hpp"
#include "dtms/eds/format/syntax.hpp"

namespace fieldframe::eds {

/// Decimal, 0x or 0b. A leading zero never means octal.
[[nodiscard]] std::optional<std::uint64_t> parse_unsigned(std::string_view text);
[[nodiscard]] std::optional<double> parse_real(std::string_view text);
/// A number that `type` can hold. Hex for a signed type is its two's complement.
[[nodiscard]] std::optional<RawValue> parse_numeric(const cip::DataType& type, std::string_view text);
/// A value of any type, which cip::encode_value accepts.
[[nodiscard]] std::optional<RawValue> parse_value(const cip::DataType& type, const Field& field);

/// Pairs of hex digits, with or without blanks between them.
[[nodiscard]] std::optional<Buffer> parse_bytes(std::string_view text);
[[nodiscard]] std::optional<Buffer> parse_base64(std::string_view text);
[[nodiscard]] std::optional<std::vector<Translation>> parse_translations(const Field& field);

[[nodiscard]] std::size_t count_characters(std::string_view utf8);
/// A string of fixed length: blanks are put before one that is too short, and a long one loses its end.
[[nodiscard]] std::string fit_string(std::string_view utf8, std::size_t length);

[[nodiscard]] inline bool is_numeric(const cip::DataType& type) {
    return type.kind != ValueKind::text && type.kind != ValueKind::bytes;
}

/// The value, if it is an integer and not negative.
[[nodiscard]] std::optional<std::uint64_t> as_unsigned(const std::optional<RawValue>& value);

}  // namespace fieldframe::eds
