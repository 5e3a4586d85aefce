#pragma once

// The requests that change a device's addresses, in the order in which devices take them. No I/O.

#include <map>

#include "dtms/common/address_survey.hpp"

namespace fieldframe::dtms {

/// As the user typed them, by the ids of settings.
using SettingValues = std::map<std::string, std::string>;

// `reached_at` is the device's address on the channel that leads to it.
[[nodiscard]] dtm::Result<dtm::Json> plan_settings(const DeviceAddresses& now, const SettingValues& wanted,
                                                   std::string_view reached_at);
[[nodiscard]] dtm::Result<dtm::Json> plan_reset(const DeviceAddresses& now, std::string_view type,
                                                std::string_view reached_at);

}  // namespace fieldframe::dtms
