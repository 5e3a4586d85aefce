#include "frame/services/project_edit.hpp"

#include <algorithm>

#include "frame/catalog/dtm_choice.hpp"
#include "frame/catalog/lookup.hpp"
#include "frame/devices/linked_files.hpp"
#include "frame/services/module_slots.hpp"
#include "frame/services/offline_device.hpp"
#include "frame/services/project_use.hpp"
#include "frame/services/protected_channels.hpp"
#include "topology/bus_category.hpp"
#include "topology/ipv4.hpp"
#include "topology/parameter_input.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

Task<Outcome<std::pair<CatalogEntry, DescriptionFile>>> find_product(Frame& frame,
                                                                     const PlannedDevice& planned) {
    const std::string& product = planned.product;
    if (std::error_code ignored; planned.may_be_file && std::filesystem::exists(product, ignored)) {
        auto read = co_await usable_file(frame, product);
        if (!read) co_return failure_of(read);
        co_return std::pair(std::move(read->first.entry), std::move(read->second));
    }
    const auto entry = find_entry(frame.catalog, product);
    if (!entry)
        co_return with_remark(entry.error(),
                              planned.may_be_file ? "There is no file of that name either." : "");
    co_return frame.catalog.file_of(*entry).map(
        [&](DescriptionFile file) { return std::pair(*entry, std::move(file)); });
}

std::string network_at(const Frame& frame, Project& project, const CipPath& path, const CatalogEntry& product) {
    if (path.is_host()) return std::string(bus::ethernet_ip);
    if (path.hops() == 0) {
        const auto choice = frame.registry.communication_for(scheme_of(path.node));
        return choice ? choice->type->bus : std::string(bus::unknown);
    }
    const Segment& hop = path.routing_path.back();
    if (const ProjectDevice* gateway = project.at(path.prefix(path.hops() - 1))) {
        const auto port = std::ranges::find(gateway->ports, hop.port, &Port::number);
        if (port != gateway->ports.end()) return port->bus;
    }
    if (componet::mac_id_of(hop.link_address)) return std::string(bus::componet);
    if (std::holds_alternative<ExtendedIdentifier>(hop.link_address)) return std::string(bus::ethernet_ip);
    if (hop.port == 1) return std::string(bus::backplane);
    for (const Json& network : product.summary.value("networks", Json::array())) {
        if (network.is_string() && network != bus::ethernet_ip) return network;
    }
    return std::string(bus::unknown);
}

Outcome<> check_tag(const Project& project, const ProjectDevice* owner, const std::string& tag) {
    if (tag.empty()) return {};
    if (is_surely_a_path(tag))
        return fail(dtm::Status::bad_input, "the tag {} would be taken for a path", quote(tag));
    for (const ProjectDevice& other : project.data.devices) {
        if (&other != owner && lower_case(other.tag) == lower_case(tag))
            return fail(dtm::Status::bad_input, "the tag {} is that of {} already", quote(tag),
                        to_string(other.path));
    }
    return {};
}

Outcome<> check_no_scanner(const Project& project, const ProjectDevice& device, std::string_view must) {
    const auto scanned = scanned_devices(project, device);
    if (scanned.empty()) return {};
    return fail(dtm::Status::bad_input, "{} must {}, since it is the scanner of {}, such as {}",
                scanner_name_of(device), must, count_of(scanned.size(), "device"),
                to_string(scanned.front()->path));
}

/// `device` is a copy, since saving sorts the devices.
Outcome<ProjectDevice> save_and_give(Project& project, ProjectDevice device) {
    return project.save().map([&] { return std::move(device); });
}

/// A device without a description has only what was uploaded from it.
ParameterList list_from(const Snapshot& snapshot) {
    std::vector<Parameter> parameters;
    for (const Reading& reading : snapshot.readings) {
        Parameter& parameter = parameters.emplace_back(Parameter{reading.id, reading.name, reading.units});
        parameter.access = Access::read_only;
    }
    return {std::move(parameters), {}};
}

