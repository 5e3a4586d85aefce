#include "topology/text.hpp"

#include <algorithm>
#include <charconv>

#include <fmt/core.h>

namespace fieldframe {
namespace {

std::optional<std::uint32_t> parse_in_base(std::string_view text, int base, std::uint32_t maximum) {
    std::uint32_t value = 0;
    const char* const end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, value, base);
    if (error != std::errc{} || stop != end || value > maximum) return std::nullopt;
    return value;
}

bool starts_character(char byte) { return (byte & 0xC0) != 0x80; }

}  // namespace

std::string_view trim(std::string_view text) {
    constexpr std::string_view blanks = " \t\r\n";
    const std::size_t first = text.find_first_not_of(blanks);
    if (first == std::string_view::npos) return {};
    return text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

std::string lower_case(std::string_view text) {
    std::string lowered(text);
    for (char& letter : lowered) {
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    }
    return lowered;
}

bool equals_in_any_case(std::string_view one, std::string_view other) {
    const auto lower = [](char letter) {
        return letter >= 'A' && letter <= 'Z' ? letter + ('a' - 'A') : letter;
    };
    return std::ranges::equal(one, other, {}, lower, lower);
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
    std::vector<std::string_view> pieces;
    for (;;) {
        const std::size_t cut = text.find_first_of(separators);
        pieces.push_back(text.substr(0, cut));
        if (cut == std::string_view::npos) return pieces;
        text.remove_prefix(cut + 1);
    }
}

std::string join(const std::vector<std::string>& pieces, std::string_view separator) {
    std::string text;
    for (const std::string& piece : pieces) {
        if (&piece != &pieces.front()) text += separator;
        text += piece;
    }
    return text;
}

std::optional<std::uint32_t> parse_decimal(std::string_view text, std::uint32_t maximum) {
    return parse_in_base(text, 10, maximum);
}

std::optional<std::uint32_t> parse_number(std::string_view text, std::uint32_t maximum) {
    if (text.starts_with("0x") || text.starts_with("0X")) return parse_in_base(text.substr(2), 16, maximum);
    return parse_decimal(text, maximum);
}

std::string count_of(std::size_t count, std::string_view singular, std::string_view plural) {
    if (count == 1) return fmt::format("1 {}", singular);
    return plural.empty() ? fmt::format("{} {}s", count, singular) : fmt::format("{} {}", count, plural);
}

std::string printable(std::string_view text) {
    if (std::ranges::all_of(text, [](char letter) { return letter >= ' ' && letter <= '~'; }))
        return std::string(text);
    std::string shown;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const auto byte = static_cast<unsigned char>(text[at]);
        const auto next = static_cast<unsigned char>(at + 1 < text.size() ? text[at + 1] : 0);
        const bool is_c1_control = byte == 0xC2 && next >= 0x80 && next <= 0x9F;
        if (is_c1_control) {
            shown += fmt::format("\\x{:02X}", next);
            ++at;
        } else if (byte < 0x20 || byte == 0x7F) {
            shown += fmt::format("\\x{:02X}", byte);
        } else {
            shown += text[at];
        }
    }
    return shown;
}

std::size_t character_count(std::string_view text) {
    return static_cast<std::size_t>(std::ranges::count_if(text, starts_character));
}

std::string_view first_characters(std::string_view text, std::size_t count) {
    std::size_t end = 0;
    while (end < text.size() && (!starts_character(text[end]) || count-- > 0)) ++end;
    return text.substr(0, end);
}

std::string cut_to(std::string_view text, std::size_t width) {
    if (character_count(text) <= width) return std::string(text);
    return std::string(first_characters(text, width == 0 ? 0 : width - 1)) + "…";
}

std::string quote(std::string_view text) {
    std::size_t length = 80;
    if (text.size() <= length) return fmt::format("\"{}\"", printable(text));
    const auto continues_character = [](char byte) { return (byte & 0xC0) == 0x80; };
    while (length > 0 && continues_character(text[length])) --length;
    return fmt::format("\"{}...\"", printable(text.substr(0, length)));
}

}  // namespace fieldframe
