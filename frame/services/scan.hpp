#pragma once

#include "frame/channels/channel_tree.hpp"
#include "topology/scan_planner.hpp"
#include "topology/target.hpp"

namespace fieldframe::frame {

struct ScanProgress {
    std::size_t networks_running = 0;
    std::size_t addresses_done = 0;
    std::size_t addresses_total = 0;  ///< It grows as networks are found.
};

struct ScanRequest {
    std::vector<Target> targets;
    std::size_t max_hops = default_max_hops;
    std::vector<CipPath> known;  ///< Where devices were before. They are asked first.
    DtmOptions options;          ///< Beside those of the command line.

    /// Each device once, under the path that found it first. The result may know a shorter one.
    std::function<void(const ScannedDevice&)> on_device = [](const ScannedDevice&) {};
    std::function<void(const ScanProgress&)> on_progress = [](const ScanProgress&) {};
};

struct ScanOutcome {
    ScanResult result;
    /// For a scan that found nothing: what was tried, and the likely causes.
    std::vector<std::string> tried;
    std::vector<std::string> advice;
};

/// Finds every device at the targets and behind them. It fails only for bad input.
/// Interrupting the tree gives a provisional result.
Task<Outcome<ScanOutcome>> scan(ChannelTree& tree, ScanRequest request);

}  // namespace fieldframe::frame
