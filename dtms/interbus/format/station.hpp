#pragma once

// A device with its values applied: which modules it has, and what its relations have enabled and changed.

#include <deque>

#include "dtms/interbus/format/model.hpp"

namespace fieldframe::interbus {

struct Catalogue {
    Unit head;
    std::deque<std::optional<Unit>>
        modules;  ///< One for each of the head's module files; empty if it is missing.
};

struct ActiveSetting {
    const Setting* setting = nullptr;
    Parameter parameter;
    std::optional<RawValue> value;
};

/// The device itself, or the module in one slot.
struct Part {
    const Unit* unit = nullptr;
    std::string slot_id;  ///< Empty for the device itself.
    std::vector<ActiveSetting> settings;
    std::vector<const Signal*> signals;
    std::map<std::string, std::uint64_t> bus;
};

struct Station {
    std::vector<Part> parts;
    std::vector<Parameter> slots;
    std::optional<Parameter> baud;
    bool is_too_large = false;
};

[[nodiscard]] Station set_up(const Catalogue& catalogue, const description::Setup& setup);
[[nodiscard]] Layout layout_of(const Station& station, const description::Setup& setup);
/// What to write over the parameter channel, as CSV.
[[nodiscard]] std::string parameter_list(const Station& station);

}  // namespace fieldframe::interbus
