#include "frame/cli/command_table.hpp"
#include "frame/cli/commands.hpp"
#include "frame/cli/config_view.hpp"
#include "frame/cli/destination.hpp"
#include "frame/cli/project_device.hpp"
#include "frame/config/safety.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

/// Saving sorts the devices, so the edited one is looked up again.
template <typename Print>
Outcome<ExitCode> show_device_io(Frame& frame, const Arguments& arguments, const Project& project,
                                 Print print) {
    const ProjectDevice& device = **project.find(arguments.operands[1]);
    return frame.loop.run(device_io(frame, project, device)).map([&](const DeviceIo& io) {
        arguments.json ? print_document(config::device_io_document(device, io)) : print(device, io);
        return ExitCode::done;
    });
}

Outcome<ExitCode> run_config_list(Frame& frame, const Arguments& arguments) {
    return with_device(arguments, Project::Mode::read, [&](const Project& project, const ProjectDevice&) {
        return show_device_io(frame, arguments, project, print_device_io);
    });
}

Outcome<ExitCode> edit_chosen(Frame& frame, const Arguments& arguments, config::ConnectionEdit edit,
                              std::vector<std::string> words) {
    if (!words.empty() && words.front().find('=') == std::string::npos) {
        edit.connection = words.front();
        words.erase(words.begin());
    }
    auto choices = parse_assignments(words);
    if (!choices) return failure_of(choices);
    edit.choices = std::move(*choices);
    return with_device(arguments, Project::Mode::write, [&](Project& project, ProjectDevice& device) {
        return frame.loop.run(config::edit_connection(frame, project, device, edit))
            .and_then([&](const std::vector<std::string>& ids) {
                print_message("Saved in the project. No device was written to.");
                return show_device_io(
                    frame, arguments, project,
                    [&](const ProjectDevice& edited, const DeviceIo& io) { print_chosen(edited, io, ids); });
            });
    });
}

Outcome<ExitCode> run_config_add(Frame& frame, const Arguments& arguments) {
    return edit_chosen(frame, arguments, {}, arguments.operands_from(2));
}

Outcome<ExitCode> run_config_set(Frame& frame, const Arguments& arguments) {
    if (arguments.operands[2].empty())
        return fail(dtm::Status::bad_input, "name the connection by its id, such as C1");
    return edit_chosen(frame, arguments, {.id = arguments.operands[2]}, arguments.operands_from(3));
}

Outcome<ExitCode> run_config_remove(Frame& frame, const Arguments& arguments) {
    return with_device(arguments, Project::Mode::write, [&](Project& project, ProjectDevice& device) {
        return frame.loop.run(config::remove_connection(frame, project, device, arguments.operands[2]))
            .and_then([&] {
                print_message(fmt::format("Removed {}.", arguments.operands[2]));
                return show_device_io(frame, arguments, project, [](const ProjectDevice&, const DeviceIo&) {});
            });
    });
}

Outcome<ExitCode> run_config_channel(Frame& frame, const Arguments& arguments) {
    config::ChannelEdit edit{.channel = arguments.operands[2], .tag = arguments.flag("--tag")};
    const bool protects = arguments.flag("--protect").has_value();
    const bool releases = arguments.flag("--release").has_value();
    if (protects == releases && (protects || !edit.tag))
        return fail(dtm::Status::bad_input, "give --tag, or one of --protect and --release");
    if (protects || releases) edit.is_protected = protects;
    return with_device(arguments, Project::Mode::write, [&](Project& project, ProjectDevice& device) {
        return frame.loop.run(config::assign_channel(frame, project, device, edit))
            .and_then([&](const std::string& id) {
                print_message(fmt::format("Saved the process channel {}.", id));
                return show_device_io(frame, arguments, project, [](const ProjectDevice&, const DeviceIo&) {});
            });
    });
}

Outcome<ExitCode> run_config_safety(Frame& frame, const Arguments& arguments) {
    return with_device(arguments, Project::Mode::write, [&](Project& project, ProjectDevice& device) {
        return run_online(frame, config::read_safety_identifiers, config::SafetyReading{&project, &device})
            .and_then([&] {
                print_message(fmt::format("Saved in the project. {}", config::safety_notice));
                return show_device_io(
                    frame, arguments, project,
                    [](const ProjectDevice& read, const DeviceIo&) { print_safety_identifiers(read.io); });
            });
    });
}

