#pragma once

#include <array>
#include <deque>

#include "comm/devicenet/can_frame.hpp"
#include "comm/devicenet/client/scheduler.hpp"

namespace fieldframe::devicenet {

/// Keeps our frames, and the answers to them, within a share of the bus's bandwidth.
class Transmitter {
  public:
    /// What frees a node comes first, then the work on open connections, and new connections last. So few are
    /// open at once, however many addresses are probed.
    enum class Urgency : std::uint8_t { freeing, connected, opening };

    /// A frame that has not left is withdrawn when its ticket is dropped.
    using Ticket = std::shared_ptr<const void>;

    Transmitter(Scheduler& scheduler, unsigned bits_per_second,
                std::function<void(const CanFrame&)> put_on_bus);

    /// `on_sent` may be called before this returns.
    [[nodiscard]] Ticket send(CanFrame frame, Urgency urgency, std::function<void()> on_sent = {});
    /// For the few frames that the protocol wants at once. They count all the same.
    void send_now(const CanFrame& frame);
    /// Counts a frame that we have caused.
    void charge(const CanFrame& frame);

  private:
    struct Waiting {
        CanFrame frame;
        std::function<void()> on_sent;
    };

    void send_due();
    std::shared_ptr<const Waiting> take_next();

    Scheduler& scheduler_;
    unsigned bits_per_second_;
    std::function<void(const CanFrame&)> put_on_bus_;
    std::array<std::deque<std::weak_ptr<const Waiting>>, 3> queues_;
    io::Clock::time_point paid_until_;
    std::unique_ptr<io::Timer> timer_;
};

}  // namespace fieldframe::devicenet
