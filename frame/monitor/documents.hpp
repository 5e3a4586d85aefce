#pragma once

#include "frame/monitor/monitor.hpp"

namespace fieldframe::frame {

/// The ways in which a device can be monitored.
[[nodiscard]] Json sources_document(const MonitoredDevice& subject);

[[nodiscard]] Json layout_document(const MonitorLayout& layout);
[[nodiscard]] Json sample_document(const MonitorLayout& layout, const MonitorSample& sample);
[[nodiscard]] Json summary_document(const MonitorSummary& summary);

/// As ISO 8601, to the millisecond.
[[nodiscard]] std::string sample_time_text(std::chrono::system_clock::time_point time);

/// "Over Input Only (Connection2): input-only, point-to-point, every 30 ms", or what is read.
[[nodiscard]] std::string source_text(const MonitorLayout& layout);
/// "2000 packets received, 0 lost", and what else there is to say.
[[nodiscard]] std::string counts_text(const IoCounts& counts);

}  // namespace fieldframe::frame