Outcome<ExitCode> run_config_defaults(Frame& frame, const Arguments& arguments) {
    auto project = Project::open(arguments.operands[0], Project::Mode::write);
    if (!project) return failure_of(project);
    const std::string scanner = arguments.operands.size() > 1 ? arguments.operands[1] : "";
    return frame.loop.run(config::add_default_connections(frame, *project, scanner))
        .map([&](const config::DefaultsOutcome& outcome) {
            if (arguments.json) print_document(config::defaults_document(outcome));
            for (const Problem& each : outcome.left_out)
                print_message(fmt::format("Left out {}: {}", each.path, each.message));
            print_message(fmt::format("Gave {} the default connections. \"config show\" has the scan lists.",
                                      count_of(outcome.configured.size(), "device")));
            return ExitCode::done;
        });
}

/// Of the first operand's project, and the second's scanner if there is one.
template <typename Work>
Outcome<ExitCode> with_configuration(Frame& frame, const Arguments& arguments, Work work) {
    const auto project = Project::open(arguments.operands[0], Project::Mode::read);
    if (!project) return failure_of(project);
    const auto scanner = arguments.operands.size() > 1 ? project->find(arguments.operands[1]) : nullptr;
    if (!scanner) return failure_of(scanner);
    const config::Configuration configuration = frame.loop.run(config::configure(frame, *project, *scanner));
    if (configuration.scan_lists.empty() && configuration.findings.empty())
        print_message(fmt::format("{} no connection yet. \"config defaults\" and \"config add\" choose some.",
                                  *scanner ? "That scanner has" : "The project has"));
    return work(*project, configuration);
}

Outcome<ExitCode> run_config_show(Frame& frame, const Arguments& arguments) {
    return with_configuration(
        frame, arguments, [&](const Project&, const config::Configuration& configuration) -> Outcome<ExitCode> {
            arguments.json ? print_document(config::configuration_document(configuration))
                           : print_configuration(configuration);
            return configuration.has_faults() ? ExitCode::findings : ExitCode::done;
        });
}

std::string map_content(const std::string& format, const std::vector<config::IoMap>& maps) {
    if (format == "csv") return config::maps_csv(maps);
    if (format != "json") return maps_text(maps);
    Json document{{"format", 1}};
    document.update(config::maps_document(maps));
    return printable_json(document, 2) + "\n";
}

Outcome<ExitCode> run_config_map(Frame& frame, const Arguments& arguments) {
    const auto format = chosen_format(arguments, arguments.json ? "json" : "table");
    if (!format) return failure_of(format);
    if (*format != "table" && *format != "tree" && *format != "csv" && *format != "json")
        return fail(dtm::Status::bad_input,
                    "an I/O map is written as table, csv or json; name one with --format");
    return with_configuration(
        frame, arguments, [&](const Project& project, const config::Configuration& configuration) {
            return Destination::checked(*format, arguments.output, project.folder())
                .and_then([&](const Destination& destination) {
                    return destination.deliver(
                        map_content(*format, frame.loop.run(config::map_images(frame, configuration))));
                })
                .map([&] {
                    if (!configuration.has_faults()) return ExitCode::done;
                    print_message(
                        "The configuration has faults, so the map may lack connections; see \"config show\".");
                    return ExitCode::findings;
                });
        });
}

}  // namespace

std::vector<CommandEntry> config_commands() {
    // clang-format off
    return {
        {"config", "", nullptr, {}, "The I/O connections that scanners have to the devices of a project"},
        {"config show", "PROJECT [SCANNER]", run_config_show, {}, "Show the scan lists and their load, and check them"},
        {"config map", "PROJECT [SCANNER]", run_config_map, {Options::io_map}, "Show where each value lies in the images"},
        {"config list", "PROJECT DEVICE", run_config_list, {},
         "Show a device's chosen and possible connections, and its process channels"},
        {"config defaults", "PROJECT [SCANNER]", run_config_defaults, {},
         "Give each described device that has no connection its default"},
        {"config add", "PROJECT DEVICE [CONNECTION] [CHOICE=VALUE...]", run_config_add, {}, "Choose a connection"},
        {"config set", "PROJECT DEVICE ID CHOICE=VALUE...", run_config_set, {}, "Change one, and keep its id"},
        {"config remove", "PROJECT DEVICE ID", run_config_remove, {}, "Remove one"},
        {"config channel", "PROJECT DEVICE CHANNEL", run_config_channel, {}, "Name or protect a process channel",
         {{"--tag", "TEXT", "What the controller's program calls it"},
          {"--protect", "", "Refuse every edit that would change or move its data"},
          {"--release", "", "Allow those again"}}},
        {"config safety", "PROJECT DEVICE", run_config_safety, {Options::online},
         "Read a safety device's SCID and UNID into the project"},
    };
    // clang-format on
}

}  // namespace fieldframe::frame::cli
