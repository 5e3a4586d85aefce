#include "dtms/common/description/report.hpp"

#include <algorithm>

#include "topology/text.hpp"

namespace fieldframe::description {

void Report::add(Severity severity, std::size_t line, fmt::string_view format, fmt::format_args args) {
    summary_.line = std::max(summary_.line, line);
    if (++counts_[static_cast<std::size_t>(severity)] <= max_findings) {
        findings_.push_back({severity, line, fmt::vformat(format, args)});
    } else {
        ++left_out_;
        summary_.severity = std::max(summary_.severity, severity);
    }
}

void Report::tally(std::size_t line, std::string_view entry, std::string_view habit) {
    const auto known = std::ranges::find(tallies_, habit, &Tally::habit);
    if (known == tallies_.end()) {
        tallies_.push_back({habit, std::string(entry), line});
    } else {
        ++known->others;
    }
}

void Report::adopt(std::size_t line, std::string_view file, const std::vector<Finding>& findings) {
    const std::string name = quote(file);
    for (const Finding& each : findings)
        add(each.severity, line, "{}, line {}: {}", fmt::make_format_args(name, each.line, each.message));
}

std::vector<Finding> Report::take() {
    for (const Tally& each : tallies_) {
        const std::string others = each.others > 0 ? fmt::format(" (and {} more)", each.others) : "";
        warn(each.line, "{}{} {}", each.first_entry, others, each.habit);
    }
    std::ranges::stable_sort(findings_, {}, &Finding::line);
    if (left_out_ > 0) {
        summary_.message = count_of(left_out_, "more finding is", "more findings are") + " not shown";
        findings_.push_back(summary_);
    }
    return std::move(findings_);
}

}  // namespace fieldframe::description
