#pragma once

// A description file together with the files that it links to, as the one run of bytes that is stored and that
// crosses the ABI. docs/dtm-abi.md gives the format.

#include <string>
#include <string_view>
#include <vector>

#include "topology/result.hpp"

namespace fieldframe {

inline constexpr std::string_view file_set_mark = "Fieldframe file set ";

/// It borrows the content.
struct FileSet {
    struct Linked {
        std::string link;  ///< The id of the link that it answers.
        std::string name;
        std::string_view content;
    };

    std::string_view main;
    std::vector<Linked> linked;

    /// The first that answers the link. Null if none does.
    [[nodiscard]] const Linked* find(std::string_view link) const;
};

/// Any other file is a set of one.
[[nodiscard]] Result<FileSet> open_file_set(std::string_view saved);
/// A set of one is that file itself.
[[nodiscard]] std::string pack_file_set(const FileSet& files);

}  // namespace fieldframe
