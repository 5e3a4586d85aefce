#pragma once

// The requests that change a device's addresses, in the order in which devices take them. No I/O.

#include <map>

#include "dtms/common/address_survey.hpp"

namespace fieldframe::dtms {

/// As the user typed them, by the ids of settings.
using SettingValues = std::map<std::string, std::string>;

[[nodiscard]] dtm::Result<dtm::Json> plan_settings(const DeviceAddresses& now, const SettingValues& wanted);
[[nodiscard]] dtm::Result<dtm::Json> plan_reset(std::string_view type);

}  // namespace fieldframe::dtms
