#pragma once

#include <filesystem>

#include "frame/base/result.hpp"

namespace fieldframe::frame {

/// The UTF-8 text of a file that a person saved, in any usual encoding.
[[nodiscard]] Result<std::string> read_text_file(const std::filesystem::path& file);

/// Reads a file and parses its text. A failure names the file: "bad plant file x.json: ...".
template <typename T>
[[nodiscard]] Outcome<T> parse_file(std::string_view kind, const std::filesystem::path& file,
                                    Result<T> (*parse)(std::string_view)) {
    auto parsed = read_text_file(file).and_then(parse);
    if (!parsed)
        return fail(dtm::Status::bad_input, "bad {} {}: {}", kind, file.string(), parsed.error().message);
    return std::move(*parsed);
}

}  // namespace fieldframe::frame
