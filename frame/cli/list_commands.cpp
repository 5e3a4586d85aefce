#include "frame/cli/commands.hpp"
#include "frame/cli/table.hpp"
#include "frame/project/project.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

Json plugin_document(const Plugin& plugin) {
    Json document{{"name", plugin.name},
                  {"library", plugin.file.empty() ? Json() : Json(plugin.file.string())},
                  {"isolation", plugin.isolation},
                  {"loaded", plugin.library.has_value()}};
    if (!plugin.library) {
        document["error"] = plugin.library.error().message;
        return document;
    }
    const Manifest& manifest = plugin.library->manifest;
    document.update({{"abi", plugin.library->abi->abi_version},
                     {"vendor", manifest.vendor},
                     {"version", manifest.version},
                     {"description", manifest.description}});
    for (const DtmType& type : manifest.types)
        document["types"].push_back({{"id", type.id}, {"kind", type.kind}, {"network", type.bus}});
    return document;
}

std::vector<std::string> plugin_row(const Plugin& plugin) {
    if (!plugin.library) return {plugin.name, "NOT LOADED", "", "", plugin.library.error().message};
    const Manifest& manifest = plugin.library->manifest;
    std::vector<std::string> kinds;
    kinds.reserve(manifest.types.size());
    for (const DtmType& type : manifest.types) kinds.push_back(type.kind);
    return {plugin.name, join(kinds, ", "), manifest.vendor, manifest.version, manifest.description};
}

Json audit_document(const AuditEntry& entry) {
    return {{"time", entry.time},           {"user", entry.user},
            {"path", entry.path},           {"device", entry.device},
            {"action", entry.action},       {"old_value", entry.old_value ? Json(*entry.old_value) : Json()},
            {"new_value", entry.new_value}, {"outcome", entry.outcome},
            {"requests", entry.requests}};
}

}  // namespace

Outcome<ExitCode> run_dtm_list(Frame& frame, const Arguments& arguments) {
    Json dtms = Json::array();
    Table table;
    table.add({"NAME", "KIND", "VENDOR", "VERSION", "DESCRIPTION"});
    for (const Plugin& plugin : frame.registry.plugins()) {
        dtms.push_back(plugin_document(plugin));
        table.add(plugin_row(plugin));
    }
    arguments.json ? print_document({{"dtms", dtms}}) : table.print();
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
    Json writes = Json::array();
    Table table;
    table.add({"TIME", "USER", "PATH", "DEVICE", "ACTION", "OLD", "NEW", "OUTCOME"});
    for (const AuditEntry& entry : *entries) {
        writes.push_back(audit_document(entry));
        table.add({entry.time, entry.user, entry.path, entry.device, entry.action,
                   entry.old_value.value_or("?"), entry.new_value, entry.outcome});
    }
    if (arguments.json) {
        print_document({{"writes", writes}});
    } else {
        entries->empty() ? print_result("No write has been made.") : table.print();
    }
    return ExitCode::done;
}

}  // namespace fieldframe::frame::cli
