#pragma once

// The sections and keys of CiA 306. Names are compared in any letter case.

#include "dtms/common/description/report.hpp"

namespace fieldframe::canopen {

struct Key {
    std::string_view name;
    std::string_view value;
    std::size_t line = 0;
};

struct Section {
    std::string_view name;
    std::vector<Key> keys;
    std::size_t line = 0;

    /// Empty if there is no such key.
    [[nodiscard]] std::string_view get(std::string_view key) const;
};

/// They refer into `text`. A repeated section is joined to the first, and of a repeated key the first holds.
[[nodiscard]] std::vector<Section> read_sections(std::string_view text, description::Report& report);

/// An empty one if there is none.
[[nodiscard]] const Section& section_named(const std::vector<Section>& sections, std::string_view name);

}  // namespace fieldframe::canopen
