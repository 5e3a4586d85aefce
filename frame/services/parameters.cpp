#include "frame/services/parameters.hpp"

namespace fieldframe::frame {
namespace {

Task<Outcome<ChangePlan>> plan_save(Device& device) {
    co_return ChangePlan{.path = to_string(device.path()), .device = device.identity(), .is_save_only = true};
}

}  // namespace

Task<Outcome<ParameterView>> read_parameters(ChannelTree& tree, DeviceOrder order) {
    auto device = co_await Device::open(tree, order);
    if (!device) co_return failure_of(device);
    co_return co_await read_view(*device, order.wanted);
}

Task<Outcome<ParameterView>> read_view(Device& device, std::vector<std::string> wanted) {
    const auto selected = device.parameters().select(wanted);
    if (!selected) co_return with_remark(bad_input(selected.error()).value(), device.remark());
    auto readout = co_await device.read(*selected);
    if (!readout) co_return failure_of(readout);

    ParameterView view{.path = to_string(device.path()),
                       .device = device.identity(),
                       .dtm = device.dtm(),
                       .description = device.description() ? device.description()->name : "",
                       .remark = device.remark(),
                       .links = std::move(readout->values)};
    for (const Parameter* parameter : *selected) {
        ParameterRow& row = view.rows.emplace_back(ParameterRow{*parameter});
        if (const auto value = view.links.find(parameter->id); value != view.links.end()) {
            row.reading = reading_of(*parameter, value->second, view.links);
        } else if (parameter->access != Access::offline_only) {
            row.error = readout->errors[parameter->id];
        }
    }
    if (wanted.empty()) view.groups = device.parameters().groups();
    co_return view;
}

Task<Outcome<ChangeResult>> set_parameters(ChannelTree& tree, SetRequest order) {
    for (const Assignment& assignment : order.assignments) order.device.wanted.push_back(assignment.name);
    const MakePlan make_plan = [assignments = order.assignments](Device& device) {
        return plan_assignments(device, assignments);
    };
    return change_device(tree, std::move(order.device), make_plan, std::move(order.terms));
}

Task<Outcome<ChangeResult>> save_parameters(ChannelTree& tree, SetRequest order) {
    return change_device(tree, std::move(order.device), plan_save, std::move(order.terms));
}

}  // namespace fieldframe::frame
