#pragma once

// Which devices of a project those of a whole export stand for.

#include "frame/project/project.hpp"

namespace fieldframe::frame {

/// Puts each imported device in the place of the one that it stands for, or else at the end, and gives the
/// places. A device is known by its product and serial number first, and then by its path.
[[nodiscard]] Outcome<std::vector<std::size_t>> merge_devices(std::vector<ProjectDevice>& devices,
                                                              std::vector<ProjectDevice> imported,
                                                              std::vector<std::string>& remarks);

}  // namespace fieldframe::frame