RawValues values_with_defaults(const ParameterList& list, const Snapshot& snapshot) {
    RawValues values = list.defaults();
    for (const Reading& reading : snapshot.readings) {
        if (const Parameter* parameter = list.find(reading.id))
            values[reading.id] = conform(*parameter, reading.raw);
    }
    return values;
}

/// Keeps values that the description does not know, and renews those whose scale has changed.
void put_values(Snapshot& snapshot, const ParameterList& list, const RawValues& entered, const RawValues& all) {
    std::set<std::string> held;
    for (const auto& [id, raw] : entered) held.insert(id);
    std::vector<Reading> readings;
    for (Reading& old : snapshot.readings) {
        if (list.find(old.id)) {
            held.insert(old.id);
        } else {
            readings.push_back(std::move(old));
        }
    }
    for (const Parameter& parameter : list.all()) {
        if (!held.contains(parameter.id) || !all.contains(parameter.id)) continue;
        Reading& reading = readings.emplace_back(reading_of(parameter, all.at(parameter.id), all));
        // The device may have a place for one that is offline-only by its file.
        reading.is_restorable = parameter.role == Role::setting && parameter.access != Access::read_only;
    }
    snapshot.readings = std::move(readings);
}

}  // namespace

Task<Outcome<ProjectDevice>> add_device(Frame& frame, Project& project, PlannedDevice planned) {
    if (const ProjectDevice* there = project.at(planned.path)) {
        co_return fail(dtm::Status::bad_input, "the project has {} at {} already; remove that first",
                       product_label_of(there->identity), to_string(planned.path));
    }
    const std::string tag(trim(planned.tag));
    if (const auto free = check_tag(project, nullptr, tag); !free) co_return failure_of(free);
    auto product = co_await find_product(frame, planned);
    if (!product) co_return failure_of(product);
    ProjectDevice device{.path = planned.path,
                         .network = network_at(frame, project, planned.path, product->first),
                         .identity = product->first.identity,
                         .ports = product->first.ports,
                         .presence = Presence::planned,
                         .tag = tag};
    if (const auto attached = attach_description(frame, project, device, std::move(product->second)); !attached)
        co_return failure_of(attached);
    ModuleSlots slots(frame, project);
    auto placing = product->first.is_offline() ? place_offline(frame, project, device, product->first)
                                               : slots.fault_of(device);
    std::string fault = co_await placing;
    if (device.path.hops() == 0 && device.network == bus::unknown)
        fault = fmt::format("no DTM reaches {}://, and its description is not for an offline network",
                            scheme_of(device.path.node));
    if (!fault.empty()) {
        co_return fail(dtm::Status::bad_input, "{} cannot be at {}: {}",
                       device.identity.product_name.value_or("the module"), to_string(device.path), fault);
    }
    project.data.devices.push_back(device);
    co_return save_and_give(project, std::move(device));
}

Outcome<ProjectDevice> remove_device(Project& project, const ProjectDevice& device) {
    if (const auto free = check_unprotected(device); !free) return failure_of(free);
    if (const auto unused = check_no_scanner(project, device, "stay"); !unused) return failure_of(unused);
    auto& devices = project.data.devices;
    const auto place = devices.begin() + (&device - devices.data());
    ProjectDevice removed = std::move(*place);
    devices.erase(place);
    return save_and_give(project, std::move(removed));
}

Outcome<ProjectDevice> set_tag(Project& project, ProjectDevice& device, const std::string& tag) {
    const std::string trimmed(trim(tag));
    if (auto free = check_tag(project, &device, trimmed); !free) return failure_of(free);
    if (const auto unused = check_no_scanner(project, device, "keep a tag");
        trimmed.empty() && !device.tag.empty() && !unused)
        return failure_of(unused);
    retag(project, device, trimmed);
    return save_and_give(project, device);
}

