#include "frame/cli/change_view.hpp"
#include "frame/cli/commands.hpp"
#include "frame/services/project_use.hpp"
#include "frame/services/transfer.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

template <typename T>
Outcome<T> run_transfer(Frame& frame, const Arguments& arguments, Project::Mode mode,
                        Task<Outcome<T>> (*use_case)(ChannelTree&, TransferRequest)) {
    auto project = Project::open(arguments.operands[0], mode);
    if (!project) return failure_of(project);
    if (const auto in_use = frame.loop.run(use_project(frame, *project)); !in_use) return failure_of(in_use);
    TransferRequest order{.project = &*project, .is_branch = arguments.branch, .terms = terms_from(arguments)};
    if (arguments.operands.size() > 1) order.device = arguments.operands[1];
    return run_online(frame, use_case, std::move(order));
}

void print_failures(const std::vector<DeviceFailure>& failures) {
    for (const DeviceFailure& each : failures)
        print_message(fmt::format("fieldframe: {}: {}", each.path, each.failure.reason));
}

}  // namespace

Outcome<ExitCode> run_upload(Frame& frame, const Arguments& arguments) {
    const auto outcome = run_transfer(frame, arguments, Project::Mode::write, upload);
    if (!outcome) return failure_of(outcome);
    ExitCode code = ExitCode::done;
    for (const Uploaded& each : outcome->devices) {
        if (!arguments.json)
            print_result(printable(fmt::format("{}: {} of {}", each.path, count_of(each.values, "setting"),
                                               label_of(each.device))));
        for (const LeftOut& unread : each.unread)
            print_message(
                fmt::format("  {} was not read: {}", label_of(unread.id, unread.name), unread.reason));
        if (!each.unread.empty()) code = ExitCode::findings;
    }
    print_failures(outcome->failures);
    if (arguments.json) print_document(upload_document(*outcome));
    print_message(fmt::format("Uploaded {}; {} with no setting that is known; {} failed.",
                              count_of(outcome->devices.size(), "device"), outcome->without_settings,
                              outcome->failures.size()));
    return outcome->failures.empty() ? code : ExitCode::device_failed;
}

Outcome<ExitCode> run_download(Frame& frame, const Arguments& arguments) {
    const auto outcome = run_transfer(frame, arguments, Project::Mode::read, download);
    if (!outcome) return failure_of(outcome);
    ExitCode code = ExitCode::done;
    for (const ChangeResult& result : outcome->results) {
        print_change(result, arguments.json);
        code = std::max(code, result.failure ? ExitCode::device_failed : exit_code_of(result));
    }
    print_failures(outcome->failures);
    if (arguments.json) print_document(download_document(*outcome));
    return outcome->failures.empty() ? code : ExitCode::device_failed;
}

}  // namespace fieldframe::frame::cli
