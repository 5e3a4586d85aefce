#include "frame/services/drift.hpp"

#include <algorithm>

#include "frame/project/moved_gateways.hpp"
#include "frame/project/scan_merge.hpp"
#include "topology/bus_category.hpp"
#include "topology/route_finder.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

using Kind = Deviation::Kind;

constexpr std::array<std::string_view, 3> keying_names{"exact", "compatible", "off"};

bool is_revision_accepted(Revision expected, Revision found, Keying keying) {
    return keying == Keying::exact ? found == expected
                                   : found.major == expected.major && found.minor >= expected.minor;
}

bool lacks_part_of(const Identity& found, const Identity& expected) {
    Identity completed = found;
    completed.complete_from(expected);
    return !completed.looks_like(found) || completed.revision != found.revision;
}

class DriftSearch {
  public:
    DriftSearch(const std::vector<ProjectDevice>& project, const ScanResult& scan, Keying keying)
        : project_(project), scan_(scan), keying_(keying), matches_(project.size()) {
        for (const ScannedDevice& found : scan.devices) {
            for (const CipPath& path : all_paths(found)) found_at_.emplace(to_string(path), &found);
            if (const auto key = key_of(found.identity)) found_by_key_.emplace(*key, &found);
        }
        for (std::size_t index = 0; index < project.size(); ++index) {
            if (!project[index].is_expected()) continue;
            expected_.push_back(index);
            for (const CipPath& path : all_paths(project[index])) expected_at_.emplace(to_string(path), index);
        }
        for (const Problem& problem : scan.problems) {
            if (!problem.is_absence) problems_.emplace(problem.path, problem.message);
        }
    }

    Drift run() {
        match_devices();
        for (std::size_t index = 0; index < project_.size(); ++index) list(project_[index], matches_[index]);
        for (const std::size_t index : expected_) {
            if (!matches_[index]) {
                explain_absence(index);
                continue;
            }
            const std::size_t reported = drift_.deviations.size();
            check_place(index);
            if (drift_.deviations.size() == reported) check_own_nodes(index);
            if (keying_ != Keying::off) check_identity(index);
        }
        for (auto& [gateway, deviation] : blockages_) add_blockage(std::move(deviation));
        for (const ScannedDevice& found : scan_.devices) {
            if (taken_.contains(&found)) continue;
            drift_.devices.push_back({.path = found.path,
                                      .found = found.identity,
                                      .state = ConfiguredState::available_but_not_configured});
            report(Kind::added, drift_.devices.size() - 1,
                   label_of(found.identity) + " is not in the project.");
        }
        sort_deviations(drift_);
        return std::move(drift_);
    }

  private:
    /// Serial numbers go before paths, or two devices that were swapped would both pass for replaced.
    void match_devices() {
        for (const std::size_t index : expected_) match_by_path(index, true);
        for (const std::size_t index : expected_) {
            const auto key = key_of(project_[index].identity);
            if (!key) continue;
            for (auto [found, end] = found_by_key_.equal_range(*key); found != end; ++found)
                take(index, found->second);
        }
        for (const std::size_t index : expected_) match_by_path(index, false);
    }

    void match_by_path(std::size_t index, bool must_look_the_same) {
        for (const CipPath& path : all_paths(project_[index])) {
            const ScannedDevice* found = found_at(path);
            if (found && (!must_look_the_same || found->identity.looks_like(project_[index].identity)))
                take(index, found);
        }
    }

    void take(std::size_t index, const ScannedDevice* found) {
        if (!matches_[index] && taken_.insert(found).second) matches_[index] = found;
    }

    void list(const ProjectDevice& device, const ScannedDevice* found) {
        CheckedDevice& checked =
            drift_.devices.emplace_back(CheckedDevice{device.path, device.tag, device.path, device.identity});
        if (!device.is_expected()) return;
        checked.state = found ? ConfiguredState::configured_and_physically_available
                              : ConfiguredState::configured_and_not_physically_available;
        if (!found) return;
        if (found_at(device.path) != found) checked.path = found->path;
        checked.found = found->identity;
    }

    void check_identity(std::size_t index) {
        CheckedDevice& checked = drift_.devices[index];
        const Identity& expected = project_[index].identity;
        Identity found = matches_[index]->identity;
        found.complete_from(expected);
        Identity known = expected;
        known.complete_from(found);
        if (!known.is_same_product(found)) {
            checked.state = ConfiguredState::configured_and_not_physically_available;
            return report(Kind::wrong_product, index,
                          fmt::format("{} is there in place of {}.", product_label_of(found),
                                      product_label_of(expected)));
        }
        if (project_[index].presence != Presence::planned && lacks_part_of(matches_[index]->identity, expected))
            report(Kind::unreachable, index,
                   checked.name() + " cannot be checked, as it gave only a part of its identity.");
        if (known.serial != found.serial) {
            report(Kind::replaced, index,
                   fmt::format("{} has the serial number {} in place of {}.", checked.name(),
                               serial_text(*found.serial), serial_text(*known.serial)));
        }
        if (known.revision && !is_revision_accepted(*known.revision, *found.revision, keying_)) {
            report(Kind::firmware, index,
                   fmt::format("{} has revision {} in place of {}.", checked.name(), to_string(*found.revision),
                               to_string(*known.revision)));
        }
    }

