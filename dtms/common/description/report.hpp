#pragma once

#include <array>
#include <vector>

#include <fmt/core.h>

#include "topology/finding.hpp"

namespace fieldframe::description {

/// Of each severity, so that warnings cannot crowd out errors.
inline constexpr std::size_t max_findings = 100;

/// Collects findings, and only counts those beyond the limit.
class Report {
  public:
    using Severity = Finding::Severity;

    template <typename... Args>
    void warn(std::size_t line, fmt::format_string<Args...> format, Args&&... args) {
        add(Severity::warning, line, format, fmt::make_format_args(args...));
    }
    template <typename... Args>
    void error(std::size_t line, fmt::format_string<Args...> format, Args&&... args) {
        add(Severity::error, line, format, fmt::make_format_args(args...));
    }
    template <typename... Args>
    void note(std::size_t line, fmt::format_string<Args...> format, Args&&... args) {
        add(Severity::note, line, format, fmt::make_format_args(args...));
    }

    /// One warning for all the entries that share a habit. `habit` is a literal.
    void tally(std::size_t line, std::string_view entry, std::string_view habit);

    /// Passes on the findings of a wrapped file, under the line that names it.
    void adopt(std::size_t line, std::string_view file, const std::vector<Finding>& findings);

    /// By line.
    [[nodiscard]] std::vector<Finding> take();

  private:
    struct Tally {
        std::string_view habit;
        std::string first_entry;
        std::size_t line = 0;
        std::size_t others = 0;
    };

    void add(Severity severity, std::size_t line, fmt::string_view format, fmt::format_args args);

    std::vector<Finding> findings_;
    std::vector<Tally> tallies_;
    std::array<std::size_t, 3> counts_{};
    std::size_t left_out_ = 0;
    Finding summary_{.severity = Severity::note};
};

}  // namespace fieldframe::description
