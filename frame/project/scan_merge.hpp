#pragma once

#include "frame/project/project_file.hpp"
#include "topology/target.hpp"

namespace fieldframe::frame {

/// Of a scanned device, or one of a project.
template <typename Device>
std::vector<CipPath> all_paths(const Device& device) {
    std::vector<CipPath> paths{device.path};
    paths.insert(paths.end(), device.other_paths.begin(), device.other_paths.end());
    return paths;
}

struct MergeCounts {
    std::size_t added = 0;
    std::size_t moved = 0;
    std::size_t replaced = 0;  ///< The same product with another serial number, or a planned one that has come.
    std::size_t missing = 0;
    std::size_t displaced = 0;
};

/// Brings a project's devices up to date with a scan of `targets`. Tags, notes and data sets follow a serial
/// number to a new path, and else stay with the same product at the same path. None is ever dropped.
MergeCounts merge_scan(std::vector<ProjectDevice>& devices, const ScanResult& scan,
                       const std::vector<Target>& targets);

/// Whether a scan of the targets would come by this path.
[[nodiscard]] bool is_covered(const CipPath& path, const std::vector<Target>& targets);

}  // namespace fieldframe::frame
