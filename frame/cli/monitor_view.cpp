#include "frame/cli/monitor_view.hpp"

#include "frame/cli/output.hpp"
#include "frame/cli/table.hpp"
#include "frame/monitor/documents.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

void print_monitor_event(std::string_view event, const Json& fields) {
    Json document{{"format", output_format}, {"event", event}};
    document.update(fields);
    print_result(printable_json(document));
}

std::string shown_reading(const std::optional<Reading>& reading) { return reading ? to_string(*reading) : "-"; }

/// Tabs part the fields, since names and values have spaces.
std::string sample_line(const MonitorLayout& layout, const MonitorSample& sample) {
    std::string line = sample_time_text(sample.image.time);
    for (std::size_t index = 0; index < layout.values.size(); ++index)
        line +=
            '\t' + printable(layout.values[index].parameter.name + '=' + shown_reading(sample.readings[index]));
    return sample.image.is_idle ? line + "\tidle" : line;
}

std::string sample_table(const MonitorLayout& layout, const MonitorSample& sample, std::size_t most_rows) {
    Table table;
    table.add({"ID", "NAME", "VALUE"});
    const std::size_t rows = std::min(layout.values.size(), most_rows);
    for (std::size_t index = 0; index < rows; ++index) {
        const Parameter& parameter = layout.values[index].parameter;
        table.add({parameter.id, parameter.name, shown_reading(sample.readings[index])});
    }
    if (rows < layout.values.size())
        table.add({fmt::format("And {} more; name the ones that you want.", layout.values.size() - rows)});
    return table.text();
}

/// A reader that has had enough, as `head` soon has, is no fault.
bool flush_samples() {
    if (std::fflush(stdout) == 0 && std::ferror(stdout) == 0) return true;
    if (errno == EPIPE) std::clearerr(stdout);
    return false;
}

}  // namespace

MonitorView::MonitorView(bool as_json, bool may_redraw)
    : as_json_(as_json), redraws_(may_redraw && !as_json && terminal_width(stdout)) {}

void MonitorView::start(const MonitorLayout& layout) const {
    if (as_json_) print_monitor_event("started", layout_document(layout));
    print_message(
        fmt::format("{} at {}. {}. Ctrl-C stops.", label_of(layout.device), layout.path, source_text(layout)));
    if (!layout.remark.empty()) print_message(layout.remark);
}

bool MonitorView::show(const MonitorLayout& layout, const MonitorSample& sample) {
    if (as_json_) {
        print_monitor_event("values", sample_document(layout, sample));
    } else if (redraws_) {
        redraw(layout, sample);
    } else {
        print_result(sample_line(layout, sample));
    }
    return flush_samples();
}

void MonitorView::redraw(const MonitorLayout& layout, const MonitorSample& sample) {
    // No line may wrap or scroll away, or moving back up would fall short.
    constexpr std::size_t other_lines = 4;
    const std::size_t width = terminal_width(stdout).value_or(80) - 1;
    const std::size_t rows = std::max(terminal_height(stdout), other_lines + 1) - other_lines;
    std::string text = sample_table(layout, sample, rows) + sample_time_text(sample.image.time);
    if (sample.image.is_idle) text += "  The device marks its inputs as idle.";
    if (sample.counts) text += "  " + counts_text(*sample.counts);
    std::string screen = lines_drawn_ > 0 ? fmt::format("\r\x1B[{}A", lines_drawn_) : "";
    const auto lines = split(text, "\n");
    for (const std::string_view line : lines) screen += cut_to(line, width) + "\x1B[K\n";
    lines_drawn_ = lines.size();
    print_bytes(screen + "\x1B[J");
}

void MonitorView::finish(const MonitorSummary& summary) const {
    if (as_json_) print_monitor_event("ended", summary_document(summary));
    flush_samples();
    if (summary.counts) {
        print_message(fmt::format("{} in {:.1f} s.{}", counts_text(*summary.counts),
                                  std::chrono::duration<double>(summary.duration).count(),
                                  summary.is_closed ? " The connection is closed." : ""));
    }
    if (summary.failure) print_message("fieldframe: " + summary.failure->reason);
}

}  // namespace fieldframe::frame::cli
