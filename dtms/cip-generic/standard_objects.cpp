#include "dtms/cip-generic/standard_objects.hpp"

#include "topology/identity.hpp"
#include "topology/ipv4.hpp"
#include "topology/text.hpp"

namespace fieldframe::dtms {
namespace {

constexpr std::uint8_t usint_type = 0xC6;
constexpr std::uint8_t uint_type = 0xC7;
constexpr std::uint8_t udint_type = 0xC8;
constexpr std::uint8_t string_type = 0xD0;
constexpr std::uint8_t dword_type = 0xD3;
constexpr std::uint8_t short_string_type = 0xDA;

std::string revision_text(Bytes bytes) {
    Reader reader(bytes);
    return to_string(Revision{reader.u8(), reader.u8()});
}

std::string status_word_text(Bytes bytes) {
    const std::uint16_t status = Reader(bytes).u16();
    return fmt::format("0x{:04X}: {}", status, status_text(status));
}

std::string serial_number_text(Bytes bytes) { return serial_text(Reader(bytes).u32()); }

std::string interface_text(Bytes bytes) {
    Reader reader(bytes);
    const std::array<Ipv4Address, 3> addresses{{{reader.u32()}, {reader.u32()}, {reader.u32()}}};
    return fmt::format("{}, mask {}, gateway {}", to_string(addresses[0]), to_string(addresses[1]),
                       to_string(addresses[2]));
}

std::string physical_address_text(Bytes bytes) { return to_hex(bytes, ":"); }

std::string link_configuration_text(Bytes bytes) {
    Reader reader(bytes);
    const double update_time_ms = reader.u16() / 100.0;
    const unsigned smax = reader.u8();
    return fmt::format("NUT {} ms, SMAX {}, UMAX {}", update_time_ms, smax, reader.u8());
}

std::string control_net_node_text(Bytes bytes) { return std::to_string(Reader(bytes).u8()); }

struct StandardAttribute {
    std::uint16_t number;
    std::string_view name;
    std::uint8_t type = short_string_type;
    std::string_view units;
    std::string_view texts;  ///< For values or bits from 0, parted by "|".
    std::string (*show)(Bytes) = nullptr;
};

StandardAttribute shown_by(std::string (*show)(Bytes), std::uint16_t number, std::string_view name) {
    return {.number = number, .name = name, .show = show};
}

struct StandardObject {
    std::uint16_t class_id;
    std::string_view id;
    std::string_view name;
    std::vector<StandardAttribute> attributes;
};

std::vector<StandardObject> standard_objects() {
    // clang-format off
    return {
        {object_class::identity, "Identity", "Identity", {
            {1, "Vendor ID", uint_type},
            {2, "Device type", uint_type},
            {3, "Product code", uint_type},
            shown_by(revision_text, 4, "Revision"),
            shown_by(status_word_text, 5, "Status"),
            shown_by(serial_number_text, 6, "Serial number"),
            {7, "Product name", short_string_type},
            {8, "State", usint_type, "",
             "Nonexistent|Self testing|Standby|Operational|Major recoverable fault|Major unrecoverable fault"}}},
        {object_class::device_net, "DeviceNet", "DeviceNet", {
            {1, "MAC ID", usint_type},
            {2, "Baud rate", usint_type, "", "125 kbit/s|250 kbit/s|500 kbit/s"},
            {4, "Bus-off counter", usint_type}}},
        {object_class::control_net, "ControlNet", "ControlNet", {
            shown_by(link_configuration_text, 0x81, "Link configuration"),
            shown_by(control_net_node_text, 0x84, "Node")}},
        {object_class::tcp_ip_interface, "TcpIp", "TCP/IP interface", {
            shown_by(interface_text, 5, "IP address"),
            {1, "Interface status", dword_type},
            {2, "Configuration capability", dword_type, "", "BOOTP|DNS|DHCP|DHCP-DNS update|Settable"},
            {3, "Configuration control", udint_type, "", "Static|BOOTP|DHCP"},
            {6, "Host name", string_type}}},
        {object_class::ethernet_link, "EthernetLink", "Ethernet link", {
            {1, "Interface speed", udint_type, "Mbit/s"},
            {2, "Interface flags", dword_type, "", "Link up|Full duplex"},
            shown_by(physical_address_text, 3, "Physical address")}},
    };
    // clang-format on
}

CipParameter parameter_for(const StandardObject& object, const StandardAttribute& attribute) {
    cip::ParameterInstance instance{.descriptor = cip::parameter_flag::read_only,
                                    .type = cip::find_data_type(attribute.type).value(),
                                    .name = std::string(attribute.name),
                                    .units = std::string(attribute.units)};
    std::uint64_t number = 0;
    for (const std::string_view text : split(attribute.texts, "|")) {
        if (!text.empty()) instance.choices.push_back({number, std::string(text)});
        ++number;
    }
    CipParameter parameter{cip::to_parameter(instance), instance.type,
                           ObjectId{object.class_id, 1, attribute.number}};
    parameter.definition.id = fmt::format("{}{}", object.id, attribute.number);
    parameter.definition.role = Role::monitor;
    parameter.show = attribute.show;
    return parameter;
}

}  // namespace

dtm::Task<dtm::Result<CipDeviceModel>> survey_standard_objects(DeviceLink link) {
    constexpr std::size_t usual_size = 40;
    CipDeviceModel model;
    for (const StandardObject& object : standard_objects()) {
        // One attribute tells whether the object is there, for a device that is slow to say no.
        const ObjectId first{object.class_id, 1, object.attributes.front().number};
        const auto first_value = co_await link.try_read(first);
        if (!first_value && object.class_id != object_class::identity) continue;

        std::vector<CipParameter> candidates;
        std::vector<Question> questions;
        for (const StandardAttribute& attribute : object.attributes) {
            const CipParameter& candidate = candidates.emplace_back(parameter_for(object, attribute));
            questions.push_back(attribute_question(candidate.attribute.value(), usual_size));
        }
        const auto answers = co_await ask_all(link, std::move(questions));
        if (!answers) co_return failure_of(answers);
        ParameterGroup& group = model.groups.emplace_back(ParameterGroup{std::string(object.name), {}});
        for (std::size_t index = 0; index < candidates.size(); ++index) {
            if (!answers->at(index)) continue;
            group.members.push_back(candidates[index].definition.id);
            model.parameters.push_back(std::move(candidates[index]));
        }
    }
    co_return model;
}

}  // namespace fieldframe::dtms
