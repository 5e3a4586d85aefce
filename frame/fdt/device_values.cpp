#include "frame/fdt/device_values.hpp"

#include <algorithm>

#include "frame/services/project_use.hpp"
#include "topology/fdt/xml_writer.hpp"
#include "topology/parameter_input.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

constexpr const char* exported_mark = "exported_variable";

/// As `project set` has it.
bool may_be_set(const Parameter& parameter) {
    return parameter.access != Access::read_only && parameter.role != Role::monitor &&
           parameter.role != Role::output;
}

/// A value as it comes back from a document.
RawValue through_xml(const Parameter& parameter, const RawValue& raw) {
    const auto* text = std::get_if<std::string>(&raw);
    if (!text) return raw;
    if (const auto bytes = parse_hex(*text); bytes && parameter.kind == ValueKind::bytes)
        return to_hex(*bytes, "");
    return fit_for_xml(*text);
}

Json stored_reading(const Parameter& parameter, const RawValues& values) {
    Reading reading = reading_of(parameter, values.at(parameter.id), values);
    reading.is_restorable = parameter.role == Role::setting && parameter.access != Access::read_only;
    return reading_to_json(reading);
}

Parameter undescribed(const Reading& reading) {
    Parameter parameter{reading.id, reading.name, reading.units};
    const bool is_scaled = !reading.value || as_number(*reading.value) != as_number(reading.raw);
    if (is_scaled) parameter.units.clear();
    constexpr std::array kinds{ValueKind::signed_integer, ValueKind::unsigned_integer, ValueKind::real,
                               ValueKind::text};
    parameter.kind = kinds.at(reading.raw.index());
    parameter.access = Access::read_only;
    return parameter;
}

Json* values_in(Json& record) {
    const auto data_set = record.find("data_set");
    if (data_set == record.end() || !data_set->is_object()) return nullptr;
    const auto values = data_set->find("parameters");
    return values != data_set->end() && values->is_array() ? &*values : nullptr;
}

tl::unexpected<Failure> bad_variable(const fdt::Variable& variable, std::string_view why) {
    return fail(dtm::Status::bad_input, "line {}: {} {}", variable.line,
                printable(label_of(variable.parameter.id, variable.parameter.name)), why);
}

/// Renews the values that were entered, and those that are scaled by them. All others stay to the byte.
void store_values(Json& data_set, const ParameterList& list, const RawValues& values,
                  std::set<std::string> entered) {
    const auto is_entered = [&entered](const std::string& id) { return entered.contains(id); };
    std::set<std::string> held;
    Json& stored = data_set["parameters"];
    for (Json& each : stored) {
        const Parameter* parameter = list.find(each["id"]);
        if (!parameter) continue;
        held.insert(parameter->id);
        if (is_entered(parameter->id) ||
            (may_be_set(*parameter) && std::ranges::any_of(parameter->links(), is_entered)))
            each = stored_reading(*parameter, values);
    }
    for (const Parameter& parameter : list.all()) {
        if (is_entered(parameter.id) && !held.contains(parameter.id))
            stored.push_back(stored_reading(parameter, values));
    }
}

struct StatedValues {
    RawValues all;
    std::vector<std::pair<const Parameter*, const fdt::Variable*>> changed;
    std::vector<const Parameter*> unchanged;  ///< Those that can be set.
    std::vector<std::string> remarks;
};

/// An id is only a number, which another description may give to another parameter.
Outcome<> check_descriptor(const Parameter& parameter, const fdt::Variable& variable, bool has_identity) {
    const std::string_view stated = trim(variable.parameter.name);
    if (stated == trim(fit_for_xml(parameter.name)) || (stated.empty() && has_identity)) return {};
    if (stated.empty())
        return bad_variable(variable, "needs its descriptor, since the document has no CIPDeviceIdentity");
    return bad_variable(variable, fmt::format("is {} in the device's description", quote(parameter.name)));
}

Outcome<> take_variable(StatedValues& stated, const Parameter& parameter, const fdt::Variable& variable,
                        bool is_awaited) {
    const auto raw = variable.raw ? Result<RawValue>(conform(parameter, *variable.raw))
                                  : parse_value(parameter, variable.display, stated.all);
    const auto before = stated.all.find(parameter.id);
    if (raw && !is_awaited && before != stated.all.end() &&
        is_same(through_xml(parameter, before->second), *raw)) {
        if (may_be_set(parameter)) stated.unchanged.push_back(&parameter);
        return {};
    }
    if (!may_be_set(parameter) && !is_awaited) {
        stated.remarks.push_back(fmt::format("{} cannot be set, so its value is not taken.",
                                             label_of(parameter.id, parameter.name)));
        return {};
    }
    if (!raw) return bad_variable(variable, raw.error().message);
    stated.all[parameter.id] = *raw;
    stated.changed.emplace_back(&parameter, &variable);
    return {};
}

