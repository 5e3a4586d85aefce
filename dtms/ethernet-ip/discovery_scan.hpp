#pragma once

#include "dtms/ethernet-ip/transport.hpp"

namespace fieldframe::dtms {

/// Sweeps `targets` and broadcasts where the settings say so. Each device is surveyed the moment it
/// answers, and reported to `call` as dtm_channel's `scan` does.
[[nodiscard]] dtm::Task<dtm::Result<dtm::Message>> discover(dtm::Call& call, Transport& transport,
                                                            const EthernetSettings& settings, dtm::Json order);

}  // namespace fieldframe::dtms
