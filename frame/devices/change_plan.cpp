#include "frame/devices/change_plan.hpp"

#include <algorithm>

#include "topology/parameter_input.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

RawValues overlaid(RawValues values, const RawValues& base) {
    values.insert(base.begin(), base.end());
    return values;
}

/// Fills in the changes, from the plan's ids, `before` and `wanted`.
void list_changes(ChangePlan& plan, const ParameterList& parameters) {
    const RawValues after = overlaid(plan.wanted, plan.before);
    for (const std::string& id : plan.ids) {
        const Parameter& parameter = *parameters.find(id);
        if (is_same(plan.before.at(id), plan.wanted.at(id))) {
            ++plan.already_right;
        } else {
            plan.changes.push_back({reading_of(parameter, plan.before.at(id), plan.before),
                                    reading_of(parameter, plan.wanted.at(id), after)});
        }
    }
    for (const Parameter& parameter : parameters.all()) {
        for (const std::string& link : parameter.links()) {
            if (plan.wanted.contains(parameter.id) || !parameter.is_restorable() ||
                !plan.wanted.contains(link) || is_same(plan.wanted.at(link), plan.before.at(link)))
                continue;
            plan.remarks.push_back(fmt::format("{} changes too, as its scale is in {}.",
                                               label_of(parameter.id, parameter.name), link));
        }
    }
}

std::string why_not_writable(const Parameter& parameter) {
    if (parameter.access == Access::offline_only)
        return "is offline-only: its description gives it no place in the device";
    return parameter.role == Role::output ? "is the controller's output data, which is never written"
                                          : "is read-only";
}

std::string why_not_restored(const Parameter& parameter) {
    if (parameter.access != Access::read_write) return "it " + why_not_writable(parameter);
    return parameter.role == Role::address ? "it is an address or baud rate"
                                           : "it is a live value and no setting";
}

/// The stored number must mean here what it meant there, and what its file shows.
Result<> check_meaning(const Parameter& parameter, const Reading& stored, const Reading& here,
                       const Kinship& kinship) {
    if (stored.text && stored.text != here.text &&
        std::ranges::count(parameter.choices, *stored.text, &Choice::text) > 0) {
        return fail(Errc::bad_input,
                    "is given as {}, but its raw value {} means {} in this device; make them agree",
                    *stored.text, value_text(stored.raw), to_string(here));
    }
    if (kinship.is_same_value(stored, here)) return {};
    const std::vector<std::string> links = parameter.links();
    return fail(Errc::bad_input, "is given as {}, but its raw value {} means {} in this device; {}",
                value_text(*stored.value), value_text(stored.raw), value_text(*here.value),
                links.empty() ? "make them agree"
                              : "its scale is in " + join(links, " and ") + ", so upload or give that first");
}

/// A lock would keep out all that follows it.
bool is_no_lock(const Parameter* parameter) {
    const std::string name = lower_case(parameter->name);
    return std::ranges::none_of(split(name, " _-"),
                                [](std::string_view word) { return word == "lock" || word == "locked"; });
}

class RestorePlanner {
  public:
    RestorePlanner(Device& device, Snapshot snapshot, std::string source)
        : device_(device),
          snapshot_(std::move(snapshot)),
          source_(std::move(source)),
          kinship_(snapshot_, {.identity = device.identity(), .dtm = device.dtm()}),
          plan_{.path = to_string(device.path()), .device = device.identity(), .is_wholesale = true} {}

    Task<Outcome<ChangePlan>> run() {
        if (!snapshot_.identity.is_same_product(plan_.device)) {
            co_return fail(dtm::Status::write_refused,
                           "nothing was written: {} is for {}, and the device at {} is {}", source_,
                           product_label_of(snapshot_.identity), plan_.path, product_label_of(plan_.device));
        }
        const std::vector<const Parameter*> known = match_parameters();
        if (known.empty()) {
            co_return fail(dtm::Status::bad_input,
                           "nothing was written: the device at {} has none of the parameters of {}. {}",
                           plan_.path, source_, device_.remark());
        }
        const auto readout = co_await device_.read(known);
        if (!readout) co_return failure_of(readout);
        plan_.before = readout->values;
        for (const Parameter* parameter : known) sort_in(*parameter, *readout);
        if (const auto checked = check_values(); !checked) co_return failure_of(checked);
        list_changes(plan_, device_.parameters());
        add_remarks();
        co_return std::move(plan_);
    }

  private:
    /// In the device's own order, which is the one that its maker meant for writing.
    std::vector<const Parameter*> match_parameters() {
        for (const Reading& reading : snapshot_.readings) {
            const Parameter* parameter = device_.parameters().find(reading.id);
            if (parameter && kinship_.is_same_parameter(reading.id, reading.name, parameter->name)) {
                stored_.emplace(reading.id, &reading);
            } else if (reading.is_restorable) {
                plan_.left_out.push_back({reading.id, reading.name,
                                          parameter ? "in this device that id is " + quote(parameter->name)
                                                    : "this device has no such parameter"});
            }
        }
        std::vector<const Parameter*> known;
        for (const Parameter& parameter : device_.parameters().all()) {
            if (stored_.contains(parameter.id)) known.push_back(&parameter);
        }
        std::ranges::stable_partition(known, is_no_lock);
        return known;
    }

