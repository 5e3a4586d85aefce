#pragma once

#include <memory>

#include "comm/devicenet/duplicate_check.hpp"
#include "comm/sim/can_server.hpp"

namespace fieldframe::sim {

/// One DeviceNet port of a device on CAN: whether it is on line, and the polls that its master sends it.
class CanNode {
  public:
    CanNode(Plant& plant, const Place& place, CanBus& bus);

  private:
    enum class State : std::uint8_t { starting, checking, online, faulted };

    [[nodiscard]] devicenet::MacId mac_id() const;
    [[nodiscard]] bool is_on_bus() const;
    void hear(const devicenet::CanFrame& frame);
    void start_when_powered();
    void check_address(int requests_left);
    void send_check(bool is_response);
    void poll();

    Place place_;
    CanBus& bus_;
    CanBus::Station station_;
    CanServer server_;
    State state_ = State::online;  ///< A plant starts as one that has been running.
    std::unique_ptr<io::Timer> start_timer_;
    std::unique_ptr<io::Timer> poll_timer_;
};

}  // namespace fieldframe::sim
