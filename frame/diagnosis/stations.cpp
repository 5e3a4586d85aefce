#include "frame/diagnosis/stations.hpp"

#include "frame/project/scan_merge.hpp"

namespace fieldframe::frame {

bool Station::is_same_as(const Station& other) const {
    return path || other.path ? path == other.path : mac == other.mac || (address && address == other.address);
}

std::string label_of(const Station& station) {
    const std::string where = station.address ? to_string(*station.address)
                              : station.path  ? to_string(*station.path)
                                              : to_string(station.mac.value_or(MacAddress()));
    return station.name.empty() ? where : fmt::format("{} ({})", station.name, where);
}

Stations::Stations(const std::vector<DiagnosedDevice>& diagnosed, const std::vector<ProjectDevice>& plant) {
    for (const DiagnosedDevice& device : diagnosed) {
        const std::size_t index = by_path_[to_string(device.path)] = stations_.size();
        Station& station = stations_.emplace_back(Station{device.path, device.name()});
        if (const auto key = key_of(device.identity)) by_key_.emplace(*key, index);
        if (!device.health) continue;
        station.address = device.health->address;
        for (const LinkHealth& link : device.health->links) {
            if (!link.mac || !link.mac->is_unicast()) continue;
            by_mac_.emplace(*link.mac, index);
            if (!station.mac) station.mac = link.mac;
        }
        if (station.address) by_address_[*station.address].insert(index);
    }
    for (const ProjectDevice& device : plant) {
        if (device.presence == Presence::displaced) continue;
        const auto [place, is_new] = by_path_.try_emplace(to_string(device.path), stations_.size());
        if (is_new) stations_.push_back({device.path, DiagnosedDevice{{}, device.tag, device.identity}.name()});
        if (const auto key = key_of(device.identity)) by_key_.emplace(*key, place->second);
        add_addresses(all_paths(device), place->second);
    }
}

void Stations::add_addresses(const std::vector<CipPath>& paths, std::size_t station) {
    for (const CipPath& path : paths) {
        const std::string last =
            path.hops() == 0 ? path.node : to_string(path.routing_path.back().link_address);
        if (const auto endpoint = parse_endpoint(last)) by_address_[endpoint->address].insert(station);
    }
}

Station Stations::of(const DiagnosedDevice& device) const {
    return stations_[by_path_.at(to_string(device.path))];
}

Station Stations::of(const RingNode& node) const {
    return of(Neighbour{.mac = node.mac, .addresses = {node.address}});
}

Station Stations::of(const Neighbour& neighbour) const {
    std::optional<Ipv4Address> address;
    if (!neighbour.addresses.empty() && neighbour.addresses.front().is_unicast())
        address = neighbour.addresses.front();
    const auto key = key_of(neighbour.identity);
    const auto at_address = by_address_.find(address.value_or(Ipv4Address()));

    Station station;
    if (by_mac_.contains(neighbour.mac)) {
        station = stations_[by_mac_.at(neighbour.mac)];
    } else if (key && by_key_.contains(*key)) {
        station = stations_[by_key_.at(*key)];
    } else if (at_address != by_address_.end() && at_address->second.size() == 1) {
        // One that has told its MAC addresses, and this is none of them, is a namesake on another network.
        if (const Station& only = stations_[*at_address->second.begin()]; !only.mac) station = only;
    }
    if (!station.address) station.address = address;
    if (!station.mac) station.mac = neighbour.mac;
    return station;
}

}  // namespace fieldframe::frame
