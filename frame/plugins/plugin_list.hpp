#pragma once

#include <vector>

#include "frame/plugins/host_process.hpp"

namespace fieldframe::frame {

/// One entry of plugins.json.
struct PluginEntry {
    std::string name;
    std::string library;
    std::string isolation;
    HostLimits limits;
};

[[nodiscard]] Result<std::vector<PluginEntry>> parse_plugin_list(std::string_view text);

}  // namespace fieldframe::frame
