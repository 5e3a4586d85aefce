#pragma once

#include "dtms/common/cip_device.hpp"

namespace fieldframe::dtms {

/// Learns these instances of the Parameter object from the device, and those that their scaling links name.
/// An instance that does not say what it is, is left out.
[[nodiscard]] dtm::Task<dtm::Result<std::vector<CipParameter>>> survey_parameters(
    DeviceLink link, ParameterClassFacts facts, std::vector<std::uint32_t> numbers);

}  // namespace fieldframe::dtms
