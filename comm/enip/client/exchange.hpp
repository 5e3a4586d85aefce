#pragma once

#include <chrono>
#include <functional>

#include "comm/enip/common_packet.hpp"
#include "comm/enip/encapsulation.hpp"

namespace fieldframe::enip {

using SessionId = std::uint64_t;

struct Answer {
    Frame frame;
    Buffer message;  ///< The Message Router reply in the frame, unless it answers ListIdentity.
    SessionId session = 0;
    IoSocketItems sockets;
};

/// One request on a TCP connection, and who gets its answer.
struct Exchange {
    /// What to send in a session. Without it, this is a ListIdentity, which needs none.
    std::optional<ExplicitPacket> packet;
    std::uint32_t reply_connection_id = 0;  ///< For a connected packet.

    std::chrono::milliseconds connect_timeout{};
    std::chrono::milliseconds reply_timeout{};

    /// A class 3 connection lives in the session that opened it; 0 takes any.
    SessionId session = 0;

    /// Errc::refused and Errc::unreachable mean that nothing was sent.
    std::function<void(Result<Answer>)> on_done;
};

}  // namespace fieldframe::enip
