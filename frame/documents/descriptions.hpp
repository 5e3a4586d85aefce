#pragma once

#include "frame/devices/describer.hpp"
#include "frame/services/catalog_import.hpp"

namespace fieldframe::frame {

[[nodiscard]] Json entries_list(const std::vector<CatalogEntry>& entries);
[[nodiscard]] Json import_document(const ImportOutcome& outcome);
[[nodiscard]] Json description_document(const Description& description);

}  // namespace fieldframe::frame
