#pragma once

#include <functional>

#include "comm/sim/plant_model.hpp"
#include "topology/json.hpp"

namespace fieldframe::sim {

/// A device as its description file has it. The simulator reads no such file itself.
struct DescribedDevice {
    Identity identity;
    Json objects;  ///< "attributes" and "needs_save", as a plant file has them.
    Buffer file;
};

/// Gets a device's "description" and its "values".
using Describe = std::function<Result<DescribedDevice>(const std::string& description, const Json& values)>;

/// Reads the JSON of a plant file. An error names the field at fault.
[[nodiscard]] Result<PlantModel> parse_plant(std::string_view text, const Describe& describe = {});

}  // namespace fieldframe::sim