    void sort_in(const Parameter& parameter, const Readout& readout) {
        const Reading& stored = *stored_.at(parameter.id);
        const RawValue raw = conform(parameter, stored.raw);
        const auto present = readout.values.find(parameter.id);
        const bool is_read = present != readout.values.end();
        if (!parameter.is_restorable() || !stored.is_restorable) {
            if (is_read && is_same(present->second, raw)) return;
            plan_.left_alone.push_back({parameter.id, parameter.name,
                                        parameter.is_restorable() ? "it is marked as not to be restored"
                                                                  : why_not_restored(parameter)});
        } else if (!is_read) {
            plan_.left_out.push_back(
                {parameter.id, parameter.name, "it cannot be read: " + readout.errors.at(parameter.id)});
        } else {
            plan_.ids.push_back(parameter.id);
            plan_.wanted.emplace(parameter.id, raw);
        }
    }

    [[nodiscard]] Outcome<> check_values() const {
        const RawValues after = overlaid(plan_.wanted, plan_.before);
        for (const std::string& id : plan_.ids) {
            const Parameter& parameter = *device_.parameters().find(id);
            const RawValue& raw = plan_.wanted.at(id);
            // A device may hold a value outside its description's limits, and may keep it.
            Result<> checked =
                is_same(raw, plan_.before.at(id)) ? Result<>() : check_value(parameter, raw, after);
            if (checked)
                checked =
                    check_meaning(parameter, *stored_.at(id), reading_of(parameter, raw, after), kinship_);
            if (!checked) {
                return fail(dtm::Status::bad_input, "nothing was written: in {}, {} {}", source_,
                            label_of(id, parameter.name), checked.error().message);
            }
        }
        return {};
    }

    void add_remarks() {
        const Identity& source = snapshot_.identity;
        if (source.serial && source.serial != plan_.device.serial)
            plan_.remarks.push_back("The values are those of another unit, serial " +
                                    serial_text(*source.serial) + ".");
        if (source.revision && source.revision != plan_.device.revision)
            plan_.remarks.push_back("The values are from another revision, " + to_string(*source.revision) +
                                    ".");
        for (const LeftOut& each : snapshot_.unread)
            plan_.left_out.push_back({each.id, each.name, "it could not be read for the backup"});
        if (!plan_.left_out.empty() && !device_.remark().empty()) plan_.remarks.push_back(device_.remark());
    }

    Device& device_;
    Snapshot snapshot_;
    std::string source_;
    Kinship kinship_;
    ChangePlan plan_;
    std::map<std::string, const Reading*> stored_;
};

}  // namespace

Outcome<std::vector<Assignment>> parse_assignments(const std::vector<std::string>& words) {
    std::vector<Assignment> assignments;
    for (const std::string& word : words) {
        const std::size_t equals = word.find('=');
        if (equals == std::string::npos || equals == 0)
            return fail(dtm::Status::bad_input, "{} must be NAME=VALUE, in quotes if it has spaces",
                        quote(word));
        assignments.push_back({word.substr(0, equals), word.substr(equals + 1)});
    }
    return assignments;
}

Task<Outcome<ChangePlan>> plan_assignments(Device& device, std::vector<Assignment> assignments) {
    const auto refuse = [](const std::string& why) {
        return fail(dtm::Status::bad_input, "nothing was written: {}", why);
    };
    ChangePlan plan{.path = to_string(device.path()), .device = device.identity()};
    std::vector<const Parameter*> parameters;
    std::vector<Entered> entered;
    for (const Assignment& assignment : assignments) {
        const auto found = device.parameters().resolve(assignment.name);
        if (!found) co_return with_remark(refuse(found.error().message).value(), device.remark());
        const Parameter& parameter = **found;
        const std::string label = label_of(parameter.id, parameter.name);
        if (parameter.access != Access::read_write || parameter.role == Role::output)
            co_return refuse(label + " " + why_not_writable(parameter));
        if (parameter.role == Role::address)
            plan.remarks.push_back(label + " may cut the device off from its network.");

        parameters.push_back(&parameter);
        entered.push_back({&parameter, assignment.value});
        plan.ids.push_back(parameter.id);
    }
    const auto readout = co_await device.read(parameters);
    if (!readout) co_return failure_of(readout);
    auto wanted = parse_values(std::move(entered), readout->values);
    if (!wanted) co_return refuse(wanted.error().message);
    for (const Parameter* parameter : parameters) {
        if (readout->values.contains(parameter->id)) continue;
        co_return fail(dtm::Status::failed,
                       "Nothing was written: {} cannot be read, so a write could not be checked: {}.",
                       label_of(parameter->id, parameter->name), readout->errors.at(parameter->id));
    }
    plan.before = readout->values;
    plan.wanted = std::move(*wanted);
    list_changes(plan, device.parameters());
    co_return plan;
}

Task<Outcome<ChangePlan>> plan_restore(Device& device, Snapshot snapshot, std::string source) {
    RestorePlanner planner(device, std::move(snapshot), std::move(source));
    co_return co_await planner.run();
}

Task<Outcome<Snapshot>> take_snapshot(Device& device) {
    std::vector<const Parameter*> kept;
    for (const Parameter& each : device.parameters().all()) {
        if (each.is_restorable() || (each.access == Access::read_write && each.role == Role::address))
            kept.push_back(&each);
    }
    const auto readout = co_await device.read(kept);
    if (!readout) co_return failure_of(readout);
    Snapshot snapshot{to_string(device.path()), device.identity(), device.dtm(),
                      device.description() ? device.description()->name : ""};
    for (const Parameter& each : device.parameters().all()) {
        if (const auto value = readout->values.find(each.id); value != readout->values.end()) {
            snapshot.readings.push_back(reading_of(each, value->second, readout->values));
        } else if (readout->errors.contains(each.id) && each.is_restorable()) {
            snapshot.unread.push_back({each.id, each.name, readout->errors.at(each.id)});
        }
    }
    co_return snapshot;
}

}  // namespace fieldframe::frame
