#include "frame/watch/metrics.hpp"

#include <algorithm>

#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

std::string label(std::string_view name, std::string_view value) {
    std::string text = fmt::format("{}=\"", name);
    // Through JSON, which replaces what is not UTF-8: one such byte would spoil the whole scrape.
    for (const char each : Json::parse(json_text(printable(value))).get<std::string>()) {
        if (each == '\\' || each == '"') text += '\\';
        text += each;
    }
    return text + '"';
}

class Exposition {
  public:
    /// Values by their labels, each of which starts with a comma.
    using Samples = std::map<std::string, double>;

    explicit Exposition(const std::string& project) : project_(label("project", project)) {}

    void add(std::string_view name, std::string_view help, const Samples& samples) {
        text += fmt::format("# HELP fieldframe_{0} {1}\n# TYPE fieldframe_{0} {2}\n", name, help,
                            name.ends_with("_total") ? "counter" : "gauge");
        for (const auto& [labels, value] : samples)
            text += fmt::format("fieldframe_{}{{{}{}}} {}\n", name, project_, labels, value);
    }

    template <typename Number>
    void add(std::string_view name, std::string_view help, Number value) {
        add(name, help, Samples{{"", static_cast<double>(value)}});
    }

    std::string text;

  private:
    std::string project_;
};

void add_plant(const WatchStatus& status, Exposition& metrics) {
    Exposition::Samples findings;
    for (const Deviation::Kind kind : deviation_kinds)
        findings["," + label("kind", name_of(kind))] =
            static_cast<double>(std::ranges::count(status.state.findings, kind, &WatchFinding::kind));
    Exposition::Samples up;
    Exposition::Samples faulted;
    for (const WatchStatus::Device& device : status.expected) {
        const std::string labels =
            fmt::format(",{},{}", label("path", device.path), label("name", device.name));
        up[labels] = device.found ? 1 : 0;
        if (device.found && device.found->status) faulted[labels] = is_faulted(*device.found->status) ? 1 : 0;
    }
    metrics.add("findings", "Differences between the plant and its project.", findings);
    metrics.add("devices_expected", "Devices in the project.", status.expected.size());
    metrics.add("devices_found", "Devices that answered, expected or not.", status.state.devices.size());
    metrics.add("device_up", "Whether a device of the project answered.", up);
    metrics.add("device_faulted", "Whether its status word shows a fault.", faulted);
}

}  // namespace

std::string metrics_text(const WatchStatus& status) {
    Exposition metrics(status.project);
    metrics.add("watch_rounds_total", "Rounds that have ended.", status.rounds);
    metrics.add("watch_failed_rounds_total", "Rounds that could not verify the plant, or keep the result.",
                status.failed_rounds);
    metrics.add("watch_changes_total", "Findings that have appeared, changed or cleared.", status.changes);
    if (!status.time) return metrics.text;
    metrics.add("watch_last_round_timestamp_seconds", "When the plant was last verified.", *status.time);
    metrics.add("watch_last_round_duration_seconds", "How long that took.", status.seconds);
    add_plant(status, metrics);
    return metrics.text;
}

}  // namespace fieldframe::frame
