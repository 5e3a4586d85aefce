#include "frame/cli/scan_tree.hpp"

#include <algorithm>
#include <span>

#include "frame/cli/table.hpp"
#include "topology/bus_category.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

using Devices = std::span<const ScannedDevice>;

constexpr std::size_t vendor_column = 5;
constexpr std::size_t type_column = 6;
constexpr std::size_t other_paths_shown = 2;

template <typename T, typename Name>
std::string named(const std::optional<T>& value, Name name) {
    return value ? name(*value) : "?";
}

std::string match_text(const DescriptionMatch& match) {
    if (match.quality == DescriptionMatch::Quality::none) return "none";
    return (match.quality == DescriptionMatch::Quality::nearest ? "nearest " : "") + to_string(match.revision);
}

std::vector<std::string> device_row(const std::string& lead, const ScannedDevice& device) {
    const Identity& identity = device.identity;
    return {lead + to_string(device.path),
            identity.product_name.value_or("?"),
            named(identity.revision, [](Revision revision) { return to_string(revision); }),
            named(identity.serial, serial_text),
            match_text(device.description),
            named(identity.vendor_id, vendor_name),
            named(identity.device_type, device_type_name),
            named(identity.status,
                  [](std::uint16_t status) { return (is_faulted(status) ? "! " : "") + status_text(status); })};
}

/// Routes that differ only before the last hop show at the gateway where they differ.
std::vector<std::string> remarks_on(const ScannedDevice& device) {
    std::vector<std::string> others;
    for (const CipPath& other : device.other_paths) {
        const bool ends_alike = other.hops() > 0 && device.path.hops() > 0 &&
                                other.routing_path.back() == device.path.routing_path.back();
        if (!ends_alike && others.size() < other_paths_shown) others.push_back(to_string(other));
    }
    std::vector<std::string> remarks;
    if (!others.empty()) remarks.push_back("also at " + join(others, " and "));
    if (!device.advertised_address.empty())
        remarks.push_back("says that its address is " + device.advertised_address);
    if (device.owner) remarks.push_back(to_string(*device.owner));
    return remarks;
}

std::string port_heading(const ScannedPort& scanned, bool has_devices_here) {
    std::string heading = fmt::format("{}, port {}", bus_title(scanned.port.bus), scanned.port.number);
    if (const auto& address = scanned.port.address) {
        const std::string_view word = address_word(scanned.port.bus);
        heading += fmt::format(", as {}{}{}", word, word.empty() ? "" : " ", to_string(*address));
    }
    if (scanned.state == PortState::not_scanned) return heading + ": not scanned; " + scanned.note;
    if (scanned.state == PortState::incomplete) return heading + ": incomplete";
    if (has_devices_here) return heading;
    return heading + (scanned.neighbours == 0 ? ": no other device"
                                              : ": its devices are listed under shorter or lower paths");
}

/// Takes from the front of `rest` all that `belongs`.
template <typename Belongs>
Devices take_while(Devices& rest, Belongs belongs) {
    const Devices taken(rest.begin(), std::ranges::find_if_not(rest, belongs));
    rest = rest.subspan(taken.size());
    return taken;
}

void add_devices(Table& table, Devices devices, const std::optional<std::string>& indent);

void add_ports(Table& table, const ScannedDevice& gateway, Devices behind, const std::string& indent) {
    std::vector<std::pair<std::string, Devices>> sections;
    for (const ScannedPort& scanned : gateway.ports) {
        const Devices on_port = take_while(behind, [&](const ScannedDevice& device) {
            return device.path.routing_path[gateway.path.hops()].port <= scanned.port.number;
        });
        const bool is_way_in = scanned.state == PortState::entry || scanned.is_on_shortest_path;
        if (!on_port.empty() || (!is_way_in && scanned.port.type != port_type::no_routing)) {
            sections.emplace_back(port_heading(scanned, !on_port.empty()), on_port);
        }
    }
    if (!behind.empty()) sections.emplace_back("By the paths that were named", behind);
    for (const auto& section : sections) {
        const bool is_last = &section == &sections.back();
        table.add({indent + (is_last ? "└─ " : "├─ ") + section.first});
        add_devices(table, section.second, indent + (is_last ? "   " : "│  "));
    }
}

void add_devices(Table& table, Devices devices, const std::optional<std::string>& indent) {
    while (!devices.empty()) {
        const ScannedDevice& device = devices.front();
        devices = devices.subspan(1);
        const Devices behind = take_while(devices, [&](const ScannedDevice& other) {
            return other.path.hops() > device.path.hops() && other.path.starts_with(device.path);
        });
        const bool is_last = devices.empty();
        table.add(device_row(indent ? *indent + (is_last ? "└─ " : "├─ ") : "", device));
        const std::string inner = indent ? *indent + (is_last ? "   " : "│  ") : "";
        for (const std::string& remark : remarks_on(device))
            table.add({inner + (behind.empty() ? "  (" : "│ (") + remark + ")"});
        add_ports(table, device, behind, inner);
    }
}

Table tree_of(Devices devices) {
    Table table;
    table.add({"PATH", "PRODUCT", "REV", "SERIAL", "EDS", "VENDOR", "TYPE", "STATUS"});
    add_devices(table, devices, std::nullopt);
    return table;
}

}  // namespace

void print_scan_tree(const std::vector<ScannedDevice>& devices) {
    tree_of(devices).print({vendor_column, type_column});
}

std::string scan_tree_text(const std::vector<ScannedDevice>& devices) { return tree_of(devices).text(); }

}  // namespace fieldframe::frame::cli
