#pragma once

#include <filesystem>

#include "frame/base/result.hpp"
#include "topology/encoding.hpp"

namespace fieldframe::frame {

inline constexpr std::size_t file_size_limit = 64 << 20;

/// The bytes of a file.
[[nodiscard]] Result<std::string> read_file(const std::filesystem::path& file,
                                            std::size_t limit = file_size_limit);

/// Who wrote a file in the first place. A person's may be in any usual encoding.
enum class Author : std::uint8_t { person, fieldframe };

/// Reads a file and parses its text. A failure names the file:
/// "bad plant file x.json: ...".
template <typename Parse>
[[nodiscard]] auto parse_file(std::string_view kind, const std::filesystem::path& file, Parse parse,
                              Author author = Author::person) {
    // What we save must open again, and a project holds a whole plant's values.
    const std::size_t limit = author == Author::person ? file_size_limit : std::size_t{1} << 30;
    return read_file(file, limit)
        .and_then(author == Author::person ? decode_text : decode_unicode)
        .and_then(parse)
        .map_error([&](const Error& error) {
            return fail(dtm::Status::bad_input, "bad {} {}: {}", kind, file.string(), error.message).value();
        });
}

/// Afterwards the file is whole and synced, or else as it was. What is no regular file is simply written to.
[[nodiscard]] Outcome<> save_file(const std::filesystem::path& file, std::string_view content);

/// Removes what a `save_file` that was killed has left in a folder.
void remove_unfinished_files(const std::filesystem::path& folder);

}  // namespace fieldframe::frame
