#pragma once

#include <deque>

#include "dtms/common/description/report.hpp"

namespace fieldframe::eds {

struct Token {
    enum class Kind : std::uint8_t {
        word,     ///< With the words that follow it on its line.
        keyword,  ///< A word and the = after it.
        string,   ///< Without quotes and escapes, and joined with the strings that follow it.
        section,
        comma,
        semicolon,
        open,
        close,
        end,
    };

    Kind kind = Kind::end;
    std::uint32_t line = 0;
    std::string_view text;
};

/// Tokens borrow from `text` where they can, and otherwise from `store`.
class Lexer {
  public:
    Lexer(std::string_view text, std::deque<std::string>& store, description::Report& report)
        : text_(text), store_(store), report_(report) {}

    Token next();

  private:
    [[nodiscard]] char peek(std::size_t at) const { return at < text_.size() ? text_[at] : '\0'; }
    [[nodiscard]] bool is_string_at(std::size_t at) const;
    [[nodiscard]] std::size_t end_of_word(std::size_t at) const;
    [[nodiscard]] std::size_t after_spaces(std::size_t at) const;
    [[nodiscard]] std::size_t end_of_line(std::size_t at) const;

    void skip_blanks();
    void skip_line_end();
    Token read_section();
    Token read_words();
    Token read_strings();
    void append_piece(std::string& text);
    void append_escape(std::string& text);
    bool append_inner_quotes(std::string& text);
    [[nodiscard]] bool string_goes_on() const;
    void close_open_string(std::string& text, std::size_t line_start);

    std::string_view text_;
    std::deque<std::string>& store_;
    description::Report& report_;
    std::size_t at_ = 0;
    std::uint32_t line_ = 1;
};

}  // namespace fieldframe::eds
