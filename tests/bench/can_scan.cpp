// A scan through a CAN gateway against the waits that DeviceNet itself imposes.

#include "tests/bench/benchmarks.hpp"

namespace fieldframe::test {
namespace {

/// Listening, two duplicate checks, two UCMM requests and two Allocates.
constexpr double protocol_seconds = 0.5 + 2 + 2 + 2;

PlantBuilder bus_of(int nodes, int baud) {
    const Words kinds{R"({"ucmm": true})",
                      "{}",
                      R"({"ucmm": true, "body_format": "16/16"})",
                      R"({"master": 0, "poll_ms": 100})",
                      R"({"body_format": "16/8"})",
                      R"({"master": 0, "poll_ms": 100, "proxy": false})"};
    PlantBuilder plant;
    plant.network(
        "dnet", "devicenet",
        fmt::format(R"("baud": {}, "gateways": [{{"protocol": "slcan", "listen": "127.30.1.1:4001"}}])", baud));
    for (int count = 0; count < nodes; ++count) {
        plant.device(fmt::format("Mixed node {}", count), "dnet", 1 + count * 37 % 61,
                     fmt::format(R"("latency_ms": 2, "can": {})",
                                 kinds[static_cast<std::size_t>(count) % kinds.size()]));
    }
    return plant;
}

}  // namespace

bool measure_can_scan() {
    bool holds = true;
    for (const auto& [nodes, baud] : {std::pair(24, 500), {24, 250}, {24, 125}, {1, 125}}) {
        const PlantBuilder plant = bus_of(nodes, baud);
        const auto simulator = plant.start();
        const Words command{"slcan://127.30.1.1:4001", "--baud", std::to_string(baud)};
        Scanned scanned;
        const double seconds = seconds_for([&] { scanned = scan_json(command); });
        fmt::print("{} of {} nodes at {} kbit/s in {:.2f} s: {:.2f} times the protocol's {:.1f} s\n",
                   scanned.paths().size(), nodes, baud, seconds, seconds / protocol_seconds, protocol_seconds);
        holds = holds && scanned.paths().size() == plant.device_count() && seconds <= 1.5 * protocol_seconds &&
                simulator->statistics().can.at("dnet").connections.now == 0;
    }
    return holds;
}

}  // namespace fieldframe::test
