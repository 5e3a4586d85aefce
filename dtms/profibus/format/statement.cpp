#include "dtms/profibus/format/statement.hpp"

#include <charconv>

#include "topology/text.hpp"

namespace fieldframe::profibus {
namespace {

bool starts_dp_part(std::string_view line) {
    constexpr std::string_view mark = "#Profibus_DP";
    return equals_in_any_case(trim(line).substr(0, mark.size()), mark);
}

Statement statement_of(std::string_view whole, std::size_t line) {
    const std::string_view keyword = whole.substr(0, whole.find_first_of(" \t=(\""));
    Statement statement{line, whole, lower_case(keyword), Cursor(), Cursor(whole.substr(keyword.size()))};
    if (statement.value.take('(')) {
        const std::string_view rest = statement.value.rest();
        const std::size_t end = std::min(rest.find(')'), rest.size());
        statement.index = Cursor(rest.substr(0, end));
        statement.value = Cursor(rest.substr(std::min(end + 1, rest.size())));
    }
    statement.has_equals = statement.value.take('=');
    return statement;
}

}  // namespace

std::string_view Cursor::rest() const { return trim(rest_); }

bool Cursor::take(char mark) {
    rest_ = rest();
    if (!rest_.starts_with(mark)) return false;
    rest_.remove_prefix(1);
    return true;
}

std::optional<std::int64_t> Cursor::number(std::int64_t minimum, std::int64_t maximum) {
    Cursor ahead = *this;
    const bool is_negative = ahead.take('-');
    std::string_view digits = ahead.rest();
    const bool is_hex = digits.starts_with("0x") || digits.starts_with("0X");
    if (is_hex) digits.remove_prefix(2);
    std::uint32_t size = 0;
    const char* const end = digits.data() + digits.size();
    const auto [stop, error] = std::from_chars(digits.data(), end, size, is_hex ? 16 : 10);
    const std::int64_t value = is_negative ? -std::int64_t{size} : std::int64_t{size};
    if (error != std::errc() || value < minimum || value > maximum) return std::nullopt;
    rest_ = std::string_view(stop, end);
    return value;
}

std::optional<std::string> Cursor::text() {
    if (!take('"')) return std::nullopt;
    const std::string_view inside = rest_.substr(0, rest_.find('"'));
    rest_.remove_prefix(std::min(inside.size() + 1, rest_.size()));
    return cut_to(trim(inside), max_text_length);
}

std::optional<Buffer> Cursor::octets() {
    Buffer bytes;
    while (const auto byte = number(0, UINT8_MAX)) {
        bytes.push_back(static_cast<std::uint8_t>(*byte));
        take(',');
    }
    return bytes.empty() || !rest().empty() ? std::nullopt : std::optional(bytes);
}

Statements::Statements(std::string_view text, description::Report& report) : lines_(text), report_(report) {
    while (const auto line = lines_.next()) {
        if (starts_dp_part(*line)) return;
    }
    report.warn(1, "the line #Profibus_DP is missing");
    lines_ = description::LineReader(text);
}

bool Statements::append(std::string_view line, bool& is_in_string) {
    std::size_t end = 0;
    for (; end < line.size() && (is_in_string || line[end] != ';'); ++end) {
        if (line[end] == '"') is_in_string = !is_in_string;
    }
    line = trim(line.substr(0, end));
    const bool goes_on = line.ends_with('\\');
    if (!joined_.empty()) joined_ += ' ';
    joined_ += trim(line.substr(0, line.size() - (goes_on ? 1 : 0)));
    return goes_on;
}

std::optional<Statement> Statements::next() {
    while (auto line = lines_.next()) {
        const std::size_t first = lines_.number();
        joined_.clear();
        bool is_in_string = false;
        while (line && append(*line, is_in_string)) line = lines_.next();
        if (joined_.empty() || starts_dp_part(joined_)) continue;
        if (joined_.starts_with('#')) {
            report_.note(first, "the PROFIBUS DP part ends at {}", quote(lower_case(joined_)));
            lines_ = description::LineReader({});
            break;
        }
        if (is_in_string) report_.warn(first, "a string has no closing quote");
        return statement_of(joined_, first);
    }
    return std::nullopt;
}

}  // namespace fieldframe::profibus
