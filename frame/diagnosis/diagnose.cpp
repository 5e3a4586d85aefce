#include "frame/diagnosis/diagnose.hpp"

#include <algorithm>

#include "frame/base/clock.hpp"
#include "frame/devices/device.hpp"
#include "frame/diagnosis/conclusions.hpp"
#include "frame/project/scan_merge.hpp"
#include "topology/bus_category.hpp"

namespace fieldframe::frame {
namespace {

using SteadyClock = std::chrono::steady_clock;

constexpr std::size_t most_networks_at_once = 16;
constexpr std::size_t most_routes_tried = 2;

struct HealthReading {
    Identity identity;
    Health health;
};

Task<Outcome<HealthReading>> ask_dtm(ChannelTree& tree, DeviceOrder order, Json question) {
    auto device = co_await Device::open(tree, std::move(order));
    if (!device) co_return failure_of(device);
    const auto answer = co_await device->ask(DeviceOperation::diagnose, std::move(question));
    auto reading = read_answer(device->dtm(), answer, [&](const Json& document) {
        return HealthReading{device->identity(), document.get<Health>()};
    });
    co_await device->close();
    co_return reading;
}

Task<Outcome<HealthReading>> read_health(ChannelTree& tree, CipPath path, Json question) {
    DeviceOrder order{.path = std::move(path), .lists_parameters = false};
    auto reading = co_await ask_dtm(tree, order, question);
    if (reading || reading.error().status != dtm::Status::unsupported) co_return reading;
    order.wants_generic_dtm = true;
    co_return co_await ask_dtm(tree, order, question);
}

/// Knowing its networks spares a device the questions about all others. One with no ports may have hidden them.
Json question_for(const ProjectDevice& device) {
    std::set<std::string> networks{device.network};
    for (const Port& port : device.ports) networks.insert(port.bus);
    const bool is_known = !networks.contains("") && !networks.contains(std::string(bus::unknown)) &&
                          (!device.ports.empty() || !device.identity.may_be_bridge());
    return {{"networks", is_known ? Json(networks) : Json::array()}};
}

/// What all devices on the last network of a route have in common. One that is reached directly stands alone.
std::string network_of(const CipPath& route) {
    if (route.hops() == 0) return route.node;
    return fmt::format("{} port {}", to_string(route.prefix(route.hops() - 1)), route.routing_path.back().port);
}

bool is_no_answer(const Failure& failure) {
    return failure.status == dtm::Status::unreachable || failure.status == dtm::Status::absent ||
           failure.status == dtm::Status::timeout || failure.status == dtm::Status::network_offline;
}

/// Asks each network's devices one after another, and several networks at once. Gateways come before what lies
/// behind them, so that nothing waits for a device behind one that is silent.
class Checkup {
  public:
    Checkup(ChannelTree& tree, const std::vector<ProjectDevice>& devices, std::chrono::milliseconds interval)
        : tree_(tree), devices_(devices), interval_(interval), first_readings_(devices.size()) {
        for (const ProjectDevice& device : devices)
            results_.push_back({device.path, device.tag, device.identity});
    }

    Task<std::vector<DiagnosedDevice>> run() {
        for (std::size_t hops = 0; hops <= most_hops_of_devices(); ++hops) {
            for (std::size_t index = 0; index < devices_.size(); ++index) {
                if (devices_[index].path.hops() == hops) queue(index);
            }
            co_await work_off(&Checkup::read_first);
        }
        for (std::size_t index = 0; index < devices_.size(); ++index) {
            if (interval_.count() > 0 && has_counters(results_[index])) queue(index);
        }
        co_await work_off(&Checkup::read_again);
        co_return std::move(results_);
    }

  private:
    using Step = Task<> (Checkup::*)(std::size_t);

    struct FirstReading {
        CipPath route;
        SteadyClock::time_point time;
    };

    static bool has_counters(const DiagnosedDevice& device) {
        return device.health && !std::ranges::all_of(device.health->links, &std::vector<ErrorCounter>::empty,
                                                     &LinkHealth::counters);
    }

    [[nodiscard]] std::size_t most_hops_of_devices() const {
        std::size_t most = 0;
        for (const ProjectDevice& device : devices_) most = std::max(most, device.path.hops());
        return most;
    }

    void queue(std::size_t index) { waiting_[network_of(devices_[index].path)].push_back(index); }

    Task<> work_off(Step step) {
        dtm::TaskGroup workers;
        for (std::size_t count = 0; count < most_networks_at_once; ++count) workers.spawn(work(step));
        co_await workers.join();
    }

    Task<> work(Step step) {
        while (!waiting_.empty()) {
            const std::vector<std::size_t> network = std::move(waiting_.extract(waiting_.begin()).mapped());
            for (const std::size_t index : network) {
                if (!tree_.is_interrupted()) co_await (this->*step)(index);
            }
        }
    }

    /// The first on the way that is silent, or whose network is.
    [[nodiscard]] std::optional<CipPath> silent_gateway_on(const CipPath& route) const {
        for (std::size_t hops = 0; hops < route.hops(); ++hops) {
            for (const std::string& way : {to_string(route.prefix(hops)), network_of(route.prefix(hops + 1))}) {
                if (silent_.contains(way)) return silent_.at(way);
            }
        }
        return std::nullopt;
    }

