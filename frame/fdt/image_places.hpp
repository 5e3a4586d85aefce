#pragma once

// Where the connections of an import lie in their scanners' images.

#include <set>

#include "frame/channels/frame.hpp"
#include "frame/project/project.hpp"

namespace fieldframe::frame {

/// Each is a device's place in the project, and the id of one of its connections.
using ConnectionIds = std::set<std::pair<std::size_t, std::string>>;

/// Fails if data overlaps that did not `before`. Else it writes down the offsets and sizes of the `edited`
/// connections, as an edit by "config" does, so that no later change moves them.
Task<Outcome<>> keep_image_places(Frame& frame, Project& project, const Project& before,
                                  const ConnectionIds& edited);

}  // namespace fieldframe::frame
