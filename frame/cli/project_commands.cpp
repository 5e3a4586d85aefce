#include "frame/cli/commands.hpp"
#include "frame/cli/parameter_view.hpp"
#include "frame/cli/project_device.hpp"
#include "frame/cli/table.hpp"
#include "frame/services/project_edit.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

std::string data_set_cell(const Frame& frame, const ProjectDevice& device) {
    if (device.data_set.is_null()) return device.description.empty() ? "no EDS" : "";
    if (!frame.registry.device_dtm(device.data_set_dtm())) return "kept for the DTM " + device.data_set_dtm();
    return count_of(device.value_count(), "value");
}

ExitCode report_edit(std::string_view what, const ProjectDevice& device, bool as_json) {
    if (as_json) print_document({{"device", device_summary(device)}});
    print_message(fmt::format("{} {} at {}.", what, device.identity.product_name.value_or("the device"),
                              to_string(device.path)));
    return ExitCode::done;
}

}  // namespace

Outcome<ExitCode> run_project_list(Frame& frame, const Arguments& arguments) {
    const auto project = Project::open(arguments.operands[0], Project::Mode::read);
    if (!project) return failure_of(project);
    const auto scan = History(project->folder()).last_scan().value_or(std::nullopt);
    Json devices = Json::array();
    Table table;
    table.add({"PATH", "TAG", "PRODUCT", "REV", "SERIAL", "STATE", "DATA SET", "NOTES"});
    for (const ProjectDevice& device : project->data.devices) {
        const Identity& identity = device.identity;
        devices.push_back(device_summary(device));
        table.add({to_string(device.path), device.tag, identity.product_name.value_or("?"),
                   identity.revision ? to_string(*identity.revision) : "",
                   identity.serial ? serial_text(*identity.serial) : "", std::string(name_of(device.presence)),
                   data_set_cell(frame, device), device.notes});
    }
    if (arguments.json) {
        print_document({{"targets", project->data.targets},
                        {"last_scan", scan ? Json(scan->time) : Json()},
                        {"devices", devices}});
    } else {
        table.print({2, 7});
        if (scan) print_message(fmt::format("Last scanned at {} by {}.", scan->time, scan->user));
    }
    return ExitCode::done;
}

Outcome<ExitCode> run_project_add(Frame& frame, const Arguments& arguments) {
    const auto path = parse_path(arguments.operands[1]);
    if (!path) return bad_input(path.error());
    auto project = Project::open(arguments.operands[0], Project::Mode::write_or_create);
    if (!project) return failure_of(project);
    return frame.loop.run(add_device(frame, *project, {*path, arguments.operands[2], arguments.tag}))
        .map([&](const ProjectDevice& device) {
            return report_edit(device.presence == Presence::offline ? "Added, offline only," : "Planned",
                               device, arguments.json);
        });
}

Outcome<ExitCode> run_project_remove(Frame& /*frame*/, const Arguments& arguments) {
    return with_device(arguments, Project::Mode::write, [&](Project& project, const ProjectDevice& device) {
        return remove_device(project, device).map([&](const ProjectDevice& removed) {
            return report_edit("Removed", removed, arguments.json);
        });
    });
}

Outcome<ExitCode> run_project_tag(Frame& /*frame*/, const Arguments& arguments) {
    return with_device(arguments, Project::Mode::write, [&](Project& project, ProjectDevice& device) {
        return set_tag(project, device, arguments.operands[2]).map([&](const ProjectDevice& tagged) {
            return report_edit(tagged.tag.empty() ? "Removed the tag of" : "Tagged", tagged, arguments.json);
        });
    });
}

Outcome<ExitCode> run_project_note(Frame& /*frame*/, const Arguments& arguments) {
    return with_device(arguments, Project::Mode::write, [&](Project& project, ProjectDevice& device) {
        return set_notes(project, device, arguments.operands[2]).map([&](const ProjectDevice& noted) {
            return report_edit("Saved the notes on", noted, arguments.json);
        });
    });
}

Outcome<ExitCode> run_project_get(Frame& frame, const Arguments& arguments) {
    return with_device(arguments, Project::Mode::read,
                       [&](const Project& project, const ProjectDevice& device) {
                           const std::vector<std::string> names = arguments.operands_from(2);
                           return frame.loop.run(read_data_set(frame, project, device, names))
                               .map([&](const ParameterView& view) {
                                   print_parameters(view, arguments.json  ? Layout::json
                                                          : names.empty() ? Layout::table
                                                                          : Layout::details);
                                   return ExitCode::done;
                               });
                       });
}

Outcome<ExitCode> run_project_set(Frame& frame, const Arguments& arguments) {
    const auto assignments = parse_assignments(arguments.operands_from(2));
    if (!assignments) return failure_of(assignments);
    return with_device(arguments, Project::Mode::write, [&](Project& project, ProjectDevice& device) {
        const bool is_offline = device.presence == Presence::offline;
        return frame.loop.run(edit_data_set(frame, project, device, *assignments))
            .map([&](const std::vector<Reading>& set) {
                if (arguments.json) print_document(readings_document(set));
                for (const Reading& reading : set) {
                    if (!arguments.json)
                        print_result(
                            printable(label_of(reading.id, reading.name) + " = " + to_string(reading)));
                }
                print_message(
                    is_offline
                        ? "Saved in the project. \"device export\" writes its configuration."
                        : "Saved in the project. A download writes settings, and no addresses or offline-only "
                          "values.");
                return ExitCode::done;
            });
    });
}

}  // namespace fieldframe::frame::cli
