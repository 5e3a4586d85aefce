#include "frame/base/event_loop.hpp"

#include <csignal>
#include <vector>

#include <boost/asio/executor_work_guard.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/signal_set.hpp>
#include <boost/asio/steady_timer.hpp>

namespace fieldframe::frame {

namespace asio = boost::asio;

struct EventLoop::Context {
    asio::io_context io{1};
    asio::executor_work_guard<asio::io_context::executor_type> keep_running = asio::make_work_guard(io);
    std::optional<asio::signal_set> signals;
    std::vector<Work> idle_work;
    std::chrono::steady_clock::time_point idle_work_due;
};

EventLoop::EventLoop() : context_(std::make_unique<Context>()) {}

EventLoop::~EventLoop() = default;

void EventLoop::post(Work work) { asio::post(context_->io, std::move(work)); }

void EventLoop::after(std::chrono::milliseconds delay, Work work) {
    if (delay.count() <= 0) return post(std::move(work));
    auto timer = std::make_shared<asio::steady_timer>(context_->io, delay);
    timer->async_wait([timer, work = std::move(work)](boost::system::error_code) { work(); });
}

dtm::Task<> EventLoop::sleep(std::chrono::milliseconds delay) {
    const auto is_over = std::make_shared<dtm::Awaited<bool>>();
    after(delay, [waiting = std::weak_ptr(is_over)] {
        if (const auto awaited = waiting.lock()) awaited->supply(true);
    });
    co_await *is_over;
}

void EventLoop::when_idle(Work work) {
    constexpr std::chrono::milliseconds longest_wait{10};
    if (context_->idle_work.empty()) context_->idle_work_due = std::chrono::steady_clock::now() + longest_wait;
    context_->idle_work.push_back(std::move(work));
}

void EventLoop::on_interrupt(Work work) {
    auto& signals = context_->signals.emplace(context_->io, SIGINT, SIGTERM);
    signals.async_wait([&signals, work = std::move(work)](boost::system::error_code error, int) {
        if (error) return;
        signals.clear();
        work();
    });
}

void EventLoop::run_until(const std::function<bool()>& is_done) {
    while (!is_done()) {
        if (context_->idle_work.empty()) {
            context_->io.run_one();
        } else if (context_->io.poll_one() == 0 ||
                   std::chrono::steady_clock::now() >= context_->idle_work_due) {
            for (const Work& work : std::exchange(context_->idle_work, {})) work();
        }
    }
}

}  // namespace fieldframe::frame
