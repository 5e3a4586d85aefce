// RFC 4180. A spreadsheet guesses the type of each field, quoted or not, so text must not look like anything
// else.

#include <algorithm>

#include "frame/exports/export.hpp"
#include "frame/exports/sheets.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::exports {
namespace {

constexpr std::string_view digits = "0123456789";

/// A tab or a carriage return would start one too, but those have been spelled out.
bool starts_formula(std::string_view text) {
    const std::size_t first = text.find_first_not_of(" \"");
    return first != std::string_view::npos &&
           std::string_view("=+-@").find(text[first]) != std::string_view::npos;
}

/// What may stand among the digits of a number, an amount, a time or a date.
bool is_word_of_value(std::string_view word) {
    // clang-format off
    constexpr std::string_view months[] = {"january", "february", "march", "april", "may", "june", "july",
                                           "august", "september", "october", "november", "december"};
    // clang-format on
    constexpr std::string_view others[] = {"", "e", "am", "pm", "€", "£", "¥"};
    const auto is_month = [&](std::string_view month) { return word.size() >= 3 && month.starts_with(word); };
    return std::ranges::count(others, word) > 0 || std::ranges::any_of(months, is_month);
}

/// "007", "1E5", "3-4", "MAR1" or "true".
bool looks_like_value(std::string_view field) {
    const std::string text = lower_case(trim(field));
    if (text == "true" || text == "false") return true;
    if (text.find_first_of(digits) == std::string::npos || text.starts_with('e')) return false;
    if (!std::ranges::all_of(split(text, "0123456789 .,:/+-%$()"), is_word_of_value)) return false;
    // An IP address is safe, unless its dots can be taken to set off thousands, as in 192.168.100.200.
    const auto groups = split(text, ".");
    return groups.size() < 4 ||
           std::all_of(
               groups.begin() + 1, groups.end(), [](std::string_view group) { return group.size() == 3; });
}

std::string guarded(std::string_view text) {
    // One that has an apostrophe gets another, so that a program can always take one off.
    const bool needs_guard = text.starts_with('\'') || starts_formula(text) || looks_like_value(text);
    std::string field = needs_guard ? "'" : "";
    for (std::size_t at = 0; at < text.size(); ++at) {
        field += text[at];
        // Where lists are written with semicolons, Excel overlooks our quotes and starts a new cell here.
        if ((text[at] == ';' || text[at] == '\n') && starts_formula(text.substr(at + 1))) field += '\'';
    }
    return field;
}

std::string csv_field(const std::string& cell, Column::Kind kind) {
    if (cell.empty() || kind == Column::Kind::number) return cell;
    if (kind == Column::Kind::revision) return "v" + cell;  // or 1.10 would become 1.1, or 1 October
    std::string text = guarded(cell);
    if (text.find_first_of("\",;\n") == std::string::npos) return text;
    std::string field = "\"";
    for (const char letter : text) field.append(letter == '"' ? 2 : 1, letter);
    return field + '"';
}

}  // namespace

Outcome<std::string> write_csv(const Plant& plant) { return csv_text(inventory_sheet(plant)); }

std::string csv_text(const Sheet& sheet) {
    std::string text = "\xEF\xBB\xBF";  // without the byte-order mark, Excel assumes the system's code page
    const auto end_field = [&](std::size_t column) {
        text += column + 1 < sheet.columns.size() ? "," : "\r\n";
    };
    for (std::size_t column = 0; column < sheet.columns.size(); end_field(column++))
        text += sheet.columns[column].title;
    for (const std::vector<std::string>& row : sheet.rows) {
        for (std::size_t column = 0; column < row.size(); end_field(column++))
            text += csv_field(row[column], sheet.columns[column].kind);
    }
    return text;
}

}  // namespace fieldframe::frame::exports
