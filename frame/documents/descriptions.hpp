#pragma once

#include "frame/devices/describer.hpp"
#include "frame/services/catalog_import.hpp"

namespace fieldframe::frame {

[[nodiscard]] Json entries_list(const std::vector<CatalogEntry>& entries);
[[nodiscard]] Json import_document(const ImportOutcome& outcome);
/// As text, since it can be very large.
[[nodiscard]] std::string description_text(const Description& description);
[[nodiscard]] Json layout_document(const CatalogEntry& entry, const Layout& layout);

}  // namespace fieldframe::frame
