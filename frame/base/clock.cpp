#include "frame/base/clock.hpp"

#include <charconv>
#include <cmath>
#include <map>

namespace fieldframe::frame {

std::optional<std::chrono::milliseconds> parse_duration(std::string_view text,
                                                        std::chrono::milliseconds longest) {
    static const std::map<std::string_view, double> units{
        {"ms", 1}, {"", 1e3}, {"s", 1e3}, {"m", 60e3}, {"h", 3600e3}};
    double value = 0;
    const auto [rest, error] = std::from_chars(text.begin(), text.end(), value);
    const auto unit = units.find(std::string_view(rest, text.end()));
    if (error != std::errc() || unit == units.end()) return std::nullopt;
    const double milliseconds = value * unit->second;
    if (milliseconds >= 0 && milliseconds <= static_cast<double>(longest.count()))
        return std::chrono::milliseconds(std::lround(milliseconds));
    return std::nullopt;
}

}  // namespace fieldframe::frame
