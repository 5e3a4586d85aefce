#pragma once

#include <array>

#include "frame/exports/plant.hpp"

namespace fieldframe::frame::exports {

struct Format {
    std::string_view name;       ///< Also its extension.
    std::string_view file_name;  ///< In the API.
    std::string_view media_type;
    bool is_whole;  ///< It has the problems and the settings, and not the devices alone.
    Outcome<std::string> (*write)(const Plant& plant);
};

[[nodiscard]] Outcome<std::string> write_csv(const Plant& plant);
[[nodiscard]] Outcome<std::string> write_workbook(const Plant& plant);
[[nodiscard]] Outcome<std::string> write_dot(const Plant& plant);
[[nodiscard]] Outcome<std::string> write_report(const Plant& plant);

inline constexpr std::array formats{
    Format{"csv", "inventory.csv", "text/csv; charset=utf-8", false, write_csv},
    Format{"xlsx", "inventory.xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", true,
           write_workbook},
    Format{"dot", "topology.dot", "text/vnd.graphviz; charset=utf-8", false, write_dot},
    Format{"html", "report.html", "text/html; charset=utf-8", true, write_report},
};

/// Null if no format has this as its `field`.
[[nodiscard]] const Format* find_format(std::string_view Format::* field, std::string_view value);

/// The bytes of the file. `plant` must have been made from `project`. No device is asked.
Task<Outcome<std::string>> export_project(Frame& frame, const Project& project, Plant plant,
                                          const Format& format);

}  // namespace fieldframe::frame::exports
