#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace fieldframe {

[[nodiscard]] std::string_view trim(std::string_view text);
[[nodiscard]] std::string lower_case(std::string_view text);
[[nodiscard]] bool equals_in_any_case(std::string_view one, std::string_view other);

/// Cuts at each of the `separators`. Empty pieces are kept, so that a parser can name them.
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, std::string_view separators);

[[nodiscard]] std::string join(const std::vector<std::string>& pieces, std::string_view separator);

/// Digits only. A leading zero never means octal.
[[nodiscard]] std::optional<std::uint32_t> parse_decimal(std::string_view text, std::uint32_t maximum);

/// Decimal, or hexadecimal after "0x".
[[nodiscard]] std::optional<std::uint32_t> parse_number(std::string_view text, std::uint32_t maximum);

/// "1 device", "2 devices".
[[nodiscard]] std::string count_of(std::size_t count, std::string_view singular, std::string_view plural = {});

/// UTF-8 text with its control characters written as \xNN, so that it cannot steer a terminal.
[[nodiscard]] std::string printable(std::string_view text);

// These three count the characters of UTF-8 text.
[[nodiscard]] std::size_t character_count(std::string_view text);
[[nodiscard]] std::string_view first_characters(std::string_view text, std::size_t count);
/// With an ellipsis as its last, if it has more than `width`.
[[nodiscard]] std::string cut_to(std::string_view text, std::size_t width);

/// Input as a message cites it: in quotes, printable, and cut if long.
[[nodiscard]] std::string quote(std::string_view text);

}  // namespace fieldframe
