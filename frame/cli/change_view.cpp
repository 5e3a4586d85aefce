#include "frame/cli/change_view.hpp"

#include <array>

#include "frame/cli/device_arguments.hpp"
#include "frame/cli/parameter_view.hpp"
#include "frame/cli/table.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

using Holds = ParameterFate::Holds;

void show_plan(const ChangePlan& plan) {
    if (plan.is_save_only)
        print_message(fmt::format("{} at {} will save its present values.", label_of(plan.device), plan.path));
    if (plan.changes.empty() && plan.left_alone.empty() && plan.left_out.empty()) return;
    print_message(fmt::format("{} at {}{}", label_of(plan.device), plan.path,
                              plan.changes.empty() ? ":" : " will be changed:"));
    for (const Change& change : plan.changes) {
        print_message(fmt::format("  {}: {} -> {}", label_of(change.to.id, change.to.name),
                                  to_string(change.from), to_string(change.to)));
    }
    for (const LeftOut& each : plan.left_alone)
        print_message(fmt::format("  {} is left alone, as {}.", label_of(each.id, each.name), each.reason));
    for (const LeftOut& each : plan.left_out)
        print_message(fmt::format("  {} CANNOT be written, as {}.", label_of(each.id, each.name), each.reason));
    for (const std::string& remark : plan.remarks) print_message("  " + remark);
    if (!plan.changes.empty() && plan.device.status)
        print_message("  The device's status is: " + status_text(*plan.device.status));
}

std::string summary_of(const ChangeResult& result) {
    const ChangePlan& plan = result.plan;
    if (plan.is_save_only && !result.failure)
        return result.is_saved ? "Saved in the device."
                               : "The device is not known to need a Save, and got none.";
    std::string rest;
    if (!plan.left_alone.empty())
        rest += fmt::format(" {} left alone.", count_of(plan.left_alone.size(), "value"));
    if (!plan.left_out.empty())
        rest += fmt::format(" {} could not be written.", count_of(plan.left_out.size(), "value"));
    switch (result.state) {
    case DeviceState::changed:
        return fmt::format("{} changed and read back{}.{}", count_of(plan.changes.size(), "value"),
                           result.is_saved ? ", and saved in the device" : "", rest);
    case DeviceState::unchanged:
        if (result.failure) return "No value was changed.";
        return fmt::format("Nothing to write: {} right already.{}", count_of(plan.already_right, "value"),
                           rest);
    case DeviceState::put_back:
        return "All that had been changed was put back and read back. The device is as it was.";
    case DeviceState::mixed:
    case DeviceState::unknown: break;
    }
    return fmt::format(
        "THE DEVICE IS LEFT HALF CHANGED, and a power cycle may undo the changes. When the cause is mended, "
        "run the same "
        "command again, and then \"fieldframe param save {}\".",
        plan.path);
}

void print_fates(const ChangeResult& result) {
    constexpr std::array meanings{"as before", "CHANGED", "NEITHER OLD NOR NEW",
                                  "UNKNOWN: the old or the new value"};
    Table table;
    table.add({"ID", "NAME", "BEFORE", "WANTED", "LAST READ", ""});
    for (const ParameterFate& fate : result.fates) {
        const Change& change = fate.change;
        table.add({change.to.id, change.to.name, to_string(change.from), to_string(change.to),
                   fate.now ? to_string(*fate.now) : "?", meanings.at(static_cast<std::size_t>(fate.holds))});
    }
    table.print();
}

}  // namespace

ChangeTerms terms_from(const Arguments& arguments) {
    return {consent_from(arguments), show_plan, arguments.running};
}

void print_change(const ChangeResult& result, bool as_json) {
    const std::string& path = result.plan.path;
    if (result.failure) print_message(fmt::format("fieldframe: {}: {}", path, result.failure->reason));
    if (result.put_back_failure)
        print_message(
            fmt::format("fieldframe: {}: Putting back failed too. {}", path, result.put_back_failure->reason));
    const std::string summary = fmt::format("{}: {}", path, summary_of(result));
    if (as_json) return print_message(summary);
    print_result(printable(summary));
    if (result.state == DeviceState::mixed || result.state == DeviceState::unknown) print_fates(result);
}

ExitCode exit_code_of(const ChangeResult& result) {
    if (!result.failure) return result.plan.left_out.empty() ? ExitCode::done : ExitCode::findings;
    return result.state == DeviceState::unchanged ? exit_code_of(*result.failure) : ExitCode::device_failed;
}

Outcome<ExitCode> report_change(const Outcome<ChangeResult>& result, bool as_json) {
    if (!result) return failure_of(result);
    if (as_json) print_document(change_document(*result));
    print_change(*result, as_json);
    return exit_code_of(*result);
}

}  // namespace fieldframe::frame::cli
