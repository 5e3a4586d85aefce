#include "frame/documents/descriptions.hpp"
#include "frame/server/device_edit.hpp"
#include "frame/server/routes.hpp"
#include "frame/services/offline_device.hpp"
#include "frame/services/project_use.hpp"

namespace fieldframe::frame::server {
namespace {

Task<Outcome<Subject>> subject_named_by(Call& call) {
    const std::shared_ptr<Project> project = call.site.workspace.project();
    const auto device = find_device(*project, call.name);
    if (!device) co_return failure_of(device);
    co_return co_await subject_in_project(call.site.frame, *project, **device);
}

Task<Answer> get_layout(Call& call) {
    const auto subject = co_await subject_named_by(call);
    if (!subject) co_return failure_of(subject);
    Outcome<Arrangement> arranged;
    if (subject->entry.is_offline()) arranged = co_await arrange(call.site.frame, *subject);
    if (!arranged) co_return failure_of(arranged);
    co_return json_response(layout_document(subject->entry, arranged->layout));
}

Task<Answer> post_modules(Call& call) {
    JsonFields body = call.body();
    const std::string version = body.text("version");
    const std::string slot = body.text("slot");
    const auto module = body.optional_text("insert");
    if (module.has_value() == body.flag("remove")) body.reject("insert", "or remove must be given");
    body.reject_unknown();
    auto begun = begin_device_edit(call, version);
    if (!begun) co_return failure_of(begun);
    const auto shifted =
        co_await shift_modules(call.site.frame, begun->edit.project, *begun->device, slot, module);
    if (!shifted) co_return failure_of(shifted);
    co_await call.site.workspace.end_edit(std::move(begun->edit));
    co_return json_response(Json::object());
}

Task<Answer> get_device_export(Call& call) {
    const auto subject = co_await subject_named_by(call);
    if (!subject) co_return failure_of(subject);
    const auto format = export_format(subject->entry, call.request.query_value("format"));
    if (!format) co_return failure_of(format);
    auto content = co_await export_file(call.site.frame, *subject, format->id);
    if (!content) co_return failure_of(content);
    co_return http::Response{http::Code::ok,
                             "application/octet-stream",
                             std::move(*content),
                             {{"Content-Disposition", "attachment"}}};
}

Task<Answer> get_decoding(Call& call) {
    const auto subject = co_await subject_named_by(call);
    if (!subject) co_return failure_of(subject);
    const auto lines = co_await decode(call.site.frame, *subject, call.request.query_value("report"));
    if (!lines) co_return failure_of(lines);
    co_return json_response({{"lines", *lines}});
}

}  // namespace

std::vector<Route> layout_routes() {
    return {
        {"GET", "devices/{key}/layout", get_layout, Who::anyone},
        {"POST", "devices/{key}/modules", post_modules, Who::engineer},
        {"GET", "devices/{key}/export", get_device_export, Who::anyone},
        {"GET", "devices/{key}/decoding", get_decoding, Who::anyone},
    };
}

}  // namespace fieldframe::frame::server
