#pragma once

#include "topology/scan_result.hpp"

namespace fieldframe::frame::cli {

/// Prints each device under the gateway and port of its shortest path.
void print_scan_tree(const std::vector<ScannedDevice>& devices);
/// The same for a file.
[[nodiscard]] std::string scan_tree_text(const std::vector<ScannedDevice>& devices);

}  // namespace fieldframe::frame::cli
