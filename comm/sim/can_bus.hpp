#pragma once

#include <deque>
#include <functional>
#include <map>
#include <memory>

#include "comm/io/reactor.hpp"
#include "comm/sim/plant_model.hpp"
#include "comm/sim/statistics.hpp"

namespace fieldframe::sim {

/// The cable of one DeviceNet. It carries one frame at a time, in the order of sending, to all but its sender.
class CanBus {
  public:
    using Station = std::uint32_t;
    using Listener = std::function<void(const devicenet::CanFrame&)>;
    enum class Origin : std::uint8_t { plant, client };

    CanBus(io::Reactor& reactor, const NetworkModel& network, CanStatistics& statistics)
        : reactor_(reactor), network_(network), statistics_(statistics), timer_(reactor.make_timer()) {}

    [[nodiscard]] Station join(Listener listener);
    /// A listener may call it. What the station has sent is still carried.
    void leave(Station station) { listeners_.erase(station); }
    void send(Station sender, devicenet::CanFrame frame, Origin origin = Origin::plant);

    /// Whether cyclic traffic should skip its turn, so that it cannot starve all else.
    [[nodiscard]] bool is_congested() const;
    [[nodiscard]] std::uint8_t baud_rate() const { return network_.baud_rate; }
    [[nodiscard]] CanStatistics& statistics() const { return statistics_; }
    [[nodiscard]] io::Reactor& reactor() const { return reactor_; }

  private:
    struct Waiting {
        Station sender = 0;
        BusFrame carried;
    };

    void wait_for_next();
    void deliver_next();

    io::Reactor& reactor_;
    const NetworkModel& network_;
    CanStatistics& statistics_;
    std::unique_ptr<io::Timer> timer_;
    std::deque<Waiting> queue_;
    Station last_station_ = 0;
    std::map<Station, Listener> listeners_;
};

}  // namespace fieldframe::sim
