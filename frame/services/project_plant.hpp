#pragma once

#include "frame/project/project.hpp"

namespace fieldframe::frame {

struct ProjectPlant {
    Json plant_file;  ///< Its descriptions are names in the project's descriptions/.
    std::map<std::string, std::string> moved_hosts;  ///< From the project's address to the simulated one.
};

/// The plant that a project describes, with its data sets as the devices' values. Missing devices are left out,
/// and a gateway that only a planned path implies is made up. Hosts move into 127.0.0.0/8 unless
/// `keeps_addresses`.
[[nodiscard]] ProjectPlant plant_of(const Project& project, bool keeps_addresses);

}  // namespace fieldframe::frame
