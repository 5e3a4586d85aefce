#include "frame/diagnosis/stations.hpp"

#include "frame/project/scan_merge.hpp"
#include "topology/bus_category.hpp"

namespace fieldframe::frame {

bool Station::is_same_as(const Station& other) const {
    return path || other.path ? path == other.path : mac == other.mac;
}

std::string station_label(const Station& station) {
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
    }
    for (const ProjectDevice& device : plant) {
        if (!device.is_expected()) continue;
        std::size_t index = stations_.size();
        for (const CipPath& path : all_paths(device)) {
            if (by_path_.contains(to_string(path))) index = by_path_.at(to_string(path));
        }
        if (index == stations_.size())
            stations_.push_back({device.path, DiagnosedDevice{{}, device.tag, device.identity}.name()});
        for (const CipPath& path : all_paths(device)) by_path_.emplace(to_string(path), index);
        if (const auto key = key_of(device.identity)) by_key_.emplace(*key, index);
        in_plant_[index] = &device;
    }
}

std::vector<CipPath> Stations::routes_to(Ipv4Address address, const DiagnosedDevice& reporter) const {
    const auto known = in_plant_.find(by_path_.at(to_string(reporter.path)));
    const ProjectDevice device = known == in_plant_.end() ? ProjectDevice{reporter.path} : *known->second;
    const std::string text = to_string(address);
    std::vector<CipPath> routes;
    for (const CipPath& path : all_paths(device)) {
        if (path.is_host()) {
            routes.push_back({text});
        } else if (parse_endpoint(to_string(path.own_address()))) {
            routes.push_back(path.beside(text));
        } else if (const auto port = only_port_on(device.ports, bus::ethernet_ip)) {
            routes.push_back(path.then({*port, text}));
        }
    }
    return routes;
}

Station Stations::of(const DiagnosedDevice& device) const {
    return stations_[by_path_.at(to_string(device.path))];
}

Station Stations::of(const RingNode& node, const DiagnosedDevice& reporter) const {
    return of(Neighbour{.mac = node.mac, .addresses = {node.address}}, reporter);
}

Station Stations::of(const Neighbour& neighbour, const DiagnosedDevice& reporter) const {
    std::optional<Ipv4Address> address;
    if (!neighbour.addresses.empty() && neighbour.addresses.front().is_unicast())
        address = neighbour.addresses.front();
    const auto key = key_of(neighbour.identity);

    Station station;
    if (by_mac_.contains(neighbour.mac)) {
        station = stations_[by_mac_.at(neighbour.mac)];
    } else if (key && by_key_.contains(*key)) {
        station = stations_[by_key_.at(*key)];
    } else if (address) {
        for (const CipPath& route : routes_to(*address, reporter)) {
            if (!station.path && by_path_.contains(to_string(route)))
                station = stations_[by_path_.at(to_string(route))];
        }
    }
    if (!station.address) station.address = address;
    if (!station.mac) station.mac = neighbour.mac;
    return station;
}

}  // namespace fieldframe::frame
