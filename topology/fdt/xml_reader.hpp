#pragma once

#include "topology/fdt/element.hpp"

namespace fieldframe::fdt {

/// Reads the bytes of a file, and mends the standard's misspelt names. It refuses a DTD, and so every entity,
/// and opens no file or URL. A failure gives line and cause. The tree is not validated yet.
[[nodiscard]] Result<Element> parse_xml(std::string_view saved);

}  // namespace fieldframe::fdt
