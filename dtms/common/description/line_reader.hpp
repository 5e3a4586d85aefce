#pragma once

#include <algorithm>
#include <optional>
#include <string_view>

namespace fieldframe::description {

/// The lines of a text, which it borrows. Any number of CRs before an LF end one line. Without an LF, each
/// does.
class LineReader {
  public:
    explicit LineReader(std::string_view text) : rest_(text) {}

    /// Without its end.
    [[nodiscard]] std::optional<std::string_view> next() {
        if (rest_.empty() && empty_lines_ == 0) return std::nullopt;
        ++number_;
        if (empty_lines_ > 0) {
            --empty_lines_;
            return std::string_view();
        }
        const auto is_end = [](char letter) { return letter == '\r' || letter == '\n'; };
        const std::string_view line(rest_.begin(), std::ranges::find_if(rest_, is_end));
        const std::size_t past = std::min(rest_.find_first_not_of('\r', line.size()), rest_.size());
        const bool has_line_feed = rest_.substr(past).starts_with('\n');
        if (!has_line_feed && past > line.size()) empty_lines_ = past - line.size() - 1;
        rest_.remove_prefix(past + (has_line_feed ? 1 : 0));
        return line;
    }
    /// Of the last line given, from 1.
    [[nodiscard]] std::size_t number() const { return number_; }

  private:
    std::string_view rest_;
    std::size_t number_ = 0;
    std::size_t empty_lines_ = 0;  ///< Of a run of CRs, which is scanned only once.
};

}  // namespace fieldframe::description
