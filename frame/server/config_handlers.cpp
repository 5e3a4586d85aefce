#include "frame/config/documents.hpp"
#include "frame/config/safety.hpp"
#include "frame/server/device_document.hpp"
#include "frame/server/device_edit.hpp"
#include "frame/server/routes.hpp"

namespace fieldframe::frame::server {
namespace {

Task<Answer> get_connections(Call& call) {
    const std::shared_ptr<Project> project = call.site.workspace.project();
    const auto device = find_device(*project, call.name);
    if (!device) co_return failure_of(device);
    const auto io = co_await device_io(call.site.frame, *project, **device);
    if (!io) co_return failure_of(io);
    Json document = config::device_io_document(**device, *io);
    document["version"] = device_version(*project, **device);
    co_return json_response(std::move(document));
}

Task<Answer> end_with_connections(Call& call, DeviceEdit begun, Outcome<> done) {
    if (!done) co_return failure_of(done);
    co_await call.site.workspace.end_edit(std::move(begun.edit));
    co_return co_await get_connections(call);
}

Task<Answer> post_connection(Call& call) {
    JsonFields body = call.body();
    const std::string version = body.text("version");
    config::ConnectionEdit edit{
        body.optional_text("id").value_or(""), body.optional_text("connection").value_or(""), {}};
    if (body.find("assignments")) edit.choices = read_assignments(body);
    body.reject_unknown();
    auto begun = begin_device_edit(call, version);
    if (!begun) co_return failure_of(begun);
    const auto ids =
        co_await config::edit_connection(call.site.frame, begun->edit.project, *begun->device, edit);
    const Outcome<> done = ids.map([](const auto&) {});
    co_return co_await end_with_connections(call, std::move(*begun), done);
}

Task<Answer> delete_connection(Call& call) {
    if (!call.request.query.contains("version"))
        co_return fail(dtm::Status::bad_input, "give the device's version");
    auto begun = begin_device_edit(call, call.request.query_value("version"));
    if (!begun) co_return failure_of(begun);
    const std::string id = call.request.query_value("id");
    const auto done =
        co_await config::remove_connection(call.site.frame, begun->edit.project, *begun->device, id);
    co_return co_await end_with_connections(call, std::move(*begun), done);
}

Task<Answer> patch_channel(Call& call) {
    JsonFields body = call.body();
    const std::string version = body.text("version");
    config::ChannelEdit edit{.channel = body.text("channel"), .tag = body.optional_text("tag")};
    if (body.find("is_protected")) edit.is_protected = body.flag("is_protected");
    body.reject_unknown();
    auto begun = begin_device_edit(call, version);
    if (!begun) co_return failure_of(begun);
    const auto id = co_await config::assign_channel(call.site.frame, begun->edit.project, *begun->device, edit);
    const Outcome<> done = id.map([](const auto&) {});
    co_return co_await end_with_connections(call, std::move(*begun), done);
}

Task<Answer> post_safety(Call& call) {
    JsonFields body = call.body();
    const std::string version = body.text("version");
    body.reject_unknown();
    auto begun = begin_device_edit(call, version);
    if (!begun) co_return failure_of(begun);
    const config::SafetyReading reading{&begun->edit.project, begun->device};
    const auto done = co_await config::read_safety_identifiers(call.tree, reading);
    co_return co_await end_with_connections(call, std::move(*begun), done);
}

Task<Answer> get_configuration(Call& call) {
    const std::shared_ptr<Project> project = call.site.workspace.project();
    const config::Configuration configuration = co_await config::configure(call.site.frame, *project);
    co_return json_response(config::configuration_document(configuration));
}

template <bool is_csv>
Task<Answer> get_io_map(Call& call) {
    const std::shared_ptr<Project> project = call.site.workspace.project();
    const config::Configuration configuration = co_await config::lay_out(call.site.frame, *project);
    const auto maps = co_await config::map_images(call.site.frame, configuration);
    if (!is_csv) co_return json_response(config::maps_document(maps));
    co_return http::Response{http::Code::ok,
                             "text/csv; charset=utf-8",
                             config::maps_csv(maps),
                             {{"Content-Disposition", "attachment"}}};
}

Task<Answer> post_defaults(Call& call) {
    JsonFields body = call.body();
    const std::string scanner = body.optional_text("scanner").value_or("");
    body.reject_unknown();
    auto edit = call.site.workspace.begin_edit();
    if (!edit) co_return failure_of(edit);
    const auto outcome = co_await config::add_default_connections(call.site.frame, edit->project, scanner);
    if (!outcome) co_return failure_of(outcome);
    co_await call.site.workspace.end_edit(std::move(*edit));
    co_return json_response(config::defaults_document(*outcome));
}

constexpr auto get_map = get_io_map<false>;
constexpr auto get_map_csv = get_io_map<true>;

}  // namespace

std::vector<Route> config_routes() {
    return {
        {"GET", "devices/{key}/connections", get_connections, Who::anyone},
        {"POST", "devices/{key}/connections", post_connection, Who::engineer},
        {"DELETE", "devices/{key}/connections", delete_connection, Who::engineer},
        {"PATCH", "devices/{key}/channels", patch_channel, Who::engineer},
        {"POST", "devices/{key}/safety", post_safety, Who::engineer},
        {"GET", "configuration", get_configuration, Who::anyone},
        {"GET", "configuration/map", get_map, Who::anyone},
        {"GET", "configuration/map.csv", get_map_csv, Who::anyone},
        {"POST", "configuration/defaults", post_defaults, Who::engineer},
    };
}

}  // namespace fieldframe::frame::server
