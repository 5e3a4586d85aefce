#include "topology/bus_category.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

namespace fieldframe {
namespace {

struct BusCategory {
    std::uint16_t port_type;
    std::string_view name;
    std::string_view title;
};

constexpr auto bus_categories = std::to_array<BusCategory>({
    {port_type::backplane, bus::backplane, "Backplane"},
    {port_type::control_net, bus::control_net, "ControlNet"},
    {3, bus::control_net, "ControlNet"},  // redundant media
    {port_type::ethernet_ip, bus::ethernet_ip, "EtherNet/IP"},
    {port_type::device_net, bus::device_net, "DeviceNet"},
    {port_type::componet, bus::componet, "CompoNet"},
    {201, "modbus-tcp", "Modbus/TCP"},
    {202, "modbus-serial", "Modbus serial"},
    {203, "sercos-iii", "SERCOS III"},
    {204, "hart", "HART"},
    {205, "io-link", "IO-Link"},
});

}  // namespace

std::string bus_of_port(std::uint16_t type, std::uint16_t number) {
    const auto* found = std::ranges::find(bus_categories, type, &BusCategory::port_type);
    if (found != bus_categories.end()) return std::string(found->name);
    // CIP keeps port 1 for the backplane, and vendors give theirs a type of their own.
    const bool is_vendor_type = type >= 6 && type <= 199;
    return is_vendor_type && number == 1 ? std::string(bus::backplane) : fmt::format("port-type-{}", type);
}

std::string bus_title(std::string_view bus) {
    // These have no port type in CIP.
    constexpr auto others =
        std::to_array<std::pair<std::string_view, std::string_view>>({{"canopen", "CANopen"},
                                                                      {"cclink", "CC-Link"},
                                                                      {"interbus", "INTERBUS"},
                                                                      {"pnet", "P-NET"},
                                                                      {"powerlink", "POWERLINK"},
                                                                      {"profibus", "PROFIBUS"},
                                                                      {"worldfip", "WorldFIP"}});
    for (const auto& [name, title] : others) {
        if (name == bus) return std::string(title);
    }
    const auto* found = std::ranges::find(bus_categories, bus, &BusCategory::name);
    return std::string(found == bus_categories.end() ? bus : found->title);
}

std::string_view address_word(std::string_view bus) {
    if (bus == bus::ethernet_ip || bus == bus::componet) return {};
    return bus == bus::backplane ? "slot" : "node";
}

}  // namespace fieldframe
