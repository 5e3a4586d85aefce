#pragma once

// Our XSDs, which stand for the standard's XDR schemas. They are in schemas/, and built into the program.

#include "topology/fdt/element.hpp"

namespace fieldframe::fdt {

struct SchemaFile {
    std::string_view name;
    std::string_view text;
};

/// It imports all the others.
inline constexpr std::string_view main_schema = "fdt.xsd";

[[nodiscard]] std::vector<SchemaFile> schema_files();

/// The namespace of one of our prefixes: fdt, fdtpar, cip, eip, cipident, cippar, com, chn, scan, types and ff.
/// Others are those of `foreign_prefix`.
[[nodiscard]] const char* namespace_of(std::string_view prefix);
/// Our prefix for a namespace, also where the standard misspells that.
[[nodiscard]] std::string_view prefix_for(std::string_view uri);
inline constexpr std::string_view foreign_prefix = "foreign";

/// The first fault, with its line.
[[nodiscard]] Result<> validate(const Element& root);

}  // namespace fieldframe::fdt
