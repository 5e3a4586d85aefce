#pragma once

#include <string>
#include <string_view>

#include "topology/result.hpp"

namespace fieldframe {

/// CIP's one-byte strings are Latin-1; everything inside Fieldframe is UTF-8.
[[nodiscard]] std::string latin1_to_utf8(std::string_view latin1);
[[nodiscard]] Result<std::string> utf8_to_latin1(std::string_view utf8);
[[nodiscard]] Result<std::string> utf16le_to_utf8(std::string_view utf16);
[[nodiscard]] Result<std::string> utf8_to_utf16le(std::string_view utf8);

/// The UTF-8 text of a file that a person saved: as its byte-order mark says, else UTF-16 if it looks so,
/// else UTF-8, else CP932 if it looks Japanese, else Windows-1252.
[[nodiscard]] Result<std::string> decode_text(std::string_view saved);
/// The same for a file that Fieldframe wrote. A code page is refused, since a wrong guess would be stored or
/// sent.
[[nodiscard]] Result<std::string> decode_unicode(std::string_view saved);

}  // namespace fieldframe
