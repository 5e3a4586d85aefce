#include "frame/cli/commands.hpp"
#include "frame/cli/table.hpp"
#include "frame/project/project.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

std::vector<std::string> plugin_row(const Plugin& plugin) {
    if (!plugin.library)
        return {plugin.name, "NOT LOADED", "", "", plugin.isolation, plugin.library.error().message};
    const Manifest& manifest = plugin.library->manifest;
    std::vector<std::string> kinds;
    kinds.reserve(manifest.types.size());
    for (const DtmType& type : manifest.types) kinds.push_back(type.kind);
    return {plugin.name,      join(kinds, ", "), manifest.vendor,
            manifest.version, plugin.isolation,  manifest.description};
}

}  // namespace

Outcome<ExitCode> run_dtm_list(Frame& frame, const Arguments& arguments) {
    Table table;
    table.add({"NAME", "KIND", "VENDOR", "VERSION", "ISOLATION", "DESCRIPTION"});
    for (const Plugin& plugin : frame.registry.plugins()) table.add(plugin_row(plugin));
    arguments.json ? print_document(dtms_document(frame.registry)) : table.print();
    return ExitCode::done;
}

Outcome<ExitCode> run_audit(Frame& frame, const Arguments& arguments) {
    if (!arguments.operands.empty()) {
        const auto project = Project::open(arguments.operands.front(), Project::Mode::read);
        if (!project) return failure_of(project);
        frame.history = History(project->folder());
    }
    const auto entries = frame.history.entries();
    if (!entries) return failure_of(entries);
    Table table;
    table.add({"TIME", "USER", "PATH", "DEVICE", "ACTION", "OLD", "NEW", "OUTCOME"});
    for (const AuditEntry& entry : *entries) {
        table.add({entry.time, entry.user, entry.path, entry.device, entry.action,
                   entry.old_value.value_or("?"), entry.new_value, entry.outcome});
    }
    if (arguments.json) {
        print_document(audit_document(*entries));
    } else {
        entries->empty() ? print_result("No write has been made.") : table.print();
    }
    return ExitCode::done;
}

}  // namespace fieldframe::frame::cli
