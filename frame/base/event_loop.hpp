#pragma once

#include <chrono>
#include <functional>
#include <memory>

#include "dtm/task.hpp"

namespace fieldframe::frame {

/// The frame thread. Every call into a DTM, and all of the frame's own work, happens on it.
class EventLoop {
  public:
    using Work = std::function<void()>;

    EventLoop();
    EventLoop(const EventLoop&) = delete;
    EventLoop& operator=(const EventLoop&) = delete;
    ~EventLoop();

    // These two may be called from any thread.
    void post(Work work);
    void after(std::chrono::milliseconds delay, Work work);

    dtm::Task<> sleep(std::chrono::milliseconds delay);

    /// Runs `work` once nothing else is ready, or soon in any case, since a server may never be idle.
    void when_idle(Work work);

    /// Takes the first Ctrl-C or termination request. A second one ends the process as usual.
    void on_interrupt(Work work);

    void run_until(const std::function<bool()>& is_done);

    /// Runs the loop until `task` ends.
    template <typename T>
    T run(dtm::Task<T> task) {
        std::optional<T> value;
        dtm::TaskGroup group;
        group.spawn(keep(std::move(task), value));
        run_until([&group] { return group.empty(); });
        group.rethrow();
        return std::move(value).value();
    }

  private:
    template <typename T>
    static dtm::Task<> keep(dtm::Task<T> task, std::optional<T>& value) {
        value.emplace(co_await task);
    }

    struct Context;
    std::unique_ptr<Context> context_;
};

}  // namespace fieldframe::frame
