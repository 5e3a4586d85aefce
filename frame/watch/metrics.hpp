#pragma once

#include "frame/watch/watch.hpp"

namespace fieldframe::frame {

inline constexpr const char* metrics_content_type = "text/plain; version=0.0.4; charset=utf-8";

/// In Prometheus's text format. Before a round has verified the plant, there are only the counters.
[[nodiscard]] std::string metrics_text(const WatchStatus& status);

}  // namespace fieldframe::frame
