#include "frame/documents/changes.hpp"
#include "frame/documents/values.hpp"
#include "frame/server/device_document.hpp"
#include "frame/server/device_edit.hpp"
#include "frame/server/handlers.hpp"
#include "frame/services/project_edit.hpp"

namespace fieldframe::frame::server {
namespace {

Task<Answer> end_with_device(Workspace& workspace, Workspace::Edit edit, std::string key) {
    co_await workspace.end_edit(std::move(edit));
    co_return find_device(*workspace.project(), key).map([&](const ProjectDevice* device) {
        return json_response({{"device", workspace.document_of(*device)}});
    });
}

}  // namespace

Task<Answer> post_device(Call& call) {
    JsonFields body = call.body();
    const auto path = parse_path(body.text("path"));
    if (!path) co_return bad_input(path.error());
    const PlannedDevice planned{*path, body.text("product"), body.optional_text("tag").value_or(""), false};
    body.reject_unknown();
    auto edit = call.site.workspace.begin_edit();
    if (!edit) co_return failure_of(edit);
    const auto added = co_await add_device(call.site.frame, edit->project, planned);
    if (!added) co_return failure_of(added);
    co_return co_await end_with_device(call.site.workspace, std::move(*edit), to_string(*path));
}

Task<Answer> patch_device(Call& call) {
    JsonFields body = call.body();
    const std::string version = body.text("version");
    const auto tag = body.optional_text("tag");
    const auto notes = body.optional_text("notes");
    const auto dtm = body.optional_text("dtm");
    if (dtm && (tag || notes)) body.reject("dtm", "must come by itself");
    body.reject_unknown();
    auto begun = begin_device_edit(call, version);
    if (!begun) co_return failure_of(begun);
    ProjectDevice& device = *begun->device;
    if (notes) device.notes = *notes;
    const auto saved = dtm ? choose_dtm(call.site.frame, begun->edit.project, device, *dtm)
                           : set_tag(begun->edit.project, device, tag.value_or(device.tag));
    if (!saved) co_return failure_of(saved);
    co_return co_await end_with_device(call.site.workspace, std::move(begun->edit), call.name);
}

Task<Answer> delete_device(Call& call) {
    if (!call.request.query.contains("version"))
        co_return fail(dtm::Status::bad_input, "give the device's version");
    auto begun = begin_device_edit(call, call.request.query_value("version"));
    if (!begun) co_return failure_of(begun);
    const auto removed = remove_device(begun->edit.project, *begun->device);
    if (!removed) co_return failure_of(removed);
    co_await call.site.workspace.end_edit(std::move(begun->edit));
    co_return json_response(Json::object());
}

Task<Answer> get_data_set(Call& call) {
    const std::shared_ptr<Project> project = call.site.workspace.project();
    const auto device = find_device(*project, call.name);
    if (!device) co_return failure_of(device);
    const std::vector<std::string> all;
    const auto view = co_await read_data_set(call.site.frame, *project, **device, all);
    if (!view) co_return failure_of(view);
    Json document = view_document(*view);
    document["version"] = device_version(*project, **device);
    co_return json_response(std::move(document));
}

Task<Answer> patch_data_set(Call& call) {
    JsonFields body = call.body();
    const std::string version = body.text("version");
    const auto assignments = read_assignments(body);
    body.reject_unknown();
    auto begun = begin_device_edit(call, version);
    if (!begun) co_return failure_of(begun);
    const auto set = co_await edit_data_set(call.site.frame, begun->edit.project, *begun->device, assignments);
    if (!set) co_return failure_of(set);
    co_await call.site.workspace.end_edit(std::move(begun->edit));
    co_return json_response(readings_document(*set));
}

Task<Answer> post_upload(Call& call) {
    JsonFields body = call.body();
    TransferRequest order{.device = body.optional_text("device"), .is_branch = body.flag("branch")};
    const auto version = body.optional_text("version");
    body.reject_unknown();
    auto edit = call.site.workspace.begin_edit();
    if (!edit) co_return failure_of(edit);
    if (version && *version != plant_version(edit->project)) co_return changed_elsewhere("project");
    order.project = &edit->project;
    const auto outcome = co_await upload(call.tree, order);
    if (!outcome) co_return failure_of(outcome);
    co_await call.site.workspace.end_edit(std::move(*edit));
    co_return json_response(upload_document(*outcome));
}

}  // namespace fieldframe::frame::server
