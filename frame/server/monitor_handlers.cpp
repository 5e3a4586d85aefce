#include "frame/monitor/documents.hpp"
#include "frame/server/routes.hpp"

namespace fieldframe::frame::server {
namespace {

Task<Answer> get_process_sources(Call& call) {
    const auto order = call.device(call.name);
    if (!order) co_return failure_of(order);
    const auto subject = co_await open_for_monitoring(call.tree, *order, SettingsRead::of_sizes_and_paths);
    co_return subject.map(sources_document).map(json_response);
}

std::optional<ConnectionOrder> read_wanted_connection(JsonFields& body) {
    const auto name = body.optional_text("connection");
    const Json* rpi = body.find("rpi_ms");
    ConnectionOrder order{.name = name.value_or(""),
                          .wants_multicast = body.flag("multicast"),
                          .may_be_running = body.flag("running")};
    if (rpi) order.rpi = rpi->is_number() ? parse_rpi(json_text(*rpi)) : std::nullopt;
    if (rpi && !order.rpi) body.reject("rpi_ms", "must be a number above 0, up to 10000");
    if (name) return order;
    if (rpi || order.wants_multicast) body.reject("connection", "is missing");
    return std::nullopt;
}

Task<Answer> post_process_monitor(Call& call) {
    JsonFields body = call.body();
    MonitorOrder order{.channel = body.optional_text("channel").value_or(""),
                       .connection = read_wanted_connection(body)};
    body.reject_unknown();
    if (order.connection && call.role == UserRole::observer)
        co_return fail(dtm::Status::write_refused,
                       "an observer cannot take up one of a device's connections; read a channel instead");
    auto device = call.device(call.name);
    if (!device) co_return failure_of(device);
    order.device = std::move(*device);
    const auto joined = co_await call.site.monitors.process().join(std::move(order), call.cancel);
    co_return joined.map(json_response);
}

Task<Answer> put_process_lease(Call& call) {
    co_return call.site.monitors.process().renew(call.name).map(
        [] { return json_response({{"lease_seconds", ProcessMonitors::lease_time.count()}}); });
}

Task<Answer> delete_process_lease(Call& call) {
    call.site.monitors.process().leave(call.name);
    co_return json_response(Json::object());
}

}  // namespace

std::vector<Route> monitor_routes() {
    return {
        {"GET", "devices/{key}/process", get_process_sources, Who::anyone},
        {"POST", "devices/{key}/process", post_process_monitor, Who::anyone},
        {"PUT", "process-leases/{id}", put_process_lease, Who::anyone},
        {"DELETE", "process-leases/{id}", delete_process_lease, Who::anyone},
    };
}

}  // namespace fieldframe::frame::server
