#include "frame/services/offline_device.hpp"

#include <algorithm>

#include "frame/devices/linked_files.hpp"
#include "frame/services/project_use.hpp"
#include "topology/bus_category.hpp"
#include "topology/parameter_input.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

std::string network_of(const CatalogEntry& product) {
    const Json networks = product.summary.value("networks", Json());
    return networks.is_array() && !networks.empty() && networks[0].is_string() ? networks[0].get<std::string>()
                                                                               : product.dtm;
}

RawValues with_defaults(RawValues values, const ParameterList& list) {
    for (auto& [id, raw] : values) {
        if (const Parameter* parameter = list.find(id)) raw = conform(*parameter, raw);
    }
    values.merge(list.defaults());
    return values;
}

/// Takes the values of a slot's module out of `values`. Their ids keep only what follows the slot's.
RawValues take_module_values(RawValues& values, const std::string& slot) {
    RawValues taken;
    for (auto each = values.lower_bound(slot + ".");
         each != values.end() && each->first.starts_with(slot + ".");) {
        taken[each->first.substr(slot.size())] = each->second;
        each = values.erase(each);
    }
    return taken;
}

/// The slots of one device or module, from `first` on.
std::vector<const Parameter*> slots_from(const ParameterList& list, const Parameter& first) {
    const auto holder_of = [](const std::string& id) { return id.substr(0, id.rfind('.') + 1); };
    std::vector<const Parameter*> slots;
    for (const Parameter& each : std::span(&first, list.all().data() + list.all().size())) {
        if (each.is_slot && holder_of(each.id) == holder_of(first.id)) slots.push_back(&each);
    }
    return slots;
}

/// One change of one device, in as many steps as its parameters depend on each other.
class OfflineEdit {
  public:
    OfflineEdit(Frame& frame, Project& project, ProjectDevice& device)
        : frame_(frame), project_(project), device_(device) {}

    Task<Outcome<>> begin() {
        auto subject = co_await subject_in_project(frame_, project_, device_);
        if (!subject) co_return failure_of(subject);
        subject_ = std::move(*subject);
        const auto arranged = co_await rearrange();
        errors_before_ = now_.layout.errors();
        co_return arranged;
    }

    Task<Outcome<>> rearrange() {
        auto arranged = co_await arrange(frame_, subject_);
        co_return arranged.map([this](Arrangement& made) { now_ = std::move(made); });
    }

    /// Sets the slots among `pending`, or else all of them that can be named yet, and takes those out.
    Outcome<> assign_some(std::vector<Assignment>& pending) {
        const auto names_a_slot = [this](const Assignment& each) {
            const auto found = now_.parameters.resolve(each.name);
            return found && (*found)->is_slot;
        };
        const bool has_slots = std::ranges::any_of(pending, names_a_slot);
        std::vector<Entered> entered;
        std::vector<Assignment> later;
        for (const Assignment& each : pending) {
            const auto found = now_.parameters.resolve(each.name);
            if (!found || (*found)->is_slot != has_slots) {
                later.push_back(each);
                continue;
            }
            if (const auto settable = check_is_setting(**found); !settable) return bad_input(settable.error());
            entered.push_back({*found, each.value});
        }
        if (entered.empty()) return bad_input(now_.parameters.resolve(later.front().name).error());
        pending = std::move(later);
        return assign(entered);
    }

    Outcome<> shift(const std::string& slot, const std::optional<std::string>& module) {
        const auto named = now_.parameters.resolve(slot);
        if (!named) return bad_input(named.error());
        if (!(*named)->is_slot)
            return fail(dtm::Status::bad_input, "{} is no slot", label_of((*named)->id, (*named)->name));
        const std::vector<const Parameter*> slots = slots_from(now_.parameters, **named);
        const RawValues all = with_defaults(subject_.values, now_.parameters);
        const RawValue empty = std::uint64_t{0};
        // Each is a slot's own value under the empty id, and those of its module.
        std::vector<RawValues> modules;
        for (const Parameter* each : slots)
            modules.emplace_back(take_module_values(subject_.values, each->id))[""] =
                all.contains(each->id) ? all.at(each->id) : empty;
        if (module) {
            const auto raw = parse_values({{*named, *module}}, all);
            if (!raw) return bad_input(raw.error());
            if (modules.back().at("") != empty)
                return fail(dtm::Status::bad_input, "its last slot, {}, is taken", slots.back()->name);
            modules.insert(modules.begin(), RawValues{{"", raw->begin()->second}});
        } else {
            modules.erase(modules.begin());
            modules.push_back({{"", empty}});
        }
        for (std::size_t index = 0; index < slots.size(); ++index) {
            for (const auto& [rest, raw] : modules[index]) subject_.values[slots[index]->id + rest] = raw;
        }
        return {};
    }

