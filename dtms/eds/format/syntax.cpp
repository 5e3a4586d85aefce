#include "dtms/eds/format/syntax.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "dtms/eds/format/lexer.hpp"
#include "dtms/eds/format/model.hpp"
#include "topology/text.hpp"

namespace fieldframe::eds {
namespace {

class Parser {
  public:
    Parser(Document& document, Report& report)
        : document_(document), report_(report), lexer_(document.texts.front(), document.texts, report) {}

    void run() {
        advance();
        while (token_.kind != Kind::end) {
            if (token_.kind == Kind::section) {
                open_section();
            } else if (token_.kind == Kind::keyword) {
                read_entry();
            } else if (token_.kind == Kind::semicolon) {
                advance();
            } else {
                report_.warn(token_.line, "{} belongs to no entry and is ignored",
                             quote(lower_case(token_.text)));
                skip_to_entry_end();
            }
        }
    }

  private:
    using Kind = Token::Kind;

    void advance() { token_ = lexer_.next(); }

    [[nodiscard]] bool is_at_entry_end() const {
        return token_.kind == Kind::semicolon || token_.kind == Kind::keyword || token_.kind == Kind::section ||
               token_.kind == Kind::end;
    }

    void skip_to_entry_end() {
        while (!is_at_entry_end()) advance();
    }

    void select_section(const std::string& name) {
        const auto [place, is_new] = section_places_.try_emplace(name, document_.sections.size());
        section_ = place->second;
        if (is_new) {
            document_.sections.push_back({name, token_.line});
            keywords_.emplace_back();
        } else {
            report_.warn(token_.line, "the section {} appears again; both are read", quote(name));
        }
    }

    void open_section() {
        std::string name = lower_case(token_.text);
        std::ranges::replace(name, '\t', ' ');
        const auto are_spaces = [](char one, char other) { return one == ' ' && other == ' '; };
        name.erase(std::unique(name.begin(), name.end(), are_spaces), name.end());
        select_section(name);
        advance();
    }

    void read_entry() {
        if (document_.sections.empty()) {
            report_.warn(token_.line, "an entry comes before the first section");
            select_section("");
        }
        Entry entry{normal_keyword(token_.text), token_.line};
        advance();
        scratch_.clear();
        if (!read_fields(scratch_, 0)) {
            report_.error(entry.line, "{} has more than {} levels of braces and is left out",
                          quote(entry.keyword), max_nesting);
            return skip_to_entry_end();
        }
        if (token_.kind != Kind::semicolon)
            report_.warn(entry.line, "{} lacks its closing semicolon", quote(entry.keyword));
        if (!keywords_[section_].insert(entry.keyword).second)
            return report_.error(entry.line, "{} is defined again; the first one counts", quote(entry.keyword));
        entry.fields = scratch_;
        document_.sections[section_].entries.push_back(std::move(entry));
    }

    /// Up to the end of the entry, or past the brace that closes this group. False if braces nest too deeply.
    bool read_fields(std::vector<Field>& fields, std::size_t depth) {
        fields.push_back({.line = token_.line});
        while (!is_at_entry_end()) {
            const Token token = token_;
            advance();
            if (token.kind == Kind::comma) {
                fields.push_back({.line = token.line});
            } else if (token.kind == Kind::close) {
                if (depth > 0) return true;
                report_.warn(token.line, "a closing brace has no opening one");
            } else if (token.kind == Kind::open) {
                std::vector<Field>& items = document_.groups.emplace_back();
                if (depth == max_nesting || !read_fields(items, depth + 1)) return false;
                fill(fields, {Field::Kind::group, token.line, {}, &items});
            } else {
                const auto kind = token.kind == Kind::string ? Field::Kind::string : Field::Kind::word;
                fill(fields, {kind, token.line, token.text});
            }
        }
        if (depth > 0) report_.warn(fields.front().line, "an opening brace has no closing one");
        return true;
    }

    void fill(std::vector<Field>& fields, const Field& field) {
        if (fields.back().is_empty()) {
            fields.back() = field;
            return;
        }
        report_.warn(field.line, "a comma is missing before {}",
                     field.items != nullptr ? "a brace" : quote(to_string(field)));
        fields.push_back(field);
    }

    Document& document_;
    Report& report_;
    Lexer lexer_;
    Token token_;
    std::size_t section_ = 0;
    std::unordered_map<std::string, std::size_t> section_places_;
    std::deque<std::unordered_set<std::string>> keywords_;  ///< Of each section.
    std::vector<Field> scratch_;
};

void append_group(std::string& text, const std::vector<Field>& items) {
    text += '{';
    for (const Field& item : items) {
        if (&item != &items.front()) text += ',';
        if (item.items != nullptr) {
            append_group(text, *item.items);
        } else {
            text += item.kind == Field::Kind::string ? fmt::format("\"{}\"", item.text) : to_string(item);
        }
    }
    text += '}';
}

}  // namespace

bool Field::is_word(std::string_view word) const { return kind == Kind::word && same_letters(text, word); }

Entry* Section::take(std::string_view keyword) {
    for (Entry& entry : entries) {
        if (!same_letters(entry.keyword, keyword)) continue;
        entry.keyword = keyword;
        entry.is_taken = true;
        return &entry;
    }
    return nullptr;
}

std::vector<Entry*> Section::take_numbered(std::span<const std::string_view> stems) {
    std::vector<Entry*> taken;
    for (Entry& entry : entries) {
        for (const std::string_view stem : stems) {
            const auto number = number_after(entry.keyword, stem);
            if (!number) continue;
            std::ranges::copy(stem, entry.keyword.begin());
            entry.is_taken = true;
            entry.number = *number;
            taken.push_back(&entry);
            break;
        }
    }
    return taken;
}

Section* Document::find(std::string_view name) {
    const auto found = std::ranges::find(sections, name, &Section::name);
    return found == sections.end() ? nullptr : &*found;
}

Document parse_document(std::string text, Report& report) {
    Document document;
    document.texts.push_back(std::move(text));
    Parser(document, report).run();
    return document;
}

bool same_letters(std::string_view one, std::string_view other) {
    const auto lower = [](char letter) { return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter; };
    return std::ranges::equal(one, other, {}, lower, lower);
}

std::string normal_keyword(std::string_view keyword) {
    std::string normal = lower_case(keyword);
    std::size_t digits = normal.size();
    while (digits > 0 && normal[digits - 1] >= '0' && normal[digits - 1] <= '9') --digits;
    std::size_t zeros = 0;
    while (digits + zeros + 1 < normal.size() && normal[digits + zeros] == '0') ++zeros;
    normal.erase(digits, zeros);
    return normal;
}

std::optional<std::uint32_t> number_after(std::string_view keyword, std::string_view stem) {
    if (!same_letters(keyword.substr(0, stem.size()), stem)) return std::nullopt;
    return parse_decimal(keyword.substr(stem.size()), UINT32_MAX);
}

std::string to_string(const Field& field) {
    if (field.kind == Field::Kind::word) return lower_case(field.text);
    std::string text(field.text);
    if (field.items != nullptr) append_group(text, *field.items);
    return text;
}

}  // namespace fieldframe::eds
