#include "frame/documents/values.hpp"
#include "frame/server/handlers.hpp"
#include "frame/services/offline_device.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::server {
namespace {

Task<Outcome<CompareSide>> read_side(Call& call, std::string field) {
    const std::string side = call.request.query_value(field);
    const std::string kind(split(side, ":").front());
    const std::string name = side.substr(std::min(kind.size() + 1, side.size()));
    if (kind == "device") co_return call.device(name);
    if (kind == "backup") co_return call.site.folder.existing_backup(name).and_then(load_backup);
    if (kind != "project")
        co_return fail(dtm::Status::bad_input, "{} must be device:PATH, project:PATH or backup:NAME", field);
    const std::shared_ptr<Project> project = call.site.workspace.project();
    const auto found = find_device(*project, name);
    if (!found) co_return failure_of(found);
    const ProjectDevice& device = **found;
    if (device.presence == Presence::offline)
        co_return co_await offline_settings(call.site.frame, *project, device);
    if (!device.data_set.is_null()) co_return device.snapshot();
    co_return not_found(
        fmt::format("the project has no values for {}; upload them first", to_string(device.path)));
}

}  // namespace

Task<Answer> get_parameters(Call& call) {
    const auto order = call.device(call.name);
    if (!order) co_return failure_of(order);
    const auto view = co_await read_parameters(call.tree, *order);
    if (!view) co_return failure_of(view);
    call.site.workspace.note_sighting(order->path, view->device);
    co_return json_response(view_document(*view));
}

Task<Answer> post_monitor(Call& call) {
    JsonFields body = call.body();
    const auto ids = body.texts("ids");
    body.reject_unknown();
    co_return call.device(call.name)
        .and_then([&](DeviceOrder order) { return call.site.monitors.renew(std::move(order), ids); })
        .map([] { return json_response({{"lease_seconds", Monitors::lease.count()}}); });
}

Task<Answer> get_comparison(Call& call) {
    auto one = co_await read_side(call, "a");
    if (!one) co_return failure_of(one);
    auto other = co_await read_side(call, "b");
    if (!other) co_return failure_of(other);
    std::array<CompareSide, 2> sides{std::move(*one), std::move(*other)};
    const auto comparison = co_await compare_settings(call.tree, std::move(sides));
    co_return comparison.map(comparison_document).map(json_response);
}

}  // namespace fieldframe::frame::server
