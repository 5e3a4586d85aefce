#pragma once

#include <chrono>
#include <deque>

#include "frame/services/scan.hpp"

namespace fieldframe::frame::cli {

/// Shows a running scan on stderr: on a terminal the latest devices and a count, redrawn in place;
/// elsewhere a line now and then.
class ProgressView : public std::enable_shared_from_this<ProgressView> {
  public:
    /// `may_redraw` is false where other output would get in between.
    ProgressView(EventLoop& loop, bool may_redraw);

    void add_device(const ScannedDevice& device);
    void update(const ScanProgress& progress);
    /// Takes it off the screen for good.
    void finish();

  private:
    void schedule();
    void draw();
    void erase();

    EventLoop& loop_;
    std::optional<std::size_t> width_;  ///< Set where it redraws.
    ScanProgress progress_;
    std::size_t devices_ = 0;
    std::deque<std::string> latest_;
    std::size_t lines_drawn_ = 0;
    bool has_drawn_ = false;
    bool is_scheduled_ = false;
    bool is_finished_ = false;
};

}  // namespace fieldframe::frame::cli
