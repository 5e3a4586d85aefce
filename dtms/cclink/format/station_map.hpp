#pragma once

#include "dtms/cclink/format/profile.hpp"

namespace fieldframe::cclink {

/// Where the station's registers are in the master, what they hold, and how its parameter sets are written.
[[nodiscard]] Layout layout_of(const Profile& profile, const description::Setup& setup);

/// A sheet with the columns of the map, for parameters that are in no register.
[[nodiscard]] Sheet settings_sheet(const std::vector<Parameter>& parameters, const description::Setup& setup);

/// The rows of all sheets that have the columns of the map.
[[nodiscard]] std::string csv_of(const Layout& layout);

}  // namespace fieldframe::cclink
