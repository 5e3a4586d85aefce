#pragma once

// The tables of the CSV file and the workbook.

#include "frame/exports/plant.hpp"

namespace fieldframe::frame::exports {

struct Column {
    enum class Kind : std::uint8_t { text, lines, number, revision };

    std::string_view title;
    Kind kind = Kind::text;
};

struct Sheet {
    std::string_view name;
    std::vector<Column> columns;
    std::vector<std::vector<std::string>> rows;  ///< Printable, and short enough for a cell.
    std::size_t marked_rows = 0;                 ///< So many of the first stand out.

    void add(std::vector<std::string> row);
};

[[nodiscard]] std::string csv_text(const Sheet& sheet);

[[nodiscard]] Sheet inventory_sheet(const Plant& plant);
[[nodiscard]] Sheet firmware_sheet(const Plant& plant);
[[nodiscard]] Sheet settings_sheet(const Plant& plant);
[[nodiscard]] Sheet problems_sheet(const Plant& plant);

}  // namespace fieldframe::frame::exports
