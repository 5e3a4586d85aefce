#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <optional>

#include "comm/devicenet/connection_setup.hpp"
#include "comm/devicenet/fragmentation.hpp"
#include "comm/sim/can_bus.hpp"

namespace fieldframe::sim {

/// A node's end of one explicit connection: its fragments and its watchdog.
class CanConnection {
  public:
    struct Ends {
        std::uint16_t request_id = 0;
        std::uint16_t reply_id = 0;
        devicenet::MacId named_in_requests = 0;  ///< By their header.
        devicenet::MacId client = 0;

        bool operator==(const Ends&) const = default;
    };

    struct Message {
        bool transaction_id = false;
        Buffer body;
    };

    /// `on_silence` is to destroy it.
    CanConnection(CanBus& bus, CanBus::Station station, const Ends& ends, std::function<void()> on_silence);
    CanConnection(const CanConnection&) = delete;
    CanConnection& operator=(const CanConnection&) = delete;
    ~CanConnection() { bus_.statistics().connections.fall(); }

    /// Takes any frame of the bus, and gives the request that it completes.
    [[nodiscard]] std::optional<Message> hear(const devicenet::CanFrame& frame);
    /// Gives up what is left of an earlier reply.
    void reply(const Message& message);

    /// For the instance of the Connection object that stands for it.
    [[nodiscard]] Reply serve(const Request& request, std::optional<std::uint16_t> attribute);

    [[nodiscard]] const Ends& ends() const { return ends_; }

  private:
    void feed_watchdog();
    void take_acknowledgement(const devicenet::Fragment& acknowledgement);
    void send_fragment(bool is_repeat);

    CanBus& bus_;
    CanBus::Station station_;
    Ends ends_;
    std::function<void()> on_silence_;
    Duration packet_rate_ = devicenet::default_packet_rate;
    devicenet::Reassembly reassembly_;
    std::deque<Buffer> unacknowledged_;
    std::unique_ptr<io::Timer> watchdog_;
    std::unique_ptr<io::Timer> resend_timer_;
};

}  // namespace fieldframe::sim
