#include "frame/base/clock.hpp"
#include "frame/server/handlers.hpp"

namespace fieldframe::frame::server {
namespace {

/// A write must stay in the audit trail that it began in, and a scan in its plant.
Outcome<> leave_plant(Site& site) {
    if (site.scan.is_running()) return conflict("a scan is running; wait for it, or cancel it");
    if (site.changes.is_writing() || site.workspace.is_editing())
        return conflict("a device or the project is being written to; try again when that has ended");
    site.changes.cancel_all();
    return {};
}

Answer plant_answer(Workspace& workspace) {
    return http::Response{http::Code::ok, "application/json", workspace.plant_text()};
}

std::string time_of_change(const std::filesystem::path& file) {
    std::error_code ignored;
    const auto time = std::chrono::file_clock::to_sys(std::filesystem::last_write_time(file, ignored));
    return utc_text(std::chrono::system_clock::to_time_t(time));
}

DtmOptions read_scan_options(JsonFields& body) {
    DtmOptions options;
    if (const Json* stated = body.find("options")) {
        JsonFields fields(*stated, "options");
        for (const auto& option : stated->items()) options[option.key()] = fields.texts(option.key());
    }
    return options;
}

}  // namespace

Task<Answer> get_plant(Call& call) { co_return plant_answer(call.site.workspace); }

Task<Answer> put_plant(Call& call) {
    Site& site = call.site;
    JsonFields body = call.body();
    const auto name = body.optional_text("project");
    if (!body.json().contains("project")) body.reject("project", "must be a name, or null to close the plant");
    body.reject_unknown();
    Outcome<std::filesystem::path> folder;
    if (name) folder = site.folder.project(*name);
    if (!folder) co_return failure_of(folder);
    if (name && std::ranges::count(site.folder.projects(), *folder) == 0)
        co_return not_found("there is no project " + *name);
    Outcome<> step = leave_plant(site);
    if (step) site.watch.stop();
    if (step && name) step = co_await site.workspace.open(*folder);
    if (!step) co_return failure_of(step);
    if (!name) site.workspace.close();
    site.monitors.stop_all();
    site.scan.forget();
    co_return plant_answer(site.workspace);
}

Task<Answer> get_projects(Call& call) {
    Json projects = Json::array();
    for (const std::filesystem::path& folder : call.site.folder.projects())
        projects.push_back(
            {{"name", project_name(folder)}, {"changed", time_of_change(folder / Project::file_name)}});
    co_return json_response({{"projects", projects}});
}

Task<Answer> post_project(Call& call) {
    JsonFields body = call.body();
    const auto folder = call.site.folder.project(body.text("name"));
    body.reject_unknown();
    if (!folder) co_return failure_of(folder);
    Outcome<> step = leave_plant(call.site);
    if (step) step = co_await call.site.workspace.save_as(*folder);
    co_return step.and_then([&] { return plant_answer(call.site.workspace); });
}

Task<Answer> get_scan(Call& call) { co_return json_response(call.site.scan.document()); }

Task<Answer> post_scan(Call& call) {
    JsonFields body = call.body();
    ScanRequest request{.max_hops = body.optional_number("max_hops", most_hops).value_or(default_max_hops)};
    for (const std::string& text : body.texts("targets")) {
        if (text.starts_with('@'))
            co_return fail(dtm::Status::bad_input, "only the command line takes targets from a file");
        auto target = parse_target(text);
        if (!target) co_return bad_input(target.error());
        request.targets.push_back(std::move(*target));
    }
    request.options = read_scan_options(body);
    body.reject_unknown();
    co_return call.site.scan.start(std::move(request)).map([&] {
        return json_response(call.site.scan.document());
    });
}

Task<Answer> delete_scan(Call& call) {
    call.site.scan.cancel();
    co_return json_response(Json::object());
}

}  // namespace fieldframe::frame::server
