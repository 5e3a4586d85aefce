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
        std::set<std::size_t> used;
        bool is_break_placed = ring.last_reached.size() != 2;
        for (std::size_t index = 0; count > 1 && index < (is_whole ? count : count - 1); ++index) {
            const Cable hop{{Cable::End{ring.members[index]}, Cable::End{ring.members[(index + 1) % count]}}};
            const bool is_break = !is_break_placed && links(hop, ring.last_reached[0], ring.last_reached[1]);
            is_break_placed = is_break_placed || is_break;
            const std::size_t cable = find_or_add(hop, used);
            if (is_break || touches_any(hop, ring.cut_off)) cables_[cable].state = Cable::State::broken;
        }
    }

    std::vector<Cable> take() { return std::move(cables_); }

  private:
    static bool links(const Cable& cable, const Station& one, const Station& other) {
        return joins(cable, one, other) || joins(cable, other, one);
    }

    static bool touches_any(const Cable& cable, const std::vector<Station>& stations) {
        return std::ranges::any_of(stations, [&](const Station& each) {
            return each.is_same_as(cable.ends[0].station) || each.is_same_as(cable.ends[1].station);
        });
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
                                 {stations.of(neighbour), neighbour.port});
    }
    for (const Ring& ring : diagnosis.rings) cables.add_ring(ring);
    return cables.take();
}

}  // namespace fieldframe::frame