/// The ids of the values to store. A value that the data set lacks is never downloaded, so a copy of another
/// device needs those that equal their defaults too.
Outcome<std::set<std::string>> values_to_store(StatedValues& stated, bool is_of_another_device) {
    std::set<std::string> entered;
    for (const auto& [parameter, variable] : stated.changed) {
        if (const auto sound = check_value(*parameter, stated.all.at(parameter->id), stated.all); !sound)
            return bad_variable(*variable, sound.error().message);
        entered.insert(parameter->id);
    }
    if (!is_of_another_device) return entered;
    for (const Parameter* parameter : stated.unchanged) {
        // Some descriptions have defaults outside their own limits.
        if (const auto sound = check_value(*parameter, stated.all.at(parameter->id), stated.all)) {
            entered.insert(parameter->id);
        } else {
            stated.remarks.push_back(fmt::format("{} {}, so its value is not taken.",
                                                 label_of(parameter->id, parameter->name),
                                                 sound.error().message));
        }
    }
    return entered;
}

}  // namespace

Task<Outcome<const Description*>> ProjectDescriptions::of(const ProjectDevice& device) {
    if (const auto loaded = check_dtm_of(frame_, device); !loaded) co_return failure_of(loaded);
    if (device.description.empty()) co_return &none_;
    if (!known_.contains(device.description)) {
        auto read = co_await describe_in_project(frame_, project_, device);
        known_.emplace(device.description, std::move(read));
    }
    const Outcome<Description>& description = known_.at(device.description);
    if (!description) co_return failure_of(description);
    co_return &*description;
}

RawValues effective_values(const ParameterList& list, const Snapshot& data_set) {
    RawValues values = list.defaults();
    for (const Reading& reading : data_set.readings) {
        const Parameter* parameter = list.find(reading.id);
        values[reading.id] = parameter ? conform(*parameter, reading.raw) : reading.raw;
    }
    return values;
}

std::vector<fdt::Variable> variables_of(const ParameterList& list, const Snapshot& data_set) {
    const RawValues values = effective_values(list, data_set);
    std::vector<fdt::Variable> variables;
    for (const Parameter& parameter : list.all()) {
        fdt::Variable& variable = variables.emplace_back(fdt::Variable{parameter});
        if (!may_be_set(parameter)) variable.parameter.access = Access::read_only;
        if (const auto value = values.find(parameter.id); value != values.end()) variable.raw = value->second;
    }
    for (const Reading& reading : data_set.readings) {
        if (!list.find(reading.id)) variables.push_back({undescribed(reading), reading.raw});
    }
    return variables;
}

void strip_values(Json& record, const ParameterList& list, const Snapshot& data_set) {
    Json* const stored = values_in(record);
    if (!stored) return;
    const RawValues values = effective_values(list, data_set);
    for (Json& each : *stored) {
        const Parameter* parameter = list.find(each["id"]);
        if (!parameter || !may_be_set(*parameter)) continue;
        const RawValue& raw = values.at(parameter->id);
        if (is_same(through_xml(*parameter, raw), raw) && check_value(*parameter, raw, values) &&
            each == stored_reading(*parameter, values))
            each = {{exported_mark, parameter->id}};
    }
}

std::set<std::string> stand_in_for_values(Json& record) {
    std::set<std::string> awaited;
    Json* const stored = values_in(record);
    if (!stored) return awaited;
    for (Json& each : *stored) {
        if (!each.contains(exported_mark) || !each[exported_mark].is_string()) continue;
        const std::string id = each[exported_mark];
        awaited.insert(id);
        each = {{"id", id}, {"name", ""}, {"raw", 0}};
    }
    return awaited;
}

Outcome<std::vector<std::string>> take_variables(ProjectDevice& device, const Description& description,
                                                 const std::vector<fdt::Variable>& variables,
                                                 VariableSource source) {
    const auto data_set = device.snapshot();
    if (!data_set) return failure_of(data_set);
    const ParameterList& list = description.parameters;
    StatedValues stated{.all = effective_values(list, *data_set)};
    std::set<std::string> seen;
    for (const fdt::Variable& variable : variables) {
        const std::string& id = variable.parameter.id;
        if (!seen.insert(id).second) return bad_variable(variable, "is given twice");
        if (!variable.raw && variable.display.empty()) continue;
        const Parameter* parameter = list.find(id);
        const auto held =
            parameter ? data_set->readings.end() : std::ranges::find(data_set->readings, id, &Reading::id);
        if (!parameter && held == data_set->readings.end())
            return bad_variable(variable, "is no parameter of the device");
        const Parameter only_held = parameter ? Parameter() : undescribed(*held);
        const Parameter& own = parameter ? *parameter : only_held;
        const auto taken = check_descriptor(own, variable, source.has_identity).and_then([&] {
            return take_variable(stated, own, variable, parameter && source.awaited.erase(id) > 0);
        });
        if (!taken) return failure_of(taken);
    }
    if (!source.awaited.empty())
        return fail(dtm::Status::bad_input, "it has no value for {}", quote(*source.awaited.begin()));
    auto entered = values_to_store(stated, source.is_of_another_device);
    if (!entered) return failure_of(entered);
    if (entered->empty()) return stated.remarks;
    if (device.data_set.is_null()) device.data_set["dtm"] = description.entry.dtm;
    store_values(device.data_set, list, stated.all, std::move(*entered));
    return stated.remarks;
}

}  // namespace fieldframe::frame
