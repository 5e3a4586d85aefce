#include "frame/cli/commands.hpp"
#include "frame/cli/destination.hpp"
#include "frame/exports/export.hpp"
#include "frame/services/project_use.hpp"

namespace fieldframe::frame::cli {
namespace {

Outcome<ExitCode> export_as(Frame& frame, const Arguments& arguments, const std::string& name) {
    const exports::Format* format = exports::find_format(&exports::Format::name, name);
    if (!format)
        return fail(dtm::Status::bad_input,
                    "a project is exported as csv, xlsx, html or dot; name one with --format");
    if (arguments.json && arguments.output.empty())
        return fail(dtm::Status::bad_input, "--json takes stdout, so name a file for the {} with -o", name);
    const auto project = Project::open(arguments.operands.front(), Project::Mode::read);
    if (!project) return failure_of(project);
    const auto destination = Destination::checked(name, arguments.output, project->folder());
    if (!destination) return failure_of(destination);
    const auto seen =
        frame.loop.run(use_project(frame, *project)).and_then([&] { return frame.history.observations(); });
    if (!seen) return failure_of(seen);

    exports::Plant plant = exports::plant_from(frame.catalog, *project, *seen);
    const auto delivered =
        frame.loop.run(exports::export_project(frame, *project, std::move(plant), *format))
            .and_then([&](const std::string& content) { return destination->deliver(content); });
    if (!delivered) return failure_of(delivered);
    if (arguments.json)
        print_document({{"file", arguments.output}, {"kind", name}, {"devices", project->data.devices.size()}});
    return ExitCode::done;
}

}  // namespace

Outcome<ExitCode> run_project_export(Frame& frame, const Arguments& arguments) {
    return chosen_format(arguments, "csv").and_then([&](const std::string& format) {
        return export_as(frame, arguments, format);
    });
}

Outcome<ExitCode> run_report(Frame& frame, const Arguments& arguments) {
    if (chosen_format(arguments, "html") != "html") {
        return fail(dtm::Status::bad_input,
                    "the report is HTML, which a browser prints as PDF; name a file such as "
                    "report.html");
    }
    return export_as(frame, arguments, "html");
}

}  // namespace fieldframe::frame::cli
