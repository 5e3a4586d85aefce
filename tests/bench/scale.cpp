// Memory and CPU time for 1,000 and 10,000 devices, in three shapes of plant, with 1,024 open files.

#include <sstream>

#include "tests/bench/benchmarks.hpp"

namespace fieldframe::test {
namespace {

/// 99 devices: three modules, and four DeviceNets of 24 with their bridges.
void fill_rack(PlantBuilder& plant, const std::string& rack) {
    for (int slot = 1; slot <= 3; ++slot) plant.device(fmt::format("{}-{}", rack, slot), rack, slot);
    for (int slot = 4; slot <= 7; ++slot) {
        const std::string bus = fmt::format("{}-dnet{}", rack, slot);
        plant.network(bus, "devicenet", R"("absent_ms": 5)").card(bus + "-0", rack, slot, bus, 0);
        for (int node = 1; node < 24; ++node) plant.device(fmt::format("{}-{}", bus, node), bus, 2 * node);
    }
}

std::string many_gateways(PlantBuilder& plant, int devices) {
    for (int host = 1; host <= devices / 100; ++host) {
        const std::string rack = fmt::format("rack{}", host);
        plant.network(rack, "backplane").card(rack + "-0", rack, 0, "lan", lan_address(host));
        fill_rack(plant, rack);
    }
    return lan_address(1) + "-" + lan_address(devices / 100);
}

std::string one_gateway(PlantBuilder& plant, int devices) {
    plant.network("main", "backplane").card("enet", "main", 0, "lan", lan_address(1));
    for (int slot = 1; slot <= devices / 1000; ++slot) {
        const std::string bus = fmt::format("cnet{}", slot);
        plant.network(bus, "controlnet").card(bus + "-1", "main", slot, bus, 1);
        for (int node = 2; node < 12; ++node) {
            const std::string rack = fmt::format("{}-rack{}", bus, node);
            plant.network(rack, "backplane").card(rack + "-0", rack, 0, bus, node);
            fill_rack(plant, rack);
        }
    }
    return lan_address(1);
}

/// On TCP alone, which halves the sockets that the simulator needs.
std::string flat_ethernet(PlantBuilder& plant, int devices) {
    for (int host = 1; host <= devices; ++host)
        plant.device(std::to_string(host), "lan", lan_address(host), R"("quirks": ["tcp-only"])");
    return lan_address(1) + "-" + lan_address(devices);
}

struct Cost {
    double cpu_seconds = 0;
    double megabytes = 0;
};

Cost cost_of(std::string (*build)(PlantBuilder&, int), int devices) {
    PlantBuilder plant;
    const std::string target = build(plant, devices);
    const auto simulator = plant.start();
    std::vector<double> cpu_seconds;
    Cost cost;
    for (int round = 0; round < 3; ++round) {
        const Scanned scanned{run({"prlimit", "--nofile=1024", "/usr/bin/time", "-f", "%U %S %M", PROGRAM,
                                   "scan", "--json", target})};
        if (scanned.paths().size() != plant.device_count() || !scanned.problem_paths().empty())
            throw std::runtime_error("the scan is wrong: " + scanned.err);
        double user = 0;
        double system = 0;
        double kibibytes = 0;
        std::istringstream(lines_of(scanned.err).back()) >> user >> system >> kibibytes;
        cpu_seconds.push_back(user + system);
        cost.megabytes = std::max(cost.megabytes, kibibytes * 1024 / 1e6);
    }
    cost.cpu_seconds = median_of(cpu_seconds);
    return cost;
}

}  // namespace

bool measure_scale() {
    bool holds = true;
    for (const auto& [shape, build] : {std::pair("many gateways", &many_gateways),
                                       {"one gateway", &one_gateway},
                                       {"flat Ethernet", &flat_ethernet}}) {
        const Cost small = cost_of(build, 1'000);
        const Cost large = cost_of(build, 10'000);
        const double ratio = large.cpu_seconds / small.cpu_seconds;
        fmt::print(
            "{}: {:.2f} s and {:.0f} MB for 1,000 devices, {:.2f} s and {:.0f} MB for 10,000: {:.1f} times the "
            "CPU time\n",
            shape, small.cpu_seconds, small.megabytes, large.cpu_seconds, large.megabytes, ratio);
        holds = holds && large.megabytes < 100 && ratio <= 12;
    }
    return holds;
}

}  // namespace fieldframe::test
