#pragma once

#include <array>
#include <cstdint>
#include <string>

namespace fieldframe {

/// Something wrong with a description file, which is usable all the same.
struct Finding {
    enum class Severity : std::uint8_t {
        note,     ///< Harmless, such as keywords that are not known.
        warning,  ///< Against the rules, and understood.
        error,    ///< Something had to be left out.
    };

    Severity severity = Severity::warning;
    std::size_t line = 0;  ///< From 1.
    std::string message;

    bool operator==(const Finding&) const = default;
};

inline constexpr std::array<std::string_view, 3> severity_names{"note", "warning", "error"};

}  // namespace fieldframe
