#include "frame/cli/commands.hpp"
#include "frame/cli/parameter_view.hpp"
#include "frame/documents/descriptions.hpp"
#include "topology/parameter_json.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

void print_description(const Description& description, const std::string& file) {
    const CatalogEntry& entry = description.entry;
    const Identity& identity = entry.identity;
    print_result(printable(fmt::format("{}, revision {}", product_label_of(identity),
                                       to_string(identity.revision.value_or(Revision())))));
    std::vector<std::string> facts{entry.summary.value("kind", "description") + " " +
                                   to_string(entry.file_revision)};
    if (identity.vendor_id)
        facts.push_back(entry.summary["identity"].value("vendor_name", vendor_name(*identity.vendor_id)));
    if (identity.device_type) facts.push_back(device_type_name(*identity.device_type));
    for (const Port& port : entry.ports) facts.push_back(to_string(port));
    facts.push_back(count_of(description.parameters.all().size(), "parameter"));
    print_result(printable(join(facts, "; ")));

    const RawValues defaults = description.parameters.defaults();
    std::vector<ParameterRow> rows;
    for (const Parameter& each : description.parameters.all()) {
        ParameterRow& row = rows.emplace_back(ParameterRow{each});
        if (each.default_value) row.reading = reading_of(each, *each.default_value, defaults);
    }
    if (!rows.empty()) {
        print_result("");
        print_parameter_table(rows, description.parameters.groups(), defaults, "DEFAULT");
    }
    if (!description.findings.empty()) print_result("");
    for (const Finding& finding : description.findings)
        print_result(printable(
            fmt::format("{}:{}: {}: {}", file, finding.line, to_string(finding.severity), finding.message)));
}

}  // namespace

Outcome<ExitCode> run_describe(Frame& frame, const Arguments& arguments) {
    const std::string& file = arguments.operands.front();
    const auto read = frame.loop.run(describe_file(frame, file, Depth::whole));
    if (!read) return failure_of(read);
    const Description& description = read->first;
    arguments.json ? print_document(description_document(description)) : print_description(description, file);
    return arguments.strict && description.fault_count() > 0 ? ExitCode::findings : ExitCode::done;
}

}  // namespace fieldframe::frame::cli
