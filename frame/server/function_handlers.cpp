#include "frame/functions/documents.hpp"
#include "frame/server/routes.hpp"

namespace fieldframe::frame::server {
namespace {

Task<Answer> get_functions(Call& call) {
    const auto device = call.device(call.name);
    if (!device) co_return failure_of(device);
    const auto list = co_await list_functions(call.tree, *device);
    co_return list.map(functions_document).map(json_response);
}

Task<Outcome<Json>> run_function_as_change(FunctionOrder order, ChannelTree& tree, Consent consent,
                                           Json& preview) {
    order.consent = std::move(consent);
    order.show = [&preview](const FunctionPlan& plan) {
        preview["function_plan"] = function_plan_document(plan);
    };
    const auto result = co_await run_function(tree, order);
    if (!result) co_return failure_of(result);
    co_return Json{{"function_result", function_result_document(*result)}};
}

FunctionOrder read_function_order(Call& call) {
    JsonFields body = call.body();
    FunctionOrder order{.name = body.text("function"), .may_be_running = body.flag("running")};
    for (JsonFields& each : body.objects("inputs")) {
        order.inputs.push_back({each.text("name"), each.text("value")});
        each.reject_unknown();
    }
    body.reject_unknown();
    order.on_progress = [&events = call.site.events](const FunctionPlan& plan,
                                                     const FunctionProgress& progress) {
        events.publish("function", function_progress_document(plan, progress));
    };
    return order;
}

Task<Answer> post_function(Call& call) {
    FunctionOrder order = read_function_order(call);
    const auto device = call.device(call.name);
    if (!device) co_return failure_of(device);
    order.device = *device;
    const Changes::Work work = std::bind_front(run_function_as_change, order);
    co_return co_await call.site.changes.begin(call.role, work, call.cancel);
}

}  // namespace

std::vector<Route> function_routes() {
    return {
        {"GET", "devices/{key}/functions", get_functions, Who::anyone},
        {"POST", "devices/{key}/functions", post_function, Who::anyone},
    };
}

}  // namespace fieldframe::frame::server
