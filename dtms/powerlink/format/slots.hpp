#pragma once

// The modules in a head's slots.

#include "dtms/powerlink/format/model.hpp"

namespace fieldframe::powerlink {

struct Placement {
    const Interface* interface = nullptr;
    unsigned position = 0;
    unsigned address = 0;
    const Module* module = nullptr;

    [[nodiscard]] std::string id() const { return interface->prefix + std::to_string(position); }
    bool operator==(const Placement&) const = default;
};

/// By interface and position. Without values, those of the file.
[[nodiscard]] std::vector<Placement> placements_of(const Model& model, const RawValues& values);

/// The slots, and the addresses that are set by hand.
void add_slot_parameters(const Model& model, const RawValues& values, description::ParameterSet& set);

/// Against the rules of the interface and of each module.
[[nodiscard]] std::vector<Finding> placement_faults(const std::vector<Placement>& placements);

}  // namespace fieldframe::powerlink