    Outcome<std::vector<Reading>> save() {
        std::vector<std::string> errors = now_.layout.errors();
        if (errors.size() > errors_before_.size()) {
            std::erase_if(errors, [this](const std::string& each) {
                return std::ranges::count(errors_before_, each) > 0;
            });
            return fail(dtm::Status::bad_input, "nothing was changed, since {} cannot be set up so: {}",
                        label_of(device_.identity), join(errors, "; "));
        }
        Snapshot snapshot = device_.snapshot().value();
        snapshot.dtm = subject_.file.dtm;
        // Values of parameters that it does not have just now are kept.
        std::erase_if(snapshot.readings, [this](const Reading& old) {
            return now_.parameters.find(old.id) || !subject_.values.contains(old.id);
        });
        const RawValues all = with_defaults(subject_.values, now_.parameters);
        std::vector<Reading> set;
        for (const Parameter& each : now_.parameters.all()) {
            const bool is_idle_slot =
                each.is_slot && all.contains(each.id) && all.at(each.id) == each.default_value;
            if (subject_.values.contains(each.id) && !is_idle_slot)
                snapshot.readings.push_back(reading_of(each, all.at(each.id), all));
            if (assigned_.contains(each.id)) set.push_back(reading_of(each, all.at(each.id), all));
        }
        for (Reading& reading : snapshot.readings) reading.is_restorable = true;
        device_.keep(snapshot);
        return project_.save().map([&] { return set; });
    }

  private:
    Outcome<> assign(const std::vector<Entered>& entered) {
        const RawValues all = with_defaults(subject_.values, now_.parameters);
        const auto values = parse_values(entered, all);
        if (!values) return bad_input(values.error());
        for (const auto& [id, raw] : *values) {
            if (now_.parameters.find(id)->is_slot && (!all.contains(id) || all.at(id) != raw))
                take_module_values(subject_.values, id);
            subject_.values[id] = raw;
            assigned_.insert(id);
        }
        return {};
    }

    Frame& frame_;
    Project& project_;
    ProjectDevice& device_;
    Subject subject_;
    Arrangement now_;
    std::vector<std::string> errors_before_;
    std::set<std::string> assigned_;
};

Task<Outcome<Snapshot>> settings_of(Frame& frame, const Subject& subject, std::string path) {
    const auto arranged = co_await arrange(frame, subject);
    if (!arranged) co_return failure_of(arranged);
    const CatalogEntry& entry = subject.entry;
    const std::string code = entry.stated("product_code");
    Snapshot snapshot{.path = std::move(path),
                      .identity = entry.identity,
                      .dtm = entry.dtm,
                      .offline_product = join({entry.dtm, entry.stated("vendor_id"), code,
                                               code.empty() || code == "0" ? entry.stated("product_name") : ""},
                                              "\n")};
    const RawValues all = with_defaults(subject.values, arranged->parameters);
    for (const Parameter& each : arranged->parameters.all()) {
        if (all.contains(each.id)) snapshot.readings.push_back(reading_of(each, all.at(each.id), all));
    }
    co_return snapshot;
}

}  // namespace

Task<std::string> place_offline(Frame& frame, const Project& project, ProjectDevice& device,
                                const CatalogEntry& product) {
    device.presence = Presence::offline;
    device.network = network_of(product);
    device.vendor_name = product.vendor_name();
    if (!device.identity.product_name) device.identity.product_name = product.file_name;
    const bool is_on_own_bus = scheme_of(device.path.node) == device.network && bus_node_of(device.path.node);
    if (device.path.hops() == 0 && !device.path.is_host() && !is_on_own_bus)
        co_return fmt::format("it is for {}, so give a name for its bus and its address, as in {}://line1,5",
                              bus_title(device.network), device.network);
    const auto arranged = co_await describe_in_project(frame, project, device);
    co_return arranged ? join(arranged->layout->errors(), "; ") : arranged.error().reason;
}

Task<Outcome<std::vector<Reading>>> edit_offline(Frame& frame, Project& project, ProjectDevice& device,
                                                 std::vector<Assignment> assignments) {
    OfflineEdit edit(frame, project, device);
    Outcome<> step = co_await edit.begin();
    while (step && !assignments.empty()) {
        step = edit.assign_some(assignments);
        if (step) step = co_await edit.rearrange();
    }
    co_return step.and_then([&] { return edit.save(); });
}

Task<Outcome<>> shift_modules(Frame& frame, Project& project, ProjectDevice& device, std::string slot,
                              std::optional<std::string> module) {
    if (device.presence != Presence::offline)
        co_return fail(dtm::Status::bad_input,
                       "{} has no slots of its own; a module in a CIP chassis is a device with a path",
                       label_of(device.identity));
    OfflineEdit edit(frame, project, device);
    Outcome<> step = co_await edit.begin();
    if (step) step = edit.shift(slot, module);
    if (step) step = co_await edit.rearrange();
    co_return step.and_then([&] { return edit.save().map([](const auto&) {}); });
}

Task<Outcome<Snapshot>> offline_settings(Frame& frame, const Project& project, const ProjectDevice& device) {
    const auto subject = co_await subject_in_project(frame, project, device);
    if (!subject) co_return failure_of(subject);
    co_return co_await settings_of(frame, *subject, to_string(device.path));
}

Task<Outcome<Snapshot>> settings_in_description(Frame& frame, std::filesystem::path file) {
    auto read = co_await usable_file(frame, file);
    if (!read) co_return failure_of(read);
    const Subject subject{std::move(read->first.entry), std::move(read->second)};
    co_return co_await settings_of(frame, subject, file.string());
}

}  // namespace fieldframe::frame
