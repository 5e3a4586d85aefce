// A plant of about 200 devices against its floor: the time that its slowest bus takes in any case.

#include "tests/bench/benchmarks.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {
namespace {

constexpr int nodes_on_device_net = 24;  // with the bridge
constexpr int nodes_on_control_net = 12;
constexpr double floor_seconds = 0.4 * (64 - nodes_on_device_net) / 2;

/// Fills a bus at scattered addresses, its bridge at the lowest.
void add_bus(PlantBuilder& plant, const std::string& chassis, int slot, bool is_device_net) {
    const std::string name = fmt::format("{}-{}", chassis, slot);
    const int lowest = is_device_net ? 0 : 1;
    plant.network(
        name, is_device_net ? "devicenet" : "controlnet",
        is_device_net ? R"("absent_ms": 400, "latency_ms": 5)" : R"("absent_ms": 150, "latency_ms": 5)");
    plant.card(name + "-bridge", chassis, slot, name, lowest);
    for (int node = 1; node < (is_device_net ? nodes_on_device_net : nodes_on_control_net); ++node) {
        plant.device(fmt::format("{}-{}", name, node), name, lowest + node * 37 % (is_device_net ? 64 : 99),
                     R"("quirks": ["no-port-object"])");
    }
}

PlantBuilder floor_plant() {
    PlantBuilder plant;
    plant.change("lan", R"("latency_ms": 1)");
    // D is a DeviceNet bridge, C a ControlNet bridge, m a module, and a dot an empty slot.
    const Words racks{"mEDDC.mmmm.mmmm..", "mE.mmmm.Dmmmm.C..", "mEmmm.mmm...mmm.D"};
    for (std::size_t index = 0; index < racks.size(); ++index) {
        const std::string chassis = fmt::format("rack{}", index);
        plant.network(chassis, "backplane", R"("absent_ms": 50, "latency_ms": 1)");
        for (int slot = 0; const char module : racks[index]) {
            if (module == 'E')
                plant.card(chassis + "-enet", chassis, slot, "lan",
                           lan_address(10 + 100 * static_cast<int>(index)));
            if (module == 'm') plant.device(fmt::format("{}-{}", chassis, slot), chassis, slot);
            if (module == 'D' || module == 'C') add_bus(plant, chassis, slot, module == 'D');
            ++slot;
        }
    }
    for (int host = 0; host < 37; ++host)
        plant.device(fmt::format("host{}", host), "lan", lan_address(21 + 6 * host));
    return plant;
}

bool keeps_the_limits(const sim::Simulator& simulator) {
    const sim::Statistics statistics = simulator.statistics();
    const auto& networks = simulator.model().networks;
    bool holds = true;
    for (const sim::DeviceModel& device : simulator.model().devices) {
        sim::DeviceStatistics load = statistics.devices.at(device.name);
        holds = holds && load.in_flight.peak <= 8 && load.writes == 0;
        for (const sim::PortModel& port : device.ports) {
            const std::string& bus = networks[port.network].bus;
            holds = holds && load.routed[port.number].peak <= (bus == "devicenet"    ? 2U
                                                               : bus == "controlnet" ? 4U
                                                                                     : 8U);
        }
    }
    for (const auto& [network, addresses] : statistics.empty_probes) {
        holds = holds && std::ranges::all_of(addresses, [](const auto& probes) { return probes.second == 1; });
    }
    return holds;
}

}  // namespace

bool measure_floor() {
    const PlantBuilder plant = floor_plant();
    bool holds = true;
    for (int round = 0; round < 3; ++round) {
        const auto simulator = plant.start();
        const Silence silence(simulator->endpoints());
        Scanned scanned;
        const double seconds = seconds_for([&] { scanned = scan_json({"127.30.0.0/24"}); });
        const bool is_gentle = keeps_the_limits(*simulator);
        fmt::print(
            "{} of {} devices in {:.2f} s: {:.3f} times the floor of {:.1f} s; limits kept and each empty "
            "address probed once: {}\n",
            scanned.paths().size(), plant.device_count(), seconds, seconds / floor_seconds, floor_seconds,
            is_gentle);
        holds = holds && is_gentle && scanned.paths().size() == plant.device_count() &&
                seconds <= 1.1 * floor_seconds;
    }
    return holds;
}

bool measure_isolation() {
    Json list = Json::parse(read_file(PLUGIN_DIR "/plugins.json"));
    for (Json& plugin : list["plugins"]) plugin["isolation"] = "process";
    const std::array<Words, 2> commands{
        Words{"127.30.0.0/24"},
        Words{"127.30.0.0/24", "--plugins", write_scratch_file("plugins.json", json_text(list))}};
    const PlantBuilder plant = floor_plant();
    std::array<std::vector<double>, 2> seconds;
    bool is_whole = true;
    for (std::size_t round = 0; round < 6; ++round) {
        const auto simulator = plant.start();
        const Silence silence(simulator->endpoints());
        Scanned scanned;
        seconds.at(round % 2).push_back(seconds_for([&] { scanned = scan_json(commands.at(round % 2)); }));
        is_whole = is_whole && scanned.paths().size() == plant.device_count() && keeps_the_limits(*simulator);
    }
    const double ratio = median_of(seconds[1]) / median_of(seconds[0]);
    fmt::print(
        "{:.2f} s in the frame's process, and {:.2f} s with every DTM isolated: {:.3f} times; all {} devices "
        "found within the limits: {}\n",
        median_of(seconds[0]), median_of(seconds[1]), ratio, plant.device_count(), is_whole);
    return is_whole && ratio <= 1.05;
}

}  // namespace fieldframe::test
