#pragma once

#include "frame/monitor/connection.hpp"

namespace fieldframe::frame {

inline constexpr std::chrono::milliseconds least_monitor_interval{100};
inline constexpr std::chrono::milliseconds usual_monitor_interval{500};

/// What is monitored. It stays the same throughout.
struct MonitorLayout {
    std::string path;
    Identity device;
    std::string remark;
    std::vector<ProcessChannel> channels;
    std::vector<ProcessValue> values;
    std::optional<GrantedConnection> connection;
};

struct MonitorSample {
    ProcessImage image;
    std::vector<std::optional<Reading>>
        readings;  ///< As MonitorLayout::values. Empty where the data fell short.
    std::optional<IoCounts> counts;
};

struct MonitorOrder {
    DeviceOrder device;
    std::vector<std::string> members;  ///< With none, all.
    std::string channel;
    std::optional<ConnectionOrder> connection;  ///< Without one, the channels are read.

    /// The rest between two samples, so a slow bus is asked less often.
    std::chrono::milliseconds interval = usual_monitor_interval;
    /// Samples only where a monitored value has changed. Over a connection, that is at each such packet.
    bool wants_changes = false;
    std::optional<std::chrono::milliseconds> duration;
    std::optional<std::size_t> count;

    std::function<void(const MonitorLayout&)> on_start;
    /// It returns whether to go on.
    std::function<bool(const MonitorLayout&, const MonitorSample&)> on_sample;
};

struct MonitorSummary {
    std::size_t samples = 0;
    std::chrono::milliseconds duration{};
    std::optional<IoCounts> counts;
    bool is_closed = false;          ///< The device has confirmed the end of the connection.
    std::optional<Failure> failure;  ///< What ended it, unless a bound or an interrupt did.
};

/// Runs until a bound is reached, the tree is interrupted or the device fails. It fails only if it cannot
/// start.
Task<Outcome<MonitorSummary>> monitor(ChannelTree& tree, MonitorOrder order);

}  // namespace fieldframe::frame
