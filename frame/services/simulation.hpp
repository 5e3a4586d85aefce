#pragma once

#include "comm/sim/simulator.hpp"
#include "frame/base/result.hpp"
#include "frame/base/trace_file.hpp"

namespace fieldframe::frame {

using Simulation = std::unique_ptr<sim::Simulator>;

inline constexpr std::string_view demo_target = "127.20.0.0/24";

/// The text of the demo's plant file.
[[nodiscard]] std::string_view demo_plant_file();

[[nodiscard]] Outcome<Simulation> simulate_demo_plant();

/// `trace` may be null.
[[nodiscard]] Outcome<Simulation> simulate(const std::filesystem::path& plant_file,
                                           sim::Simulator::Addresses allowed, TraceFile* trace);

}  // namespace fieldframe::frame
