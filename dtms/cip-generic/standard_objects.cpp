#include "dtms/cip-generic/standard_objects.hpp"

#include "topology/text.hpp"

namespace fieldframe::dtms {
namespace {

constexpr std::uint8_t usint_type = 0xC6;
constexpr std::uint8_t uint_type = 0xC7;
constexpr std::uint8_t udint_type = 0xC8;
constexpr std::uint8_t string_type = 0xD0;
constexpr std::uint8_t word_type = 0xD2;
constexpr std::uint8_t dword_type = 0xD3;
constexpr std::uint8_t short_string_type = 0xDA;
constexpr std::uint8_t structure = 0;

struct StandardAttribute {
    std::uint16_t number;
    std::string_view name;
    std::uint8_t type;
    std::string_view units;
    std::string_view texts;  ///< For values or bits from 0, parted by "|".
};

struct StandardObject {
    std::uint16_t class_id;
    std::string_view id;
    std::string_view name;
    std::vector<StandardAttribute> attributes;
};

std::vector<StandardObject> standard_objects() {
    return {
        {object_class::identity,
         "Identity",
         "Identity",
         {{1, "Vendor ID", uint_type},
          {2, "Device type", uint_type},
          {3, "Product code", uint_type},
          {4, "Revision", structure},
          {5, "Status", word_type, "",
           "Owned||Configured||||||Minor recoverable fault|Minor unrecoverable fault|Major recoverable fault|"
           "Major unrecoverable fault"},
          {6, "Serial number", udint_type},
          {7, "Product name", short_string_type},
          {8, "State", usint_type, "",
           "Nonexistent|Self testing|Standby|Operational|Major recoverable fault|Major unrecoverable fault"}}},
        {object_class::device_net,
         "DeviceNet",
         "DeviceNet",
         {{1, "MAC ID", usint_type},
          {2, "Baud rate", usint_type, "", "125 kbit/s|250 kbit/s|500 kbit/s"},
          {4, "Bus-off counter", usint_type}}},
        {object_class::control_net,
         "ControlNet",
         "ControlNet",
         {{0x81, "Link configuration", structure}, {0x84, "MAC ID and switches", structure}}},
        {object_class::tcp_ip_interface,
         "TcpIp",
         "TCP/IP interface",
         {{1, "Interface status", dword_type},
          {2, "Configuration capability", dword_type, "", "BOOTP|DNS|DHCP|DHCP-DNS update|Settable"},
          {3, "Configuration control", udint_type, "", "Static|BOOTP|DHCP"},
          {5, "Interface configuration", structure},
          {6, "Host name", string_type}}},
        {object_class::ethernet_link,
         "EthernetLink",
         "Ethernet link",
         {{1, "Interface speed", udint_type, "Mbit/s"},
          {2, "Interface flags", dword_type, "", "Link up|Full duplex"},
          {3, "Physical address", structure}}},
    };
}

CipParameter parameter_for(const StandardObject& object, const StandardAttribute& attribute) {
    cip::ParameterInstance instance{.descriptor = cip::parameter_flag::read_only,
                                    .type = cip::find_data_type(attribute.type).value_or(cip::opaque_type(0)),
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
