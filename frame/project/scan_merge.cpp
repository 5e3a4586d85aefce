#include "frame/project/scan_merge.hpp"

#include <algorithm>

#include "frame/project/moved_gateways.hpp"

namespace fieldframe::frame {
namespace {

class ScanMerge {
  public:
    ScanMerge(std::vector<ProjectDevice>& devices, const std::vector<Target>& targets)
        : devices_(devices), targets_(targets), is_found_(devices.size()) {
        for (std::size_t index = 0; index < devices.size(); ++index) {
            if (const auto key = key_of(devices[index].identity)) by_key_.emplace(*key, index);
            for (const CipPath& path : all_paths(devices[index])) by_path_.emplace(to_string(path), index);
        }
    }

    MergeCounts run(const ScanResult& scan) {
        // Serial numbers go first, or two devices that were swapped would each take the other's data.
        for (const ScannedDevice& found : scan.devices) {
            if (const auto key = key_of(found.identity)) found_keys_.insert(*key);
        }
        std::vector<const ScannedDevice*> strangers;
        for (const ScannedDevice& found : scan.devices) {
            for (const CipPath& path : all_paths(found)) taken_paths_.emplace(to_string(path), &found);
            if (!take_by_serial(found)) strangers.push_back(&found);
        }
        std::erase_if(strangers, [this](const ScannedDevice* found) { return take_by_path(*found); });

        std::vector<ProjectDevice> merged;
        for (std::size_t index = 0; index < devices_.size(); ++index) {
            if (is_found_[index] || keep_unseen(devices_[index], scan.is_final))
                merged.push_back(std::move(devices_[index]));
        }
        for (const ScannedDevice* found : strangers) update(merged.emplace_back(), *found);
        counts_.added = strangers.size();
        devices_ = std::move(merged);
        return counts_;
    }

  private:
    bool take_by_serial(const ScannedDevice& found) {
        const auto key = key_of(found.identity);
        const auto known = key ? by_key_.find(*key) : by_key_.end();
        if (known == by_key_.end() || is_found_[known->second]) return false;
        ProjectDevice& device = devices_[known->second];
        const std::vector<CipPath> old_paths = all_paths(device);
        const std::vector<CipPath> new_paths = all_paths(found);
        const bool has_moved = std::ranges::find_first_of(old_paths, new_paths) == old_paths.end();
        // A new device sits at its factory address until it gets the one that was planned for it.
        if (has_moved && !device.holds_work() && take_by_path(found)) {
            superseded_.insert(&device);
            return true;
        }
        counts_.moved += has_moved ? 1 : 0;
        is_found_[known->second] = true;
        update(device, found, has_moved ? std::vector<CipPath>() : old_paths);
        return true;
    }

    /// What was there last goes before what was displaced from there.
    bool take_by_path(const ScannedDevice& found) {
        return take_by_path(found, false) || take_by_path(found, true);
    }

    bool take_by_path(const ScannedDevice& found, bool takes_displaced) {
        for (const CipPath& path : all_paths(found)) {
            const auto [first, last] = by_path_.equal_range(to_string(path));
            for (auto known = first; known != last; ++known) {
                ProjectDevice& device = devices_[known->second];
                if (device.presence == Presence::offline || device.is_expected() == takes_displaced) continue;
                Identity identity = found.identity;
                identity.complete_from(device.identity);  // it may have been too busy to say all
                if (is_found_[known->second] || !device.identity.is_same_product(identity)) continue;
                if (device.holds_work() && is_found_elsewhere(device, found)) continue;
                counts_.replaced += device.identity.serial != identity.serial ? 1 : 0;
                is_found_[known->second] = true;
                update(device, found, all_paths(device));
                return true;
            }
        }
        return false;
    }

    [[nodiscard]] bool is_found_elsewhere(const ProjectDevice& device, const ScannedDevice& found) const {
        const auto key = key_of(device.identity);
        return key && key != key_of(found.identity) && found_keys_.contains(*key);
    }

    /// Of its `old_paths`, those stay that this scan could not have seen.
    void update(ProjectDevice& device, const ScannedDevice& found,
                const std::vector<CipPath>& old_paths = {}) const {
        std::vector<CipPath> paths = all_paths(found);
        for (const CipPath& old : old_paths) {
            if (!was_asked(old) && std::ranges::count(paths, old) == 0) paths.push_back(old);
        }
        std::ranges::sort(paths, [](const CipPath& one, const CipPath& other) {
            return one.hops() != other.hops() ? one.hops() < other.hops() : compare(one, other) < 0;
        });
        if (paths.front() == found.path || paths.front() != device.path) device.network = found.network;
        device.path = paths.front();
        device.other_paths.assign(paths.begin() + 1, paths.end());
        Identity identity = found.identity;
        identity.complete_from(device.identity);
        device.identity = std::move(identity);
        device.ports.clear();
        for (const ScannedPort& scanned : found.ports) device.ports.push_back(scanned.port);
        device.presence = Presence::present;
    }

    /// Not if the scan stopped at a port on the way, for a hop limit, a missing DTM or a fault.
    [[nodiscard]] bool was_asked(const CipPath& path) const {
        for (std::size_t hops = path.hops(); hops-- > 0;) {
            const auto gateway = taken_paths_.find(to_string(path.prefix(hops)));
            if (gateway == taken_paths_.end()) continue;
            const auto is_unwalked = [&](const ScannedPort& each) {
                return each.port.number == path.routing_path[hops].port &&
                       (each.state == PortState::not_scanned || each.state == PortState::incomplete);
            };
            if (std::ranges::any_of(gateway->second->ports, is_unwalked)) return false;
            break;
        }
        return is_covered(path, targets_);
    }

    /// Returns whether it stays in the project.
    bool keep_unseen(ProjectDevice& device, bool is_final) {
        if (superseded_.contains(&device)) return false;
        if (device.presence == Presence::displaced) return true;
        const bool was_seen = device.presence == Presence::present || device.presence == Presence::missing;
        if (taken_paths_.contains(to_string(device.path))) {
            if (!device.holds_work() && was_seen) return false;
            device.presence = Presence::displaced;
            ++counts_.displaced;
        } else if (is_final && was_seen && was_asked(device.path)) {
            device.presence = Presence::missing;
            ++counts_.missing;
        }
        return true;
    }

    std::vector<ProjectDevice>& devices_;
    const std::vector<Target>& targets_;
    std::vector<bool> is_found_;
    std::map<DeviceKey, std::size_t> by_key_;
    std::multimap<std::string, std::size_t> by_path_;
    std::map<std::string, const ScannedDevice*> taken_paths_;
    std::set<DeviceKey> found_keys_;
    std::set<const ProjectDevice*> superseded_;
    MergeCounts counts_;
};

}  // namespace

bool is_covered(const CipPath& path, const std::vector<Target>& targets) {
    const auto host = parse_endpoint(path.node);
    return std::ranges::any_of(targets, [&](const Target& target) {
        if (const auto* start = std::get_if<CipPath>(&target)) return path.starts_with(*start);
        const auto* range = std::get_if<AddressRange>(&target);
        if (!range) return path.node.starts_with(to_string(target) + ",");
        return host && host->port == range->port && host->address >= range->first &&
               host->address <= range->last;
    });
}

MergeCounts merge_scan(std::vector<ProjectDevice>& devices, const ScanResult& scan,
                       const std::vector<Target>& targets) {
    follow_moved_gateways(devices, scan);
    return ScanMerge(devices, targets).run(scan);
}

}  // namespace fieldframe::frame
