#pragma once

#include "comm/sim/plant_model.hpp"

namespace fieldframe::sim {

/// The standard objects of a device, as follows from its place in the plant, with its own attributes laid
/// over them. An entry without an attribute number is the answer to Get_Attributes_All.
[[nodiscard]] AttributeTable build_objects(const PlantModel& plant, const DeviceModel& device);

}  // namespace fieldframe::sim
