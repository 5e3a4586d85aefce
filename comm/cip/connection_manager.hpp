#pragma once

#include <chrono>

#include "topology/epath.hpp"
#include "topology/message.hpp"

namespace fieldframe::cip {

inline constexpr ObjectId connection_manager{object_class::connection_manager, 1, std::nullopt};

/// The largest Message Router message that travels unconnected, with its wrapper and route.
inline constexpr std::size_t max_unconnected_size = 504;

/// What each router takes off the timeout before it passes a request on.
inline constexpr std::chrono::milliseconds timeout_per_hop{512};

/// A timeout as CIP states it: `ticks` times 2 to the power of `exponent` milliseconds.
struct TickTimeout {
    std::uint8_t exponent = 0;
    std::uint8_t ticks = 0;

    [[nodiscard]] static TickTimeout at_least(std::chrono::milliseconds duration);
    [[nodiscard]] std::chrono::milliseconds duration() const {
        return std::chrono::milliseconds(std::int64_t{ticks} << exponent);
    }

    bool operator==(const TickTimeout&) const = default;
};

struct UnconnectedSend {
    TickTimeout timeout;
    Buffer message;
    RoutingPath route;

    bool operator==(const UnconnectedSend&) const = default;
};

/// What names a connection to every device on its way.
struct ConnectionTriad {
    std::uint16_t connection_serial = 0;
    std::uint16_t originator_vendor = 0;
    std::uint32_t originator_serial = 0;

    auto operator<=>(const ConnectionTriad&) const = default;
};

enum class ConnectionType : std::uint8_t { null, multicast, point_to_point };

/// One direction of a connection.
struct NetworkConnection {
    std::uint32_t id = 0;
    std::uint32_t rpi_us = 0;
    std::uint16_t size = 0;  ///< With the sequence count.
    bool variable_size = false;
    std::uint8_t priority = 0;
    ConnectionType type = ConnectionType::point_to_point;

    bool operator==(const NetworkConnection&) const = default;
};

/// Server, application trigger, class 3.
inline constexpr std::uint8_t explicit_transport = 0xA3;

struct ForwardOpen {
    bool is_large = false;
    TickTimeout timeout;
    ConnectionTriad triad;
    std::uint8_t timeout_multiplier = 0;  ///< The connection dies after RPI x 4 x 2^this of silence.
    NetworkConnection to_target;
    NetworkConnection to_originator;
    std::uint8_t transport = 0;
    EPath path;

    bool operator==(const ForwardOpen&) const = default;
};

struct ForwardOpenReply {
    std::uint32_t to_target_id = 0;
    std::uint32_t to_originator_id = 0;
    ConnectionTriad triad;
    std::uint32_t to_target_interval_us = 0;
    std::uint32_t to_originator_interval_us = 0;

    bool operator==(const ForwardOpenReply&) const = default;
};

struct ForwardClose {
    TickTimeout timeout;
    ConnectionTriad triad;
    EPath path;

    bool operator==(const ForwardClose&) const = default;
};

/// The connection path of an explicit connection: the route, then the target's Message Router.
[[nodiscard]] EPath explicit_connection_path(const RoutingPath& route);

[[nodiscard]] Request to_request(const UnconnectedSend& send);
[[nodiscard]] Request to_request(const ForwardOpen& open);
[[nodiscard]] Request to_request(const ForwardClose& close);
[[nodiscard]] Buffer encode_forward_open_reply(const ForwardOpenReply& reply);
/// The data of a Forward Close reply, and of any refused open or close.
[[nodiscard]] Buffer encode_triad_reply(const ConnectionTriad& triad, std::size_t remaining_words = 0);

[[nodiscard]] Result<UnconnectedSend> decode_unconnected_send(Bytes data);
[[nodiscard]] Result<ForwardOpen> decode_forward_open(Bytes data, bool is_large);
[[nodiscard]] Result<ForwardOpenReply> decode_forward_open_reply(Bytes data);
[[nodiscard]] Result<ForwardClose> decode_forward_close(Bytes data);

}  // namespace fieldframe::cip
