#include "frame/addressing/offer_table.hpp"

#include <algorithm>
#include <utility>

#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

using Cells = std::vector<std::string>;
using OfferField = std::string OfferRow::*;

/// Cells that are pasted from elsewhere bring no-break and zero-width spaces.
std::string tidy_cell(std::string cell) {
    for (const std::string_view blank : {"\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x8B", "\xEF\xBB\xBF"}) {
        std::size_t at = 0;
        while ((at = cell.find(blank, at)) != std::string::npos) cell.replace(at, blank.size(), " ");
    }
    return std::string(trim(cell));
}

/// RFC 4180, with any line ending. Empty cells at the end of a row are dropped.
Result<std::vector<Cells>> split_table(std::string_view text, char separator) {
    std::vector<Cells> rows(1);
    std::string cell;
    bool is_quoted = false;
    for (std::size_t at = 0; at <= text.size(); ++at) {
        const char each = at < text.size() ? text[at] : '\n';
        const char next = at + 1 < text.size() ? text[at + 1] : '\0';
        if (each == '"' && is_quoted && next == '"') {
            cell += text[++at];
        } else if (each == '"' && (is_quoted || trim(cell).empty())) {
            is_quoted = !is_quoted;
        } else if (is_quoted || (each != separator && each != '\n' && each != '\r')) {
            cell += each;
        } else {
            Cells& row = rows.back();
            row.push_back(tidy_cell(std::exchange(cell, {})));
            if (each == separator) continue;
            if (each == '\r' && next == '\n') ++at;
            while (!row.empty() && row.back().empty()) row.pop_back();
            rows.emplace_back();
        }
    }
    if (is_quoted) return fail(Errc::bad_input, "row {} opens a quote that is never closed", rows.size());
    return rows;
}

std::string letters_of(std::string_view title) {
    std::string letters = lower_case(title);
    std::erase_if(letters, [](char each) { return each < 'a' || each > 'z'; });
    return letters;
}

/// Null for a column that is none of ours.
OfferField field_titled(std::string_view title) {
    const std::string word = letters_of(title);
    const auto is_one_of = [&](std::string_view words) {
        return std::ranges::count(split(words, " "), word) > 0;
    };
    const auto has = [&](std::string_view part) { return word.find(part) != std::string::npos; };
    if (has("mask") || has("masq") || is_one_of("subnet subnetz prefix prefixlength cidr"))
        return &OfferRow::mask;
    if (has("gateway") || word.ends_with("gw") || word.ends_with("router")) return &OfferRow::gateway;
    if (is_one_of("mac macid macaddr macaddress macadresse ethernetaddress hardwareaddress physicaladdress"))
        return &OfferRow::mac;
    if (is_one_of("ip ipv ipaddr ipaddress ipvaddress ipadresse adresseip newip newipaddress"))
        return &OfferRow::ip;
    return is_one_of("name hostname devicename gertename geraetename nom") ? &OfferRow::name : nullptr;
}

bool is_title_row(const Cells& row) {
    const auto has = [&](OfferField field) { return std::ranges::count(row, field, field_titled) > 0; };
    return has(&OfferRow::mac) && has(&OfferRow::ip);
}

bool is_blank_row(const Cells& row) { return row.empty() || row.front().starts_with('#'); }

bool has_mac_cell(const Cells& row) {
    return !is_blank_row(row) &&
           std::ranges::any_of(row, [](const std::string& cell) { return parse_mac(cell).has_value(); });
}

struct OfferLayout {
    std::size_t first_row = 0;
    std::vector<OfferField> columns;
    Cells titles;
};

Result<OfferLayout> layout_from_titles(const Cells& titles, std::size_t index) {
    OfferLayout layout{index + 1, {}, titles};
    const bool has_host_name = std::ranges::count(titles, "hostname", letters_of) > 0;
    for (const std::string& title : titles) {
        OfferField field = field_titled(title);
        if (field == &OfferRow::name && has_host_name && letters_of(title) != "hostname") field = nullptr;
        if (field && std::ranges::count(layout.columns, field) > 0)
            return fail(Errc::bad_input, "row {} has a second column for {}; remove one", index + 1,
                        quote(title));
        layout.columns.push_back(field);
    }
    return layout;
}

