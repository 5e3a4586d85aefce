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

// Each shape has its hosts after number `devices`, so that two sizes can run at once. It returns its target.

std::string many_gateways(PlantBuilder& plant, int devices) {
    for (int host = devices + 1; host <= devices + devices / 100; ++host) {
        const std::string rack = fmt::format("rack{}", host);
        plant.network(rack, "backplane").card(rack + "-0", rack, 0, "lan", lan_address(host));
        fill_rack(plant, rack);
    }
    return lan_address(devices + 1) + "-" + lan_address(devices + devices / 100);
}

std::string one_gateway(PlantBuilder& plant, int devices) {
    plant.network("main", "backplane").card("enet", "main", 0, "lan", lan_address(devices + 1));
    for (int slot = 1; slot <= devices / 1000; ++slot) {
        const std::string bus = fmt::format("cnet{}", slot);
        plant.network(bus, "controlnet").card(bus + "-1", "main", slot, bus, 1);
        for (int node = 2; node < 12; ++node) {
            const std::string rack = fmt::format("{}-rack{}", bus, node);
            plant.network(rack, "backplane").card(rack + "-0", rack, 0, bus, node);
            fill_rack(plant, rack);
        }
    }
    return lan_address(devices + 1);
}

/// On TCP alone, which halves the sockets that the simulator needs.
std::string flat_ethernet(PlantBuilder& plant, int devices) {
    for (int host = devices + 1; host <= 2 * devices; ++host)
        plant.device(std::to_string(host), "lan", lan_address(host), R"("quirks": ["tcp-only"])");
    return lan_address(devices + 1) + "-" + lan_address(2 * devices);
}

/// A running plant, and what its scans have cost.
struct Subject {
    Subject(std::string (*build)(PlantBuilder&, int), int devices)
        : target(build(plant, devices)), simulator(plant.start()) {}

    void scan() {
        const Scanned scanned{run({"prlimit", "--nofile=1024", "/usr/bin/time", "-f", "%U %S %M", PROGRAM,
                                   "scan", "--json", target})};
        if (scanned.paths().size() != plant.device_count() || !scanned.problem_paths().empty())
            throw std::runtime_error("the scan is wrong: " + scanned.err);
        double user = 0;
        double system = 0;
        double kibibytes = 0;
        std::istringstream(lines_of(scanned.err).back()) >> user >> system >> kibibytes;
        cpu_seconds += (user + system - cpu_seconds) / ++scans;
        megabytes = std::max(megabytes, kibibytes * 1024 / 1e6);
    }

    PlantBuilder plant;
    std::string target;
    std::unique_ptr<sim::Simulator> simulator;
    int scans = 0;
    double cpu_seconds = 0;  ///< The mean.
    double megabytes = 0;
};

}  // namespace

bool measure_scale() {
    bool holds = true;
    for (const auto& [shape, build] : {std::pair("many gateways", &many_gateways),
                                       {"one gateway", &one_gateway},
                                       {"flat Ethernet", &flat_ethernet}}) {
        Subject small(build, 1'000);
        Subject large(build, 10'000);
        // In turns, since the speed of a shared machine drifts.
        for (int turn = 0; turn < 15; ++turn) (turn % 4 == 1 ? large : small).scan();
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
