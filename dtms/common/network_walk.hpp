#pragma once

#include <chrono>

#include "dtms/common/device_link.hpp"
#include "topology/device_report.hpp"

namespace fieldframe::dtms {

/// Which addresses of a network are worth a probe.
struct AddressPlan {
    std::vector<NodeId> addresses;
    bool all_are_known = false;  ///< The gateway says that a device is at each.
    /// For a bus of unknown length: past the last address, go on up to this one while modules answer.
    std::optional<std::uint8_t> may_extend_to;
    std::string why_empty;
};

/// The node numbers from `lowest` to `highest`, narrowed by the port's node range where that makes sense.
[[nodiscard]] AddressPlan plan_nodes(const Port& port, unsigned lowest, unsigned highest);

struct WalkOrder {
    DeviceLink gateway;
    Identity gateway_identity;
    Port port;
    AddressPlan plan;
    std::vector<NodeId> landmarks;
    std::vector<NodeId> known;  ///< Where devices were before. They are asked first, and more than once.
    std::size_t in_flight = 1;
};

/// Probes each address once, and reports to `call` as dtm_channel's `scan` does.
[[nodiscard]] dtm::Task<dtm::Result<dtm::Message>> walk_network(dtm::Call& call, WalkOrder order);

}  // namespace fieldframe::dtms
