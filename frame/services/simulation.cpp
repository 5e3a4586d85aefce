#include "frame/services/simulation.hpp"

#include "comm/sim/plant_file.hpp"
#include "frame/base/text_file.hpp"

namespace fieldframe {
std::string_view embedded_demo_plant();  // examples/demo-plant.json
}  // namespace fieldframe

namespace fieldframe::frame {
namespace {

Outcome<Simulation> start_simulator(sim::PlantModel plant, sim::Simulator::Addresses allowed,
                                    TraceFile* trace) {
    sim::Simulator::PacketSink sink;
    if (trace) sink = [trace](std::uint16_t link_type, Bytes packet) { trace->add_packet(link_type, packet); };
    auto simulator = sim::Simulator::start(std::move(plant), allowed, std::move(sink));
    if (simulator) return std::move(*simulator);
    const Error& error = simulator.error();
    return dtm::fail(error.code == Errc::bad_input ? dtm::Status::bad_input : dtm::Status::failed,
                     error.message);
}

}  // namespace

std::string_view demo_plant_file() { return embedded_demo_plant(); }

Outcome<Simulation> simulate_demo_plant() {
    return start_simulator(sim::parse_plant(demo_plant_file()).value(),
                           sim::Simulator::Addresses::loopback_only, nullptr);
}

Outcome<Simulation> simulate(const std::filesystem::path& plant_file, sim::Simulator::Addresses allowed,
                             TraceFile* trace) {
    auto plant = parse_file("plant file", plant_file, sim::parse_plant);
    if (!plant) return failure_of(plant);
    return start_simulator(std::move(*plant), allowed, trace);
}

}  // namespace fieldframe::frame
