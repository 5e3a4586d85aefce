#pragma once

#include "comm/sim/plant_model.hpp"
#include "topology/json_fields.hpp"

namespace fieldframe::sim {

/// Reads the part of a device's entry that says how it behaves: quirks, limits, attributes and faults.
void read_behaviour(JsonFields& fields, DeviceModel& device);

[[nodiscard]] std::optional<Duration> read_duration(JsonFields& fields, std::string_view name);
[[nodiscard]] std::size_t read_count(JsonFields& fields, std::string_view name, std::size_t otherwise);

[[nodiscard]] AttributeTable read_attributes(JsonFields& fields);
[[nodiscard]] std::vector<IoPoint> read_io_points(JsonFields& fields);

}  // namespace fieldframe::sim
