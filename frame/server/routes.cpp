#include "frame/server/routes.hpp"

#include "frame/server/handlers.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::server {
namespace {

constexpr Route route_table[] = {
    {"GET", "session", get_session, Who::anyone},
    {"GET", "openapi.json", get_openapi, Who::anyone},
    {"GET", "dtms", get_dtms, Who::anyone},
    {"GET", "events", get_events, Who::anyone},
    {"GET", "audit", get_audit, Who::anyone},
    {"GET", "plant", get_plant, Who::anyone},
    {"PUT", "plant", put_plant, Who::engineer},
    {"GET", "projects", get_projects, Who::anyone},
    {"POST", "projects", post_project, Who::engineer},
    {"GET", "scan", get_scan, Who::anyone},
    {"POST", "scan", post_scan, Who::engineer},
    {"DELETE", "scan", delete_scan, Who::engineer},
    {"POST", "verification", post_verification, Who::engineer},
    {"GET", "verification", get_verification, Who::anyone},
    {"GET", "verification/junit.xml", get_junit, Who::anyone},
    {"POST", "verification/accept", post_acceptance, Who::engineer},
    {"GET", "watch", get_watch, Who::anyone},
    {"PUT", "watch", put_watch, Who::engineer},
    {"DELETE", "watch", delete_watch, Who::engineer},
    {"GET", "timeline", get_timeline, Who::anyone},
    {"GET", "timeline/difference", get_difference, Who::anyone},
    {"GET", "metrics", get_metrics, Who::anyone},
    {"GET", "devices/{key}/diagnosis", get_device_diagnosis, Who::anyone},
    {"POST", "diagnosis", post_diagnosis, Who::engineer},
    {"GET", "exports/{name}", get_export, Who::anyone},
    {"POST", "devices", post_device, Who::engineer},
    {"PATCH", "devices/{key}", patch_device, Who::engineer},
    {"DELETE", "devices/{key}", delete_device, Who::engineer},
    {"GET", "devices/{key}/data-set", get_data_set, Who::anyone},
    {"PATCH", "devices/{key}/data-set", patch_data_set, Who::engineer},
    {"POST", "upload", post_upload, Who::engineer},
    {"GET", "devices/{key}/parameters", get_parameters, Who::anyone},
    {"POST", "devices/{key}/monitor", post_monitor, Who::anyone},
    {"GET", "comparison", get_comparison, Who::anyone},
    {"POST", "devices/{key}/set", post_set, Who::anyone},
    {"POST", "devices/{key}/save", post_save, Who::anyone},
    {"POST", "devices/{key}/restore", post_restore, Who::anyone},
    {"POST", "devices/{key}/send", post_send, Who::anyone},
    {"POST", "download", post_download, Who::anyone},
    {"GET", "devices/{key}/addresses", get_addresses, Who::anyone},
    {"POST", "devices/{key}/addresses", post_addresses, Who::anyone},
    {"POST", "devices/{key}/reset", post_reset, Who::anyone},
    {"GET", "interfaces", get_interfaces, Who::engineer},
    {"POST", "interfaces/{name}/listen", post_listen, Who::engineer},
    {"POST", "interfaces/{name}/assign", post_assign, Who::engineer},
    {"POST", "address-list", post_address_list, Who::engineer},
    {"POST", "changes/{id}/confirm", post_confirm, Who::engineer},
    {"DELETE", "changes/{id}", delete_change, Who::engineer},
    {"POST", "devices/{key}/backup", post_backup, Who::engineer},
    {"GET", "backups", get_backups, Who::anyone},
    {"GET", "backups/{name}", get_backup, Who::anyone},
    {"PUT", "backups/{name}", put_backup, Who::engineer},
    {"DELETE", "backups/{name}", delete_backup, Who::engineer},
    {"GET", "catalog", get_catalog, Who::anyone},
    {"POST", "catalog", post_catalog, Who::engineer},
    {"GET", "catalog/{id}", get_entry, Who::anyone},
    {"DELETE", "catalog/{id}", delete_entry, Who::engineer},
    {"GET", "catalog/{id}/icon", get_icon, Who::anyone},
    {"POST", "devices/{key}/description", post_description, Who::engineer},
};

std::vector<Route> all_routes() {
    std::vector<Route> routes(std::begin(route_table), std::end(route_table));
    for (const auto part : {config_routes, monitor_routes, fdt_routes, function_routes, layout_routes})
        std::ranges::copy(part(), std::back_inserter(routes));
    return routes;
}

/// Gives what stands for its "{...}".
std::optional<std::string> match(const Route& route, const std::vector<std::string>& path) {
    const std::string whole = "api/v1/" + std::string(route.path);
    const auto pattern = split(whole, "/");
    if (pattern.size() != path.size()) return std::nullopt;
    std::string name;
    for (std::size_t index = 0; index < path.size(); ++index) {
        if (pattern[index].starts_with('{')) {
            name = path[index];
        } else if (pattern[index] != path[index]) {
            return std::nullopt;
        }
    }
    return name;
}

}  // namespace

Task<Answer> route(Call& call) {
    static const std::vector<Route> routes = all_routes();
    std::vector<std::string> methods;
    for (const Route& each : routes) {
        const auto name = match(each, call.request.path);
        if (!name) continue;
        methods.emplace_back(each.method);
        if (each.method != call.request.method) continue;
        if (each.who == Who::engineer && call.role == UserRole::observer)
            co_return fail(dtm::Status::write_refused, "an observer can only look");
        call.name = *name;
        co_await call.site.workspace.refresh();
        co_return co_await each.handler(call);
    }
    if (methods.empty()) co_return not_found("there is no such route; see /api/v1/openapi.json");
    http::Response refusal = http::error_response(http::Code::method_not_allowed, "bad-input",
                                                  "this route takes " + join(methods, " or "));
    refusal.headers["Allow"] = join(methods, ", ");
    co_return refusal;
}

}  // namespace fieldframe::frame::server
