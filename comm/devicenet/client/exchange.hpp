#pragma once

#include <chrono>
#include <functional>

#include "comm/devicenet/identifier.hpp"
#include "topology/message.hpp"

namespace fieldframe::devicenet {

/// Why a node did not reply.
struct Setback {
    enum class Cause : std::uint8_t {
        no_gateway,    ///< We did not get onto the bus.
        gateway_lost,  ///< We were on it.
        clash,         ///< Another node has our address.
        absent,        ///< Nothing answers there, and nothing has been heard from there.
        silent,        ///< A node is there, and a message or a part of one did not come.
        owned,         ///< It has room for one master, and another has it.
        busy,
        refused,  ///< It takes no connection, or no such request. Nothing was carried out.
        garbled,
        cancelled,
    };

    Cause cause = Cause::silent;
    std::string message;  ///< A clause, such as "it sent no reply in 2000 ms".
    std::optional<MacId> master;
};

template <typename T = void>
using Attempt = tl::expected<T, Setback>;

[[nodiscard]] inline tl::unexpected<Setback> setback(Setback::Cause cause, std::string message) {
    return tl::unexpected(Setback{cause, std::move(message), std::nullopt});
}

/// One request to one node.
struct Exchange {
    MacId node = 0;
    Request request;
    std::chrono::milliseconds wait{};  ///< For the reply, once the request has left.
    std::function<void(Attempt<Reply>)> on_done;
};

}  // namespace fieldframe::devicenet
