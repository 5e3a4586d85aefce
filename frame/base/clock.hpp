#pragma once

#include <ctime>
#include <string>

#include <fmt/chrono.h>

namespace fieldframe::frame {

/// As ISO 8601, to the second.
[[nodiscard]] inline std::string utc_text(std::time_t time) {
    return fmt::format("{:%Y-%m-%dT%H:%M:%SZ}", fmt::gmtime(time));
}

[[nodiscard]] inline std::string utc_now() { return utc_text(std::time(nullptr)); }

}  // namespace fieldframe::frame
