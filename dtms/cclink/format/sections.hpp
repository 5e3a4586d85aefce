#pragma once

// The sections of a CSP. An XML device profile holds the same, and is turned into them.

#include <string>
#include <vector>

#include "dtms/common/description/xml_document.hpp"

namespace fieldframe::cclink {

inline constexpr std::size_t max_entries = 20'000;
/// Of [File] and [Device], or in one element of a network profile. They become one JSON object.
inline constexpr std::size_t max_keywords = 500;
/// The standard's, in characters.
inline constexpr std::size_t max_entry_length = 1024;

struct Entry {
    std::string kind;  ///< Its keyword in lower case, without a number.
    std::string name;  ///< By which others refer to it.
    std::vector<std::string> fields;
    std::size_t line = 0;

    /// From 0. Empty for a missing one, and for "-".
    [[nodiscard]] std::string_view operator[](std::size_t field) const;
};

/// Each register of a bit register section is a section of its own.
struct Section {
    std::string kind;
    std::string name;
    std::vector<Entry> entries;
    std::size_t line = 0;

    /// The first of that kind, or an empty one at the section's line.
    [[nodiscard]] Entry entry(std::string_view wanted) const;
};

/// One spelling for all that mean the same section or entry, fit to be part of an id.
[[nodiscard]] std::string usual_name(std::string_view name);

/// `text` is UTF-8.
[[nodiscard]] std::vector<Section> read_sections(std::string_view text, description::Report& report);
[[nodiscard]] std::vector<Section> sections_in(const description::XmlElement& body,
                                               description::Report& report);

}  // namespace fieldframe::cclink
