#pragma once

#include "dtms/common/cip_device.hpp"
#include "dtms/eds/format/layout.hpp"

namespace fieldframe::dtms {

/// The Parameter object as the file alone describes it.
[[nodiscard]] ParameterClassFacts parameter_class_in(const eds::Eds& file);

/// Decides where each parameter's value lies: at its link path, else in the Parameter object if the device has
/// that instance, else in an assembly, else nowhere. The parameters keep the file's order.
[[nodiscard]] CipDeviceModel place_parameters(const eds::Eds& file, const ParameterClassFacts& device,
                                              std::vector<eds::FlatAssembly> assemblies);
/// By the file alone.
[[nodiscard]] CipDeviceModel place_parameters(const eds::Eds& file);

}  // namespace fieldframe::dtms
