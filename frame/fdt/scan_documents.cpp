#include "frame/fdt/scan_documents.hpp"

#include <algorithm>

#include "frame/fdt/document_files.hpp"
#include "frame/project/scan_merge.hpp"
#include "topology/bus_category.hpp"

namespace fieldframe::frame {
namespace {

using Configured = fdt::ConfiguredState;

class NetworkSorter {
  public:
    NetworkSorter(const ScanResult& scan, const ProjectData* project) : scan_(scan), project_(project) {
        for (const ScannedDevice& device : scan.devices) {
            for (const ScannedPort& each : device.ports)
                note_port(device.path, each.port.number, each.port.bus);
            note_hop(device.path, device.network);
        }
        if (!project) return;
        for (const ProjectDevice& device : project->devices) {
            if (!device.is_expected()) continue;
            for (const CipPath& path : all_paths(device)) configured_[to_string(path)] = &device;
            note_hop(device.path, device.network);
        }
    }

    void add_found(const ScannedDevice& device) {
        auto state = project_ ? Configured::not_configured : Configured::not_applicable;
        for (const CipPath& path : all_paths(device)) {
            const auto planned = configured_.find(to_string(path));
            if (planned == configured_.end() || !planned->second->identity.is_same_product(device.identity))
                continue;
            state = Configured::available;
            seen_.insert(planned->second);
        }
        entries_.emplace(to_string(device.path), add(device.path, device.identity, state));
        for (const ScannedPort& each : device.ports) add_port(device.path, each);
    }

    void add_if_missing(const ProjectDevice& device) {
        if (!device.is_expected() || seen_.contains(&device)) return;
        entries_.emplace(to_string(device.path), add(device.path, device.identity, Configured::missing));
    }

    /// One that is at no device's path gets an entry with an empty identity.
    void add_problem(const Problem& problem) {
        const auto path = parse_path(problem.path);
        if (!path) {
            network_of({}).scan.state = fdt::ResultState::error;
            return;
        }
        auto place = entries_.find(problem.path);
        if (place == entries_.end())
            place = entries_.emplace(problem.path, add(*path, {}, Configured::not_applicable)).first;
        auto& error = place->second.first->scan.entries.at(place->second.second).error;
        if (error) {
            error->message += " " + problem.message;
        } else {
            error = {problem.is_absence ? "noConnection" : "dtmSpecific", problem.path, problem.message};
        }
    }

    /// A network that was searched has its document, even if nothing answered.
    void add_searched(const Target& target) {
        if (std::holds_alternative<AddressRange>(target)) network_of({});
        if (const auto* transport = std::get_if<TransportTarget>(&target)) {
            const CipPath network{transport->text, {}};
            note_hop(network, std::string(bus::unknown));
            network_of(network);
        }
    }

    std::vector<NamedFile> files() {
        if (networks_.empty()) network_of({});
        FileNames names;
        std::vector<NamedFile> made;
        for (auto& [name, network] : networks_)
            made.push_back({names.make(name), fdt::document_xml(network.scan)});
        return made;
    }

  private:
    struct Network {
        fdt::Protocol protocol;
        fdt::NetworkScan scan;
    };
    using Place = std::pair<Network*, std::size_t>;

    static std::string port_key(const CipPath& gateway, std::uint16_t port) {
        return fmt::format("{},{}", to_string(gateway), port);
    }

    static std::string hop_key(const CipPath& path) {
        if (path.hops() == 0) return transport_of(path.node);
        return port_key(path.prefix(path.hops() - 1), path.routing_path.back().port);
    }

    void note_port(const CipPath& gateway, std::uint16_t port, const std::string& bus) {
        buses_.try_emplace(port_key(gateway, port), bus);
    }

    void note_hop(const CipPath& path, const std::string& bus) { buses_.try_emplace(hop_key(path), bus); }

    [[nodiscard]] std::string bus_at(const CipPath& path) const {
        if (const auto known = buses_.find(hop_key(path)); known != buses_.end()) return known->second;
        if (path.hops() == 0) return std::string(bus::ethernet_ip);
        return std::string(path.routing_path.back().port == 1 ? bus::backplane : bus::unknown);
    }

    Network& network_of(CipPath path) {
        while (path.hops() > 0 && bus_at(path) == bus::backplane) path.routing_path.pop_back();
        const std::string bus = bus_at(path);
        const std::string way = hop_key(path);
        const auto [place, is_new] = networks_.try_emplace(way.empty() ? bus : bus + "-" + way);
        Network& network = place->second;
        if (is_new) {
            const fdt::Protocol protocol = fdt::protocol_of(bus);
            network = {{{}, protocol.name, protocol.category},
                       {std::string(protocol.category),
                        scan_.is_final ? fdt::ResultState::final : fdt::ResultState::provisional}};
        }
        return network;
    }

    Place add(const CipPath& path, const Identity& identity, Configured state) {
        Network& network = network_of(path);
        fdt::ScanEntry entry{{fdt::node_path_of(path), identity}, state};
        if (!network.protocol.name.empty()) entry.protocol.value = std::string(network.protocol.name);
        network.scan.entries.push_back(std::move(entry));
        return {&network, network.scan.entries.size() - 1};
    }

    /// A network that is empty, or whose walk failed, has its document too.
    void add_port(const CipPath& gateway, const ScannedPort& scanned) {
        const bool is_empty = scanned.state == PortState::scanned && scanned.neighbours == 0;
        if (scanned.port.guessed || (!is_empty && scanned.state != PortState::incomplete)) return;
        Network& network = network_of(gateway.then({scanned.port.number, {}}));
        if (!is_empty && scan_.is_final) network.scan.state = fdt::ResultState::error;
    }

    const ScanResult& scan_;
    const ProjectData* project_;
    std::map<std::string, std::string> buses_;
    std::map<std::string, const ProjectDevice*> configured_;
    std::set<const ProjectDevice*> seen_;
    std::map<std::string, Network> networks_;
    std::map<std::string, Place> entries_;
};

std::vector<NamedFile> sort_into_networks(const ScanResult& scan, const ProjectData* project,
                                          const std::vector<Target>* targets) {
    NetworkSorter sorter(scan, project);
    for (const ScannedDevice& device : scan.devices) sorter.add_found(device);
    if (targets) {
        for (const Target& target : *targets) sorter.add_searched(target);
    }
    // Only a whole scan that came by a device's path shows that the device is not there.
    if (project && scan.is_final) {
        for (const ProjectDevice& device : project->devices) {
            if (!targets || is_covered(device.path, *targets)) sorter.add_if_missing(device);
        }
    }
    for (const Problem& problem : scan.problems) sorter.add_problem(problem);
    return sorter.files();
}

}  // namespace

std::vector<NamedFile> scan_documents(const ScanResult& scan, const ProjectData* project,
                                      const std::vector<Target>& targets) {
    return sort_into_networks(scan, project, &targets);
}

std::vector<NamedFile> scan_documents(const ProjectData& plant, const Observations& seen, bool is_saved) {
    ScanResult scan{.problems = seen.problems()};
    for (const ProjectDevice& device : plant.devices) {
        if (device.presence != Presence::present) continue;
        ScannedDevice found{device.path, device.other_paths, device.network, device.identity};
        for (const Port& port : device.ports) found.ports.push_back({port});
        if (const Sighting* sighting = seen.of(device)) found.identity.status = sighting->status;
        scan.devices.push_back(std::move(found));
    }
    return sort_into_networks(scan, is_saved ? &plant : nullptr, nullptr);
}

}  // namespace fieldframe::frame
