#include "frame/cli/command_table.hpp"
#include "frame/cli/destination.hpp"
#include "frame/cli/project_device.hpp"
#include "frame/cli/table.hpp"
#include "frame/devices/linked_files.hpp"
#include "frame/documents/descriptions.hpp"
#include "frame/services/offline_device.hpp"
#include "frame/services/project_use.hpp"
#include "topology/parameter_json.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

void print_layout(const fieldframe::Layout& layout) {
    for (const Sheet& sheet : layout.sheets) {
        print_result(printable(sheet.title));
        Table table;
        table.add(sheet.columns);
        for (const auto& row : sheet.rows) table.add(row);
        table.print();
        print_result("");
    }
    for (const Finding& each : layout.findings)
        print_result(printable(fmt::format("{}: {}", to_string(each.severity), each.message)));
}

Outcome<ExitCode> show_layout(Frame& frame, const Arguments& arguments, const Project& project,
                              const ProjectDevice& device) {
    const auto description = frame.loop.run(describe_in_project(frame, project, device));
    if (!description) return failure_of(description);
    const fieldframe::Layout layout = description->layout.value_or(fieldframe::Layout());
    arguments.json ? print_document(layout_document(description->entry, layout)) : print_layout(layout);
    std::vector<std::string> formats;
    for (const ExportFormat& each : export_formats(description->entry)) formats.push_back(each.id);
    print_message(fmt::format("{} at {} {}. Exports: {}.", description->entry.label(), to_string(device.path),
                              description->layout ? "is offline only" : "has its I/O in \"config show\"",
                              formats.empty() ? "none" : join(formats, ", ")));
    return layout.errors().empty() ? ExitCode::done : ExitCode::findings;
}

Outcome<ExitCode> run_device_show(Frame& frame, const Arguments& arguments) {
    return with_device(arguments, Project::Mode::read,
                       std::bind_front(show_layout, std::ref(frame), std::cref(arguments)));
}

Outcome<ExitCode> run_device_shift(Frame& frame, const Arguments& arguments) {
    const auto& words = arguments.operands;
    return with_device(arguments, Project::Mode::write, [&](Project& project, ProjectDevice& device) {
        const CipPath path = device.path;
        const auto module = words.size() > 3 ? std::optional(words[3]) : std::nullopt;
        return frame.loop.run(shift_modules(frame, project, device, words[2], module)).and_then([&] {
            return show_layout(frame, arguments, project, *project.at(path));
        });
    });
}

Outcome<ExitCode> write_export(Frame& frame, const Arguments& arguments, const Subject& subject,
                               const std::filesystem::path& project) {
    const auto format = export_format(subject.entry, arguments.flag("--format").value_or(""),
                                      std::filesystem::path(arguments.output).extension().string());
    if (!format) return failure_of(format);
    const auto destination = Destination::checked(format->id, arguments.output, project);
    if (!destination) return failure_of(destination);
    const auto content = frame.loop.run(export_file(frame, subject, format->id));
    if (!content) return failure_of(content);
    if (!arguments.json || !arguments.output.empty()) {
        if (const auto written = destination->deliver(*content); !written) return failure_of(written);
    }
    if (arguments.json) {
        print_document(arguments.output.empty() ? Json{{"export", format->id}, {"content", *content}}
                                                : Json{{"export", format->id}, {"file", arguments.output}});
    }
    return ExitCode::done;
}

Outcome<ExitCode> run_device_export(Frame& frame, const Arguments& arguments) {
    return with_device(arguments, Project::Mode::read,
                       [&](const Project& project, const ProjectDevice& device) {
                           return frame.loop.run(subject_in_project(frame, project, device))
                               .and_then([&](const Subject& subject) {
                                   return write_export(frame, arguments, subject, project.folder());
                               });
                       });
}

Outcome<ExitCode> run_convert(Frame& frame, const Arguments& arguments) {
    const std::string& file = arguments.operands.front();
    if (std::error_code ignored; std::filesystem::equivalent(file, arguments.output, ignored))
        return fail(dtm::Status::bad_input, "{} is the file that is read; name another", arguments.output);
    auto read = frame.loop.run(usable_file(frame, file));
    if (!read) return failure_of(read);
    return write_export(frame, arguments, {std::move(read->first.entry), std::move(read->second)}, {});
}

Outcome<ExitCode> run_device_decode(Frame& frame, const Arguments& arguments) {
    return with_device(
        arguments, Project::Mode::read, [&](const Project& project, const ProjectDevice& device) {
            return frame.loop.run(subject_in_project(frame, project, device))
                .and_then([&](const Subject& subject) {
                    return frame.loop.run(decode(frame, subject, join(arguments.operands_from(2), " ")));
                })
                .map([&](const std::vector<std::string>& lines) {
                    if (arguments.json) print_document({{"lines", lines}});
                    for (const std::string& line : lines) {
                        if (!arguments.json) print_result(printable(line));
                    }
                    return ExitCode::done;
                });
        });
}

}  // namespace

std::vector<CommandEntry> device_commands() {
    using enum Options;
    const Flag format{"--format", "ID",
                      "One of the exports that its DTM has; by default that of -o's extension, or the first"};
    // clang-format off
    return {
        {"device", "", nullptr, {}, "One device of a project, as its description lays it out"},
        {"device show", "PROJECT DEVICE", run_device_show, {}, "Show its modules, sizes, maps and bytes"},
        {"device insert", "PROJECT DEVICE SLOT MODULE", run_device_shift, {}, "Put a module in, and move the later ones up"},
        {"device remove", "PROJECT DEVICE SLOT", run_device_shift, {}, "Take a module out, and close the gap"},
        {"device export", "PROJECT DEVICE", run_device_export, {optional_output}, "Write its configuration for another tool", {format}},
        {"device decode", "PROJECT DEVICE REPORT...", run_device_decode, {}, "Put what it has reported into words"},
        {"convert", "FILE", run_convert, {optional_output}, "Write a description file in another format", {format}},
    };
    // clang-format on
}

}  // namespace fieldframe::frame::cli
