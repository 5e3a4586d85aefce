#include "frame/config/scan_list.hpp"

#include <algorithm>

#include "frame/config/capacity.hpp"
#include "frame/config/connection_rules.hpp"
#include "frame/config/io_image.hpp"
#include "frame/config/scanner_routes.hpp"
#include "frame/services/module_slots.hpp"
#include "topology/bus_category.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::config {
namespace {

/// Reads each description once for all the devices that have it with the same values.
class IoCache {
  public:
    IoCache(Frame& frame, const Project& project) : frame_(frame), project_(project) {}

    Task<Outcome<std::shared_ptr<const DeviceIo>>> io_of(const ProjectDevice& device) {
        const std::string key =
            fmt::format("{}\n{}\n{}", device.description, slot_of(device) ? to_string(device.path) : "",
                        json_text(device.data_set));
        if (const auto known = read_.find(key); known != read_.end()) co_return known->second;
        ProjectDevice bare = device;
        bare.io = {};
        auto io = co_await device_io(frame_, project_, bare);
        if (!io) co_return failure_of(io);
        co_return read_[key] = std::make_shared<const DeviceIo>(std::move(*io));
    }

  private:
    Frame& frame_;
    const Project& project_;
    std::map<std::string, std::shared_ptr<const DeviceIo>> read_;
};

class Layout {
  public:
    Layout(Frame& frame, const Project& project)
        : frame_(frame), project_(project), cache_(frame, project), routes_(project) {}

    Task<> add_devices() {
        for (const ProjectDevice& device : project_.data.devices) {
            if (!device.io.connections.empty()) co_await add_device(device);
        }
        std::erase_if(made.scan_lists, [](const ScanList& list) { return list.entries.empty(); });
        for (ScanList& list : made.scan_lists) place_in_images(list, made.findings);
    }

    Task<> check() {
        Capacities capacities;
        for (ScanList& list : made.scan_lists) {
            co_await add_capacity(list.scanner, capacities);
            for (const ScanListEntry& entry : list.entries) {
                capacities[entry.device] = entry.io->model.capacity;
                for (const ProjectDevice* bridge : entry.bridges) co_await add_capacity(bridge, capacities);
            }
            estimate_load(list, made.findings);
        }
        check_capacities(made.scan_lists, capacities, made.findings);
        check_cip_connections(made.scan_lists, made.findings);

        ModuleSlots slots(frame_, project_);
        for (const ProjectDevice& device : project_.data.devices) {
            if (device.description.empty() || !device.is_expected()) continue;
            const std::string fault = co_await slots.fault_of(device);
            // One that answers from its slot does fit there, whatever its file says.
            const auto severity =
                device.presence == Presence::present ? Finding::Severity::note : Finding::Severity::error;
            if (!fault.empty())
                report(device, "slot", "By the Modular rules it does not fit: " + fault + ".", severity);
        }
    }

    Configuration made;

  private:
    Task<> add_capacity(const ProjectDevice* device, Capacities& capacities) {
        if (!device || capacities.contains(device)) co_return;
        const auto io = co_await cache_.io_of(*device);
        capacities[device] = io ? (*io)->model.capacity : IoCapacity();
    }

    Task<> add_device(const ProjectDevice& device) {
        Outcome<std::shared_ptr<const DeviceIo>> io = fail(dtm::Status::bad_input, "the device is displaced");
        if (device.presence != Presence::displaced) io = co_await cache_.io_of(device);
        IoSubject subject = io ? (*io)->subject.value_or(IoSubject()) : IoSubject();
        subject.identity = device.identity;
        std::vector<ResolvedConnection> earlier;
        for (const ChosenConnection& chosen : device.io.connections) {
            Outcome<ResolvedConnection> resolved;
            if (io) resolved = co_await resolve_choice(frame_, subject, (*io)->model, chosen);
            const auto fit = io.and_then([&](const auto&) {
                return resolved.and_then(
                    [&](const ResolvedConnection& each) { return check_fit(device, each, earlier); });
            });
            const bool is_routed = fit ? resolved->possible.kind == ConnectionKind::cip
                                       : suits_network(ConnectionKind::cip, device.network);
            ScanList* list = list_for(device, chosen, is_routed);
            if (!list) continue;
            if (!fit) {
                const auto severity = device.presence == Presence::displaced ? Finding::Severity::warning
                                                                             : Finding::Severity::error;
                report(device, "connection", fmt::format("{} is left out: {}.", chosen.id, fit.error().reason),
                       severity);
            } else {
                earlier.push_back(*resolved);
            }
            if (!fit || !add_entry(*list, {.device = &device, .io = *io, .connection = *resolved}))
                list->left_out.push_back(&chosen);
        }
    }

