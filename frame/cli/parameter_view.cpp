#include "frame/cli/parameter_view.hpp"

#include "frame/cli/table.hpp"
#include "topology/parameter_json.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

constexpr std::size_t widest_cell = 60;

std::string marks_of(const ParameterRow& row) {
    const Parameter& parameter = row.parameter;
    std::vector<std::string> marks;
    if (parameter.access != Access::read_write) marks.emplace_back(to_string(parameter.access));
    if (parameter.role != Role::setting &&
        (parameter.access != Access::read_only || parameter.role == Role::output))
        marks.emplace_back(to_string(parameter.role));
    if (row.is_default && row.reading) marks.emplace_back("default");
    if (!row.error.empty()) marks.push_back("not read: " + row.error);
    return join(marks, ", ");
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

}  // namespace

void print_parameter_table(const std::vector<ParameterRow>& rows, const std::vector<ParameterGroup>& groups,
                           const RawValues& links, std::string_view value_heading) {
    // A parameter stands once, in the first group that has it.
    std::map<std::string, std::size_t> group_of;
    for (std::size_t index = 0; index < groups.size(); ++index) {
        for (const std::string& id : groups[index].members) group_of.emplace(id, index);
    }
    std::map<std::size_t, std::vector<const ParameterRow*>> sections;
    for (const ParameterRow& row : rows)
        sections[group_of.try_emplace(row.parameter.id, groups.size()).first->second].push_back(&row);

    Table table;
    table.add({"ID", "NAME", std::string(value_heading), "RANGE", ""});
    for (const auto& [group, members] : sections) {
        if (!groups.empty())
            table.add({"[" + (group < groups.size() ? groups[group].name : "In no group") + "]"});
        for (const ParameterRow* row : members) {
            table.add({row->parameter.id, row->parameter.name, cut_to(shown_value(*row), widest_cell),
                       cut_to(shown_range(row->parameter, links), widest_cell), marks_of(*row)});
        }
    }
    table.print({3});
}

void print_parameters(const ParameterView& view, Layout layout) {
    if (layout == Layout::json) {
        print_document(view_document(view));
    } else if (layout == Layout::table) {
        print_message(fmt::format("{} at {}{}", label_of(view.device), view.path,
                                  view.description.empty() ? "" : ", by " + view.description));
        print_parameter_table(view.rows, view.groups, view.links, "VALUE");
    } else {
        for (const ParameterRow& row : view.rows) print_details(row, view.links);
    }
    if (!view.remark.empty()) print_message(view.remark);
}

}  // namespace fieldframe::frame::cli
