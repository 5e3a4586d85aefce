#pragma once

#include "frame/catalog/archive.hpp"
#include "frame/project/observations.hpp"

namespace fieldframe::frame {

/// One scan identification for each network. A chassis's modules go with the network that reaches it.
/// `project`, which may be null, is as it was before the scan, and gives each configuredState.
[[nodiscard]] std::vector<NamedFile> scan_documents(const ScanResult& scan, const ProjectData* project,
                                                    const std::vector<Target>& targets);

/// The same for a plant as it was last seen. Only one that is saved counts as configured.
[[nodiscard]] std::vector<NamedFile> scan_documents(const ProjectData& plant, const Observations& seen,
                                                    bool is_saved);

}  // namespace fieldframe::frame
