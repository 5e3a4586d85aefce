#pragma once

// The part of a plant's model that says how a DeviceNet looks on CAN.

#include <chrono>
#include <optional>
#include <string>
#include <vector>

#include "comm/devicenet/explicit_message.hpp"
#include "topology/ipv4.hpp"

namespace fieldframe::sim {

struct GatewayFault {
    enum class Kind : std::uint8_t { lose_to_client, lose_from_client, garble, hang_up };

    Kind kind = Kind::lose_to_client;
    std::size_t at_frame = 1;
    std::size_t count = 1;
    std::size_t every = 0;
};

struct GatewayModel {
    enum class Protocol : std::uint8_t { slcan, socketcand };

    Protocol protocol = Protocol::slcan;
    Endpoint endpoint;
    std::string interface;  ///< socketcand's name for the bus.
    bool is_mute = false;
    bool offers_listen_only = true;
    bool has_timestamps = false;
    bool splits_lines = false;
    std::vector<GatewayFault> faults;
};

struct CanBehaviour {
    bool has_ucmm = false;
    devicenet::BodyFormat format = devicenet::BodyFormat::bits_8_8;
    std::optional<devicenet::Group> ucmm_group;  ///< 1 and 3, if empty.
    std::optional<devicenet::MacId> master;
    bool has_proxy = true;
    std::optional<std::chrono::milliseconds> poll_interval;
};

/// Of one of DeviceNet's codes for a baud rate.
[[nodiscard]] constexpr unsigned kbit_per_second(std::uint8_t baud_rate) { return 125U << baud_rate; }

}  // namespace fieldframe::sim
