#include "frame/cli/progress_view.hpp"

#include "frame/cli/output.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

constexpr std::size_t devices_shown = 12;
constexpr std::chrono::milliseconds redraw_interval{50};
constexpr std::chrono::milliseconds line_interval{5000};

}  // namespace

ProgressView::ProgressView(EventLoop& loop, bool may_redraw)
    : loop_(loop), width_(may_redraw ? terminal_width(stderr) : std::nullopt) {}

void ProgressView::add_device(const ScannedDevice& device) {
    ++devices_;
    if (width_)
        latest_.push_back(
            printable(fmt::format("  {:<32} {}", to_string(device.path), label_of(device.identity))));
    if (latest_.size() > devices_shown) latest_.pop_front();
    schedule();
}

void ProgressView::update(const ScanProgress& progress) {
    progress_ = progress;
    schedule();
}

void ProgressView::finish() {
    erase();
    is_finished_ = true;
}

void ProgressView::schedule() {
    if (std::exchange(is_scheduled_, true)) return;
    loop_.after(width_ || !has_drawn_ ? redraw_interval : line_interval, [weak = weak_from_this()] {
        if (const auto self = weak.lock(); self && !self->is_finished_) self->draw();
    });
}

void ProgressView::draw() {
    is_scheduled_ = false;
    has_drawn_ = true;
    std::string count = fmt::format("Scanning: {}", count_of(devices_, "device"));
    if (progress_.addresses_total > 0) {
        count += fmt::format(", {}/{} addresses, {} to go", progress_.addresses_done, progress_.addresses_total,
                             count_of(progress_.networks_running, "network"));
    }
    if (!width_) return print_message(count);

    // No line may wrap, or moving back up would fall short.
    std::string screen;
    for (const std::string& line : latest_) screen += cut_to(line, *width_ - 1) + "\n";
    screen += cut_to(count + ". Ctrl-C stops.", *width_ - 1) + "\n";
    erase();
    std::fputs(screen.c_str(), stderr);
    lines_drawn_ = latest_.size() + 1;
}

void ProgressView::erase() {
    if (lines_drawn_ > 0)
        std::fputs(fmt::format("\r\x1B[{}A\x1B[J", std::exchange(lines_drawn_, 0)).c_str(), stderr);
}

}  // namespace fieldframe::frame::cli
