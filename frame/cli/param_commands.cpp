#include <algorithm>

#include "frame/cli/change_view.hpp"
#include "frame/cli/commands.hpp"
#include "frame/cli/device_arguments.hpp"
#include "frame/cli/parameter_view.hpp"

namespace fieldframe::frame::cli {

Outcome<ExitCode> run_param_get(Frame& frame, const Arguments& arguments) {
    auto order = read_device(frame, arguments);
    if (!order) return failure_of(order);
    order->wanted = arguments.operands_from(1);
    const auto view = run_online(frame, read_parameters, *order);
    if (!view) return failure_of(view);
    const bool is_list = order->wanted.empty();
    print_parameters(*view, arguments.json ? Layout::json : is_list ? Layout::table : Layout::details);

    // Few devices have every parameter of their description.
    const auto unread =
        std::ranges::find_if(view->rows, [](const ParameterRow& row) { return !row.error.empty(); });
    const bool has_any =
        std::ranges::any_of(view->rows, [](const ParameterRow& row) { return row.reading.has_value(); });
    if (unread == view->rows.end() || (is_list && has_any)) return ExitCode::done;
    print_message(fmt::format("fieldframe: {} cannot be read: {}",
                              label_of(unread->parameter.id, unread->parameter.name), unread->error));
    return ExitCode::device_failed;
}

Outcome<ExitCode> run_param_set(Frame& frame, const Arguments& arguments) {
    const auto assignments = parse_assignments(arguments.operands_from(1));
    if (!assignments) return failure_of(assignments);
    const auto device = read_device(frame, arguments);
    if (!device) return failure_of(device);
    return report_change(
        run_online(frame, set_parameters, SetRequest{*device, *assignments, terms_from(arguments)}),
        arguments.json);
}

Outcome<ExitCode> run_param_save(Frame& frame, const Arguments& arguments) {
    const auto device = read_device(frame, arguments);
    if (!device) return failure_of(device);
    return report_change(run_online(frame, save_parameters, SetRequest{*device, {}, terms_from(arguments)}),
                         arguments.json);
}

}  // namespace fieldframe::frame::cli
