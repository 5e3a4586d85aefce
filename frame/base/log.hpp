#pragma once

#include <string_view>

namespace fieldframe::frame {

/// Debug lines are dropped unless this was called.
void enable_debug_log();
[[nodiscard]] bool is_debug_log_enabled();

// These write to stderr, from any thread.
void log_debug(std::string_view source, std::string_view line);
void log_warning(std::string_view source, std::string_view line);

}  // namespace fieldframe::frame
