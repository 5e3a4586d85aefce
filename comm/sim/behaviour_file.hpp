#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "comm/sim/plant_model.hpp"
#include "topology/json_fields.hpp"
#include "topology/text.hpp"

namespace fieldframe::sim {

/// Reads the part of a device's entry that says how it behaves: quirks, limits, attributes and faults.
void read_behaviour(JsonFields& fields, DeviceModel& device);

[[nodiscard]] std::optional<Duration> read_duration(JsonFields& fields, std::string_view name);
[[nodiscard]] std::size_t read_count(JsonFields& fields, std::string_view name, std::size_t otherwise);

/// The enumerators of `Choice` must be in the order of `names`.
template <typename Choice>
Choice read_choice(JsonFields& fields, std::string_view name, const std::vector<std::string>& names) {
    const auto chosen = std::ranges::find(names, fields.text(name));
    if (chosen == names.end()) fields.reject(name, "must be one of " + join(names, ", "));
    return static_cast<Choice>(chosen - names.begin());
}

[[nodiscard]] AttributeTable read_attributes(JsonFields& fields);
[[nodiscard]] std::vector<IoPoint> read_io_points(JsonFields& fields);

}  // namespace fieldframe::sim
