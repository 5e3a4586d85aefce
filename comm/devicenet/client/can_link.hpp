#pragma once

#include "comm/devicenet/can_frame.hpp"
#include "comm/devicenet/client/scheduler.hpp"

namespace fieldframe::devicenet {

/// Frames to and from one bus, through whatever adapter. It starts by listening, and sends nothing by itself.
class CanLink : public io::Handle {
  public:
    /// None is called from within a call to the link, and none may destroy it.
    struct Events {
        std::function<void()> on_listening;
        std::function<void()> on_active;
        std::function<void(const CanFrame&)> on_frame;
        /// A frame may have been lost: "sent a garbled line".
        std::function<void(std::string)> on_trouble;
        std::function<void(Error)> on_closed;
    };

    /// Ends listen-only mode. After `on_active`, frames can be sent.
    virtual void go_active() = 0;
    virtual void send(const CanFrame& frame) = 0;
};

/// Opens the bytes' way to an adapter. Its first event, `on_connected` or `on_closed`, comes later.
using OpenStream = std::function<std::unique_ptr<io::Stream>(io::Stream::Events)>;
using OpenLink = std::function<std::unique_ptr<CanLink>(CanLink::Events)>;

[[nodiscard]] std::unique_ptr<CanLink> open_slcan(Scheduler& scheduler, const OpenStream& open,
                                                  unsigned kbit_per_second, CanLink::Events events);
[[nodiscard]] std::unique_ptr<CanLink> open_socketcand(Scheduler& scheduler, const OpenStream& open,
                                                       std::string interface, CanLink::Events events);
[[nodiscard]] std::unique_ptr<CanLink> open_socket_can(Scheduler& scheduler, const OpenStream& open,
                                                       CanLink::Events events);

}  // namespace fieldframe::devicenet
