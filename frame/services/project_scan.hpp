#pragma once

#include "frame/project/project.hpp"
#include "frame/project/scan_merge.hpp"
#include "frame/services/scan.hpp"

namespace fieldframe::frame {

/// Prepares a scan for a project: known devices are asked first, and with no targets the project's own are
/// taken.
[[nodiscard]] Outcome<> prepare_rescan(const Frame& frame, const ProjectData& project, ScanRequest& request);

/// Updates a plant from a scan.
MergeCounts take_scan(const Frame& frame, ProjectData& project, const ScanRequest& request,
                      const ScanResult& result);

/// The same for the project in use, which it saves.
[[nodiscard]] Outcome<MergeCounts> save_scan(Frame& frame, Project& project, const ScanRequest& request,
                                             const ScanResult& result);

/// Gives each device the description that suits it best. A data set stays with the one that it was made by.
void attach_descriptions(Frame& frame, Project& project);

}  // namespace fieldframe::frame
