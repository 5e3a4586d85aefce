#include "frame/watch/changes.hpp"

#include <algorithm>

#include "frame/project/scan_merge.hpp"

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
            if (is_silence(each)) (each.is_about_values ? unread_ : silent_).insert(to_string(each.path));
        }
    }

    [[nodiscard]] bool hides(const WatchFinding& finding) const {
        const std::string path = to_string(finding.path);
        if (finding.kind == Kind::parameters && unread_.contains(path)) return true;
        if (found_.contains(path)) return false;
        const bool is_about_its_nature =
            !is_silence(finding) && finding.kind != Kind::added && finding.kind != Kind::moved;
        return (is_about_its_nature && silent_.contains(path)) || is_behind_a_silent_gateway(finding.path);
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
    std::set<std::string> unread_;
};

/// Why something is silent is told in other words from round to round. The first words are kept.
bool has_changed(const WatchFinding& before, WatchFinding& now) {
    if (is_silence(now)) now.message = before.message;
    return now.message != before.message || now.values != before.values;
}

/// A value that a state has no finding for was the project's.
void add_value_changes(const PlantState& from, const PlantState& to, std::vector<WatchFinding>& difference) {
    std::map<std::string, WatchFinding> by_path;
    const auto change_of = [&](const WatchFinding& finding, const ValueShift& value) -> ValueShift& {
        const WatchFinding none{Kind::parameters, finding.path, {}, true};
        auto& values = by_path.try_emplace(to_string(finding.path), none).first->second.values;
        const auto known = std::ranges::find(values, value.id, &ValueShift::id);
        return known != values.end()
                   ? *known
                   : values.emplace_back(ValueShift{value.id, value.name, value.before, value.before});
    };
    for (const auto& [state, side] :
         {std::pair(&from, &ValueShift::before), std::pair(&to, &ValueShift::after)}) {
        for (const WatchFinding& finding : state->findings) {
            for (const ValueShift& value : finding.values) change_of(finding, value).*side = value.after;
        }
    }
    for (auto& [path, finding] : by_path) {
        std::erase_if(finding.values, [](const ValueShift& each) { return each.before == each.after; });
        if (finding.values.empty()) continue;
        const ValueShift& first = finding.values.front();
        finding.message = fmt::format(
            "{} is {} in place of {}{}.", first.name, first.after, first.before,
            finding.values.size() > 1 ? fmt::format(", and {} more", finding.values.size() - 1) : "");
        difference.push_back(std::move(finding));
    }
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
    if (from.has_parameters && to.has_parameters) add_value_changes(from, to, difference);
    sort_findings(difference);
    return difference;
}

void to_json(Json& json, const FindingChange& change) {
    constexpr std::array events{"appeared", "changed", "cleared"};
    json = {{"event", events.at(static_cast<std::size_t>(change.event))}};
    json.update(change.finding);
}

}  // namespace fieldframe::frame
