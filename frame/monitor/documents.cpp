#include "frame/monitor/documents.hpp"

#include "frame/base/clock.hpp"
#include "frame/documents/general.hpp"
#include "frame/documents/values.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

double in_milliseconds(std::chrono::microseconds time) { return static_cast<double>(time.count()) / 1000; }

Json counts_document(const IoCounts& counts) {
    return {{"received", counts.received},
            {"lost", counts.lost},
            {"stale", counts.stale},
            {"malformed", counts.malformed},
            {"sent", counts.sent},
            {"skipped_changes", counts.skipped_changes},
            {"longest_gap_ms", in_milliseconds(counts.longest_gap)}};
}

Json channel_summary(const ProcessChannel& channel) {
    return {{"id", channel.id},
            {"name", channel.name},
            {"signal", to_string(channel.signal)},
            {"size", channel.size}};
}

Json granted_document(const GrantedConnection& granted) {
    const ResolvedConnection& resolved = granted.resolved;
    return {{"id", resolved.possible.id},
            {"name", resolved.possible.name},
            {"ownership", to_string(resolved.ownership)},
            {"rpi_ms", in_milliseconds(granted.input_interval)},
            {"timeout_ms", in_milliseconds(granted.timeout)},
            {"multicast_group", granted.group.empty() ? Json() : Json(granted.group)}};
}

}  // namespace

Json sources_document(const MonitoredDevice& subject) {
    Json channels = Json::array();
    for (const ProcessChannel& channel : subject.model.channels) {
        const bool is_process_data = channel.signal == Signal::input || channel.signal == Signal::output;
        if (is_process_data && subject.attribute_of(channel)) channels.push_back(channel_summary(channel));
    }
    Json connections = Json::array();
    for (const PossibleConnection& possible : subject.model.connections) {
        if (possible.kind != ConnectionKind::cip && !is_safety(possible.kind)) continue;
        Json entry{{"id", possible.id}, {"name", possible.name}};
        if (const auto resolved = choose_connection(subject, {.name = possible.id})) {
            entry.update(
                {{"ownership", to_string(resolved->ownership)}, {"rpi_ms", resolved->input.rpi / 1000.0}});
        } else {
            entry["obstacle"] = resolved.error().reason;
        }
        connections.push_back(std::move(entry));
    }
    const ProcessChannel* usual = subject.usual_inputs();
    return {{"path", to_string(subject.device.path())},
            {"is_described", subject.device.description().has_value()},
            {"usual_channel", usual ? Json(usual->id) : Json()},
            {"channels", channels},
            {"connections", connections}};
}

Json layout_document(const MonitorLayout& layout) {
    Json channels = Json::array();
    for (const ProcessChannel& channel : layout.channels) channels.push_back(channel_summary(channel));
    Json members = Json::array();
    for (const ProcessValue& value : layout.values) {
        std::size_t bits = 0;
        for (const ChannelMember& run : value.runs) bits += run.size;
        members.push_back({{"id", value.parameter.id},
                           {"name", value.parameter.name},
                           {"units", value.parameter.units},
                           {"channel", value.channel},
                           {"position", value.runs.empty() ? 0 : value.runs.front().position},
                           {"bits", value.runs.empty() ? Json() : Json(bits)}});
    }
    return {{"path", layout.path},
            {"device", layout.device},
            {"remark", layout.remark},
            {"connection", layout.connection ? granted_document(*layout.connection) : Json()},
            {"channels", channels},
            {"members", members}};
}

Json sample_document(const MonitorLayout& layout, const MonitorSample& sample) {
    Json values = Json::array();
    for (std::size_t index = 0; index < layout.values.size(); ++index) {
        const Parameter& parameter = layout.values[index].parameter;
        values.push_back({{"id", parameter.id}, {"name", parameter.name}});
        values.back().update(value_fields(sample.readings[index]));
    }
    Json data = Json::object();
    for (const auto& [channel, bytes] : sample.image.data) data[channel] = to_hex(bytes, "");
    Json document{{"time", sample_time_text(sample.image.time)}, {"values", values}, {"data", data}};
    if (sample.counts)
        document.update({{"idle", sample.image.is_idle}, {"packets", counts_document(*sample.counts)}});
    return document;
}

Json summary_document(const MonitorSummary& summary) {
    Json document{{"samples", summary.samples}, {"seconds", in_milliseconds(summary.duration) / 1000}};
    if (summary.counts)
        document.update({{"packets", counts_document(*summary.counts)}, {"closed", summary.is_closed}});
    if (summary.failure) document["error"] = failure_document(*summary.failure);
    return document;
}

std::string sample_time_text(std::chrono::system_clock::time_point time) {
    const auto second = std::chrono::floor<std::chrono::seconds>(time);
    std::string text = utc_text(std::chrono::system_clock::to_time_t(second));
    return text.insert(text.size() - 1, fmt::format(".{:03}", (time - second) / std::chrono::milliseconds(1)));
}

std::string source_text(const MonitorLayout& layout) {
    if (const auto& granted = layout.connection) {
        return fmt::format("Over {}: {}, {}, every {} ms",
                           label_of(granted->resolved.possible.id, granted->resolved.possible.name),
                           to_string(granted->resolved.ownership),
                           granted->group.empty() ? "point-to-point" : "multicast to " + granted->group,
                           in_milliseconds(granted->input_interval));
    }
    std::vector<std::string> labels;
    labels.reserve(layout.channels.size());
    for (const ProcessChannel& channel : layout.channels) labels.push_back(label_of(channel.id, channel.name));
    return "Reading " + join(labels, " and ");
}

std::string counts_text(const IoCounts& counts) {
    std::string text = fmt::format("{} received, {} lost", count_of(counts.received, "packet"), counts.lost);
    if (counts.stale > 0) text += fmt::format(", {} repeated or late", counts.stale);
    if (counts.malformed > 0) text += fmt::format(", {} malformed", counts.malformed);
    if (counts.skipped_changes > 0)
        text += fmt::format(", {} not shown", count_of(counts.skipped_changes, "change"));
    return text + fmt::format(", longest gap {:.0f} ms", in_milliseconds(counts.longest_gap));
}

}  // namespace fieldframe::frame
