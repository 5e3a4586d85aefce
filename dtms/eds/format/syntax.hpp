#pragma once

// An EDS as sections, entries and fields, before any of them has a meaning.

#include <deque>
#include <optional>
#include <span>

#include "dtms/common/description/report.hpp"

namespace fieldframe::eds {

using description::Report;

struct Field {
    enum class Kind : std::uint8_t { empty, word, string, group };

    Kind kind = Kind::empty;
    std::uint32_t line = 0;
    std::string_view text;
    const std::vector<Field>* items = nullptr;  ///< Of a group.

    [[nodiscard]] bool is_empty() const { return kind == Kind::empty; }
    /// In any letter case.
    [[nodiscard]] bool is_word(std::string_view word) const;
};

struct Entry {
    std::string keyword;  ///< As normal_keyword gives it, and once taken, as the standard spells it.
    std::uint32_t line = 0;
    std::vector<Field> fields;
    bool is_taken = false;
    std::uint32_t number = 0;  ///< The N of its keyword, once taken.
};

/// Whoever interprets an entry takes it, so that what is left at the end is what nobody knew.
struct Section {
    std::string name;  ///< In lower case.
    std::uint32_t line = 0;
    std::vector<Entry> entries;

    /// Null if there is none.
    Entry* take(std::string_view keyword);
    /// Those whose keyword is one of the stems and a number, in the file's order.
    std::vector<Entry*> take_numbered(std::span<const std::string_view> stems);
    std::vector<Entry*> take_numbered(std::string_view stem) { return take_numbered({&stem, 1}); }
};

/// Sections of one name are joined, and of entries with one keyword only the first is kept.
struct Document {
    Document() = default;
    Document(Document&&) = default;  // and no copies, which would borrow from the original
    Document& operator=(Document&&) = default;

    std::deque<Section> sections;
    std::deque<std::string> texts;  ///< What fields borrow from.
    std::deque<std::vector<Field>> groups;

    /// `name` is in lower case. Null if there is none.
    [[nodiscard]] Section* find(std::string_view name);
};

[[nodiscard]] Document parse_document(std::string text, Report& report);

[[nodiscard]] bool same_letters(std::string_view one, std::string_view other);
/// In lower case, and without zeros before its number: "param7" for "PARAM007".
[[nodiscard]] std::string normal_keyword(std::string_view keyword);
/// 7 for "param7" and "Param".
[[nodiscard]] std::optional<std::uint32_t> number_after(std::string_view keyword, std::string_view stem);
/// A string's text, a word in lower case, or a group in braces.
[[nodiscard]] std::string to_string(const Field& field);

}  // namespace fieldframe::eds
