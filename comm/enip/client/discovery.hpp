#pragma once

#include <functional>

#include "comm/enip/list_identity.hpp"

namespace fieldframe::enip {

/// Something that answered a sweep or a broadcast.
struct Discovered {
    Endpoint endpoint;          ///< From where it answered.
    Announcement announcement;  ///< With an empty identity if it gave none.
    bool is_off_subnet = false;
};

struct DiscoveryEvents {
    std::function<void(Discovered)> on_found;
    /// `where` is an address or an interface.
    std::function<void(std::string where, std::string message)> on_problem;
    std::function<void(std::size_t addresses_done)> on_progress;
    std::function<void()> on_done;
};

}  // namespace fieldframe::enip
