#pragma once

#include "frame/channels/frame.hpp"
#include "topology/target.hpp"

namespace fieldframe::frame {

/// The targets of a scan, sorted by who gets them.
struct ScanTargets {
    /// For the communication DTM of each scheme to search.
    std::map<std::string, std::vector<std::string>> by_scheme;
    /// Single devices behind gateways.
    std::vector<CipPath> paths;
};

/// Reads targets as the user gives them; "@FILE" stands for the targets in that file.
[[nodiscard]] Outcome<std::vector<Target>> read_targets(const std::vector<std::string>& arguments);

/// Fails if there is nothing to scan, or too much.
[[nodiscard]] Outcome<ScanTargets> sort_targets(const std::vector<Target>& targets, const DtmOptions& options,
                                                const Registry& registry);

}  // namespace fieldframe::frame
