#pragma once

#include "comm/sim/plant_model.hpp"
#include "topology/json_fields.hpp"

namespace fieldframe::sim {

/// Reads a DeviceNet's baud rate and gateways.
void read_can_bus(JsonFields& fields, NetworkModel& network);

/// Reads the "can" of a device whose ports are known.
void read_can_behaviour(JsonFields& fields, DeviceModel& device);

}  // namespace fieldframe::sim
