#pragma once

// How one state of a plant differs from another. No I/O.

#include "frame/watch/plant_state.hpp"

namespace fieldframe::frame {

struct FindingChange {
    enum class Event : std::uint8_t { appeared, changed, cleared };

    Event event = Event::appeared;
    WatchFinding finding;
};

/// Gives the findings that have come, gone or changed since `earlier`. One that cannot be checked just now has
/// not gone, and is carried over into `now`.
[[nodiscard]] std::vector<FindingChange> follow_findings(const PlantState& earlier, PlantState& now);

/// What happened to the devices between two states, whatever the project said at either time.
[[nodiscard]] std::vector<WatchFinding> difference_between(const PlantState& from, const PlantState& to);

void to_json(Json& json, const FindingChange& change);

}  // namespace fieldframe::frame
