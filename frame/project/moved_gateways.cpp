#include "frame/project/moved_gateways.hpp"

#include <algorithm>

#include "frame/project/scan_merge.hpp"

namespace fieldframe::frame {
namespace {

class Moves {
  public:
    Moves(const std::vector<ProjectDevice>& devices, const ScanResult& scan) {
        std::multimap<DeviceKey, const ScannedDevice*> by_key;
        for (const ScannedDevice& found : scan.devices) {
            for (const CipPath& path : all_paths(found)) found_at_.emplace(to_string(path), &found);
            if (const auto key = key_of(found.identity)) by_key.emplace(*key, &found);
        }
        for (const ProjectDevice& device : devices) {
            const auto key = key_of(device.identity);
            if (!key || by_key.count(*key) != 1 || device.presence == Presence::displaced || has_stayed(device))
                continue;
            for (const CipPath& old : all_paths(device))
                moves_.emplace(to_string(old),
                               Move{by_key.find(*key)->second->path, !found_at_.contains(to_string(old))});
        }
        for (const ProjectDevice& device : devices) {
            Move* move = nearest_move(device.path).first;
            if (move && !has_stayed(device) && is_at(device, new_path(device.path, *move)))
                move->is_proven = true;
        }
    }

    /// Its serial number answers at one of its paths.
    [[nodiscard]] bool has_stayed(const ProjectDevice& device) const {
        return std::ranges::any_of(all_paths(device), [&](const CipPath& path) { return is_at(device, path); });
    }

    [[nodiscard]] CipPath follow(const CipPath& path) {
        const Move* move = nearest_move(path).first;
        return move && move->is_proven ? new_path(path, *move) : path;
    }

  private:
    struct Move {
        CipPath to;
        bool is_proven = false;
    };

    [[nodiscard]] bool is_at(const ProjectDevice& device, const CipPath& path) const {
        const auto found = found_at_.find(to_string(path));
        return found != found_at_.end() && key_of(device.identity) &&
               found->second->identity.looks_like(device.identity);
    }

    /// That of the last gateway on the way that has moved, and the hops up to it.
    std::pair<Move*, std::size_t> nearest_move(const CipPath& path) {
        for (std::size_t hops = moves_.empty() ? 0 : path.hops(); hops-- > 0;) {
            if (const auto move = moves_.find(to_string(path.prefix(hops))); move != moves_.end())
                return {&move->second, hops};
        }
        return {nullptr, 0};
    }

    CipPath new_path(const CipPath& path, const Move& move) {
        CipPath moved = move.to;
        for (const Segment& hop : std::span(path.routing_path).subspan(nearest_move(path).second))
            moved.routing_path.push_back(hop);
        return moved;
    }

    std::map<std::string, const ScannedDevice*> found_at_;
    std::map<std::string, Move> moves_;  ///< By the old path.
};

}  // namespace

void follow_moved_gateways(std::vector<ProjectDevice>& devices, const ScanResult& scan) {
    Moves moves(devices, scan);
    for (ProjectDevice& device : devices) {
        if (moves.has_stayed(device)) continue;
        device.path = moves.follow(device.path);
        for (const CipPath& old : std::exchange(device.other_paths, {})) {
            const CipPath path = moves.follow(old);
            if (std::ranges::count(all_paths(device), path) == 0) device.other_paths.push_back(path);
        }
    }
}

}  // namespace fieldframe::frame
