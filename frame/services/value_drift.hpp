#pragma once

#include "frame/services/drift.hpp"

namespace fieldframe::frame {

/// Reads each device that was found and has a data set, and adds how its values differ.
Task<> compare_parameters(ChannelTree& tree, const std::vector<ProjectDevice>& project, Drift& drift);

/// The message for values that differ, in a device called `name`.
[[nodiscard]] std::string describe_values(const std::string& name, const std::vector<Difference>& values);

}  // namespace fieldframe::frame
