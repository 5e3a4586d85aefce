#include "frame/server/device_document.hpp"

#include "frame/base/clock.hpp"
#include "frame/catalog/dtm_choice.hpp"
#include "topology/io_json.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::server {
namespace {

bool is_displaced_from(const CipPath& path, const ProjectDevice& device) {
    return device.presence == Presence::displaced && device.path == path;
}

DtmRanking ranking_for(const ScannedDevice& device, Frame& frame) {
    return rank_dtms(frame.registry, frame.catalog, device.identity, device.network).value_or(DtmRanking());
}

Json scanned_fields(const ScannedDevice& device, const std::string& own_dtm) {
    Json json = device;
    json["faulted"] = is_faulted(device.identity.status.value_or(0));
    json["owned"] = is_owned(device.identity);
    if (!own_dtm.empty()) json["own_dtm"] = own_dtm;
    for (Json& port : json["ports"]) port.erase("state");
    return json;
}

}  // namespace

std::string device_key(const Project& project, const ProjectDevice& device) {
    if (device.presence != Presence::displaced) return to_string(device.path);
    const auto earlier = std::count_if(project.data.devices.data(), &device, [&](const ProjectDevice& each) {
        return is_displaced_from(device.path, each);
    });
    return fmt::format("{}~{}", to_string(device.path), earlier + 1);
}

ProjectDevice* device_with_key(Project& project, std::string_view key) {
    const auto path = parse_path(split(key, "~").front());
    if (!path) return nullptr;
    if (key.find('~') == std::string_view::npos) return project.at(*path);
    const auto found = std::ranges::find_if(project.data.devices, [&](const ProjectDevice& each) {
        return is_displaced_from(*path, each) && device_key(project, each) == key;
    });
    return found == project.data.devices.end() ? nullptr : &*found;
}

std::string device_version(const Project& project, const ProjectDevice& device) {
    const std::string state =
        fmt::format("{}\n{}\n{}\n{}\n{}\n{}", project.folder().string(), label_of(device.identity), device.tag,
                    device.notes, json_text(device.data_set), json_text(device.io) + device.dtm);
    return fmt::format("{:x}", std::hash<std::string>()(state));
}

std::string plant_version(const Project& project) {
    std::string state = project.folder().string();
    for (const ProjectDevice& device : project.data.devices) {
        if (device.holds_work()) state += device_version(project, device);
    }
    return fmt::format("{:x}", std::hash<std::string>()(state));
}

Json device_document(const Project& project, const ProjectDevice& device, const Sighting* sighting,
                     Frame& frame) {
    ScannedDevice scanned{device.path, device.other_paths, device.network, device.identity};
    scanned.identity.status = sighting ? sighting->status : std::nullopt;
    scanned.owner = sighting ? sighting->owner : std::nullopt;
    for (const Port& port : device.ports) {
        ScannedPort& added = scanned.ports.emplace_back(ScannedPort{port});
        if (sighting && sighting->port_notes.contains(port.number))
            added.note = sighting->port_notes.at(port.number);
    }
    const DtmRanking ranking = ranking_for(scanned, frame);
    const Match& match = ranking.match;
    scanned.description = match.summary();

    Json json = scanned_fields(scanned, ranking.own_dtm(device.dtm));
    if (match.entry && !is_known_vendor(device.identity.vendor_id.value_or(0))) {
        if (const std::string named = match.entry->vendor_name(); !named.empty()) json["vendor_name"] = named;
    }
    if (!device.vendor_name.empty()) json["vendor_name"] = device.vendor_name;
    json["key"] = device_key(project, device);
    json["state"] = name_of(device.presence);
    json["last_seen"] = sighting ? Json(sighting->time) : Json();
    json["version"] = device_version(project, device);
    if (!device.tag.empty()) json["tag"] = device.tag;
    if (!device.dtm.empty()) json["dtm"] = device.dtm;
    if (!device.notes.empty()) json["notes"] = device.notes;
    if (!device.data_set.is_null() || !device.description.empty())
        json["data_set_values"] = device.value_count();
    return json;
}

Json found_document(const ScannedDevice& found, Frame& frame) {
    Json json = scanned_fields(found, ranking_for(found, frame).own_dtm());
    json.update({{"key", to_string(found.path)},
                 {"state", name_of(Presence::present)},
                 {"last_seen", utc_now()},
                 {"version", ""}});
    return json;
}

}  // namespace fieldframe::frame::server