    /// What only shares the fate of its gateway is not reported again.
    void check_place(std::size_t index) {
        const ProjectDevice& device = project_[index];
        const ScannedDevice* found = matches_[index];
        if (found_at(device.path) != found && std::ranges::count(device.other_paths, found->path) == 0) {
            if (!is_in_place_behind_its_gateway(device, found)) report_move(index, device.path, found->path);
            return;
        }
        // A full list may have left out a route that is still there.
        const bool has_all_routes = all_paths(*found).size() < max_routes_per_device;
        for (const CipPath& path : has_all_routes ? all_paths(device) : std::vector{device.path}) {
            if (found_at(path) != found && check_lost_route(index, path)) return;
        }
    }

    /// A gateway's own number on the network behind it is in no path.
    void check_own_nodes(std::size_t index) {
        const auto node_of = [](const Port& port) {
            return port.address && !port.guessed ? std::get_if<ShortIdentifier>(&*port.address) : nullptr;
        };
        const std::vector<Port>& known = project_[index].ports;
        for (const ScannedPort& found : matches_[index]->ports) {
            const auto port = std::ranges::find(known, found.port.number, &Port::number);
            if (port == known.end() || port->bus != found.port.bus || port->bus == bus::backplane) continue;
            if (!node_of(*port) || !node_of(found.port) || port->address == found.port.address) continue;
            return report(Kind::moved, index,
                          fmt::format("{} is node {} on its {}, in place of {}.", drift_.devices[index].name(),
                                      *node_of(found.port), to_string(*port), *node_of(*port)));
        }
    }

    /// Gives whether the device itself has lost it.
    bool check_lost_route(std::size_t index, const CipPath& lost) {
        if (lost.hops() > 0) {
            const CipPath way = lost.prefix(lost.hops() - 1);
            const auto gateway = expected_at_.find(to_string(way));
            if (gateway == expected_at_.end() || !found_at(way) || found_at(way) != matches_[gateway->second])
                return false;
            if (blocker_of(lost) == way) {
                blockage_at(gateway->second);
                return false;
            }
        }
        const std::vector<CipPath> known = all_paths(project_[index]);
        for (const CipPath& path : all_paths(*matches_[index])) {
            const bool is_beside = path.hops() == lost.hops() &&
                                   (path.hops() == 0 ? transport_of(path.node) == transport_of(lost.node)
                                                     : path.starts_with(lost.prefix(lost.hops() - 1)));
            if (!is_beside || std::ranges::count(known, path) > 0) continue;
            report_move(index, lost, path);
            return true;
        }
        drift_.deviations.push_back(
            {Kind::unreachable, index, lost,
             fmt::format("{} no longer answers by this route, but by {}.", drift_.devices[index].name(),
                         to_string(matches_[index]->path))});
        return true;
    }

    void report_move(std::size_t index, const CipPath& from, const CipPath& to) {
        drift_.deviations.push_back(
            {Kind::moved, index, to,
             fmt::format("{} has moved here from {}.", drift_.devices[index].name(), to_string(from))});
    }

    Deviation& blockage_at(std::size_t gateway) {
        return blockages_
            .try_emplace(gateway, Deviation{Kind::unreachable, gateway, drift_.devices[gateway].path})
            .first->second;
    }

    [[nodiscard]] bool is_in_place_behind_its_gateway(const ProjectDevice& device,
                                                      const ScannedDevice* found) const {
        if (device.path.hops() == 0) return false;
        const auto gateway = expected_at_.find(to_string(device.path.prefix(device.path.hops() - 1)));
        if (gateway == expected_at_.end() || !matches_[gateway->second]) return false;
        return std::ranges::any_of(all_paths(*matches_[gateway->second]), [&](const CipPath& path) {
            return found_at(path.then(device.path.routing_path.back())) == found;
        });
    }

