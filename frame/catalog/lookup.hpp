#pragma once

// Entries as the user names them.

#include "frame/catalog/catalog.hpp"

namespace fieldframe::frame {

/// The one entry whose id is `key`, or else whose file, product name or catalogue number is, in any letter
/// case.
[[nodiscard]] Outcome<CatalogEntry> find_entry(Catalog& catalog, const std::string& key);

/// All of them, or none if one is not found.
[[nodiscard]] Outcome<std::vector<CatalogEntry>> remove_entries(Catalog& catalog,
                                                                const std::vector<std::string>& keys);

}  // namespace fieldframe::frame
