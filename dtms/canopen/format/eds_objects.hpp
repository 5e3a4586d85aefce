#pragma once

#include "dtms/canopen/format/model.hpp"

namespace fieldframe::canopen {

/// Fills the dictionary, with compact objects and PDOs spelled out. Other sections go to `model.sections`.
void read_objects(std::vector<Section> sections, Model& model, Report& report);

}  // namespace fieldframe::canopen
