#pragma once

#include <optional>
#include <string>
#include <vector>

namespace fieldframe::frame::cli {

/// Text in aligned columns. Cells are made printable. A row of one cell spans the table.
class Table {
  public:
    void add(std::vector<std::string> row);

    /// To stdout. On a narrow terminal, the `shrinkable` columns are cut short as far as that helps.
    void print(const std::vector<std::size_t>& shrinkable = {}) const;
    /// For a file, so nothing is cut.
    [[nodiscard]] std::string text() const;

  private:
    [[nodiscard]] static std::string line_of(const std::vector<std::string>& row,
                                             const std::vector<std::size_t>& widths);

    std::vector<std::vector<std::string>> rows_;
    std::vector<std::size_t> widths_;
};

}  // namespace fieldframe::frame::cli
