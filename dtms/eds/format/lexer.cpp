#include "dtms/eds/format/lexer.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>

#include "topology/encoding.hpp"
#include "topology/text.hpp"

namespace fieldframe::eds {
namespace {

constexpr std::string_view no_break_space = "\xC2\xA0";

/// Faster than find_first_of, which searches its set anew for each character.
class LetterSet {
  public:
    constexpr explicit LetterSet(std::string_view letters, bool with_blanks = false) {
        for (const char letter : letters) has_[static_cast<unsigned char>(letter)] = true;
        for (std::size_t blank = 0; with_blanks && blank <= ' '; ++blank) has_[blank] = true;
    }

    /// The size of `text` if there is none.
    [[nodiscard]] std::size_t find_in(std::string_view text, std::size_t at) const {
        const char* const letters = text.data();
        while (at < text.size() && !has_[static_cast<unsigned char>(letters[at])]) ++at;
        return at;
    }

  private:
    std::array<bool, 256> has_{};
};

constexpr LetterSet word_ends(",;={}\"$", true);
constexpr LetterSet line_ends("\r\n");
constexpr LetterSet string_stops("\"\\\r\n");
constexpr LetterSet section_ends("]$\r\n");
constexpr LetterSet inner_quote_ends("\",;=\r\n");
constexpr LetterSet quote_or_equals("\"=");

/// The code of \xNN or \uNNNN at the start of `text`.
std::optional<std::uint16_t> escaped_code(std::string_view text, std::string_view prefix, std::size_t digits) {
    if (!text.starts_with(prefix) || text.size() < prefix.size() + digits) return std::nullopt;
    std::uint16_t code = 0;
    const char* const first = text.data() + prefix.size();
    return std::from_chars(first, first + digits, code, 16).ptr == first + digits ? std::optional(code)
                                                                                  : std::nullopt;
}

}  // namespace

Token Lexer::next() {
    skip_blanks();
    const auto single = [this](Token::Kind kind) { return Token{kind, line_, text_.substr(at_++, 1)}; };
    if (at_ >= text_.size()) return {Token::Kind::end, line_};
    switch (text_[at_]) {
    case ',': return single(Token::Kind::comma);
    case ';': return single(Token::Kind::semicolon);
    case '{': return single(Token::Kind::open);
    case '}': return single(Token::Kind::close);
    case '=': return single(Token::Kind::word);
    case '[': return read_section();
    default: return is_string_at(at_) ? read_strings() : read_words();
    }
}

bool Lexer::is_string_at(std::size_t at) const {
    return peek(at) == '"' || ((peek(at) == 'L' || peek(at) == 'l') && peek(at + 1) == '"');
}

std::size_t Lexer::end_of_word(std::size_t at) const { return word_ends.find_in(text_, at); }
std::size_t Lexer::end_of_line(std::size_t at) const { return line_ends.find_in(text_, at); }

std::size_t Lexer::after_spaces(std::size_t at) const {
    while (peek(at) == ' ' || peek(at) == '\t') ++at;
    return at;
}

void Lexer::skip_blanks() {
    while ((at_ = after_spaces(at_)) < text_.size()) {
        const char letter = text_[at_];
        if (letter == '\n' || letter == '\r') {
            skip_line_end();
        } else if (letter == '$') {
            at_ = end_of_line(at_);
        } else if (static_cast<unsigned char>(letter) < ' ') {
            ++at_;
        } else if (letter == no_break_space[0] && peek(at_ + 1) == no_break_space[1]) {
            at_ += no_break_space.size();
        } else {
            return;
        }
    }
}

/// Any number of CRs before an LF end one line. Without an LF, each does.
void Lexer::skip_line_end() {
    const std::size_t start = at_;
    while (peek(at_) == '\r') ++at_;
    const bool has_line_feed = peek(at_) == '\n';
    line_ += has_line_feed ? 1 : static_cast<std::uint32_t>(at_ - start);
    if (has_line_feed) ++at_;
}

Token Lexer::read_section() {
    const std::size_t start = at_ + 1;
    at_ = section_ends.find_in(text_, start);
    const Token token{Token::Kind::section, line_, trim(text_.substr(start, at_ - start))};
    if (peek(at_) == ']') {
        ++at_;
    } else {
        report_.warn(line_, "the name of the section {} lacks its ]", quote(lower_case(token.text)));
    }
    return token;
}

Token Lexer::read_words() {
    const std::size_t start = at_;
    at_ = end_of_word(start);
    for (std::size_t more = after_spaces(at_); more > at_ && !is_string_at(more); more = after_spaces(at_)) {
        const std::size_t end = end_of_word(more);
        if (end == more || peek(after_spaces(end)) == '=') break;
        at_ = end;
    }
    Token token{Token::Kind::word, line_, text_.substr(start, at_ - start)};
    skip_blanks();
    if (peek(at_) == '=') {
        token.kind = Token::Kind::keyword;
        ++at_;
    }
    return token;
}

Token Lexer::read_strings() {
    Token token{Token::Kind::string, line_};
    const std::size_t start = at_;
    const std::size_t first = start + (text_[start] == '"' ? 1 : 2);
    const std::size_t stop = string_stops.find_in(text_, first);
    if (peek(stop) == '"' && (peek(stop + 1) == ',' || peek(stop + 1) == ';')) {
        at_ = stop + 1;
        token.text = text_.substr(first, stop - first);
        return token;
    }
    std::string& text = store_.emplace_back();
    while (is_string_at(at_)) {
        at_ += text_[at_] == '"' ? 1 : 2;
        append_piece(text);
        skip_blanks();
    }
    token.text = text;
    return token;
}

/// From after an opening quote to after its closing one.
void Lexer::append_piece(std::string& text) {
    for (std::size_t line_start = at_;;) {
        const std::size_t stop = string_stops.find_in(text_, at_);
        text += text_.substr(at_, stop - at_);
        at_ = stop;
        if (peek(at_) == '\\') {
            append_escape(text);
        } else if (peek(at_) == '"') {
            if (append_inner_quotes(text)) continue;
            ++at_;
            return;
        } else if (line_start == std::string_view::npos ? at_ < text_.size() : string_goes_on()) {
            const std::uint32_t before = line_;
            skip_line_end();
            text.append(line_ - before, '\n');
            line_start = std::string_view::npos;  // its end is known to come, so it is looked for only once
        } else {
            close_open_string(text, std::min(line_start, at_));
            return;
        }
    }
}

void Lexer::append_escape(std::string& text) {
    constexpr std::string_view letters = "\\ntvbrfa\"'";
    constexpr std::string_view meanings = "\\\n\t\v\b\r\f\a\"'";
    if (const std::size_t known = letters.find(peek(at_ + 1)); known != std::string_view::npos) {
        text += meanings[known];
        at_ += 2;
        return;
    }
    if (const auto byte = escaped_code(text_.substr(at_), "\\x", 2)) {
        text += latin1_to_utf8(std::string(1, static_cast<char>(*byte)));
        at_ += 4;
        return;
    }
    std::string utf16;
    for (; const auto unit = escaped_code(text_.substr(at_), "\\u", 4); at_ += 6)
        utf16.append({static_cast<char>(*unit), static_cast<char>(*unit >> 8)});
    if (!utf16.empty()) {
        text += utf16le_to_utf8(utf16).value_or("\uFFFD");
        return;
    }
    report_.warn(line_, "a string has a backslash that starts no escape sequence; it is kept");
    text += text_[at_++];
}

/// As in "set to "on" first".
bool Lexer::append_inner_quotes(std::string& text) {
    if (std::isalnum(static_cast<unsigned char>(peek(at_ + 1))) == 0 || is_string_at(at_ + 1)) return false;
    const std::size_t end = inner_quote_ends.find_in(text_, at_ + 1);
    if (peek(end) != '"') return false;
    report_.warn(line_, "a string has quotes without a backslash; they are kept");
    text += text_.substr(at_, end + 1 - at_);
    at_ = end + 1;
    return true;
}

/// At the end of a line: whether the next quote looks like this string's last, rather than another's first.
bool Lexer::string_goes_on() const {
    const std::size_t stop = quote_or_equals.find_in(text_, at_);
    const char after = peek(after_spaces(stop + 1));
    return peek(stop) == '"' && (after == ',' || after == ';' || after == '}');
}

/// Ends a string before the comma or semicolon that was meant to follow it.
void Lexer::close_open_string(std::string& text, std::size_t line_start) {
    report_.warn(line_, "a string lacks its closing quote");
    const std::string_view line = text_.substr(line_start, at_ - line_start);
    const std::size_t mark = line.substr(0, line.find('$')).find_last_of(",;");
    if (mark == std::string_view::npos) return;
    const std::string_view tail = line.substr(mark);
    const std::string_view after = trim(tail.substr(1));
    if (!text.ends_with(tail) || !(after.empty() || after.starts_with('$'))) return;
    text.resize(text.size() - tail.size());
    at_ -= tail.size();
    if (text.ends_with('"')) text.back() = '\\';  // as in "C:\icons\";
}

}  // namespace fieldframe::eds
