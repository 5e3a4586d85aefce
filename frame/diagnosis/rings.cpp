#include <algorithm>

#include "frame/diagnosis/conclusions.hpp"

namespace fieldframe::frame {
namespace {

/// The list starts at the supervisor, and does not say by which socket. So a gap beside the supervisor could
/// lie on either side, and nothing is said of it, unless the supervisor is all alone.
std::vector<Station> members_between(const Ring& ring) {
    if (ring.last_reached.size() != 2) return {};
    const auto place_of = [&](const Station& station) {
        return std::ranges::find_if(ring.members,
                                    [&](const Station& each) { return each.is_same_as(station); });
    };
    const auto [first, last] = std::minmax({place_of(ring.last_reached[0]), place_of(ring.last_reached[1])});
    if (last == ring.members.begin() && !ring.members.empty()) return {last + 1, ring.members.end()};
    if (first == last || first == ring.members.begin() || last == ring.members.end()) return {};
    return {first + 1, last};
}

Ring ring_seen_by(const DiagnosedDevice& device, const Stations& stations) {
    const RingView& view = *device.health->ring;
    Ring ring{device.path, view.role == "supervisor", view.state, {}, {}, view.fault_count, view.member_count};
    if (view.supervisor) {
        ring.supervisor = stations.of(*view.supervisor, device);
        const auto routes = stations.routes_to(view.supervisor->address, device);
        ring.supervisor_route =
            ring.supervisor->path || routes.empty() ? ring.supervisor->path : routes.front();
    }
    if (ring.is_from_supervisor) ring.supervisor = stations.of(device);
    for (const RingNode& node : view.members) ring.members.push_back(stations.of(node, device));
    for (const RingNode& node : view.last_reached) ring.last_reached.push_back(stations.of(node, device));
    ring.cut_off = members_between(ring);
    return ring;
}

}  // namespace

std::vector<Ring> find_rings(const std::vector<DiagnosedDevice>& devices, const Stations& stations) {
    std::vector<Ring> rings;
    for (const DiagnosedDevice& device : devices) {
        if (!device.health || !device.health->ring) continue;
        Ring seen = ring_seen_by(device, stations);
        const auto known = std::ranges::find_if(rings, [&](const Ring& each) {
            return each.supervisor && seen.supervisor && each.supervisor->is_same_as(*seen.supervisor);
        });
        if (known == rings.end()) {
            rings.push_back(std::move(seen));
        } else if (seen.is_from_supervisor || (!known->is_from_supervisor && known->state == "normal")) {
            *known = std::move(seen);
        }
    }
    return rings;
}

}  // namespace fieldframe::frame
