#include "frame/server/monitors.hpp"

#include "frame/documents/values.hpp"

namespace fieldframe::frame::server {
namespace {

/// Between one reading and the next, so a slow bus is asked less often.
constexpr std::chrono::milliseconds pause_between_readings{1000};
constexpr std::size_t readings_between_identity_checks = 5;
constexpr std::size_t most_monitored_devices = 16;
constexpr std::size_t most_ids_at_once = 40;
constexpr std::size_t most_ids_of_a_device = 120;

Json values_event(const ParameterView& view) {
    Json parameters = Json::array();
    for (const ParameterRow& row : view.rows) {
        parameters.push_back(value_fields(row.reading));
        parameters.back()["id"] = row.parameter.id;
        if (!row.error.empty()) parameters.back()["error"] = row.error;
    }
    return {
        {"path", view.path}, {"serial", Json(view.device)["serial"]}, {"parameters", std::move(parameters)}};
}

}  // namespace

std::vector<std::string> Monitors::Monitor::wanted() {
    std::erase_if(wanted_until, [now = Clock::now()](const auto& each) { return each.second < now; });
    std::vector<std::string> ids;
    for (const auto& [id, until] : wanted_until) ids.push_back(id);
    return ids;
}

Outcome<> Monitors::renew(DeviceOrder device, const std::vector<std::string>& ids) {
    if (ids.empty() || ids.size() > most_ids_at_once)
        return fail(dtm::Status::bad_input, "name 1 to {} parameters to monitor", most_ids_at_once);
    const std::string path = to_string(device.path);
    const bool is_new = !by_path_.contains(path);
    if (is_new && by_path_.size() >= most_monitored_devices)
        return conflict(fmt::format("at most {} devices are monitored at a time", most_monitored_devices));
    Monitor& monitor = by_path_[path];
    monitor.device = std::move(device);
    for (const std::string& id : ids) monitor.wanted_until[id] = Clock::now() + lease;
    while (monitor.wanted_until.size() > most_ids_of_a_device)
        monitor.wanted_until.erase(
            std::ranges::min_element(monitor.wanted_until, {}, [](const auto& each) { return each.second; }));
    if (is_new) tasks_.spawn(run(path, monitor));
    return {};
}

void Monitors::stop_all() {
    process_.stop_all();
    for (auto& [path, monitor] : by_path_) {
        monitor.wanted_until.clear();
        if (monitor.tree) monitor.tree->interrupt();
    }
}

Task<> Monitors::run(std::string path, Monitor& monitor) {
    while (!monitor.wanted().empty()) {
        monitor.tree.emplace(frame_, UserRole::observer);
        const auto polled = co_await catching(poll(path, monitor));
        co_await monitor.tree->close();
        if (polled || monitor.tree->is_interrupted()) continue;
        events_.publish(
            "values",
            {{"path", path}, {"parameters", Json::array()}, {"error", failure_document(polled.error())}});
        co_await frame_.loop.sleep(2 * pause_between_readings);
    }
    by_path_.erase(path);
}

Task<Outcome<>> Monitors::poll(std::string path, Monitor& monitor) {
    auto device = co_await Device::open(*monitor.tree, monitor.device);
    if (!device) co_return failure_of(device);
    std::size_t readings = 0;
    for (auto ids = monitor.wanted(); !ids.empty(); ids = monitor.wanted()) {
        // One client's mistake must not cost the others their values.
        std::erase_if(ids, [&](const std::string& id) { return !device->parameters().find(id); });
        if (ids.empty()) co_return fail(dtm::Status::bad_input, "{} has no parameter with such an id", path);
        if (++readings % readings_between_identity_checks == 0) {
            const auto is_same = co_await device->confirm_identity();
            if (!is_same) co_return is_same;
        }
        const auto view = co_await read_view(*device, ids);
        if (!view) co_return failure_of(view);
        events_.publish("values", values_event(*view));
        co_await frame_.loop.sleep(pause_between_readings);
    }
    co_return Outcome<>();
}

}  // namespace fieldframe::frame::server
