#pragma once

// The syntax of a GSD: comments, continued lines, numbers and strings.

#include <optional>
#include <string>

#include "dtms/common/description/line_reader.hpp"
#include "dtms/common/description/report.hpp"
#include "topology/bytes.hpp"

namespace fieldframe::profibus {

inline constexpr std::size_t max_text_length = 1024;

/// Takes values off the front of a text, which it borrows. What does not fit is left.
class Cursor {
  public:
    explicit Cursor(std::string_view text = {}) : rest_(text) {}

    bool take(char mark);
    [[nodiscard]] std::optional<std::int64_t> number(std::int64_t minimum = INT32_MIN,
                                                     std::int64_t maximum = UINT32_MAX);
    /// In quotes, and trimmed.
    [[nodiscard]] std::optional<std::string> text();
    /// All the rest, as one or more bytes.
    [[nodiscard]] std::optional<Buffer> octets();
    [[nodiscard]] std::string_view rest() const;

  private:
    std::string_view rest_;
};

/// "Keyword(index) = value", of which all but the keyword may be missing.
struct Statement {
    std::size_t line = 0;
    std::string_view whole;
    std::string keyword;  ///< In lower case.
    Cursor index;
    Cursor value;
    bool has_equals = false;
};

/// Those of the part that starts at #Profibus_DP.
class Statements {
  public:
    Statements(std::string_view text, description::Report& report);

    /// It lasts until the next call.
    [[nodiscard]] std::optional<Statement> next();

  private:
    /// Says whether the statement goes on in the next line.
    bool append(std::string_view line, bool& is_in_string);

    description::LineReader lines_;
    description::Report& report_;
    std::string joined_;
};

}  // namespace fieldframe::profibus
