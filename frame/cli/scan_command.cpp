#include <set>

#include "frame/cli/commands.hpp"
#include "frame/cli/destination.hpp"
#include "frame/cli/progress_view.hpp"
#include "frame/cli/scan_tree.hpp"
#include "frame/exports/export.hpp"
#include "frame/fdt/scan_documents.hpp"
#include "frame/services/project_scan.hpp"
#include "frame/services/project_use.hpp"
#include "frame/services/scan_targets.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

using Sink = std::function<void(std::string_view)>;

/// A member a line, each made by itself, so that a large plant never exists as JSON all at once.
template <typename T>
void write_members(const std::vector<T>& members, std::string_view line_break, const Sink& sink) {
    for (const T& member : members)
        sink(fmt::format("{}{}{}", line_break, printable_json(member), &member == &members.back() ? "" : ","));
}

void write_scan_document(const ScanResult& result, bool on_one_line, const Sink& sink) {
    const std::string_view line_break = on_one_line ? "" : "\n  ";
    const std::string_view list_break = on_one_line ? " " : "\n ";
    sink(fmt::format(R"({{"format": {}, "state": "{}",{}"devices": [)", output_format,
                     result.is_final ? "final" : "provisional", list_break));
    write_members(result.devices, line_break, sink);
    sink(fmt::format(R"(],{}"problems": [)", list_break));
    write_members(result.problems, line_break, sink);
    sink("]}\n");
}

std::string problem_line(const Problem& problem) {
    return fmt::format("{}: {}", problem.path, problem.message);
}

void print_problems(const ScanResult& result) {
    for (const Problem& problem : result.problems) print_message(problem_line(problem));
}

std::string text_below_tree(const ScanResult& result) {
    std::string text = result.problems.empty() ? "" : "\nProblems\n";
    for (const Problem& problem : result.problems) text += "  " + printable(problem_line(problem)) + '\n';
    return result.is_final ? text : text + "\nThis result is provisional: the scan was interrupted.\n";
}

/// The tree or the document, to stdout.
void print_scan(const ScanResult& result, const Arguments& arguments) {
    if (arguments.json) return write_scan_document(result, arguments.stream, print_bytes);
    if (arguments.stream || result.devices.empty()) return print_problems(result);
    print_scan_tree(result.devices);
    print_bytes(text_below_tree(result));
}

Outcome<std::string> scan_file(Frame& frame, const ScanResult& result, const std::vector<Target>& targets,
                               const std::string& format) {
    if (const exports::Format* exported = exports::find_format(&exports::Format::name, format)) {
        if (!exported->is_whole) print_problems(result);
        return exported->write(exports::plant_from(frame.catalog, result, targets));
    }
    if (format == "tree") return scan_tree_text(result.devices) + text_below_tree(result);
    std::string text;
    write_scan_document(result, false, [&](std::string_view piece) { text += piece; });
    return text;
}

/// A scan that found nothing or was interrupted replaces no file.
Outcome<> deliver_scan(Frame& frame, const Arguments& arguments, const Destination& destination,
                       const ScanResult& result, const std::vector<Target>& targets) {
    if (destination.file.empty() && (destination.format == "tree" || destination.format == "json")) {
        print_scan(result, arguments);
    } else if (std::error_code ignored;
               !result.is_final && std::filesystem::is_regular_file(destination.file, ignored)) {
        return fail(dtm::Status::cancelled, "The scan was interrupted, so {} is left as it was.",
                    std::filesystem::path(destination.file).string());
    } else if (!result.devices.empty()) {
        return scan_file(frame, result, targets, destination.format).and_then([&](const std::string& content) {
            return destination.deliver(content);
        });
    } else if (!arguments.json) {
        print_problems(result);
    }
    return {};
}

/// They may be of networks that have gone, or of a scan of other targets, so they are only named.
void name_older_documents(const std::filesystem::path& folder, const std::vector<NamedFile>& written) {
    std::set<std::string> older;
    std::error_code error;
    for (std::filesystem::directory_iterator at(folder, error), end; !error && at != end; at.increment(error)) {
        if (at->path().extension() == ".xml") older.insert(at->path().filename().string());
    }
    for (const NamedFile& file : written) older.erase(file.name);
    for (const std::string& name : older)
        print_message(fmt::format("{} is not of this scan, and is left as it was.", (folder / name).string()));
}

Outcome<> deliver_networks(const std::filesystem::path& folder, const ScanResult& result,
                           const std::vector<Target>& targets, const ProjectData* project) {
    print_problems(result);
    const std::vector<NamedFile> files = scan_documents(result, project, targets);
    for (const NamedFile& file : files) {
        if (std::error_code ignored; !result.is_final && std::filesystem::exists(folder / file.name, ignored))
            return fail(dtm::Status::cancelled, "The scan was interrupted, so {} is left as it was.",
                        folder.string());
    }
    return deliver_files(folder, files).map([&] { name_older_documents(folder, files); });
}

