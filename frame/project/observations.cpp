#include "frame/project/observations.hpp"

#include "frame/base/clock.hpp"
#include "frame/project/scan_merge.hpp"

namespace fieldframe::frame {
namespace {

/// A serial number follows a device to a new path. Without one, the path has to do.
std::string sighting_key(const CipPath& path, const Identity& identity) {
    const auto key = key_of(identity);
    if (!key) return to_string(path);
    return fmt::format("{}/{}/{}/{}", key->vendor_id, key->device_type, key->product_code, key->serial);
}

}  // namespace

void Observations::take(const ScanResult& scan, const std::vector<Target>& targets,
                        const std::vector<ProjectDevice>& devices) {
    const std::string now = utc_now();
    for (const ScannedDevice& found : scan.devices) {
        Sighting& sighting = sightings_[sighting_key(found.path, found.identity)] = {
            now, found.identity.status, {}, found.owner};
        for (const ScannedPort& each : found.ports) {
            if (!each.note.empty()) sighting.port_notes[each.port.number] = each.note;
        }
    }
    std::map<std::string, Sighting> kept;
    for (const ProjectDevice& device : devices)
        kept.insert(sightings_.extract(sighting_key(device.path, device.identity)));
    sightings_ = std::move(kept);

    std::erase_if(problems_, [&](const Problem& problem) {
        const auto path = parse_path(problem.path);
        return !path || (scan.is_final && is_covered(*path, targets)) ||
               std::ranges::count(scan.problems, problem) > 0;
    });
    problems_.insert(problems_.end(), scan.problems.begin(), scan.problems.end());
}

void Observations::take(const CipPath& path, const Identity& identity) {
    Sighting& sighting = sightings_[sighting_key(path, identity)];
    sighting.time = utc_now();
    sighting.status = identity.status;
}

const Sighting* Observations::of(const ProjectDevice& device) const {
    const auto found = sightings_.find(sighting_key(device.path, device.identity));
    return found == sightings_.end() || device.presence == Presence::planned ||
                   device.presence == Presence::offline
               ? nullptr
               : &found->second;
}

std::string Observations::text() const {
    Json devices = Json::array();
    for (const auto& [key, sighting] : sightings_) {
        devices.push_back({{"key", key},
                           {"time", sighting.time},
                           {"status", sighting.status ? Json(*sighting.status) : Json()},
                           {"port_notes", sighting.port_notes}});
        if (sighting.owner) devices.back()["owned_by"] = *sighting.owner;
    }
    return json_text({{"devices", std::move(devices)}, {"problems", problems_}});
}

Observations Observations::parse(std::string_view text) try {
    const Json document = Json::parse(text);
    Observations read;
    for (const Json& each : document.at("devices")) {
        Sighting& sighting = read.sightings_[each.at("key")];
        each.at("time").get_to(sighting.time);
        each.at("port_notes").get_to(sighting.port_notes);
        if (each.contains("owned_by")) sighting.owner = each["owned_by"].get<Owner>();
        if (!each.at("status").is_null()) sighting.status = each["status"].get<std::uint16_t>();
    }
    for (const Json& each : document.at("problems"))
        read.problems_.push_back({each.at("path"), each.at("message")});
    return read;
} catch (const Json::exception&) {
    return {};
}

}  // namespace fieldframe::frame