    Task<> read_first(std::size_t index) {
        const ProjectDevice& device = devices_[index];
        DiagnosedDevice& result = results_[index];
        std::vector<CipPath> routes = all_paths(device);
        std::erase_if(routes, [&](const CipPath& route) { return silent_gateway_on(route).has_value(); });
        if (routes.empty()) result.silent_gateway = silent_gateway_on(device.path);
        routes.resize(std::min(routes.size(), most_routes_tried));
        for (const CipPath& route : routes) {
            auto reading = co_await read_health(tree_, route, question_for(device));
            if (reading) {
                // The tag is that of a place only as long as the same product is in it.
                if (!reading->identity.is_same_product(device.identity)) result.tag.clear();
                result = {device.path, result.tag, std::move(reading->identity), std::move(reading->health),
                          result.failure ? std::optional(route) : std::nullopt};
                first_readings_[index] = {route, SteadyClock::now()};
                co_return;
            }
            if (!result.failure) result.failure = reading.error();
            note_silence(route, device.path, reading.error());
        }
        if (!result.failure || !is_no_answer(*result.failure)) co_return;
        for (const CipPath& route : all_paths(device)) silent_.emplace(to_string(route), device.path);
    }

    void note_silence(const CipPath& route, const CipPath& device, const Failure& failure) {
        if (is_no_answer(failure)) silent_.emplace(to_string(route), device);
        const bool is_offline = failure.status == dtm::Status::network_offline;
        if (route.hops() == 0 || (!is_offline && failure.status != dtm::Status::no_route)) return;
        const CipPath way = route.prefix(route.hops() - 1);
        const auto gateway = std::ranges::find_if(
            devices_, [&](const ProjectDevice& each) { return std::ranges::count(all_paths(each), way) > 0; });
        if (gateway == devices_.end()) return;
        const Identity& found = results_[static_cast<std::size_t>(gateway - devices_.begin())].identity;
        if (is_offline || !found.is_same_product(gateway->identity))
            silent_.emplace(network_of(route), gateway->path);
    }

    /// If this fails or gives less, the first reading stands.
    Task<> read_again(std::size_t index) {
        const FirstReading& first = first_readings_[index];
        const auto left =
            std::chrono::ceil<std::chrono::milliseconds>(first.time + interval_ - SteadyClock::now());
        co_await tree_.pause(left);
        auto reading = co_await read_health(tree_, first.route, question_for(devices_[index]));
        if (!reading || !reading->identity.looks_like(results_[index].identity)) co_return;
        const Health& before = *results_[index].health;
        if (reading->health.links.size() < before.links.size() || (before.ring && !reading->health.ring))
            co_return;
        note_rises(before, reading->health);
        results_[index].health = std::move(reading->health);
    }

    ChannelTree& tree_;
    const std::vector<ProjectDevice>& devices_;
    std::chrono::milliseconds interval_;
    std::vector<DiagnosedDevice> results_;
    std::vector<FirstReading> first_readings_;
    std::map<std::string, std::vector<std::size_t>> waiting_;  ///< By network.
    std::map<std::string, CipPath> silent_;  ///< The gateway of each route or network that failed.
};

std::vector<ProjectDevice> devices_to_ask(const DiagnosisRequest& request) {
    std::vector<ProjectDevice> devices;
    for (const ProjectDevice& device : request.plant) {
        if (!device.is_expected()) continue;
        if (request.only ? std::ranges::count(all_paths(device), *request.only) > 0
                         : device.presence != Presence::planned)
            devices.push_back(device);
    }
    if (!request.only) return devices;
    devices.resize(1);
    devices.front().path = *request.only;
    devices.front().other_paths.clear();
    return devices;
}

}  // namespace

Task<Outcome<Diagnosis>> diagnose(ChannelTree& tree, DiagnosisRequest request) {
    const std::vector<ProjectDevice> devices = devices_to_ask(request);
    if (devices.empty())
        co_return fail(dtm::Status::bad_input, "the plant has no device to diagnose; scan it first");
    for (const ProjectDevice& device : devices) {
        const auto root = co_await tree.open_root(std::string(scheme_of(device.path.node)));
        if (!root) co_return failure_of(root);
    }
    Checkup checkup(tree, devices, request.interval);
    Diagnosis diagnosis;
    diagnosis.devices = co_await checkup.run();
    if (tree.is_interrupted()) co_return fail(dtm::Status::cancelled, "Interrupted, so nothing is diagnosed.");
    if (request.only && diagnosis.devices.front().failure)
        co_return tl::unexpected(*diagnosis.devices.front().failure);

    const Stations stations(diagnosis.devices, request.plant);
    diagnosis.time = utc_now();
    diagnosis.rings = find_rings(diagnosis.devices, stations);
    diagnosis.cables = find_cables(diagnosis, stations);
    diagnosis.findings = collect_findings(diagnosis);
    co_return diagnosis;
}

}  // namespace fieldframe::frame
