#include "frame/cli/table.hpp"

#include <algorithm>
#include <numeric>

#include "frame/base/platform.hpp"
#include "frame/cli/output.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

constexpr std::size_t column_gap = 2;
constexpr std::size_t narrowest_column = 12;

}  // namespace

void Table::add(std::vector<std::string> row) {
    for (std::string& cell : row) cell = printable(cell);
    if (row.size() > 1) {
        widths_.resize(std::max(widths_.size(), row.size()));
        for (std::size_t column = 0; column < row.size(); ++column)
            widths_[column] = std::max(widths_[column], character_count(row[column]));
    }
    rows_.push_back(std::move(row));
}

void Table::print(const std::vector<std::size_t>& shrinkable) const {
    std::vector<std::size_t> widths = widths_;
    const std::size_t room = terminal_width(stdout).value_or(SIZE_MAX);
    for (std::size_t total = std::reduce(widths.begin(), widths.end()) + column_gap * widths.size();
         total > room; --total) {
        const auto widest =
            std::ranges::max_element(shrinkable, {}, [&](std::size_t column) { return widths.at(column); });
        if (widest == shrinkable.end() || widths[*widest] <= narrowest_column) break;
        --widths[*widest];
    }
    for (const std::vector<std::string>& row : rows_) print_result(line_of(row, widths));
}

std::string Table::text() const {
    std::string text;
    for (const std::vector<std::string>& row : rows_) text += line_of(row, widths_) + '\n';
    return text;
}

std::string Table::line_of(const std::vector<std::string>& row, const std::vector<std::size_t>& widths) {
    std::string line = row.size() == 1 ? row.front() : "";
    for (std::size_t column = 0; row.size() > 1 && column < row.size(); ++column) {
        const std::string cell = cut_to(row[column], widths[column]);
        line.append(cell).append(widths[column] - character_count(cell) + column_gap, ' ');
    }
    return line.erase(line.find_last_not_of(' ') + 1);
}

}  // namespace fieldframe::frame::cli
