#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace fieldframe {

/// Bus categories are open-ended names, so that a DTM can bring a new one.
namespace bus {
inline constexpr std::string_view backplane = "backplane";
inline constexpr std::string_view componet = "componet";
inline constexpr std::string_view control_net = "controlnet";
inline constexpr std::string_view device_net = "devicenet";
inline constexpr std::string_view ethernet_ip = "ethernet-ip";
inline constexpr std::string_view unknown = "unknown";
}  // namespace bus

/// Attribute 1 of the Port object.
namespace port_type {
inline constexpr std::uint16_t no_routing = 0;
inline constexpr std::uint16_t backplane = 1;
inline constexpr std::uint16_t control_net = 2;
inline constexpr std::uint16_t ethernet_ip = 4;
inline constexpr std::uint16_t device_net = 5;
inline constexpr std::uint16_t componet = 200;
}  // namespace port_type

/// The bus category behind a port; "port-type-N" for a type that has no name.
[[nodiscard]] std::string bus_of_port(std::uint16_t type, std::uint16_t number);

/// "DeviceNet" for "devicenet".
[[nodiscard]] std::string bus_title(std::string_view bus);

/// What an address is called there: "slot", "node", or nothing for one that speaks for itself.
[[nodiscard]] std::string_view address_word(std::string_view bus);

}  // namespace fieldframe
