#pragma once

#include "frame/devices/device.hpp"
#include "frame/server/process_monitors.hpp"

namespace fieldframe::frame::server {

/// Reads the parameters that clients are looking at, once for all of them, and publishes the values. A client
/// has to ask again and again, so one that vanishes leaves no load on the plant.
class Monitors {
  public:
    static constexpr std::chrono::seconds lease{6};

    Monitors(Frame& frame, Events& events) : frame_(frame), events_(events), process_(frame, events) {}

    [[nodiscard]] Outcome<> renew(DeviceOrder device, const std::vector<std::string>& ids);
    [[nodiscard]] ProcessMonitors& process() { return process_; }

    // These two take in the monitors of process values.
    void stop_all();
    [[nodiscard]] bool empty() const { return tasks_.empty() && process_.empty(); }

  private:
    using Clock = std::chrono::steady_clock;

    struct Monitor {
        DeviceOrder device;
        std::map<std::string, Clock::time_point> wanted_until;
        std::optional<ChannelTree> tree;

        /// Drops those whose lease has ended.
        [[nodiscard]] std::vector<std::string> wanted();
    };

    Task<> run(std::string path, Monitor& monitor);
    Task<Outcome<>> poll(std::string path, Monitor& monitor);

    Frame& frame_;
    Events& events_;
    ProcessMonitors process_;
    std::map<std::string, Monitor> by_path_;
    dtm::TaskGroup tasks_;
};

}  // namespace fieldframe::frame::server
