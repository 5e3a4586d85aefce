#pragma once

#include <ctime>
#include <optional>
#include <string>

#include <fmt/chrono.h>

namespace fieldframe::frame {

/// As ISO 8601, to the second.
[[nodiscard]] inline std::string utc_text(std::time_t time) {
    return fmt::format("{:%Y-%m-%dT%H:%M:%SZ}", fmt::gmtime(time));
}

[[nodiscard]] inline std::string utc_now() { return utc_text(std::time(nullptr)); }

/// Seconds, or a number with "ms", "s", "m" or "h". Empty for anything else, and for more than `longest`.
[[nodiscard]] std::optional<std::chrono::milliseconds> parse_duration(std::string_view text,
                                                                      std::chrono::milliseconds longest);

}  // namespace fieldframe::frame
