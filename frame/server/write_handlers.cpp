#include "frame/documents/changes.hpp"
#include "frame/documents/requests.hpp"
#include "frame/documents/values.hpp"
#include "frame/server/handlers.hpp"

namespace fieldframe::frame::server {
namespace {

Json result_fields(const ChangeResult& result) { return download_document({.results = {result}}); }
Json result_fields(const DownloadOutcome& outcome) { return download_document(outcome); }

template <typename Order, typename Done>
Task<Outcome<Json>> run_with_terms(Task<Outcome<Done>> (*use_case)(ChannelTree&, Order), Order order,
                                   ChannelTree& tree, Consent consent, Json& preview) {
    order.terms.consent = std::move(consent);
    order.terms.show = [&preview](const ChangePlan& plan) { preview["plans"].push_back(plan_document(plan)); };
    const auto done = co_await use_case(tree, std::move(order));
    if (!done) co_return failure_of(done);
    co_return result_fields(*done);
}

/// `project` is kept alive for an order that points to it.
template <typename Order, typename Done>
Task<Answer> begin_change(Call& call, Task<Outcome<Done>> (*use_case)(ChannelTree&, Order), Order order,
                          std::shared_ptr<Project> project = nullptr) {
    const Changes::Work work = [use_case, order = std::move(order), project = std::move(project)](
                                   ChannelTree& tree, Consent consent, Json& preview) {
        return run_with_terms(use_case, order, tree, std::move(consent), preview);
    };
    return call.site.changes.begin(call.role, work, call.cancel);
}

Task<Outcome<Json>> run_send(SendRequest order, ChannelTree& tree, Consent consent, Json& preview) {
    order.consent = std::move(consent);
    order.show = [&preview](const IntendedWrite& write) { preview["write"] = write_document(write); };
    const auto outcome = co_await send(tree, order);
    if (!outcome) co_return failure_of(outcome);
    co_return Json{{"reply", reply_document(order, *outcome)}};
}

}  // namespace

Task<Answer> post_set(Call& call) {
    JsonFields body = call.body();
    const auto assignments = read_assignments(body);
    body.reject_unknown();
    const auto device = call.device(call.name);
    if (!device) co_return failure_of(device);
    const SetRequest order{*device, assignments};
    co_return co_await begin_change(call, set_parameters, order);
}

Task<Answer> post_save(Call& call) {
    call.body().reject_unknown();
    const auto device = call.device(call.name);
    if (!device) co_return failure_of(device);
    const SetRequest order{*device};
    co_return co_await begin_change(call, save_parameters, order);
}

Task<Answer> post_restore(Call& call) {
    JsonFields body = call.body();
    const auto file = call.site.folder.existing_backup(body.text("backup"));
    const ChangeTerms terms{.may_be_running = body.flag("running")};
    body.reject_unknown();
    if (!file) co_return failure_of(file);
    const auto device = call.device(call.name);
    if (!device) co_return failure_of(device);
    const RestoreRequest order{*device, *file, terms};
    co_return co_await begin_change(call, restore, order);
}

Task<Answer> post_download(Call& call) {
    JsonFields body = call.body();
    const std::shared_ptr<Project> project = call.site.workspace.project();
    const TransferRequest order{project.get(),
                                body.optional_text("device"),
                                body.flag("branch"),
                                {.may_be_running = body.flag("running")}};
    body.reject_unknown();
    co_return co_await begin_change(call, download, order, project);
}

Task<Answer> post_send(Call& call) {
    JsonFields body = call.body();
    const auto request =
        parse_request(body.text("service"), body.text("object"), body.optional_text("data").value_or(""));
    const bool is_connected = body.flag("connected");
    body.reject_unknown();
    if (!request) co_return failure_of(request);
    const auto device = call.device(call.name);
    if (!device) co_return failure_of(device);
    const SendRequest order{device->path, *request, is_connected, device->check_identity};
    const Changes::Work work = std::bind_front(run_send, order);
    co_return co_await call.site.changes.begin(call.role, work, call.cancel);
}

Task<Answer> post_confirm(Call& call) { return call.site.changes.confirm(call.name); }

Task<Answer> delete_change(Call& call) {
    co_return call.site.changes.cancel(call.name).map([] { return json_response(Json::object()); });
}

}  // namespace fieldframe::frame::server
