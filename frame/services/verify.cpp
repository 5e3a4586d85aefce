#include "frame/services/verify.hpp"

#include <algorithm>

#include "frame/base/clock.hpp"
#include "frame/services/project_scan.hpp"
#include "frame/services/value_drift.hpp"

namespace fieldframe::frame {
namespace {

bool is_unseen(const Deviation& deviation) {
    return deviation.kind == Deviation::Kind::missing || deviation.kind == Deviation::Kind::unreachable;
}

/// Adds the devices, routes, walked ports and parts of identities that only a second scan has seen.
void add_second_look(ScanResult& first, std::vector<ScannedDevice> second) {
    std::map<std::string, std::size_t> by_path;
    std::map<DeviceKey, std::size_t> by_key;
    for (std::size_t index = 0; index < first.devices.size(); ++index) {
        for (const CipPath& path : all_paths(first.devices[index])) by_path.emplace(to_string(path), index);
        if (const auto key = key_of(first.devices[index].identity)) by_key.emplace(*key, index);
    }
    for (ScannedDevice& seen : second) {
        const auto at_path = by_path.find(to_string(seen.path));
        const auto with_key = by_key.find(key_of(seen.identity).value_or(DeviceKey()));
        if (at_path == by_path.end() && with_key == by_key.end()) {
            first.devices.push_back(std::move(seen));
            continue;
        }
        ScannedDevice& known = first.devices[at_path != by_path.end() ? at_path->second : with_key->second];
        known.identity.complete_from(seen.identity);
        for (const CipPath& path : all_paths(seen)) {
            if (!by_path.contains(to_string(path))) known.other_paths.push_back(path);
        }
        for (const ScannedPort& port : seen.ports) {
            if (port.state != PortState::scanned) continue;
            std::erase_if(known.ports,
                          [&](const ScannedPort& each) { return each.port.number == port.port.number; });
            known.ports.push_back(port);
        }
        std::ranges::sort(known.ports, {}, [](const ScannedPort& each) { return each.port.number; });
    }
}

/// Asks again, and by itself, at each place where a known device was not seen. That can take some rounds: a
/// device that turns up by one route has yet to be asked by its others.
Task<Outcome<>> look_again(ChannelTree& tree, const VerifyRequest& order, Verification& verification) {
    std::set<std::string> asked;
    while (!tree.is_interrupted()) {
        ScanRequest again{
            .max_hops = order.scan.max_hops, .known = order.scan.known, .options = order.scan.options};
        for (const Deviation& deviation : verification.drift.deviations) {
            if (is_unseen(deviation) && asked.insert(to_string(deviation.path)).second)
                again.targets.emplace_back(deviation.path);
        }
        if (again.targets.empty()) break;
        auto second = co_await scan(tree, std::move(again));
        if (!second) co_return failure_of(second);
        add_second_look(verification.scan, std::move(second->result.devices));
        verification.drift = find_drift(order.project->data.devices, verification.scan, order.terms.keying);
    }
    co_return Outcome<>();
}

/// Gives those that could not be read, and so stay as they are.
Outcome<std::vector<Difference>> take_values(ProjectDevice& device, std::vector<Difference> values) {
    if (values.empty()) return values;
    auto snapshot = device.snapshot();
    if (!snapshot) return failure_of(snapshot);
    for (Reading& reading : snapshot->readings) {
        const auto changed = std::ranges::find(values, reading.id, &Difference::id);
        if (changed != values.end() && changed->sides[1]) reading = *changed->sides[1];
    }
    device.keep(*snapshot);
    std::erase_if(values, [](const Difference& each) { return each.sides[1].has_value(); });
    return values;
}

/// A gateway that hides devices is kept, since it may only be switched off. So is any tag, note and data set.
void retire_missing(std::vector<ProjectDevice>& devices, const Drift& drift) {
    std::set<std::size_t> gone;
    for (const Deviation& each : drift.deviations) {
        if (each.kind == Deviation::Kind::missing && devices[each.device].presence != Presence::planned)
            gone.insert(each.device);
    }
    std::set<std::string> hidden;
    for (const Deviation& each : drift.deviations) {
        for (const CipPath& path : each.behind) hidden.insert(to_string(path));
    }
    std::set<std::string> ways;
    for (std::size_t index = 0; index < devices.size(); ++index) {
        if (!hidden.contains(to_string(drift.devices[index].path))) continue;
        for (const CipPath& path : all_paths(devices[index])) {
            for (std::size_t hops = 0; hops < path.hops(); ++hops) ways.insert(to_string(path.prefix(hops)));
        }
    }
    std::erase_if(gone, [&](std::size_t index) {
        return std::ranges::any_of(all_paths(devices[index]),
                                   [&](const CipPath& path) { return ways.contains(to_string(path)); });
    });
    std::vector<ProjectDevice> kept;
    for (std::size_t index = 0; index < devices.size(); ++index) {
        if (gone.contains(index)) devices[index].presence = Presence::displaced;
        if (!gone.contains(index) || devices[index].holds_work()) kept.push_back(std::move(devices[index]));
    }
    devices = std::move(kept);
}

}  // namespace

Task<Outcome<Verification>> verify(ChannelTree& tree, VerifyRequest order) {
    const std::vector<ProjectDevice>& project = order.project->data.devices;
    for (const CipPath& path : order.scan.known)
        order.scan.max_hops = std::max(order.scan.max_hops, path.hops());
    auto scanned = co_await scan(tree, order.scan);
    if (!scanned) co_return failure_of(scanned);
    Verification verification{order.terms,
                              utc_now(),
                              {.targets = order.scan.targets, .options = order.scan.options},
                              std::move(scanned->result)};
    verification.drift = find_drift(project, verification.scan, order.terms.keying);
    const auto looked = co_await look_again(tree, order, verification);
    if (!looked) co_return failure_of(looked);
    if (order.terms.compares_parameters) co_await compare_parameters(tree, project, verification.drift);
    if (tree.is_interrupted()) co_return fail(dtm::Status::cancelled, "Interrupted, so nothing is verified.");
    co_return verification;
}

Outcome<std::vector<Deviation>> accept_changes(Frame& frame, Project& project,
                                               const Verification& verification) {
    const Drift& drift = verification.drift;
    if (verification.terms.keying != Keying::exact)
        return fail(dtm::Status::bad_input,
                    "only a verification with exact keying shows all that would be accepted");
    if (verification.scan.devices.empty())
        return fail(dtm::Status::unreachable,
                    "No device answered at all, so nothing was accepted. Check the connection to the plant.");
    std::vector<Deviation> left;
    for (Deviation each : drift.deviations) {
        if (!each.is_about_values) continue;
        auto unread = take_values(project.data.devices.at(each.device), std::move(each.values));
        if (!unread) return failure_of(unread);
        each.values = std::move(*unread);
        if (!each.values.empty())
            each.message = describe_values(drift.devices[each.device].name(), each.values);
        if (!each.values.empty() || each.kind == Deviation::Kind::unreachable) left.push_back(std::move(each));
    }
    retire_missing(project.data.devices, drift);
    if (const auto saved = save_scan(frame, project, verification.request, verification.scan); !saved)
        return failure_of(saved);
    std::ranges::move(find_drift(project.data.devices, verification.scan, verification.terms.keying).deviations,
                      std::back_inserter(left));
    return left;
}

}  // namespace fieldframe::frame
