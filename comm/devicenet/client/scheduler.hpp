#pragma once

#include "comm/io/reactor.hpp"

namespace fieldframe::devicenet {

/// The client's only source of time, so that tests can jump from one timer to the next.
class Scheduler {
  public:
    virtual ~Scheduler() = default;

    [[nodiscard]] virtual std::unique_ptr<io::Timer> make_timer() = 0;
    [[nodiscard]] virtual io::Clock::time_point now() const = 0;
};

class ReactorScheduler final : public Scheduler {
  public:
    explicit ReactorScheduler(io::Reactor& reactor) : reactor_(reactor) {}

    [[nodiscard]] std::unique_ptr<io::Timer> make_timer() override { return reactor_.make_timer(); }
    [[nodiscard]] io::Clock::time_point now() const override { return io::Clock::now(); }

  private:
    io::Reactor& reactor_;
};

}  // namespace fieldframe::devicenet
