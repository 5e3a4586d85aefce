#include "frame/cli/commands.hpp"
#include "frame/cli/progress_view.hpp"
#include "frame/cli/scan_tree.hpp"
#include "frame/services/project_scan.hpp"
#include "frame/services/project_use.hpp"
#include "frame/services/scan_targets.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

/// A member a line, each made by itself, so that a large plant never exists as JSON all at once.
template <typename T>
void print_members(const std::vector<T>& members, std::string_view line_break) {
    for (const T& member : members) {
        const std::string text = printable_json(member) + (&member == &members.back() ? "" : ",");
        std::fputs(fmt::format("{}{}", line_break, text).c_str(), stdout);
    }
}

void print_scan_document(const ScanResult& result, bool on_one_line) {
    const std::string_view line_break = on_one_line ? "" : "\n  ";
    const std::string_view list_break = on_one_line ? " " : "\n ";
    std::fputs(fmt::format(R"({{"format": {}, "state": "{}",{}"devices": [)", output_format,
                           result.is_final ? "final" : "provisional", list_break)
                   .c_str(),
               stdout);
    print_members(result.devices, line_break);
    std::fputs(fmt::format(R"(],{}"problems": [)", list_break).c_str(), stdout);
    print_members(result.problems, line_break);
    print_result("]}");
}

void print_scan(const ScanResult& result, const Arguments& arguments) {
    if (arguments.json) return print_scan_document(result, arguments.stream);
    const bool has_tree = !arguments.stream && !result.devices.empty();
    if (has_tree) print_scan_tree(result.devices);
    if (has_tree && !result.problems.empty()) print_result("\nProblems");
    for (const Problem& problem : result.problems) {
        const std::string line = fmt::format("{}: {}", problem.path, problem.message);
        has_tree ? print_result("  " + printable(line)) : print_message(line);
    }
    if (has_tree && !result.is_final) print_result("\nThis result is provisional: the scan was interrupted.");
}

void explain_empty_scan(const ScanOutcome& outcome, const Arguments& arguments) {
    if (!outcome.result.is_final) return print_message("fieldframe: interrupted before any device was found.");
    const std::string where = arguments.operands.empty() ? "" : " at " + join(arguments.operands, " ");
    print_message(fmt::format("fieldframe: no device was found{}.", where));
    if (arguments.json) {
        for (const Problem& problem : outcome.result.problems)
            print_message(fmt::format("{}: {}", problem.path, problem.message));
    }
    if (outcome.tried.empty()) return;
    print_message(fmt::format("Tried: {}.", join(outcome.tried, "; ")));
    for (const std::string& advice : outcome.advice) print_message(advice);
}

/// Scans with the progress on stderr, and prints the result.
Outcome<ScanResult> scan_and_print(Frame& frame, const Arguments& arguments, ScanRequest request) {
    const auto view = std::make_shared<ProgressView>(
        frame.loop, !arguments.verbose && !(arguments.stream && is_terminal(stdout)));
    request.on_progress = [&](const ScanProgress& progress) { view->update(progress); };
    request.on_device = [&](const ScannedDevice& device) {
        view->add_device(device);
        if (!arguments.stream) return;
        print_result(printable_json(device));
        std::fflush(stdout);
    };
    const auto started = std::chrono::steady_clock::now();
    auto outcome = run_online(frame, scan, std::move(request));
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - started;
    view->finish();
    if (!outcome) return failure_of(outcome);

    const ScanResult& result = outcome->result;
    print_scan(result, arguments);
    if (result.devices.empty()) {
        explain_empty_scan(*outcome, arguments);
    } else {
        print_message(fmt::format("{} {} and {} in {:.1f} s.", result.is_final ? "Found" : "Interrupted, with",
                                  count_of(result.devices.size(), "device"),
                                  count_of(result.problems.size(), "problem"), elapsed.count()));
    }
    return std::move(outcome->result);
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
    const auto result = scan_and_print(frame, arguments, request);
    if (!result) return failure_of(result);
    if (result->devices.empty()) return ExitCode::device_failed;
    if (arguments.save.empty()) return ExitCode::done;

    const auto counts = save_scan(frame, *project, request, *result);
    if (!counts) return report_failure(counts.error(), false);  // stdout has its one document already
    print_merge(*counts, arguments.save);
    return ExitCode::done;
}

}  // namespace fieldframe::frame::cli