Outcome<ProjectDevice> set_notes(Project& project, ProjectDevice& device, const std::string& notes) {
    device.notes = notes;
    return save_and_give(project, device);
}

Outcome<ProjectDevice> choose_dtm(Frame& frame, Project& project, ProjectDevice& device,
                                  const std::string& name) {
    if (!name.empty()) {
        const auto ranking = rank_dtms(frame.registry, frame.catalog, device.identity, device.network);
        if (!ranking) return failure_of(ranking);
        if (const auto serves = ranking->best(name); !serves) return failure_of(serves);
    }
    device.dtm = name;
    return save_and_give(project, device);
}

Task<Outcome<ParameterView>> read_data_set(Frame& frame, const Project& project, const ProjectDevice& device,
                                           std::vector<std::string> wanted) {
    const auto snapshot = check_dtm_of(frame, device).and_then([&] { return device.snapshot(); });
    if (!snapshot) co_return failure_of(snapshot);
    ParameterView view{.path = snapshot->path,
                       .device = device.identity,
                       .dtm = snapshot->dtm,
                       .description = device.description};
    ParameterList list = list_from(*snapshot);
    if (!device.description.empty() || snapshot->readings.empty()) {
        auto description = co_await describe_in_project(frame, project, device);
        if (!description) co_return failure_of(description);
        list = std::move(description->parameters);
        view.dtm = description->entry.dtm;
    }
    const auto selected = list.select(wanted);
    if (!selected) co_return bad_input(selected.error());
    view.links = values_with_defaults(list, *snapshot);
    const RawValues held = snapshot->values();
    for (const Parameter* parameter : *selected) {
        ParameterRow row{.parameter = *parameter, .is_default = !held.contains(parameter->id)};
        if (device.description.empty()) {
            row.reading = *std::ranges::find(snapshot->readings, parameter->id, &Reading::id);
        } else if (view.links.contains(parameter->id)) {
            row.reading = reading_of(*parameter, view.links.at(parameter->id), view.links);
        }
        view.rows.push_back(std::move(row));
    }
    if (wanted.empty()) view.groups = list.groups();
    co_return view;
}

Task<Outcome<std::vector<Reading>>> edit_data_set(Frame& frame, Project& project, ProjectDevice& device,
                                                  std::vector<Assignment> assignments) {
    if (device.presence == Presence::offline)
        co_return co_await edit_offline(frame, project, device, std::move(assignments));
    auto snapshot = check_dtm_of(frame, device).and_then([&] { return device.snapshot(); });
    if (!snapshot) co_return failure_of(snapshot);
    const auto description = co_await describe_in_project(frame, project, device);
    if (!description) co_return failure_of(description);
    const ParameterList& list = description->parameters;

    std::vector<Entered> entered;
    for (const Assignment& assignment : assignments) {
        const auto found = list.resolve(assignment.name);
        if (!found) co_return bad_input(found.error());
        if (const auto settable = check_is_setting(**found); !settable) co_return bad_input(settable.error());
        entered.push_back({*found, assignment.value});
    }
    RawValues all = values_with_defaults(list, *snapshot);
    const auto values = parse_values(entered, all);
    if (!values) co_return bad_input(values.error());
    for (const auto& [id, raw] : *values) all[id] = raw;
    put_values(*snapshot, list, *values, all);
    snapshot->dtm = description->entry.dtm;
    ProjectDevice edited = device;
    edited.keep(*snapshot);
    const auto allowed = co_await check_protected_channels(frame, project, device, edited);
    if (!allowed) co_return failure_of(allowed);
    device = std::move(edited);

    std::vector<Reading> set;
    for (const Entered& each : entered)
        set.push_back(reading_of(*each.parameter, all.at(each.parameter->id), all));
    co_return project.save().map([&] { return set; });
}

}  // namespace fieldframe::frame