    void explain_absence(std::size_t index) {
        const ProjectDevice& device = project_[index];
        std::vector<std::optional<CipPath>> blockers;
        for (const CipPath& path : all_paths(device)) blockers.push_back(blocker_of(path));
        if (std::ranges::count(blockers, std::optional<CipPath>()) == 0) {
            // The route that gets nearest to the device tells the most.
            const auto hops_left = [&, paths = all_paths(device)](const std::optional<CipPath>& blocker) {
                return paths[static_cast<std::size_t>(&blocker - blockers.data())].hops() - blocker->hops();
            };
            const CipPath& nearest = **std::ranges::min_element(blockers, {}, hops_left);
            return blockage_at(expected_at_.at(to_string(nearest)))
                .behind.push_back(drift_.devices[index].path);
        }
        const std::string name = drift_.devices[index].name();
        // A problem at its very address means that something is there, and may only be busy. One with
        // its whole bus means that nobody could look.
        auto problem = problems_.find(to_string(device.path));
        if (problem == problems_.end() && !scheme_of(device.path.node).empty())
            problem = problems_.find(transport_of(device.path.node));
        if (problem != problems_.end() && !found_at(device.path))
            return report(Kind::unreachable, index,
                          fmt::format("{} cannot be checked. {}", name, problem->second));
        report(Kind::missing, index,
               name + (device.presence == Presence::planned ? " is planned, and not there yet."
                                                            : " does not answer."));
    }

    /// The first gateway of the project on the way that is gone, or whose port could not be walked.
    [[nodiscard]] std::optional<CipPath> blocker_of(const CipPath& path) const {
        for (std::size_t hops = 0; hops < path.hops(); ++hops) {
            const CipPath gateway = path.prefix(hops);
            if (!expected_at_.contains(to_string(gateway))) continue;
            const ScannedDevice* found = found_at(gateway);
            const auto is_walked = [&](const ScannedPort& each) {
                return each.port.number == path.routing_path[hops].port &&
                       each.state != PortState::incomplete && each.state != PortState::not_scanned;
            };
            if (!found || std::ranges::none_of(found->ports, is_walked)) return gateway;
        }
        return std::nullopt;
    }

    void add_blockage(Deviation blockage) {
        const auto problem = problems_.find(to_string(blockage.path));
        const bool has_reason = problem != problems_.end() && found_at(blockage.path);
        blockage.message =
            fmt::format("{} unreachable behind {} at {}.{}",
                        blockage.behind.empty() ? "A network is"
                                                : count_of(blockage.behind.size(), "device is", "devices are"),
                        drift_.devices[blockage.device].name(), to_string(blockage.path),
                        has_reason ? " " + problem->second : "");
        drift_.deviations.push_back(std::move(blockage));
    }

    [[nodiscard]] const ScannedDevice* found_at(const CipPath& path) const {
        const auto found = found_at_.find(to_string(path));
        return found == found_at_.end() ? nullptr : found->second;
    }

    void report(Kind kind, std::size_t index, std::string message) {
        drift_.deviations.push_back({kind, index, drift_.devices[index].path, std::move(message)});
    }

    const std::vector<ProjectDevice>& project_;
    const ScanResult& scan_;
    Keying keying_;
    std::vector<const ScannedDevice*> matches_;  ///< For each device of the project.
    std::vector<std::size_t> expected_;
    std::map<std::string, std::size_t> expected_at_;
    std::map<std::string, const ScannedDevice*> found_at_;
    std::multimap<DeviceKey, const ScannedDevice*> found_by_key_;
    std::map<std::string, std::string> problems_;
    std::set<const ScannedDevice*> taken_;
    std::map<std::size_t, Deviation> blockages_;  ///< By gateway.
    Drift drift_;
};

}  // namespace

std::string CheckedDevice::name() const {
    return tag.empty() ? expected.value_or(found.value_or(Identity())).product_name.value_or("The device")
                       : tag;
}

Drift find_drift(std::vector<ProjectDevice> project, const ScanResult& scan, Keying keying) {
    follow_moved_gateways(project, scan);
    return DriftSearch(project, scan, keying).run();
}

void sort_deviations(Drift& drift) {
    std::ranges::stable_sort(drift.deviations, [](const Deviation& one, const Deviation& other) {
        return compare(one.path, other.path) < 0;
    });
}

std::string_view name_of(Keying keying) { return keying_names.at(static_cast<std::size_t>(keying)); }

std::string_view name_of(ConfiguredState state) {
    constexpr std::array names{"configuredAndPhysicallyAvailable", "configuredAndNotPhysicallyAvailable",
                               "availableButNotConfigured", "notApplicable"};
    return names.at(static_cast<std::size_t>(state));
}

std::string_view name_of(Deviation::Kind kind) {
    constexpr std::array names{"missing",  "new",   "replaced",   "wrong-product",
                               "firmware", "moved", "parameters", "unreachable"};
    return names.at(static_cast<std::size_t>(kind));
}

Outcome<Keying> parse_keying(std::string_view name) {
    const auto* found = std::ranges::find(keying_names, name);
    if (found != keying_names.end()) return static_cast<Keying>(found - keying_names.begin());
    return fail(dtm::Status::bad_input, "the keying must be exact, compatible or off, and not {}", quote(name));
}

}  // namespace fieldframe::frame
