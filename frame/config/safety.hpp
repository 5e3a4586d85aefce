#pragma once

// CIP Safety's two identifiers. Fieldframe reads and keeps them, and never writes to a safety object.

#include "frame/channels/channel_tree.hpp"
#include "frame/project/project.hpp"

namespace fieldframe::frame::config {

inline constexpr std::string_view safety_notice =
    "Fieldframe never opens or configures a safety connection. Use the safety controller's own tool for that.";

struct SafetyReading {
    Project* project = nullptr;
    ProjectDevice* device = nullptr;
};

/// Reads the SCID and the UNID from the Safety Supervisor object, and saves them in the project.
Task<Outcome<>> read_safety_identifiers(ChannelTree& tree, SafetyReading reading);

// In words, or empty for none.
[[nodiscard]] std::string configuration_id_text(Bytes scid);
[[nodiscard]] std::string node_id_text(Bytes unid);

}  // namespace fieldframe::frame::config
