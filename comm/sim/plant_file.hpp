#pragma once

#include "comm/sim/plant_model.hpp"

namespace fieldframe::sim {

/// Reads the JSON of a plant file. An error names the field at fault.
[[nodiscard]] Result<PlantModel> parse_plant(std::string_view text);

}  // namespace fieldframe::sim
