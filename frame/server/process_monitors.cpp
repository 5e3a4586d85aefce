#include "frame/server/process_monitors.hpp"

#include "frame/monitor/documents.hpp"

namespace fieldframe::frame::server {
namespace {

constexpr std::size_t most_process_monitors = 16;
constexpr std::size_t most_process_monitors_of_a_device = 3;
constexpr std::size_t most_leases_of_a_monitor = 64;

/// Random, so that no client can end another's lease.
std::string new_monitor_id() { return to_hex(as_bytes(random_bytes(12).value()), ""); }

std::string wish_of(const MonitorOrder& order) {
    const ConnectionOrder connection = order.connection.value_or(ConnectionOrder());
    return to_string(order.device.path) + ' ' +
           json_text(Json::array(
               {order.channel, connection.name, connection.rpi.value_or(0), connection.wants_multicast}));
}

}  // namespace

Task<Outcome<Json>> ProcessMonitors::join(MonitorOrder order, Cancel& cancel) {
    const auto found = find_or_start(std::move(order));
    if (!found) co_return failure_of(found);
    Running& running = **found;
    if (running.leases.size() >= most_leases_of_a_monitor)
        co_return conflict("too many clients watch this monitor");
    const std::string lease = new_monitor_id();
    running.leases[lease] = Clock::time_point::max();
    cancel = [this, lease] { leave(lease); };
    while (running.layout.is_null() && !running.has_ended && running.leases.contains(lease))
        co_await frame_.loop.sleep(std::chrono::milliseconds(20));
    if (running.failure) co_return tl::unexpected(*running.failure);
    if (!renew(lease)) co_return dtm::cancelled();
    Json document{{"monitor", running.id}, {"lease", lease}, {"lease_seconds", lease_time.count()}};
    document.update(running.layout);
    document["sample"] = running.latest_sample;
    co_return document;
}

Outcome<> ProcessMonitors::renew(const std::string& lease) {
    for (const auto& running : running_) {
        if (!running->leases.contains(lease)) continue;
        running->leases[lease] = Clock::now() + lease_time;
        return {};
    }
    return not_found("that monitor has ended; start it again");
}

void ProcessMonitors::leave(const std::string& lease) {
    for (const auto& running : std::vector(running_)) {
        if (running->leases.erase(lease) > 0 && running->leases.empty()) running->tree.interrupt();
    }
}

void ProcessMonitors::stop_all() {
    for (const auto& running : std::vector(running_)) running->tree.interrupt();
}

Outcome<std::shared_ptr<ProcessMonitors::Running>> ProcessMonitors::find_or_start(MonitorOrder order) {
    const std::string wish = wish_of(order);
    const std::string path = to_string(order.device.path);
    std::size_t of_this_device = 0;
    for (const auto& running : running_) {
        if (running->tree.is_interrupted()) continue;
        if (running->wish == wish) return running;
        if (running->wish.starts_with(path + ' ')) ++of_this_device;
    }
    if (running_.size() >= most_process_monitors || of_this_device >= most_process_monitors_of_a_device) {
        return conflict(fmt::format("at most {} monitors run at a time, and {} of one device",
                                    most_process_monitors, most_process_monitors_of_a_device));
    }
    const auto running = running_.emplace_back(std::make_shared<Running>(frame_));
    running->id = new_monitor_id();
    running->wish = wish;
    tasks_.spawn(run(running, std::move(order)));
    return running;
}

Task<> ProcessMonitors::run(std::shared_ptr<Running> running, MonitorOrder order) {
    order.on_start = [&](const MonitorLayout& layout) {
        running->layout = layout_document(layout);
        check_leases(running);
    };
    order.on_sample = [&](const MonitorLayout& layout, const MonitorSample& sample) {
        running->latest_sample = sample_document(layout, sample);
        events_.publish("process", {{"monitor", running->id}, {"sample", running->latest_sample}});
        return true;
    };
    const auto summary = co_await catching(monitor(running->tree, std::move(order)));
    if (summary) events_.publish("process", {{"monitor", running->id}, {"end", summary_document(*summary)}});
    running->failure = summary ? summary->failure : summary.error();
    running->has_ended = true;
    std::erase(running_, running);
    co_await running->tree.close();
}

void ProcessMonitors::check_leases(const std::weak_ptr<Running>& watched) {
    frame_.loop.after(std::chrono::milliseconds(500), [this, watched] {
        const auto running = watched.lock();
        if (!running || running->has_ended) return;
        std::erase_if(running->leases, [now = Clock::now()](const auto& lease) { return lease.second < now; });
        running->leases.empty() ? running->tree.interrupt() : check_leases(watched);
    });
}

}  // namespace fieldframe::frame::server
