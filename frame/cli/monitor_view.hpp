#pragma once

#include "frame/monitor/monitor.hpp"

namespace fieldframe::frame::cli {

/// Prints a monitor to stdout: as JSON lines, as a table that is redrawn on a terminal, or else as lines.
class MonitorView {
  public:
    MonitorView(bool as_json, bool may_redraw);

    void start(const MonitorLayout& layout) const;
    /// False once nobody reads stdout any more.
    bool show(const MonitorLayout& layout, const MonitorSample& sample);
    void finish(const MonitorSummary& summary) const;

  private:
    void redraw(const MonitorLayout& layout, const MonitorSample& sample);

    bool as_json_;
    bool redraws_;
    std::size_t lines_drawn_ = 0;
};

}  // namespace fieldframe::frame::cli
