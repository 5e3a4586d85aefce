#pragma once

#include "dtms/eds/format/layout.hpp"

namespace fieldframe::eds {

/// Says of each of `flat`, which is parallel to Eds::assemblies, whether it is configuration, output or input.
void assign_roles(const Eds& eds, std::span<FlatAssembly> flat);

}  // namespace fieldframe::eds