    /// Null if the scanner is gone.
    ScanList* list_for(const ProjectDevice& device, const ChosenConnection& chosen, bool is_routed) {
        ScanList wanted{.scanner = !is_routed || device.network == bus::control_net
                                       ? gateway_of(project_, device)
                                       : nullptr};
        if (!chosen.scanner.empty()) {
            const auto named = project_.find(chosen.scanner);
            if (!named) {
                report(device, "scanner",
                       fmt::format("{} is left out: the project no longer has its scanner {}.", chosen.id,
                                   quote(chosen.scanner)));
                return nullptr;
            }
            wanted.scanner = *named;
        }
        if (!is_routed && device.path.hops() > 0) {
            wanted.port = device.path.routing_path.back().port;
            wanted.gateway_path = to_string(device.path.prefix(device.path.hops() - 1));
        }
        const auto found = std::ranges::find_if(made.scan_lists, [&](const ScanList& each) {
            return each.scanner == wanted.scanner && each.port == wanted.port &&
                   each.gateway_path == wanted.gateway_path;
        });
        return found != made.scan_lists.end() ? &*found : &made.scan_lists.emplace_back(std::move(wanted));
    }

    /// False if its scanner cannot reach it.
    bool add_entry(ScanList& list, ScanListEntry entry) {
        const ProjectDevice& device = *entry.device;
        const bool is_routed = entry.connection.possible.kind == ConnectionKind::cip;
        const ProjectDevice* gateway = gateway_of(project_, device);
        const ProjectDevice* target = entry.connection.possible.is_proxied && gateway ? gateway : &device;
        auto route = routes_.between(list.scanner, *target);
        if (!route || (!is_routed && !route->bridges.empty() && list.scanner)) {
            report(device, "scanner",
                   fmt::format("{} is left out: {} {}.", entry.connection.chosen.id, name_of(*list.scanner),
                               is_routed ? "has no route to it in the project" : "is not on its network"));
            return false;
        }
        entry.route = std::move(route->segments);
        entry.bridges = std::move(route->bridges);
        if (target != &device) entry.bridges.push_back(target);
        list.entries.push_back(std::move(entry));
        return true;
    }

    void report(const ProjectDevice& device, std::string kind, std::string message,
                Finding::Severity severity = Finding::Severity::error) {
        made.findings.push_back({severity, std::move(kind), to_string(device.path), std::move(message)});
    }

    Frame& frame_;
    const Project& project_;
    IoCache cache_;
    ScannerRoutes routes_;
};

void keep_only(Configuration& configuration, const ProjectDevice& scanner) {
    std::set<std::string> others;
    std::set<std::string> own{to_string(scanner.path)};
    for (const ScanList& list : configuration.scan_lists) {
        std::set<std::string>& paths = list.scanner == &scanner ? own : others;
        if (list.scanner) paths.insert(to_string(list.scanner->path));
        for (const ScanListEntry& entry : list.entries) {
            paths.insert(to_string(entry.device->path));
            for (const ProjectDevice* bridge : entry.bridges) paths.insert(to_string(bridge->path));
        }
    }
    std::erase_if(configuration.scan_lists, [&](const ScanList& list) { return list.scanner != &scanner; });
    // What is on no list may have been meant for this one.
    std::erase_if(configuration.findings, [&](const ConfigFinding& each) {
        return others.contains(each.path) && !own.contains(each.path);
    });
}

}  // namespace

Buffer ScanListEntry::forward_open_path() const {
    return Writer().bytes(encode_route(route)).bytes(connection.connection_path()).take();
}

bool Configuration::has_faults() const {
    return std::ranges::any_of(
        findings, [](const ConfigFinding& each) { return each.severity != Finding::Severity::note; });
}

Task<Configuration> lay_out(Frame& frame, const Project& project) {
    Layout layout(frame, project);
    co_await layout.add_devices();
    co_return std::move(layout.made);
}

Task<Configuration> configure(Frame& frame, const Project& project, const ProjectDevice* scanner) {
    Layout layout(frame, project);
    co_await layout.add_devices();
    co_await layout.check();
    if (scanner) keep_only(layout.made, *scanner);
    std::ranges::stable_sort(layout.made.findings, std::greater(), &ConfigFinding::severity);
    co_return std::move(layout.made);
}

std::string name_of(const ProjectDevice& device) {
    return fmt::format("{} ({})",
                       device.tag.empty() ? device.identity.product_name.value_or("the device") : device.tag,
                       to_string(device.path));
}

}  // namespace fieldframe::frame::config
