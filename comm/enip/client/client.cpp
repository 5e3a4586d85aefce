#include "comm/enip/client/client.hpp"

namespace fieldframe::enip {
namespace {

using namespace std::chrono_literals;

constexpr auto housekeeping_interval = 50ms;
/// Well before devices and routers drop a silent connection, which they may do without a word.
constexpr auto idle_session_lifetime = 10s;

/// In two steps, or gateways at work would close and open sessions over and over.
io::Clock::duration lifetime_when_idle(const SocketBudget& budget) {
    if (budget.is_nearly_spent()) return housekeeping_interval;
    return budget.is_tight() ? 1s : idle_session_lifetime;
}

}  // namespace

void Client::exchange(const Endpoint& device, Exchange exchange) {
    if (active_.empty()) housekeeping_->start(housekeeping_interval, [this] { keep_house(); });
    active_.insert(device);
    pool_of(device).submit(std::move(exchange));
}

void Client::close(std::function<void()> on_closed) {
    for (const Endpoint& device : active_) pool_of(device).close();
    if (budget_.used == 0) return on_closed();
    reactor_.after(2ms, [this, on_closed = std::move(on_closed)] { close(on_closed); });
}

SessionPool& Client::pool_of(const Endpoint& device) {
    return pools_.try_emplace(device, reactor_, budget_, device).first->second;
}

void Client::keep_house() {
    const io::Clock::duration lifetime = lifetime_when_idle(budget_);
    for (auto device = active_.begin(); device != active_.end();) {
        SessionPool& pool = pool_of(*device);
        pool.close_idle_sessions(lifetime);
        if (!pool.is_at_rest()) {
            ++device;
            continue;
        }
        if (!pool.is_worth_remembering()) pools_.erase(*device);
        device = active_.erase(device);
    }
    if (!active_.empty()) housekeeping_->start(housekeeping_interval, [this] { keep_house(); });
}

}  // namespace fieldframe::enip
