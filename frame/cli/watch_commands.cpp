#include "frame/base/clock.hpp"
#include "frame/cli/commands.hpp"
#include "frame/cli/table.hpp"
#include "frame/services/project_use.hpp"
#include "frame/watch/documents.hpp"
#include "frame/watch/metrics.hpp"
#include "frame/watch/metrics_server.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

Outcome<WatchTerms> read_watch_terms(const Arguments& arguments) {
    const auto keying = parse_keying(arguments.keying);
    if (!keying) return failure_of(keying);
    WatchTerms terms{.verify = {*keying, arguments.parameters}, .rounds = arguments.rounds};
    terms.scans_kept = arguments.scans_kept.value_or(terms.scans_kept);
    if (arguments.interval.empty()) return terms;
    const auto interval = parse_duration(arguments.interval, WatchTerms::longest_interval);
    if (!interval || interval->count() == 0)
        return fail(dtm::Status::bad_input,
                    "--interval {} must be a time above 0 and up to a week, such as 30s, 5m or 1h",
                    quote(arguments.interval));
    terms.interval = *interval;
    return terms;
}

Task<Outcome<std::shared_ptr<const Project>>> load_afresh(Frame& frame, std::filesystem::path folder) {
    auto project = Project::open(std::move(folder), Project::Mode::read);
    if (!project) co_return failure_of(project);
    frame.catalog.end_loans(project->descriptions());
    const auto in_use = co_await use_project_to_read(frame, *project);
    co_return in_use.map([&] { return std::make_shared<const Project>(std::move(*project)); });
}

/// Until its last round, or Ctrl-C.
void run_rounds(Frame& frame, Watch& watch, const std::filesystem::path& folder,
                std::optional<MetricsServer>& metrics) {
    const auto on_round = [&](const std::vector<FindingChange>& changes) {
        if (metrics) metrics->publish(metrics_text(watch.status()));
        for (const FindingChange& each : changes)
            print_result(printable_json(change_line(watch.status(), each)));
        return std::fflush(stdout) == 0 && std::ferror(stdout) == 0;
    };
    frame.loop.on_interrupt([&watch] { watch.stop(); });
    dtm::TaskGroup rounds;
    rounds.spawn(watch.run({[&] { return load_afresh(frame, folder); }, on_round}));
    frame.loop.run_until([&] { return rounds.empty(); });
    rounds.rethrow();
}

Outcome<Timeline> timeline_of(const Arguments& arguments) {
    return Project::open(arguments.operands.front(), Project::Mode::read).map([](const Project& project) {
        return Timeline(project.folder());
    });
}

std::string changes_in(const Json& summary) {
    std::map<std::string, std::size_t> counts;
    const Json changes = summary.value("changes", Json::array());
    for (const Json& each : changes) ++counts[each.value("kind", "") + " " + each.value("event", "")];
    std::vector<std::string> words;
    for (const auto& [what, count] : counts) words.push_back(fmt::format("{} {}", count, what));
    if (const std::size_t all = summary.value("change_count", 0U); all > changes.size())
        words.push_back(fmt::format("{} more", all - changes.size()));
    return join(words, ", ");
}

}  // namespace

Outcome<ExitCode> run_watch(Frame& frame, const Arguments& arguments) {
    const auto terms = read_watch_terms(arguments);
    if (!terms) return failure_of(terms);
    const auto project = Project::open(arguments.operands.front(), Project::Mode::read);
    if (!project) return failure_of(project);
    const auto watch = Watch::create(frame, *project, *terms);
    if (!watch) return failure_of(watch);
    const WatchStatus& status = (*watch)->status();

    std::optional<MetricsServer> metrics;
    if (arguments.metrics_port) {
        auto started =
            MetricsServer::start(*arguments.metrics_port, arguments.allowed_hosts, metrics_text(status));
        if (!started) return failure_of(started);
        metrics = std::move(*started);
        print_message(fmt::format("Metrics are at http://127.0.0.1:{}/metrics", metrics->port()));
    }
    print_message(
        fmt::format("Watching {}. Each change is a line on stdout; Ctrl-C stops it.", project->name()));
    run_rounds(frame, **watch, project->folder(), metrics);

    print_message(fmt::format("{}, {}.", count_of(status.rounds, "round"), count_of(status.changes, "change")));
    if (status.rounds != terms->rounds) return ExitCode::done;
    if (status.trouble) return exit_code_of(*status.trouble);
    return status.state.findings.empty() ? ExitCode::done : ExitCode::findings;
}

Outcome<ExitCode> run_project_timeline(Frame& /*frame*/, const Arguments& arguments) {
    const auto entries = timeline_of(arguments).and_then([](Timeline timeline) { return timeline.entries(); });
    if (!entries) return failure_of(entries);
    Table table;
    table.add({"SCAN", "FROM", "UNTIL", "ROUNDS", "DEVICES", "FINDINGS", "CHANGES"});
    for (const TimelineEntry& each : *entries) {
        table.add({std::to_string(each.number), each.first_time, each.last_time, std::to_string(each.rounds),
                   std::to_string(each.summary.value("device_count", 0U)),
                   std::to_string(each.summary.value("finding_count", 0U)), changes_in(each.summary)});
    }
    if (arguments.json) {
        print_document(timeline_document(*entries));
    } else if (entries->empty()) {
        print_message("The timeline is empty; \"fieldframe watch\" fills it.");
    } else {
        table.print();
    }
    return ExitCode::done;
}

Outcome<ExitCode> run_project_diff(Frame& /*frame*/, const Arguments& arguments) {
    const auto difference = timeline_of(arguments).and_then([&](Timeline timeline) {
        return compare_scans(timeline, arguments.operands.at(1), arguments.operands.at(2));
    });
    if (!difference) return failure_of(difference);
    Table table;
    table.add({"CHANGE", "PATH", ""});
    for (const WatchFinding& each : *difference) {
        if (each.values.empty())
            table.add({std::string(name_of(each.kind)), to_string(each.path), each.message});
        for (const ValueShift& value : each.values)
            table.add({std::string(name_of(each.kind)), to_string(each.path),
                       fmt::format("{} is {} in place of {}.", value.name, value.after, value.before)});
    }
    if (arguments.json) {
        print_document(difference_document(*difference));
    } else if (difference->empty()) {
        print_message("The two scans saw the same.");
    } else {
        table.print();
    }
    return difference->empty() ? ExitCode::done : ExitCode::findings;
}

}  // namespace fieldframe::frame::cli
