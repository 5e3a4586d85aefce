#pragma once

#include "frame/plugins/registry.hpp"
#include "frame/project/history.hpp"

namespace fieldframe::frame {

/// The version of every JSON document that the program gives out.
inline constexpr int output_format = 1;

[[nodiscard]] Json failure_document(const Failure& failure);
[[nodiscard]] Json plugin_document(const Plugin& plugin);
[[nodiscard]] Json dtms_document(const Registry& registry);
[[nodiscard]] Json audit_document(const std::vector<AuditEntry>& entries);
/// With a count in place of its data set.
[[nodiscard]] Json device_summary(const ProjectDevice& device);

}  // namespace fieldframe::frame
