#include <algorithm>

#include "frame/diagnosis/conclusions.hpp"
#include "topology/bus_category.hpp"

namespace fieldframe::frame {
namespace {

bool joins(const Cable& cable, const Station& first, const Station& second) {
    return cable.ends[0].station.is_same_as(first) && cable.ends[1].station.is_same_as(second);
}

class CableList {
  public:
    /// Both ends of a cable may list it. The second one knows its own socket best.
    void add_neighbour(Cable::End own, Cable::End other) {
        std::optional<std::size_t> same;
        for (const std::size_t index : seen_once_) {
            if (!joins(cables_[index], other.station, own.station)) continue;
            if (!same || cables_[index].ends[1].port == own.port) same = index;
        }
        if (!same) {
            seen_once_.insert(cables_.size());
            cables_.push_back({{std::move(own), std::move(other)}});
            return;
        }
        seen_once_.erase(*same);
        Cable& cable = cables_[*same];
        const std::optional<bool> first = cable.ends[0].is_full_duplex;
        if (first && own.is_full_duplex && first != own.is_full_duplex)
            cable.state = Cable::State::duplex_mismatch;
        cable.ends[1] = std::move(own);
    }

    void add_ring(const Ring& ring) {
        const std::size_t count = ring.members.size();
        // A list that was cut short does not close.
        const bool is_whole = ring.member_count.value_or(count) == count;
        std::vector<Cable> hops;
        for (std::size_t index = 0; count > 1 && index < (is_whole ? count : count - 1); ++index)
            hops.push_back({{Cable::End{ring.members[index]}, Cable::End{ring.members[(index + 1) % count]}}});
        if (ring.state != "normal") mark_break(ring, hops);
        std::set<std::size_t> used;
        for (const Cable& hop : hops) {
            Cable& cable = cables_[find_or_add(hop, used)];
            if (hop.state == Cable::State::broken) cable.state = hop.state;
        }
    }

    std::vector<Cable> take() { return std::move(cables_); }

  private:
    static bool links(const Cable& cable, const Station& one, const Station& other) {
        return joins(cable, one, other) || joins(cable, other, one);
    }

    static void mark_break(const Ring& ring, std::vector<Cable>& hops) {
        const auto is_cut_off = [&](const Cable::End& end) {
            return std::ranges::any_of(ring.cut_off,
                                       [&](const Station& each) { return each.is_same_as(end.station); });
        };
        const auto broken = std::ranges::find_if(hops, [&](const Cable& hop) {
            return ring.last_reached.size() == 2 && links(hop, ring.last_reached[0], ring.last_reached[1]);
        });
        const bool is_located = broken != hops.end() || !ring.cut_off.empty();
        for (Cable& hop : hops) {
            const auto ends_cut_off = std::ranges::count_if(hop.ends, is_cut_off);
            if (ends_cut_off == 1) hop.state = Cable::State::broken;
            if (ends_cut_off == 2 || !is_located) hop.state = Cable::State::unknown;
        }
        if (broken != hops.end() && ring.cut_off.empty()) broken->state = Cable::State::broken;
    }

    /// A ring of two has two cables between the same stations, so none is used twice.
    std::size_t find_or_add(const Cable& hop, std::set<std::size_t>& used) {
        std::size_t index = 0;
        while (index < cables_.size() &&
               (used.contains(index) || !links(cables_[index], hop.ends[0].station, hop.ends[1].station)))
            ++index;
        if (index == cables_.size()) cables_.push_back(hop);
        used.insert(index);
        return index;
    }

    std::vector<Cable> cables_;
    std::set<std::size_t> seen_once_;
};

Cable::End own_end(const Health& health, const Neighbour& neighbour, Station station) {
    for (const LinkHealth& link : health.links) {
        if (link.network == bus::ethernet_ip && link.number == neighbour.link)
            return {std::move(station), link.name, link.is_full_duplex};
    }
    return {std::move(station)};
}

}  // namespace

std::vector<Cable> find_cables(const Diagnosis& diagnosis, const Stations& stations) {
    CableList cables;
    for (const DiagnosedDevice& device : diagnosis.devices) {
        if (!device.health) continue;
        for (const Neighbour& neighbour : device.health->neighbours)
            cables.add_neighbour(own_end(*device.health, neighbour, stations.of(device)),
                                 {stations.of(neighbour, device), neighbour.port});
    }
    for (const Ring& ring : diagnosis.rings) cables.add_ring(ring);
    return cables.take();
}

}  // namespace fieldframe::frame
