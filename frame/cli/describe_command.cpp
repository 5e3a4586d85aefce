#include "frame/base/platform.hpp"
#include "frame/cli/commands.hpp"
#include "frame/cli/parameter_view.hpp"
#include "frame/devices/linked_files.hpp"
#include "frame/documents/descriptions.hpp"
#include "topology/parameter_json.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

void print_description(const Description& description, const std::string& file) {
    const CatalogEntry& entry = description.entry;
    print_result(printable(entry.label() + (entry.revision().empty() ? "" : ", revision " + entry.revision())));
    std::vector<std::string> facts{entry.summary.value("kind", "description")};
    if (entry.summary.contains("file_revision")) facts.front() += " " + to_string(entry.file_revision);
    if (!entry.vendor_name().empty() || entry.identity.vendor_id)
        facts.push_back(entry.vendor_name().empty() ? vendor_name(*entry.identity.vendor_id)
                                                    : entry.vendor_name());
    if (entry.identity.device_type) facts.push_back(device_type_name(*entry.identity.device_type));
    for (const Port& port : entry.ports) facts.push_back(to_string(port));
    facts.push_back(count_of(description.parameters.all().size(), "parameter"));
    if (!description.modules.empty()) facts.push_back(count_of(description.modules.size(), "module"));
    if (entry.is_offline()) facts.emplace_back("offline only");
    print_result(printable(join(facts, "; ")));
    if (!entry.why_unusable().empty())
        print_result(printable("No device can be set up from it: " + entry.why_unusable()));
    if (!description.modules.empty()) print_result("\nMODULES");
    for (const Json& module : description.modules) {
        const Json name = module.contains("name") ? module["name"] : module;
        print_result(printable(name.is_string() ? name.get<std::string>() : json_text(name)));
    }

    if (!description.parameters.all().empty()) {
        print_result("");
        print_defaults(description.parameters);
    }
    if (!description.findings.empty()) print_result("");
    for (const Finding& finding : description.findings)
        print_result(printable(
            fmt::format("{}:{}: {}: {}", file, finding.line, to_string(finding.severity), finding.message)));
}

}  // namespace

Outcome<ExitCode> run_describe(Frame& frame, const Arguments& arguments) {
    const std::string& file = arguments.operands.front();
    keep_freed_memory();
    const auto read = frame.loop.run(describe_file(frame, file, Depth::whole));
    if (!read) return failure_of(read);
    const Description& description = read->first;
    arguments.json ? print_result(description_text(description)) : print_description(description, file);
    return arguments.strict && description.fault_count() > 0 ? ExitCode::findings : ExitCode::done;
}

}  // namespace fieldframe::frame::cli
