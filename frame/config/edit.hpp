#pragma once

// Choosing connections, offline. Each edit is checked whole and then saved, or else changes nothing.

#include "frame/config/scan_list.hpp"
#include "frame/devices/change_plan.hpp"

namespace fieldframe::frame::config {

struct ConnectionEdit {
    std::string id;          ///< Of the chosen connection. Empty to add one.
    std::string connection;  ///< The id or name of a possible one. Empty for the default, or for no change.
    std::vector<Assignment> choices;
};

/// Returns the ids of what was added or changed. A DeviceNet node's default may be several connections.
Task<Outcome<std::vector<std::string>>> edit_connection(Frame& frame, Project& project, ProjectDevice& device,
                                                        ConnectionEdit edit);
Task<Outcome<>> remove_connection(Frame& frame, Project& project, ProjectDevice& device, std::string id);

struct DefaultsOutcome {
    std::vector<std::string> configured;  ///< Paths.
    std::vector<Problem> left_out;
};

/// Gives each described device that has no connection its default ones, but for scanners and bridges. `scanner`
/// is for those that are reached by a Forward Open, and may be empty.
Task<Outcome<DefaultsOutcome>> add_default_connections(Frame& frame, Project& project, std::string scanner);

struct ChannelEdit {
    std::string channel;
    std::optional<std::string> tag;
    std::optional<bool> is_protected;
};

/// Returns the channel's id.
Task<Outcome<std::string>> assign_channel(Frame& frame, Project& project, ProjectDevice& device,
                                          ChannelEdit edit);

}  // namespace fieldframe::frame::config
