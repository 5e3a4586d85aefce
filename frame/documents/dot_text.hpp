#pragma once

#include <string>
#include <string_view>

namespace fieldframe::frame {

/// A quoted Graphviz string that shows as `text`. A newline becomes a line break, and other control characters
/// are spelled out. Not for the label of a record, where more has a meaning.
[[nodiscard]] std::string dot_string(std::string_view text);

}  // namespace fieldframe::frame
