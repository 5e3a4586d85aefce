#pragma once

// The cables between Ethernet ports, and what follows from them for the Ethernet Link, Device Level Ring and
// LLDP objects. They do not decide who can be reached.

#include "comm/sim/plant_model.hpp"
#include "topology/json_fields.hpp"

namespace fieldframe::sim {

/// `device` is the index of the port's device, from which a MAC address is made up if there is none.
void read_cabling(JsonFields& fields, std::size_t device, PortModel& port);

/// Throws a FormatError unless each cable has two ends.
void check_cables(const PlantModel& plant);

void add_cabling_objects(AttributeTable& table, const PlantModel& plant, const DeviceModel& device,
                         const PortModel& port);

}  // namespace fieldframe::sim
