#include "frame/exports/plant.hpp"

#include "frame/base/clock.hpp"
#include "frame/services/project_use.hpp"
#include "topology/parameter_input.hpp"

namespace fieldframe::frame::exports {
namespace {

/// A vendor that is not in ODVA's list may be named by its description file.
std::string vendor_of(Catalog& catalog, const Identity& identity) {
    if (!identity.vendor_id) return {};
    if (!is_known_vendor(*identity.vendor_id)) {
        const Match match = catalog.match(identity).value_or(Match());
        if (match.entry && !match.entry->vendor_name().empty()) return match.entry->vendor_name();
    }
    return vendor_name(*identity.vendor_id);
}

/// A value whose default is not stated is listed too, since nothing says that it may be left alone.
std::vector<Setting> settings_of(const Snapshot& data_set, const ParameterList& list) {
    RawValues values = list.defaults();
    for (const Reading& held : data_set.readings) {
        if (const Parameter* parameter = list.find(held.id)) values[held.id] = conform(*parameter, held.raw);
    }
    std::vector<Setting> settings;
    for (const Reading& held : data_set.readings) {
        const Parameter* parameter = list.find(held.id);
        if (!parameter || !parameter->default_value) {
            settings.push_back({held.id, held.name, to_string(held), "not stated"});
            continue;
        }
        const RawValue& raw = values.at(held.id);
        const RawValue standard = conform(*parameter, *parameter->default_value);
        if (is_same(raw, standard)) continue;
        settings.push_back({held.id, parameter->name, to_string(reading_of(*parameter, raw, values)),
                            to_string(reading_of(*parameter, standard, values))});
    }
    return settings;
}

}  // namespace

std::string Device::state() const {
    const bool has_fault = presence == Presence::present && is_faulted(identity.status.value_or(0));
    return has_fault ? "faulted" : std::string(name_of(presence));
}

Plant plant_from(Catalog& catalog, const ScanResult& scan, const std::vector<Target>& targets) {
    Plant plant{.name = "Scan", .is_final = scan.is_final, .problems = scan.problems};
    for (const Target& target : targets) plant.targets.push_back(to_string(target));
    const std::string now = utc_now();
    for (const ScannedDevice& found : scan.devices) {
        Device& device =
            plant.devices.emplace_back(Device{found.path, found.other_paths, found.network, found.identity});
        for (const ScannedPort& scanned : found.ports) device.ports.push_back(scanned.port);
        device.vendor = vendor_of(catalog, found.identity);
        device.last_seen = now;
    }
    return plant;
}

Plant plant_from(Catalog& catalog, const Project& project, const Observations& seen) {
    Plant plant{.name = project.folder().empty() ? "Unsaved plant" : project.name(),
                .targets = project.data.targets,
                .problems = seen.problems()};
    for (const ProjectDevice& kept : project.data.devices) {
        Device& device = plant.devices.emplace_back(
            Device{kept.path, kept.other_paths, kept.network, kept.identity, kept.ports, kept.presence,
                   vendor_of(catalog, kept.identity), kept.tag, kept.notes});
        if (kept.presence == Presence::offline) device.vendor = kept.vendor_name;
        const Sighting* sighting = seen.of(kept);
        device.identity.status = sighting ? sighting->status : std::nullopt;
        if (sighting) device.last_seen = sighting->time;
        device.has_data_set = !kept.data_set.is_null() || kept.presence == Presence::offline;
    }
    return plant;
}

Task<> add_settings(Frame& frame, const Project& project, Plant& plant) {
    std::map<std::string, Outcome<Description>> described;
    for (std::size_t index = 0; index < plant.devices.size(); ++index) {
        const ProjectDevice& kept = project.data.devices[index];
        Device& device = plant.devices[index];
        if (!device.has_data_set) continue;
        const auto data_set = check_dtm_of(frame, kept).and_then([&] { return kept.snapshot(); });
        if (!data_set) {
            device.not_compared = data_set.error().reason;
            continue;
        }
        if (kept.description.empty()) {
            device.settings = settings_of(*data_set, ParameterList());
            continue;
        }
        // An offline device's parameters depend on its modules.
        if (!described.contains(kept.description) || kept.presence == Presence::offline) {
            auto read = co_await describe_in_project(frame, project, kept);
            described.insert_or_assign(kept.description, std::move(read));
        }
        if (const Outcome<Description>& description = described.at(kept.description)) {
            device.settings = settings_of(*data_set, description->parameters);
            device.layout = description->layout;
        } else {
            device.not_compared = description.error().reason;
        }
    }
}

}  // namespace fieldframe::frame::exports
