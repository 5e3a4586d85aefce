#include "frame/cli/commands.hpp"
#include "frame/cli/progress_view.hpp"
#include "frame/cli/table.hpp"
#include "frame/documents/verification.hpp"
#include "frame/services/project_scan.hpp"
#include "frame/services/project_use.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

Outcome<Verification> verify_with_progress(Frame& frame, const Arguments& arguments, const Project& project) {
    const auto keying = parse_keying(arguments.keying);
    if (!keying) return failure_of(keying);
    VerifyRequest order{&project, {*keying, arguments.parameters}};
    const auto ready = prepare_rescan(frame, project.data, order.scan);
    if (!ready) return failure_of(ready);

    const auto view = std::make_shared<ProgressView>(frame.loop, !arguments.verbose);
    order.scan.on_progress = [&](const ScanProgress& progress) { view->update(progress); };
    order.scan.on_device = [&](const ScannedDevice& device) { view->add_device(device); };
    auto verification = run_online(frame, verify, std::move(order));
    view->finish();
    return verification;
}

void print_deviations(const std::vector<Deviation>& deviations) {
    Table table;
    table.add({"FINDING", "PATH", ""});
    for (const Deviation& each : deviations)
        table.add({std::string(name_of(each.kind)), to_string(each.path), each.message});
    if (!deviations.empty()) table.print();
}

}  // namespace

Outcome<ExitCode> run_verify(Frame& frame, const Arguments& arguments) {
    const auto project = Project::open(arguments.operands.front(), Project::Mode::read);
    if (!project) return failure_of(project);
    if (const auto in_use = frame.loop.run(use_project_to_read(frame, *project)); !in_use)
        return failure_of(in_use);
    const auto verification = verify_with_progress(frame, arguments, *project);
    if (!verification) return failure_of(verification);
    const std::vector<Deviation>& deviations = verification->drift.deviations;
    if (arguments.json) {
        print_document(verification_document(*verification));
    } else if (arguments.format == "junit") {
        print_result(trim(junit_text(*verification, project->name())));
    } else {
        print_deviations(deviations);
    }
    const std::string found = count_of(verification->scan.devices.size(), "device");
    if (deviations.empty()) {
        print_message(fmt::format("The plant matches the project: {}.", found));
        return ExitCode::done;
    }
    const bool is_acceptable =
        !verification->scan.devices.empty() && std::ranges::any_of(deviations, [](const Deviation& each) {
            return each.kind != Deviation::Kind::unreachable;
        });
    print_message(fmt::format("{}, with {} found.{}", count_of(deviations.size(), "finding"), found,
                              is_acceptable ? " \"project accept\" takes the changes." : ""));
    return ExitCode::findings;
}

Outcome<ExitCode> run_project_accept(Frame& frame, const Arguments& arguments) {
    auto project = Project::open(arguments.operands.front(), Project::Mode::write);
    if (!project) return failure_of(project);
    if (const auto in_use = frame.loop.run(use_project(frame, *project)); !in_use) return failure_of(in_use);
    const auto verification = verify_with_progress(frame, arguments, *project);
    if (!verification) return failure_of(verification);
    const auto left = accept_changes(frame, *project, *verification);
    if (!left) return failure_of(left);
    const std::vector<Deviation>& deviations = verification->drift.deviations;
    arguments.json
        ? print_document({{"findings", deviations_list(deviations)}, {"left", deviations_list(*left)}})
        : print_deviations(deviations);
    for (const Deviation& each : *left)
        print_message(fmt::format("Not taken, at {}: {}", to_string(each.path), each.message));
    print_message(left->empty() ? "The changes are saved in the project."
                                : "All else is saved in the project.");
    return left->empty() ? ExitCode::done : ExitCode::findings;
}

}  // namespace fieldframe::frame::cli
