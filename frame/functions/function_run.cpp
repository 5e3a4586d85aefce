#include "frame/functions/function_run.hpp"

#include "frame/base/log.hpp"
#include "frame/services/change.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

Task<Outcome<Device>> open_for_functions(ChannelTree& tree, DeviceOrder order) {
    order.lists_parameters = false;
    order.holds_back_writes = true;
    return Device::open(tree, std::move(order));
}

Task<Outcome<FunctionList>> functions_of(Device& device) {
    FunctionList list{to_string(device.path()), device.identity(), device.dtm(), {}};
    const Json nothing = Json::object();
    const auto answer = co_await device.ask(DeviceOperation::list_functions, nothing);
    if (!answer && answer.error().status == dtm::Status::unsupported) co_return list;
    auto functions = read_answer(device.dtm(), answer, read_functions);
    if (!functions) co_return failure_of(functions);
    list.functions = std::move(*functions);
    co_return list;
}

Outcome<FunctionPlan> plan_function(const FunctionList& list, const FunctionOrder& order) {
    const auto function = find_function(list.functions, order.name);
    if (!function) return failure_of(function);
    const auto inputs = parse_function_inputs(*function, order.inputs);
    if (!inputs) return failure_of(inputs);
    return FunctionPlan{list.path, list.device, list.dtm, *function, *inputs};
}

Task<Outcome<FunctionAnswer>> call_function(Device& device, const FunctionPlan& plan,
                                            const FunctionOrder& order) {
    // It owns what it uses, since the DTM's call may outlast this coroutine.
    const OnReport on_report = [plan, tell = order.on_progress](const dtm::Message& report) {
        const auto progress = read_answer(plan.dtm, report, read_function_progress);
        if (!progress) log_debug(plan.dtm, progress.error().reason);
        if (progress && *progress && tell) tell(plan, **progress);
    };
    const Json input = function_order(plan.function, plan.inputs);
    const auto answer = co_await device.ask(DeviceOperation::run_function, input, on_report);
    co_return read_answer(plan.dtm, answer,
                          [&](const Json& document) { return read_function_answer(plan.function, document); });
}

Task<Outcome<>> agree_to_function(Device& device, const FunctionPlan& plan, const FunctionOrder& order) {
    Outcome<> step = device.tree().check_writable();
    if (step) step = check_not_owned(device, order.may_be_running);
    if (!step) co_return step;
    if (order.show) order.show(plan);
    step = co_await order.consent.obtain();
    if (!step) co_return step;
    // The user may have taken minutes to answer.
    step = co_await device.confirm_identity();
    if (!step) co_return with_remark(step.error(), "Nothing was written.");
    co_return check_not_owned(device, order.may_be_running);
}

std::string readings_text(const std::vector<Reading>& readings) {
    std::vector<std::string> texts;
    texts.reserve(readings.size());
    for (const Reading& each : readings) texts.push_back(fmt::format("{} = {}", each.name, to_string(each)));
    return join(texts, ", ");
}

std::string audited_outcome(const Outcome<FunctionAnswer>& answer) {
    if (!answer) return "unknown: the function wrote, and did not finish. " + answer.error().reason;
    return answer->results.empty() ? "done; the function finished" : "done; " + readings_text(answer->results);
}

Task<Outcome<FunctionResult>> run_on_permit(Device& device, const FunctionPlan& plan,
                                            const FunctionOrder& order) {
    WriteGuard& guard = device.tree().frame().write_guard;
    const WriteGuard::Purpose purpose{"run " + label_of(plan.function.id, plan.function.name), std::nullopt,
                                      readings_text(readings_in(plan.function.inputs, plan.inputs))};
    const auto granted = guard.grant({device.path(), device.identity(), {purpose}});
    if (!granted) co_return failure_of(granted);
    WriteGuard::Permit& permit = **granted;
    device.let_writes_pass();
    // The permit outlasts Ctrl-C, so that a cancelled function can still leave its device in a safe state.
    const auto answer = co_await call_function(device, plan, order);
    permit.is_open = false;
    if (!answer && !permit.was_used()) co_return with_remark(answer.error(), "Nothing was written.");

    FunctionResult result{plan, answer.value_or(FunctionAnswer()), permit.was_used(), std::nullopt};
    if (!answer) result.failure = answer.error();
    guard.record(permit, 0, audited_outcome(answer));
    permit.entries.clear();  // A late reply to one of its requests must not replace that outcome.
    co_return result;
}

}  // namespace

Task<Outcome<FunctionList>> list_functions(ChannelTree& tree, DeviceOrder order) {
    auto device = co_await open_for_functions(tree, std::move(order));
    if (!device) co_return failure_of(device);
    co_return co_await functions_of(*device);
}

Task<Outcome<FunctionResult>> run_function(ChannelTree& tree, FunctionOrder order) {
    auto device = co_await open_for_functions(tree, order.device);
    if (!device) co_return failure_of(device);
    const auto list = co_await functions_of(*device);
    if (!list) co_return failure_of(list);
    const auto plan = plan_function(*list, order);
    if (!plan) co_return failure_of(plan);
    if (plan->function.writes) {
        const auto agreed = co_await agree_to_function(*device, *plan, order);
        if (!agreed) co_return failure_of(agreed);
        co_return co_await run_on_permit(*device, *plan, order);
    }
    const auto answer = co_await call_function(*device, *plan, order);
    if (answer) co_return FunctionResult{*plan, *answer, false, std::nullopt};
    if (answer.error().status != dtm::Status::write_refused) co_return failure_of(answer);
    co_return fail(dtm::Status::failed,
                   "The DTM {} says that {} only reads, and tried to write. Nothing was written.", plan->dtm,
                   plan->function.name);
}

}  // namespace fieldframe::frame
