#include "frame/cli/parameter_view.hpp"

#include "frame/cli/table.hpp"
#include "topology/parameter_json.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

constexpr std::size_t widest_cell = 60;

std::string marks_of(const Parameter& parameter, bool is_default = false, const std::string& error = "") {
    std::vector<std::string> marks;
    if (parameter.access != Access::read_write) marks.emplace_back(to_string(parameter.access));
    if (parameter.role != Role::setting &&
        (parameter.access != Access::read_only || parameter.role == Role::output))
        marks.emplace_back(to_string(parameter.role));
    if (is_default) marks.emplace_back("default");
    if (!error.empty()) marks.push_back("not read: " + error);
    return join(marks, ", ");
}

std::string marks_of(const ParameterRow& row) {
    return marks_of(row.parameter, row.is_default && row.reading, row.error);
}

std::string shown_value(const ParameterRow& row) { return row.reading ? to_string(*row.reading) : "-"; }

std::string shown_range(const Parameter& parameter, const RawValues& links) {
    return parameter.access == Access::read_only ? "" : range_text(parameter, links);
}

void print_details(const ParameterRow& row, const RawValues& links) {
    const Parameter& parameter = row.parameter;
    const std::string marks = marks_of(row);
    print_result(printable(fmt::format("{} = {}{}", label_of(parameter.id, parameter.name), shown_value(row),
                                       marks.empty() ? "" : "  [" + marks + "]")));
    std::string range = shown_range(parameter, links);
    if (!range.empty() && parameter.default_value)
        range += "; default " + to_string(reading_of(parameter, *parameter.default_value, links));
    if (!range.empty()) print_result("  " + printable(range));
    for (const std::string_view line : split(parameter.help, "\r\n")) {
        if (!trim(line).empty()) print_result("  " + printable(trim(line)));
    }
}

struct TableLine {
    const Parameter* parameter = nullptr;
    std::string value;
    std::string marks;
};

void print_table(const std::vector<TableLine>& lines, const std::vector<ParameterGroup>& groups,
                 const RawValues& links, std::string_view value_heading) {
    // A parameter stands once, in the first group that has it.
    std::unordered_map<std::string_view, std::size_t> group_of(lines.size());
    for (std::size_t index = 0; index < groups.size(); ++index) {
        for (const std::string& id : groups[index].members) group_of.emplace(id, index);
    }
    std::map<std::size_t, std::vector<const TableLine*>> sections;
    for (const TableLine& line : lines)
        sections[group_of.try_emplace(line.parameter->id, groups.size()).first->second].push_back(&line);

    Table table;
    table.add({"ID", "NAME", std::string(value_heading), "RANGE", ""});
    for (const auto& [group, members] : sections) {
        if (!groups.empty())
            table.add({"[" + (group < groups.size() ? groups[group].name : "In no group") + "]"});
        for (const TableLine* line : members) {
            table.add({line->parameter->id, line->parameter->name, cut_to(line->value, widest_cell),
                       cut_to(shown_range(*line->parameter, links), widest_cell), line->marks});
        }
    }
    table.print({3});
}

}  // namespace

void print_defaults(const ParameterList& list) {
    const RawValues links = list.linked_defaults();
    std::vector<TableLine> lines;
    for (const Parameter& each : list.all())
        lines.push_back({&each,
                         each.default_value ? to_string(reading_of(each, *each.default_value, links)) : "-",
                         marks_of(each)});
    print_table(lines, list.groups(), links, "DEFAULT");
}

void print_parameters(const ParameterView& view, Layout layout) {
    if (layout == Layout::json) {
        print_document(view_document(view));
    } else if (layout == Layout::table) {
        print_message(fmt::format("{} at {}{}", label_of(view.device), view.path,
                                  view.description.empty() ? "" : ", by " + view.description));
        std::vector<TableLine> lines;
        for (const ParameterRow& row : view.rows)
            lines.push_back({&row.parameter, shown_value(row), marks_of(row)});
        print_table(lines, view.groups, view.links, "VALUE");
    } else {
        for (const ParameterRow& row : view.rows) print_details(row, view.links);
    }
    if (!view.remark.empty()) print_message(view.remark);
}

}  // namespace fieldframe::frame::cli
