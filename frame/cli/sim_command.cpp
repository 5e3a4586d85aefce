#include "frame/cli/commands.hpp"
#include "frame/cli/table.hpp"
#include "frame/services/simulation.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

void print_ready(const Simulation& simulation, bool as_json) {
    const sim::Simulator& simulator = *simulation.simulator;
    for (const auto& [real, simulated] : simulation.moved_hosts)
        print_message(fmt::format("{} is simulated at {}.", real, simulated));
    std::vector<std::string> addresses;
    for (const Endpoint& endpoint : simulator.endpoints()) addresses.push_back(to_string(endpoint));
    const auto gateways = simulator.gateways();
    const std::size_t devices = simulator.model().devices.size();
    if (as_json) {
        Json listed = Json::array();
        for (const auto& gateway : gateways)
            listed.push_back(
                {{"target", gateway.target}, {"network", gateway.network}, {"baud", gateway.kbit_per_second}});
        print_result(printable_json({{"format", output_format},
                                     {"state", "listening"},
                                     {"devices", devices},
                                     {"addresses", addresses},
                                     {"gateways", listed}}));
    } else {
        for (const auto& gateway : gateways) {
            print_message(fmt::format("The DeviceNet {} is at {}, with {} kbit/s.", quote(gateway.network),
                                      gateway.target, gateway.kbit_per_second));
        }
        const std::string without_ethernet =
            gateways.empty() ? "no address yet" : count_of(gateways.size(), "CAN gateway");
        const std::string where = addresses.empty() ? without_ethernet
                                  : addresses.size() == 1
                                      ? addresses.front()
                                      : fmt::format("{} addresses from {} to {}", addresses.size(),
                                                    addresses.front(), addresses.back());
        print_result(fmt::format("Simulating {}, listening on {}. Ctrl-C stops it.",
                                 count_of(devices, "device"), where));
    }
    std::fflush(stdout);
}

Json load_document(const sim::Statistics& statistics) {
    Json load = Json::array();
    for (const auto& [name, device] : statistics.devices) {
        if (device.requests == 0) continue;
        Json ports = Json::object();
        for (const auto& [port, gauge] : device.routed) ports[std::to_string(port)] = gauge.peak;
        load.push_back({{"device", name},
                        {"requests", device.requests},
                        {"writes", device.writes},
                        {"saves", device.saves},
                        {"busy", device.busy},
                        {"io_connections",
                         {{"open", device.io.connections.now},
                          {"peak", device.io.connections.peak},
                          {"closed", device.io.closed},
                          {"timed_out", device.io.timed_out}}},
                        {"peak_sessions", device.sessions.peak},
                        {"peak_in_flight", device.in_flight.peak},
                        {"peak_in_flight_by_port", ports}});
    }
    Json buses = Json::array();
    for (const auto& [name, can] : statistics.can) {
        buses.push_back({{"network", name},
                         {"frames", can.frame_count},
                         {"disturbances", can.disturbances},
                         {"connections", {{"open", can.connections.now}, {"peak", can.connections.peak}}}});
    }
    return {{"format", output_format}, {"state", "stopped"}, {"load", load}, {"can", buses}};
}

void print_load(const sim::Statistics& statistics) {
    Table table;
    table.add({"GATEWAY OR DEVICE WRITTEN TO", "REQUESTS", "WRITES", "BUSY", "MOST IN FLIGHT"});
    std::size_t rows = 0;
    for (const auto& [name, device] : statistics.devices) {
        if (device.routed.empty() && device.writes == 0) continue;
        std::vector<std::string> peaks;
        if (device.in_flight.peak > 0) peaks.push_back(fmt::format("{} over Ethernet", device.in_flight.peak));
        for (const auto& [port, gauge] : device.routed)
            peaks.push_back(fmt::format("{} to port {}", gauge.peak, port));
        table.add({name, std::to_string(device.requests), std::to_string(device.writes),
                   std::to_string(device.busy), join(peaks, ", ")});
        ++rows;
    }
    rows > 0 ? table.print() : print_result("Nothing was routed or written.");
    for (const auto& [name, can] : statistics.can) {
        if (can.frame_count == 0 && can.disturbances == 0) continue;
        print_result(fmt::format("The DeviceNet {} bore {} and {}, and has {} open.", quote(name),
                                 count_of(can.frame_count, "frame"), count_of(can.disturbances, "disturbance"),
                                 count_of(can.connections.now, "connection")));
    }
}

}  // namespace

Outcome<ExitCode> run_sim(Frame& frame, const Arguments& arguments) {
    using Addresses = sim::Simulator::Addresses;
    const auto simulation = simulate(frame, arguments.operands.front(),
                                     arguments.any_address ? Addresses::any : Addresses::loopback_only);
    if (!simulation) return failure_of(simulation);

    bool is_interrupted = false;
    frame.loop.on_interrupt([&is_interrupted] { is_interrupted = true; });
    print_ready(*simulation, arguments.json);
    frame.loop.run_until([&is_interrupted] { return is_interrupted; });

    const sim::Statistics statistics = simulation->simulator->statistics();
    arguments.json ? print_result(printable_json(load_document(statistics))) : print_load(statistics);
    return ExitCode::done;
}

}  // namespace fieldframe::frame::cli