/// Without titles, a first row with a mistyped MAC address must not pass for a heading.
Result<OfferLayout> find_layout(const std::vector<Cells>& rows) {
    const auto index_of = [&](auto row) { return static_cast<std::size_t>(row - rows.begin()); };
    const auto titles = std::ranges::find_if(rows, is_title_row);
    if (titles < std::ranges::find_if(rows, has_mac_cell)) return layout_from_titles(*titles, index_of(titles));
    const auto first = std::ranges::find_if(rows, [](const Cells& row) {
        return has_mac_cell(row) ||
               (!is_blank_row(row) && row.size() > 1 && std::ranges::count(row[1], '.') == 3);
    });
    if (first == rows.end())
        return fail(Errc::bad_input, "it has no columns titled MAC and IP, and no row with a MAC address");
    // Titles that are not understood may mean another order.
    const auto is_unknown_titles = [](const Cells& row) { return !is_blank_row(row) && row.size() > 2; };
    if (const auto unknown = std::find_if(rows.begin(), first, is_unknown_titles); unknown != first)
        return fail(Errc::bad_input, "row {} has no columns titled MAC and IP", index_of(unknown) + 1);
    return OfferLayout{index_of(first), {&OfferRow::mac, &OfferRow::ip, &OfferRow::mask, &OfferRow::name}};
}

Result<std::vector<OfferRow>> read_offer_rows(const std::vector<Cells>& rows) {
    const auto layout = find_layout(rows);
    if (!layout) return failure_of(layout);
    std::vector<OfferRow> offers;
    for (std::size_t index = layout->first_row; index < rows.size(); ++index) {
        const Cells& row = rows[index];
        if (!row.empty() && is_blank_row(row) && has_mac_cell({row.begin() + 1, row.end()}))
            return fail(Errc::bad_input,
                        "row {} starts with # like a comment, and has a MAC address; remove the # or the row",
                        index + 1);
        if (is_blank_row(row) || (layout->first_row > 0 && row == rows[layout->first_row - 1])) continue;
        if (row.size() > layout->columns.size()) {
            return fail(Errc::bad_input, "row {} has {} cells, and the table {} columns; give each a title",
                        index + 1, row.size(), layout->columns.size());
        }
        OfferRow& offer = offers.emplace_back(OfferRow{.where = fmt::format("row {}", index + 1)});
        for (std::size_t column = 0; column < row.size(); ++column) {
            if (const OfferField field = layout->columns[column]) {
                offer.*field = row[column];
            } else if (row[column].starts_with("255.") &&
                       std::ranges::count(layout->columns, &OfferRow::mask) == 0) {
                return fail(Errc::bad_input, "the column {} seems to hold masks; title it Mask",
                            quote(layout->titles[column]));
            } else if (!row[column].empty()) {
                offer.unused_columns.push_back(layout->titles[column]);
            }
        }
    }
    if (offers.empty()) return fail(Errc::bad_input, "it lists no device");
    return offers;
}

/// The one that sets a MAC address or its title apart in the most rows. A name or a heading may hold any of
/// them.
char find_separator(std::string_view text) {
    // A quote that is never closed must not hide it.
    std::string unquoted(text);
    std::erase(unquoted, '"');
    const auto score = [&](char separator) {
        const auto rows = split_table(unquoted, separator).value();
        return std::ranges::count_if(
            rows, [](const Cells& row) { return row.size() > 1 && (has_mac_cell(row) || is_title_row(row)); });
    };
    return std::ranges::max(std::string_view(",;\t|"), {}, score);
}

}  // namespace

Result<std::vector<OfferRow>> parse_offer_table(std::string_view text) {
    constexpr std::size_t largest = 1 << 20;
    if (text.starts_with("PK\x03\x04")) return fail(Errc::bad_input, "it is a workbook; save it as CSV");
    if (text.size() > largest) return fail(Errc::bad_input, "it is larger than the limit of 1 MiB");
    return split_table(text, find_separator(text)).and_then(read_offer_rows);
}

}  // namespace fieldframe::frame
