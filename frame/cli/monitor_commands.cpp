#include "frame/base/clock.hpp"
#include "frame/cli/command_table.hpp"
#include "frame/cli/commands.hpp"
#include "frame/cli/device_arguments.hpp"
#include "frame/cli/monitor_view.hpp"
#include "frame/monitor/documents.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

Outcome<std::optional<std::chrono::milliseconds>> read_time_flag(const Arguments& arguments,
                                                                 std::string_view name) {
    const auto text = arguments.flag(name);
    if (!text) return std::nullopt;
    const auto time = parse_duration(*text, std::chrono::days(365));
    if (time && time->count() > 0) return time;
    return fail(dtm::Status::bad_input, "{} {} must be a time such as 200ms, 30s or 5m", name, quote(*text));
}

void show_connection(const IntendedConnection& intended) {
    print_message(fmt::format("Write to {} at {}:", label_of(intended.device), to_string(intended.path)));
    for (const std::string& effect : intended.effects) print_message("  " + effect);
    if (intended.device.status)
        print_message("  The device's status is: " + status_text(*intended.device.status));
}

Outcome<std::optional<ConnectionOrder>> read_connection_order(const Arguments& arguments) {
    ConnectionOrder order{.name = arguments.flag("--connection").value_or(""),
                          .wants_multicast = arguments.flag("--multicast").has_value(),
                          .may_take_outputs = arguments.flag("--take-outputs").has_value(),
                          .sends_configuration = arguments.flag("--configure").has_value(),
                          .may_be_running = arguments.running,
                          .consent = consent_from(arguments),
                          .show = show_connection};
    if (const auto text = arguments.flag("--rpi")) {
        order.rpi = parse_rpi(*text);
        if (!order.rpi)
            return fail(dtm::Status::bad_input, "--rpi {} must be a time up to 10 s, such as 50 or 50ms",
                        quote(*text));
    }
    if (const auto text = arguments.flag("--input-size")) {
        order.input_size = parse_number(*text, UINT16_MAX);
        if (!order.input_size)
            return fail(dtm::Status::bad_input, "--input-size {} must be a number of bytes", quote(*text));
    }
    if (arguments.flag("--connection")) return order;
    if (order.rpi || order.input_size || order.wants_multicast || order.may_take_outputs ||
        order.sends_configuration)
        return fail(dtm::Status::bad_input,
                    "--rpi, --input-size, --multicast, --take-outputs and --configure need --connection, "
                    "such as --connection input-only");
    return std::nullopt;
}

Outcome<MonitorOrder> read_monitor_order(const Arguments& arguments) {
    const auto interval = read_time_flag(arguments, "--interval");
    if (!interval) return failure_of(interval);
    const auto duration = read_time_flag(arguments, "--for");
    if (!duration) return failure_of(duration);
    const auto connection = read_connection_order(arguments);
    if (!connection) return failure_of(connection);
    MonitorOrder order{.members = arguments.operands_from(1),
                       .channel = arguments.flag("--channel").value_or(""),
                       .connection = *connection,
                       .interval = interval->value_or(usual_monitor_interval),
                       .wants_changes = arguments.flag("--changes").has_value(),
                       .duration = *duration};
    if (const auto text = arguments.flag("--count")) {
        order.count = parse_decimal(*text, UINT32_MAX).value_or(0);
        if (order.count == 0U)
            return fail(dtm::Status::bad_input, "--count {} must be a number from 1", quote(*text));
    }
    return order;
}

Outcome<MonitorSummary> monitor_into(MonitorView& view, Frame& frame, const Arguments& arguments) {
    auto order = read_monitor_order(arguments);
    if (!order) return failure_of(order);
    auto device = read_device(frame, arguments);
    if (!device) return failure_of(device);
    order->device = std::move(*device);

    // Else a reader that ends first would end us too, with the connection still open.
    survive_broken_pipes();
    order->on_start = [&view](const MonitorLayout& layout) { view.start(layout); };
    order->on_sample = [&view](const MonitorLayout& layout, const MonitorSample& sample) {
        return view.show(layout, sample);
    };
    return run_online(frame, monitor, *order);
}

Outcome<ExitCode> run_monitor(Frame& frame, const Arguments& arguments) {
    MonitorView view(arguments.json, !arguments.flag("--changes"));
    const auto ran = monitor_into(view, frame, arguments);
    // A failure to start is printed here too, so that JSON stays one object a line.
    const MonitorSummary summary = ran ? *ran : MonitorSummary{.failure = ran.error()};
    view.finish(summary);
    return summary.failure ? exit_code_of(*summary.failure) : ExitCode::done;
}

}  // namespace

std::vector<CommandEntry> monitor_commands() {
    return {{"monitor",
             "PATH [MEMBER...]",
             run_monitor,
             {Options::device, Options::running, Options::online},
             "Show a device's process values, live",
             {{"--channel", "CHANNEL", "Read this process channel, or the assembly with this number"},
              {"--connection", "CONNECTION",
               "Hold this I/O connection instead: input-only, listen-only, an id or a name"},
              {"--rpi", "MILLISECONDS",
               "The connection's packet interval (default: the description's; at least 10)"},
              {"--input-size", "BYTES", "The size of its inputs, where the description leaves a choice"},
              {"--multicast", "", "Take its inputs by multicast, even if point-to-point is offered"},
              {"--interval", "TIME", "The rest between two samples (default 500ms; at least 100ms)"},
              {"--changes", "", "Print a line only when a value changes; over a connection, for each change"},
              {"--for", "TIME", "End after so long"},
              {"--count", "N", "End after so many samples"},
              {"--take-outputs", "", "A write: allow a connection that owns the outputs, and send idle"},
              {"--configure", "", "A write: send the connection's configuration data"}}}};
}

}  // namespace fieldframe::frame::cli
