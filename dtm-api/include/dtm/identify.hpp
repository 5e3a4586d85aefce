#pragma once

// A device report, from a device's Identity and Port objects.

#include <algorithm>

#include "dtm/cip.hpp"

namespace dtm {
namespace detail {

inline constexpr std::uint16_t port_class = 0xF4;

inline Result<Json> decode_identity(const Buffer& data) {
    constexpr std::size_t name_start = 15;
    if (data.size() < name_start || data.size() < name_start + data[name_start - 1])
        return fail(Status::bad_reply, "The device's identity is cut short.");
    std::string name;
    for (const std::uint8_t letter : std::span(data).subspan(name_start, data[name_start - 1])) {
        // From ISO 8859-1.
        if (letter >= 0x80) name += static_cast<char>(0xC0U | (letter >> 6U));
        if (letter != 0) name += static_cast<char>(letter >= 0x80 ? letter & 0xBFU : letter);
    }
    const auto word = [&](std::size_t offset) { return decode<std::uint16_t>(data, offset).value(); };
    return Json{{"vendor_id", word(0)},    {"device_type", word(2)},
                {"product_code", word(4)}, {"revision", {{"major", data[6] & 0x7FU}, {"minor", data[7]}}},
                {"status", word(8)},       {"serial", hex_text(decode<std::uint32_t>(data, 10).value(), 8)},
                {"product_name", name}};
}

/// The seven attributes end to end, as Get_Attributes_All would give them.
inline Task<Result<Buffer>> read_identity_singly(CipDevice device) {
    Buffer all;
    for (std::uint16_t attribute = 1; attribute <= 7; ++attribute) {
        const Object object{1, 1, attribute};
        auto data = co_await device.get_bytes(object);
        if (!data) co_return data;
        const std::size_t size = attribute == 7 ? data->size() : attribute == 6 ? 4 : 2;
        if (data->size() < size) co_return fail(Status::bad_reply, "The device's identity is cut short.");
        data->resize(size);
        all.insert(all.end(), data->begin(), data->end());
    }
    co_return all;
}

/// Empty for an attribute that the device does not have.
inline Task<Result<Buffer>> read_port_attribute(CipDevice device, std::uint16_t instance,
                                                std::uint16_t attribute) {
    const Object object{port_class, instance, attribute};
    auto data = co_await device.get_bytes(object);
    if (!data && is_refusal(data.error())) co_return Buffer();
    co_return data;
}

/// The frame has more names, but no gateway for them: it finds one by the port's type.
inline std::string bus_of_port(std::uint16_t type, std::uint16_t number) {
    // CIP keeps port 1 for the backplane, and vendors give theirs a type of their own.
    if (type == 1 || (number == 1 && type >= 6 && type <= 199)) return "backplane";
    switch (type) {
    case 2:
    case 3: return "controlnet";
    case 4: return "ethernet-ip";
    case 5: return "devicenet";
    case 200: return "componet";
    default: return "port-type-" + std::to_string(type);
    }
}

/// Null if there is no such instance.
inline Task<Result<Json>> read_port(CipDevice device, std::uint16_t instance) {
    std::vector<Buffer> values;  // its type, its number, and both with its address as a port segment
    static constexpr std::uint16_t attributes[] = {1, 2, 7};
    for (const std::uint16_t attribute : attributes) {
        auto data = co_await read_port_attribute(device, instance, attribute);
        if (!data) co_return tl::unexpected(data.error());
        values.push_back(std::move(*data));
    }
    const auto type = decode<std::uint16_t>(values[0]);
    const auto number = decode<std::uint16_t>(values[1]);
    if (!type || !number || *number == 0) co_return Json();
    Json port{{"number", *number}, {"type", *type}, {"network", bus_of_port(*type, *number)}};
    if (values[2].size() == 2 && values[2][0] == *number) port["address"] = values[2][1];
    co_return port;
}

}  // namespace detail

/// The `identity` of a device report.
inline Task<Result<Json>> read_identity(CipDevice device) {
    const Object identity{1, 1, 0};
    auto data = co_await device.send(CipDevice::get_attributes_all, identity);
    if (!data && is_refusal(data.error())) data = co_await detail::read_identity_singly(device);
    co_return data.and_then(detail::decode_identity);
}

/// Adds `ports` and `entry_port` to a device report, so that the frame can scan on behind the device. One
/// without a Port object gets neither.
inline Task<Result<Json>> with_ports(CipDevice device, Json report) {
    constexpr std::uint16_t most_ports = 16;
    const auto highest = co_await detail::read_port_attribute(device, 0, 2);
    if (!highest) co_return tl::unexpected(highest.error());
    const std::uint16_t count = std::min(decode<std::uint16_t>(*highest).value_or(0), most_ports);
    if (count == 0) co_return report;
    const auto entry = co_await detail::read_port_attribute(device, 0, 8);
    if (!entry) co_return tl::unexpected(entry.error());
    for (std::uint16_t instance = 1; instance <= count; ++instance) {
        const auto port = co_await detail::read_port(device, instance);
        if (!port) co_return port;
        if (port->is_null()) continue;
        report["ports"].push_back(*port);
        if (count == 1 || decode<std::uint16_t>(*entry) == instance) report["entry_port"] = port->at("number");
    }
    co_return report;
}

/// The whole report of the device at `address` on the DTM's own network.
inline Task<Result<Json>> identify_device(CipDevice device, std::string address) {
    const auto identity = co_await read_identity(device);
    if (!identity) co_return identity;
    Json report{{"address", address}, {"identity", *identity}};
    co_return co_await with_ports(device, std::move(report));
}

}  // namespace dtm
