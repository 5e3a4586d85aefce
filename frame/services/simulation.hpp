#pragma once

#include "comm/sim/simulator.hpp"
#include "frame/catalog/archive.hpp"
#include "frame/channels/frame.hpp"

namespace fieldframe::frame {

struct Simulation {
    std::unique_ptr<sim::Simulator> simulator;
    std::map<std::string, std::string> moved_hosts;  ///< From a project's address to the simulated one.
};

inline constexpr std::string_view demo_target = "127.20.0.0/24";

/// The text of the demo's plant file.
[[nodiscard]] std::string_view demo_plant_file();

/// What the demo's catalogue starts with. It lacks one file, for the user to fetch from a device.
[[nodiscard]] std::vector<Member> demo_catalog();

// These run the frame's loop while DTMs read the descriptions, so no task may call them.

/// Also lends the demo's descriptions to the catalogue.
[[nodiscard]] Outcome<Simulation> simulate_demo_plant(Frame& frame);

/// `source` is a plant file or a project.
[[nodiscard]] Outcome<Simulation> simulate(Frame& frame, const std::filesystem::path& source,
                                           sim::Simulator::Addresses allowed);

/// Descriptions are looked for in `folder`.
[[nodiscard]] Result<sim::PlantModel> read_plant(Frame& frame, std::string_view text,
                                                 const std::filesystem::path& folder);

}  // namespace fieldframe::frame
