#pragma once

#include "comm/io/system.hpp"
#include "dtm/call.hpp"

namespace fieldframe::dtms {

/// What the user chose for this library's two DTMs.
struct EthernetSettings {
    std::vector<io::InterfaceAddress> broadcast_from;
    std::vector<Endpoint> remote_addresses;
    std::size_t sweep_tries_per_second = 1000;
    std::chrono::milliseconds least_wait{0};

    [[nodiscard]] std::chrono::milliseconds at_least(std::chrono::milliseconds wait) const {
        return std::max(wait, least_wait);
    }
};

/// The interface checks the bridges' option too, so that a bad range is refused before anything is sent.
[[nodiscard]] dtm::Result<EthernetSettings> read_settings(const dtm::Json& configuration);

}  // namespace fieldframe::dtms
