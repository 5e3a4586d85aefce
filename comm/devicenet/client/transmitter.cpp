#include "comm/devicenet/client/transmitter.hpp"

#include <algorithm>

namespace fieldframe::devicenet {
namespace {

/// Time that a late timer has lost can be made up, to this much.
constexpr std::chrono::milliseconds most_saved{5};

}  // namespace

Transmitter::Transmitter(Scheduler& scheduler, unsigned bits_per_second,
                         std::function<void(const CanFrame&)> put_on_bus)
    : scheduler_(scheduler),
      bits_per_second_(bits_per_second),
      put_on_bus_(std::move(put_on_bus)),
      timer_(scheduler.make_timer()) {}

Transmitter::Ticket Transmitter::send(CanFrame frame, Urgency urgency, std::function<void()> on_sent) {
    auto waiting = std::make_shared<const Waiting>(Waiting{std::move(frame), std::move(on_sent)});
    queues_.at(static_cast<std::size_t>(urgency)).emplace_back(waiting);
    send_due();
    return waiting;
}

void Transmitter::send_now(const CanFrame& frame) {
    charge(frame);
    put_on_bus_(frame);
}

void Transmitter::charge(const CanFrame& frame) {
    const auto cost = io::Clock::duration(std::chrono::seconds(bits_on_bus(frame))) / bits_per_second_;
    paid_until_ = std::max(paid_until_, scheduler_.now() - most_saved) + cost;
}

void Transmitter::send_due() {
    while (paid_until_ <= scheduler_.now()) {
        const auto next = take_next();
        if (!next) return;
        send_now(next->frame);
        if (next->on_sent) next->on_sent();
    }
    timer_->start(paid_until_ - scheduler_.now(), [this] { send_due(); });
}

std::shared_ptr<const Transmitter::Waiting> Transmitter::take_next() {
    for (auto& queue : queues_) {
        while (!queue.empty()) {
            auto waiting = queue.front().lock();
            queue.pop_front();
            if (waiting) return waiting;
        }
    }
    return nullptr;
}

}  // namespace fieldframe::devicenet