Outcome<Destination> scan_destination(const Arguments& arguments) {
    auto format = chosen_format(arguments, arguments.json ? "json" : "tree");
    if (!format) return failure_of(format);
    const bool is_chosen = !arguments.format.empty() || !arguments.output.empty();
    if (*format != "json" && (arguments.json || (arguments.stream && is_chosen))) {
        return fail(dtm::Status::bad_input, "{} gives JSON, and does not go with the format {}",
                    arguments.json ? "--json" : "--stream", *format);
    }
    if (*format == "fdt")
        return check_folder(arguments.output).map([&] { return Destination{*format, arguments.output}; });
    return Destination::checked(std::move(*format), arguments.output, arguments.save);
}

void explain_empty_scan(const ScanOutcome& outcome, const Arguments& arguments) {
    if (!outcome.result.is_final) return print_message("fieldframe: interrupted before any device was found.");
    const std::string where = arguments.operands.empty() ? "" : " at " + join(arguments.operands, " ");
    print_message(fmt::format("fieldframe: no device was found{}.", where));
    if (arguments.json) print_problems(outcome.result);
    if (outcome.tried.empty()) return;
    print_message(fmt::format("Tried: {}.", join(outcome.tried, "; ")));
    for (const std::string& advice : outcome.advice) print_message(advice);
}

Outcome<ScanOutcome> scan_with_progress(Frame& frame, const Arguments& arguments, ScanRequest request) {
    const auto view = std::make_shared<ProgressView>(
        frame.loop, !arguments.verbose && !(arguments.stream && is_terminal(stdout)));
    request.on_progress = [&](const ScanProgress& progress) { view->update(progress); };
    request.on_device = [&](const ScannedDevice& device) {
        view->add_device(device);
        if (!arguments.stream) return;
        print_result(printable_json(device));
        std::fflush(stdout);
    };
    auto outcome = run_online(frame, scan, std::move(request));
    view->finish();
    return outcome;
}

void print_summary(const ScanResult& result, std::chrono::duration<double> elapsed) {
    print_message(fmt::format("{} {} and {} in {:.1f} s.", result.is_final ? "Found" : "Interrupted, with",
                              count_of(result.devices.size(), "device"),
                              count_of(result.problems.size(), "problem"), elapsed.count()));
}

void print_merge(const MergeCounts& counts, const std::string& project) {
    std::vector<std::string> changes;
    for (const auto& [count, word] : {std::pair(counts.added, "new"),
                                      {counts.moved, "moved"},
                                      {counts.replaced, "with a new serial number"},
                                      {counts.missing, "missing"},
                                      {counts.displaced, "displaced"}}) {
        if (count > 0) changes.push_back(fmt::format("{} {}", count, word));
    }
    print_message(
        fmt::format("Saved in {}: {}.", project, changes.empty() ? "the same devices" : join(changes, ", ")));
}

}  // namespace

Outcome<ExitCode> run_scan(Frame& frame, const Arguments& arguments) {
    auto targets = read_targets(arguments.operands);
    if (!targets) return failure_of(targets);
    ScanRequest request{std::move(*targets), arguments.max_hops};
    Outcome<Project> project;
    if (!arguments.save.empty()) {
        project = Project::open(arguments.save, Project::Mode::write_or_create);
        if (!project) return failure_of(project);
        const auto ready = frame.loop.run(use_project(frame, *project)).and_then([&] {
            return prepare_rescan(frame, project->data, request);
        });
        if (!ready) return failure_of(ready);
    }
    const auto destination = scan_destination(arguments);
    if (!destination) return failure_of(destination);

    const auto started = std::chrono::steady_clock::now();
    const auto outcome = scan_with_progress(frame, arguments, request);
    const auto elapsed = std::chrono::steady_clock::now() - started;
    if (!outcome) return failure_of(outcome);
    const ScanResult& result = outcome->result;
    const ProjectData* configured = arguments.save.empty() ? nullptr : &project->data;
    const Outcome<> delivered = destination->format == "fdt"
                                    ? deliver_networks(destination->file, result, request.targets, configured)
                                    : deliver_scan(frame, arguments, *destination, result, request.targets);
    if (result.devices.empty()) {
        explain_empty_scan(*outcome, arguments);
        if (!delivered && destination->format == "fdt") report_failure(delivered.error(), false);
        return ExitCode::device_failed;
    }
    print_summary(result, elapsed);
    // A file that could not be written is no reason to lose the scan for the project too.
    if (!arguments.save.empty()) {
        const auto counts = save_scan(frame, *project, request, result);
        if (!counts && !delivered) report_failure(delivered.error(), false);
        if (!counts) return report_failure(counts.error(), false);  // stdout has its one document already
        print_merge(*counts, arguments.save);
    }
    return delivered.map([] { return ExitCode::done; });
}

}  // namespace fieldframe::frame::cli
