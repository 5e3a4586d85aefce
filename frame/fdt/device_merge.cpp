#include "frame/fdt/device_merge.hpp"

#include <map>
#include <set>

namespace fieldframe::frame {
namespace {

using Matches = std::vector<std::optional<std::size_t>>;

bool has_its_path(const ProjectDevice& device) { return device.presence != Presence::displaced; }

/// From the surest sign that two records are of one device to the weakest. An empty one matches nothing.
/// Several displaced devices may share a path, and some products give all their devices one serial number.
std::array<std::string, 4> signs_of(const ProjectDevice& device) {
    const Identity& identity = device.identity;
    const std::string path = to_string(device.path);
    const std::string unit =
        fmt::format("{} {} {} {}", identity.vendor_id.value_or(0), identity.device_type.value_or(0),
                    identity.product_code.value_or(0), identity.serial.value_or(0));
    return {fmt::format("{} {} {}", unit, path, has_its_path(device)), unit + " " + path,
            key_of(identity) ? unit : "", has_its_path(device) ? path : ""};
}

Matches match_devices(const std::vector<ProjectDevice>& devices, const std::vector<ProjectDevice>& imported) {
    Matches matches(imported.size());
    std::set<std::size_t> taken;
    for (std::size_t sign = 0; sign < signs_of({}).size(); ++sign) {
        std::multimap<std::string, std::size_t> free;
        for (std::size_t place = 0; place < devices.size(); ++place) {
            if (!taken.contains(place)) free.emplace(signs_of(devices[place])[sign], place);
        }
        free.erase("");
        for (std::size_t index = 0; index < imported.size(); ++index) {
            if (matches[index]) continue;
            const auto [first, end] = free.equal_range(signs_of(imported[index])[sign]);
            if (first == end) continue;
            matches[index] = first->second;
            taken.insert(first->second);
            free.erase(first);
        }
    }
    return matches;
}

/// The devices that the import leaves alone, by the paths that they hold.
std::map<std::string, Identity> untouched_devices(const std::vector<ProjectDevice>& devices,
                                                  const Matches& matches) {
    const std::set<std::optional<std::size_t>> matched(matches.begin(), matches.end());
    std::map<std::string, Identity> untouched;
    for (std::size_t place = 0; place < devices.size(); ++place) {
        if (has_its_path(devices[place]) && !matched.contains(place))
            untouched.emplace(to_string(devices[place].path), devices[place].identity);
    }
    return untouched;
}

tl::unexpected<Failure> in_the_way(const std::string& own, const CipPath& path, const std::string& imported) {
    return fail(dtm::Status::bad_input, "the project has {} at {}, and the import has {}; remove that first",
                own, to_string(path), imported);
}

Outcome<> check_replacement(const ProjectDevice& there, const Identity& imported) {
    const Identity& own = there.identity;
    if (own == imported) return {};
    if (!own.is_same_product(imported)) {
        if (!there.holds_work()) return {};
        return in_the_way(product_label_of(own), there.path, product_label_of(imported));
    }
    if (!own.revision || !imported.revision || own.revision->major == imported.revision->major) return {};
    return in_the_way(fmt::format("major revision {}", own.revision->major), there.path,
                      std::to_string(imported.revision->major));
}

/// `holder` is any other device that the project has at the imported one's path.
Outcome<> replace_device(ProjectDevice& there, ProjectDevice device, const Identity* holder,
                         std::vector<std::string>& remarks) {
    if (auto allowed = check_replacement(there, device.identity); !allowed) return allowed;
    if (holder && has_its_path(device)) {
        if (has_its_path(there)) return in_the_way(label_of(*holder), device.path, label_of(device.identity));
        remarks.push_back(fmt::format("{}: {} stays displaced, since {} has its place.", to_string(device.path),
                                      label_of(device.identity), label_of(*holder)));
        device.presence = there.presence;
        device.path = there.path;
        device.other_paths = there.other_paths;
    } else if (there.path != device.path) {
        remarks.push_back(fmt::format("{}: {} is moved here from {}.", to_string(device.path),
                                      label_of(device.identity), to_string(there.path)));
    }
    device.io.last_connection_number =
        std::max(device.io.last_connection_number, there.io.last_connection_number);
    there = std::move(device);
    return {};
}

}  // namespace

Outcome<std::vector<std::size_t>> merge_devices(std::vector<ProjectDevice>& devices,
                                                std::vector<ProjectDevice> imported,
                                                std::vector<std::string>& remarks) {
    const Matches matches = match_devices(devices, imported);
    const auto untouched = untouched_devices(devices, matches);
    std::vector<std::size_t> places;
    for (std::size_t index = 0; index < imported.size(); ++index) {
        places.push_back(matches[index].value_or(devices.size()));
        if (!matches[index]) {
            devices.push_back(std::move(imported[index]));
            continue;
        }
        const auto held = untouched.find(to_string(imported[index].path));
        const auto replaced = replace_device(devices[places.back()], std::move(imported[index]),
                                             held == untouched.end() ? nullptr : &held->second, remarks);
        if (!replaced) return failure_of(replaced);
    }
    return places;
}

}  // namespace fieldframe::frame
