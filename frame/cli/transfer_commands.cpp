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

Json report_failures(const std::vector<DeviceFailure>& failures) {
    Json listed = Json::array();
    for (const DeviceFailure& each : failures) {
        print_message(fmt::format("fieldframe: {}: {}", each.path, each.failure.reason));
        listed.push_back({{"path", each.path}, {"error", failure_document(each.failure)}});
    }
    return listed;
}

}  // namespace

Outcome<ExitCode> run_upload(Frame& frame, const Arguments& arguments) {
    const auto outcome = run_transfer(frame, arguments, Project::Mode::write, upload);
    if (!outcome) return failure_of(outcome);
    ExitCode code = ExitCode::done;
    Json devices = Json::array();
    for (const Uploaded& each : outcome->devices) {
        devices.push_back(
            {{"path", each.path}, {"device", each.device}, {"values", each.values}, {"unread", each.unread}});
        if (!arguments.json)
            print_result(printable(fmt::format("{}: {} of {}", each.path, count_of(each.values, "setting"),
                                               label_of(each.device))));
        for (const LeftOut& unread : each.unread)
            print_message(
                fmt::format("  {} was not read: {}", label_of(unread.id, unread.name), unread.reason));
        if (!each.unread.empty()) code = ExitCode::findings;
    }
    const Json failures = report_failures(outcome->failures);
    if (arguments.json)
        print_document(
            {{"devices", devices}, {"without_settings", outcome->without_settings}, {"failures", failures}});
    print_message(fmt::format("Uploaded {}; {} with no setting that is known; {} failed.",
                              count_of(devices.size(), "device"), outcome->without_settings, failures.size()));
    return failures.empty() ? code : ExitCode::device_failed;
}

Outcome<ExitCode> run_download(Frame& frame, const Arguments& arguments) {
    const auto outcome = run_transfer(frame, arguments, Project::Mode::read, download);
    if (!outcome) return failure_of(outcome);
    ExitCode code = ExitCode::done;
    Json devices = Json::array();
    for (const ChangeResult& result : outcome->results) {
        devices.push_back(change_document(result));
        print_change(result, arguments.json);
        code = std::max(code, result.failure ? ExitCode::device_failed : exit_code_of(result));
    }
    const Json failures = report_failures(outcome->failures);
    if (arguments.json) print_document({{"devices", devices}, {"failures", failures}});
    return failures.empty() ? code : ExitCode::device_failed;
}

}  // namespace fieldframe::frame::cli
