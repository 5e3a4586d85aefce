#pragma once

#include "frame/monitor/monitor.hpp"
#include "frame/server/events.hpp"

namespace fieldframe::frame::server {

/// Monitors of process values. Clients that want the same share one, and it ends when the last of their leases
/// does. None of them can write.
class ProcessMonitors {
  public:
    static constexpr std::chrono::seconds lease_time{6};

    ProcessMonitors(Frame& frame, Events& events) : frame_(frame), events_(events) {}

    /// Answers once it runs, with its layout and a new lease. `cancel` is set to give that lease up.
    Task<Outcome<Json>> join(MonitorOrder order, Cancel& cancel);
    [[nodiscard]] Outcome<> renew(const std::string& lease);
    /// A lease that has ended already is no fault.
    void leave(const std::string& lease);

    void stop_all();
    [[nodiscard]] bool empty() const { return tasks_.empty(); }

  private:
    using Clock = std::chrono::steady_clock;

    struct Running {
        explicit Running(Frame& frame) : tree(frame, UserRole::observer) {}

        ChannelTree tree;
        std::string id;
        std::string wish;  ///< The same for orders that can share it.
        std::map<std::string, Clock::time_point> leases;
        Json layout;  ///< Null until it has started.
        Json latest_sample;
        std::optional<Failure> failure;
        bool has_ended = false;
    };

    [[nodiscard]] Outcome<std::shared_ptr<Running>> find_or_start(MonitorOrder order);
    Task<> run(std::shared_ptr<Running> running, MonitorOrder order);
    void check_leases(const std::weak_ptr<Running>& watched);

    Frame& frame_;
    Events& events_;
    std::vector<std::shared_ptr<Running>> running_;
    dtm::TaskGroup tasks_;
};

}  // namespace fieldframe::frame::server
