#pragma once

#include "frame/project/project.hpp"
#include "frame/project/scan_merge.hpp"
#include "frame/services/scan.hpp"

namespace fieldframe::frame {

/// Prepares a scan for a project: known devices are asked first, and with no targets the project's own are
/// taken.
Task<Outcome<>> prepare_rescan(Frame& frame, const Project& project, ScanRequest& request);

/// Updates the project from a scan of `targets`, and saves it.
[[nodiscard]] Outcome<MergeCounts> save_scan(Frame& frame, Project& project, const std::vector<Target>& targets,
                                             const ScanResult& result);

}  // namespace fieldframe::frame
