#include "comm/sim/can_bus.hpp"

#include <algorithm>

namespace fieldframe::sim {

CanBus::Station CanBus::join(Listener listener) {
    listeners_.emplace(++last_station_, std::move(listener));
    return last_station_;
}

void CanBus::send(Station sender, devicenet::CanFrame frame, Origin origin) {
    // A client that outruns the bus loses frames, as it does in a real adapter.
    constexpr std::size_t longest_queue = 4096;
    if (origin == Origin::client && queue_.size() >= longest_queue) return;
    const std::chrono::microseconds length(devicenet::bits_on_bus(frame) * 1000 / kbit_per_second(baud_rate()));
    const auto now = io::Clock::now();
    const auto start = queue_.empty() ? now : std::max(now, queue_.back().carried.time);
    queue_.push_back({sender, {start + length, std::move(frame), origin == Origin::client}});
    if (queue_.size() == 1) wait_for_next();
}

bool CanBus::is_congested() const {
    constexpr std::size_t one_whole_poll_cycle = 128;
    return queue_.size() >= one_whole_poll_cycle;
}

void CanBus::wait_for_next() {
    timer_->start(queue_.front().carried.time - io::Clock::now(), [this] { deliver_next(); });
}

void CanBus::deliver_next() {
    const Waiting next = std::move(queue_.front());
    queue_.pop_front();
    if (!queue_.empty()) wait_for_next();

    ++statistics_.frame_count;
    if (statistics_.frames.size() == CanStatistics::most_frames) statistics_.frames.pop_front();
    statistics_.frames.push_back(next.carried);

    for (auto each = listeners_.begin(); each != listeners_.end();) {
        const auto [station, listener] = *each;  // a copy, as it may leave
        if (station != next.sender) listener(next.carried.frame);
        each = listeners_.upper_bound(station);
    }
}

}  // namespace fieldframe::sim
