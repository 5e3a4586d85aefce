#pragma once

#include "frame/services/device_io.hpp"

namespace fieldframe::frame {

/// Refuses an edit of a device that would change, move or remove the data of a process channel that `before`
/// protects (protectedByChannelAssignment), since a controller's program is bound to that.
Task<Outcome<>> check_protected_channels(Frame& frame, const Project& project, const ProjectDevice& before,
                                         const ProjectDevice& after);

/// The same for the removal of the device.
[[nodiscard]] Outcome<> check_unprotected(const ProjectDevice& device);

}  // namespace fieldframe::frame
