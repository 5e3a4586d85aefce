#include "frame/watch/changes.hpp"

#include <algorithm>

#include "frame/project/scan_merge.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

using Kind = Deviation::Kind;
using Event = FindingChange::Event;
using FindingKey = std::tuple<std::string, Kind, bool>;

FindingKey key_of(const WatchFinding& finding) {
    return {to_string(finding.path), finding.kind, finding.is_about_values};
}

bool is_silence(const WatchFinding& finding) {
    return finding.kind == Kind::missing || finding.kind == Kind::unreachable;
}

/// What a round could not look at.
class BlindSpots {
  public:
    explicit BlindSpots(const PlantState& state) {
        for (const ScannedDevice& device : state.devices) {
            for (const CipPath& path : all_paths(device)) found_.emplace(to_string(path), &device);
        }
        for (const WatchFinding& each : state.findings) {
            if (is_silence(each) && each.is_about_values) unread_.push_back(each.path);
            if (is_silence(each) && !each.is_about_values) silent_.insert(to_string(each.path));
        }
    }

    [[nodiscard]] bool hides(const WatchFinding& finding) const {
        const std::string path = to_string(finding.path);
        const auto is_on_the_way = [&](const CipPath& each) { return finding.path.starts_with(each); };
        if (finding.kind == Kind::parameters && std::ranges::any_of(unread_, is_on_the_way)) return true;
        const bool is_about_its_nature =
            !is_silence(finding) && finding.kind != Kind::added && finding.kind != Kind::moved;
        const bool is_unchecked = is_about_its_nature && silent_.contains(path);
        if (!found_.contains(path)) return is_unchecked || is_behind_a_silent_gateway(finding.path);
        const Identity& found = found_.at(path)->identity;
        return is_unchecked && !(found.serial && found.revision && found.product_code);
    }

  private:
    [[nodiscard]] bool is_behind_a_silent_gateway(const CipPath& path) const {
        for (std::size_t hops = 0; hops < path.hops(); ++hops) {
            const std::string gateway = to_string(path.prefix(hops));
            if (!silent_.contains(gateway)) continue;
            const auto is_the_way = [&](const ScannedPort& each) {
                return each.port.number == path.routing_path[hops].port;
            };
            if (!found_.contains(gateway) || std::ranges::none_of(found_.at(gateway)->ports, is_the_way))
                return true;
        }
        return false;
    }

    std::map<std::string, const ScannedDevice*> found_;
    std::set<std::string> silent_;
    std::vector<CipPath> unread_;
};

/// Why something is silent is told in other words from round to round. The first words are kept.
bool has_changed(const WatchFinding& before, WatchFinding& now) {
    if (is_silence(now)) now.message = before.message;
    return now.message != before.message || now.values != before.values;
}

/// What a round has learned of the values of one device.
struct KnownValues {
    KnownValues(const PlantState& state, const CipPath& path) {
        const auto digest = state.data_sets.find(to_string(path));
        if (digest == state.data_sets.end()) return;
        data_set = digest->second;
        for (const WatchFinding& finding : state.findings) {
            if (finding.kind == Kind::parameters && finding.path == path) differing = finding.values;
        }
    }

    std::string data_set;
    std::vector<ValueShift> differing;
};

/// A value that is in no finding was the data set's, and so is known only while that has stayed the same.
std::vector<ValueShift> shifts_between(const KnownValues& from, const KnownValues& to) {
    const bool is_same_data_set = from.data_set == to.data_set;
    std::vector<ValueShift> shifts;
    for (const ValueShift& each : from.differing) {
        const auto later = std::ranges::find(to.differing, each.id, &ValueShift::id);
        if (later != to.differing.end() || is_same_data_set)
            shifts.push_back(
                {each.id, each.name, each.after, later == to.differing.end() ? each.before : later->after});
    }
    std::ranges::copy_if(to.differing, std::back_inserter(shifts), [&](const ValueShift& each) {
        return is_same_data_set && std::ranges::count(from.differing, each.id, &ValueShift::id) == 0;
    });
    std::erase_if(shifts, [](const ValueShift& each) { return each.before == each.after; });
    return shifts;
}

}  // namespace

std::vector<FindingChange> follow_findings(const PlantState& earlier, PlantState& now) {
    std::multimap<FindingKey, const WatchFinding*> open;
    for (const WatchFinding& each : earlier.findings) {
        if (now.has_parameters || !each.is_about_values) open.emplace(key_of(each), &each);
    }
    std::vector<FindingChange> come;
    for (WatchFinding& each : now.findings) {
        const auto before = open.lower_bound(key_of(each));
        if (before == open.end() || before->first != key_of(each)) {
            come.push_back({Event::appeared, each});
            continue;
        }
        if (has_changed(*before->second, each)) come.push_back({Event::changed, each});
        open.erase(before);
    }
    const BlindSpots blind_spots(now);
    std::vector<FindingChange> changes;
    for (const auto& [key, finding] : open) {
        if (blind_spots.hides(*finding)) {
            now.findings.push_back(*finding);
        } else {
            changes.push_back({Event::cleared, *finding});
        }
    }
    sort_findings(now.findings);
    std::ranges::move(come, std::back_inserter(changes));
    std::ranges::stable_sort(changes, [](const FindingChange& one, const FindingChange& other) {
        return compare(one.finding.path, other.finding.path) < 0;
    });
    return changes;
}

std::vector<WatchFinding> difference_between(const PlantState& from, const PlantState& to) {
    std::vector<ProjectDevice> before;
    for (const ScannedDevice& each : from.devices) {
        before.push_back({.path = each.path, .other_paths = each.other_paths, .identity = each.identity});
        if (const auto tag = from.tags.find(to_string(each.path)); tag != from.tags.end())
            before.back().tag = tag->second;
    }
    const Drift drift = find_drift(std::move(before), {.devices = to.devices}, Keying::exact);
    std::vector<WatchFinding> difference;
    for (const Deviation& each : drift.deviations) {
        difference.push_back({each.kind, each.path, each.message});
        if (each.kind == Kind::added)
            difference.back().message = label_of(drift.devices[each.device].found.value()) + " has appeared.";
    }
    for (std::size_t index = 0; index < from.devices.size(); ++index) {
        const CheckedDevice& checked = drift.devices[index];
        if (checked.state != ConfiguredState::configured_and_physically_available) continue;
        auto shifts = shifts_between({from, from.devices[index].path}, {to, checked.path});
        if (shifts.empty()) continue;
        difference.push_back({Kind::parameters, checked.path,
                              fmt::format("{} has {}.", checked.name(), count_of(shifts.size(), "other value")),
                              true, std::move(shifts)});
    }
    sort_findings(difference);
    return difference;
}

void to_json(Json& json, const FindingChange& change) {
    constexpr std::array events{"appeared", "changed", "cleared"};
    json = {{"event", events.at(static_cast<std::size_t>(change.event))}};
    json.update(change.finding);
}

}  // namespace fieldframe::frame
