#pragma once

#include "frame/channels/channel_tree.hpp"

namespace fieldframe::frame {

struct Reached {
    Location device;
    std::optional<DeviceReport> last_gateway;  ///< If there is one, and it said what it is.
};

/// Opens the channels along a path that the user typed. Each hop is asked for the kind of its port. One that
/// will not say, or that no DTM serves, is passed through at the strictest pace.
Task<Outcome<Reached>> reach(ChannelTree& tree, CipPath path);

/// Fails also if it is the last gateway that answers in the device's place.
Task<Outcome<Identity>> identify_target(ChannelTree& tree, const Reached& reached);

}  // namespace fieldframe::frame
