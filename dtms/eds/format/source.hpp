#pragma once

// The entries of an EDS, whether the file is one, wraps one, or is a set of XML profiles.

#include "dtms/eds/format/eds.hpp"
#include "dtms/eds/format/syntax.hpp"

namespace fieldframe::eds {

struct Source {
    Document document;
    Report report;
    Origin origin;
    std::vector<std::string> networks;  ///< Those of its network profiles.
    std::vector<Finding> findings;      ///< Beside the report's.
    std::string linked_name;
    std::size_t link_line = 0;
    std::size_t linked_from = SIZE_MAX;  ///< The report's lines past this are those of the linked file.

    /// All of them, with the lines of the file itself.
    [[nodiscard]] std::vector<Finding> take_findings();
};

/// `saved` may be a packed FileSet.
[[nodiscard]] Result<Source> open_source(std::string_view saved);

/// Gives the entries that it takes the standard's spelling.
[[nodiscard]] Result<Eds> interpret(Source& source, std::optional<std::uint8_t> slot = std::nullopt);

}  // namespace fieldframe::eds
