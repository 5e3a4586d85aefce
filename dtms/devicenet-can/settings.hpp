#pragma once

#include "comm/devicenet/gateway_address.hpp"
#include "comm/devicenet/identifier.hpp"
#include "dtm/call.hpp"

namespace fieldframe::dtms {

/// A bus, as the user named it.
struct CanNetwork {
    std::string name;
    devicenet::GatewayAddress gateway;
};

struct CanNode {
    CanNetwork network;
    devicenet::MacId mac_id = 0;
};

/// What the user chose.
struct CanSettings {
    std::optional<unsigned> kbit_per_second;
    devicenet::MacId mac_id = 62;
    unsigned percent_of_bandwidth = 20;
    std::chrono::milliseconds least_wait{0};

    /// Where the rate is not ours to set and not given, the lowest is assumed.
    [[nodiscard]] unsigned own_bits_per_second() const {
        return kbit_per_second.value_or(125) * 10 * percent_of_bandwidth;
    }

    // These two refuse what could not be reached with these settings.
    [[nodiscard]] dtm::Result<CanNetwork> network_named(std::string_view name) const;
    /// Reads "slcan://10.0.0.9:4001,12".
    [[nodiscard]] dtm::Result<CanNode> node_named(std::string_view name) const;
};

[[nodiscard]] dtm::Result<CanSettings> read_can_settings(const dtm::Json& configuration);

}  // namespace fieldframe::dtms
