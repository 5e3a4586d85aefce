#include "frame/cli/command_table.hpp"
#include "frame/cli/commands.hpp"
#include "frame/cli/device_arguments.hpp"
#include "frame/cli/table.hpp"
#include "frame/functions/documents.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

void print_function(const DtmFunction& function) {
    print_result(printable(fmt::format("{}  [{}]", label_of(function.id, function.name),
                                       function.writes ? "writes" : "only reads")));
    for (const std::string& text : {function.help, function.warning}) {
        if (!text.empty()) print_result("  " + printable(text));
    }
    Table table;
    for (const Parameter& input : function.inputs.all()) {
        std::string range = range_text(input, {});
        if (input.default_value) range += "; default " + to_string(reading_of(input, *input.default_value, {}));
        table.add({"  input", input.id, input.name, range, input.help});
    }
    for (const Parameter& result : function.results.all())
        table.add({"  result", result.id, result.name, result.units, result.help});
    table.print({4});
}

void show_function_plan(const FunctionPlan& plan) {
    print_message(
        fmt::format("{} at {} will be changed by {}, a function of the DTM {}:", label_of(plan.device),
                    plan.path, label_of(plan.function.id, plan.function.name), plan.dtm));
    for (const Reading& input : readings_in(plan.function.inputs, plan.inputs))
        print_message(fmt::format("  {} = {}", label_of(input.id, input.name), to_string(input)));
    if (!plan.function.warning.empty()) print_message("  " + plan.function.warning);
    print_message("  The DTM decides what it writes, and Fieldframe cannot put that back.");
    if (plan.device.status) print_message("  The device's status is: " + status_text(*plan.device.status));
}

void show_function_progress(const FunctionPlan& /*plan*/, const FunctionProgress& progress) {
    const std::string count = progress.total > 0 ? fmt::format("[{}/{}] ", progress.done, progress.total) : "";
    print_message(trim(count + progress.text));
}

Outcome<ExitCode> run_function_list(Frame& frame, const Arguments& arguments) {
    const auto device = read_device(frame, arguments);
    if (!device) return failure_of(device);
    const auto list = run_online(frame, list_functions, *device);
    if (!list) return failure_of(list);
    if (arguments.json) {
        print_document(functions_document(*list));
        return ExitCode::done;
    }
    print_message(fmt::format("{} at {}: its DTM, {}, has {}.", label_of(list->device), list->path, list->dtm,
                              count_of(list->functions.size(), "function")));
    std::ranges::for_each(list->functions, print_function);
    return ExitCode::done;
}

Outcome<ExitCode> run_function_run(Frame& frame, const Arguments& arguments) {
    const auto inputs = parse_assignments(arguments.operands_from(2));
    if (!inputs) return failure_of(inputs);
    const auto device = read_device(frame, arguments);
    if (!device) return failure_of(device);
    const FunctionOrder order{*device,
                              arguments.operands[1],
                              *inputs,
                              arguments.running,
                              consent_from(arguments),
                              show_function_plan,
                              show_function_progress};
    const auto result = run_online(frame, run_function, order);
    if (!result) return failure_of(result);
    if (result->failure) print_message("fieldframe: " + result->failure->reason);
    if (arguments.json) {
        print_document(function_result_document(*result));
    } else {
        print_result(printable(summary_of(*result)));
        for (const Reading& each : result->answer.results)
            print_result(printable(fmt::format("  {} = {}", label_of(each.id, each.name), to_string(each))));
    }
    return result->failure ? ExitCode::device_failed : ExitCode::done;
}

}  // namespace

std::vector<CommandEntry> function_commands() {
    using enum Options;
    return {{"function", "", nullptr, {}, "What a device's DTM offers of its own, such as a calibration"},
            {"function list", "PATH", run_function_list, {device, online}, "Show them, with their inputs"},
            {"function run",
             "PATH FUNCTION [INPUT=VALUE...]",
             run_function_run,
             {running, device, online},
             "Run one. If it writes, it is shown and agreed to first"}};
}

}  // namespace fieldframe::frame::cli
