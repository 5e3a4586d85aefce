#include "frame/base/clock.hpp"
#include "frame/base/files.hpp"
#include "frame/cli/command_table.hpp"
#include "frame/cli/project_device.hpp"
#include "frame/cli/table.hpp"
#include "frame/conformance/check.hpp"
#include "frame/plugins/user_plugins.hpp"
#include "frame/services/project_edit.hpp"
#include "frame/services/project_use.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

Outcome<ExitCode> run_dtm_add(Frame& frame, const Arguments& arguments) {
    const auto added =
        add_user_plugin(frame.registry, arguments.operands[0], arguments.flag("--name").value_or(""),
                        arguments.flag("--isolation").value_or("process"));
    if (!added) return failure_of(added);
    if (arguments.json)
        print_document({{"dtm", plugin_document(*added)}, {"list", user_plugin_list().string()}});
    const Manifest& manifest = added->library->manifest;
    print_message(fmt::format("Added {} {} of {} to {}. It runs {}, with all your rights.", added->name,
                              manifest.version, manifest.vendor, user_plugin_list().string(),
                              added->isolation == "process" ? "in a process of its own" : "inside Fieldframe"));
    return ExitCode::done;
}

Outcome<ExitCode> run_dtm_remove(Frame& frame, const Arguments& arguments) {
    const std::string& name = arguments.operands[0];
    return remove_user_plugin(frame.registry, name).map([&] {
        if (arguments.json) print_document({{"removed", name}});
        print_message(
            fmt::format("Removed {}. Its library is still there, and projects keep its data sets.", name));
        return ExitCode::done;
    });
}

Outcome<ExitCode> run_dtm_use(Frame& frame, const Arguments& arguments) {
    const std::string name = arguments.operands.size() > 2 ? arguments.operands[2] : "";
    return with_device(arguments, Project::Mode::write, [&](Project& project, ProjectDevice& device) {
        return frame.loop.run(use_project_to_read(frame, project))
            .and_then([&] { return choose_dtm(frame, project, device, name); })
            .map([&](const ProjectDevice& saved) {
                if (arguments.json) print_document({{"device", device_summary(saved)}});
                print_message(fmt::format("{} is served by {}.", to_string(saved.path),
                                          name.empty() ? "the DTM that suits it best" : name));
                return ExitCode::done;
            });
    });
}

Outcome<conformance::CheckOrder> read_check_order(const Arguments& arguments) {
    const auto library = library_file(arguments.operands[0]);
    if (!library) return failure_of(library);
    conformance::CheckOrder order{.library = *library};
    if (const auto file = arguments.flag("--description")) {
        const auto content = read_file(*file);
        if (!content)
            return fail(dtm::Status::bad_input, "the description {}: {}", *file, content.error().message);
        order.description = to_buffer(as_bytes(*content));
    }
    if (const auto text = arguments.flag("--hang")) {
        order.limits.hang =
            parse_duration(*text, std::chrono::minutes(10)).value_or(std::chrono::milliseconds());
        if (order.limits.hang.count() == 0)
            return fail(dtm::Status::bad_input, "--hang {} must be a time up to 10 minutes, such as 2s",
                        quote(*text));
    }
    return order;
}

Outcome<ExitCode> run_dtm_check(Frame& frame, const Arguments& arguments) {
    const auto order = read_check_order(arguments);
    if (!order) return failure_of(order);
    const auto verdicts = frame.loop.run(conformance::check_dtm(frame.loop, *order));
    Table table;
    table.add({"TYPE", "CHECK", "RESULT", ""});
    for (const conformance::Verdict& each : verdicts)
        table.add({each.type, to_string(each.check), to_string(each.result), each.message});
    arguments.json ? print_document(conformance::check_document(*order, verdicts)) : table.print();
    const std::size_t failures = conformance::count_failures(verdicts);
    print_message(failures == 0 ? "It passes." : count_of(failures, "check has", "checks have") + " failed.");
    return failures == 0 ? ExitCode::done : ExitCode::findings;
}

}  // namespace

std::vector<CommandEntry> dtm_commands() {
    // clang-format off
    return {
        {"dtm add", "LIBRARY", run_dtm_add, {}, "Add a vendor's DTM to your own",
         {{"--name", "NAME", "What to call it (default: as its file)"},
          {"--isolation", "process|none", "Whether it runs in a process of its own (the default)"}}},
        {"dtm remove", "DTM", run_dtm_remove, {}, "Remove one that you have added"},
        {"dtm use", "PROJECT DEVICE [DTM]", run_dtm_use, {}, "Choose a device's DTM, or with none leave that to Fieldframe"},
        {"dtm check", "LIBRARY", run_dtm_check, {}, "Test a DTM for conformance, in a process of its own",
         {{"--description", "FILE", "A description file that it reads"},
          {"--hang", "TIME", "How long a silence counts as a hang (default 10s)"}}},
    };
    // clang-format on
}

}  // namespace fieldframe::frame::cli
