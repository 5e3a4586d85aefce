#pragma once

// Devices on networks that we cannot reach. Their modules are the values of their slot parameters.

#include "frame/devices/change_plan.hpp"
#include "frame/project/project.hpp"

namespace fieldframe::frame {

/// Makes a device that is being added an offline one. Gives why it cannot be at its path, if so.
Task<std::string> place_offline(Frame& frame, const Project& project, ProjectDevice& device,
                                const CatalogEntry& product);

// These two save the project. They refuse a change that adds to the errors of the device's layout.

/// Slots are set first, so that the parameters of their new modules can be set too. Returns what was set.
Task<Outcome<std::vector<Reading>>> edit_offline(Frame& frame, Project& project, ProjectDevice& device,
                                                 std::vector<Assignment> assignments);
/// Puts `module` into the slot, or without one takes the slot's module out. The later ones move, with their
/// values.
Task<Outcome<>> shift_modules(Frame& frame, Project& project, ProjectDevice& device, std::string slot,
                              std::optional<std::string> module);

// For a comparison: all settings, with the defaults of those that have no value.
Task<Outcome<Snapshot>> offline_settings(Frame& frame, const Project& project, const ProjectDevice& device);
Task<Outcome<Snapshot>> settings_in_description(Frame& frame, std::filesystem::path file);

}  // namespace fieldframe::frame
