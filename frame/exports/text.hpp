#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace fieldframe::frame::exports {

/// Valid UTF-8 with its control characters written as \xNN, and cut to `most` characters with an ellipsis.
[[nodiscard]] std::string shown(std::string_view text, std::size_t most);

/// The lines of a note, whatever ends them.
[[nodiscard]] std::vector<std::string_view> lines_in(std::string_view text);

/// As `shown`, in at most `lines` lines of `width` characters, broken at spaces where there are any.
[[nodiscard]] std::vector<std::string> wrapped(std::string_view text, std::size_t width, std::size_t lines);

}  // namespace fieldframe::frame::exports
