#include "dtms/cclink/format/network.hpp"

#include <algorithm>
#include <map>

#include "dtms/cclink/format/sections.hpp"
#include "topology/parameter_input.hpp"
#include "topology/text.hpp"

namespace fieldframe::cclink {
namespace {

using description::XmlElement;

struct LinkSetting {
    std::string_view id;
    std::string_view name;
    std::uint64_t minimum = 0;
    std::uint64_t maximum = UINT16_MAX;  ///< 0 for bytes.
    std::string_view choices;            ///< From 0.
};

constexpr auto link_settings =
    std::to_array<LinkSetting>({{"NumModules", "Slave stations", 1, 64},
                                {"NumIntelligentDevs", "Intelligent stations", 0, 26},
                                {"NumAutoRecoveryModules", "Stations that return in one scan", 1, 10},
                                {"RetryCount", "Retries", 1, 7},
                                {"DelayTime", "Link scan interval", 0, 5000},
                                {"OperationInAbnormal", "Link when the program fails"},
                                {"DataClearInAbnormal", "Data when the link fails"},
                                {"ScanMode", "Scan mode"},
                                {"ReservedStation", "Reserved stations", 0, 0},
                                {"ErrInvalidStation", "Stations whose errors are ignored", 0, 0},
                                {"ExtendedCycle", "Extended cycle", 0, 3, "single,double,quadruple,octuple"},
                                {"PointsMode", "Points for each station", 0, 2, "4 points,8 points,16 points"},
                                {"IOPointsNumber", "I/O points"}});

constexpr auto link_speeds =
    std::to_array<std::pair<std::string_view, std::uint64_t>>({{"156kbps", 156'000},
                                                               {"625kbps", 625'000},
                                                               {"2.5Mbps", 2'500'000},
                                                               {"5Mbps", 5'000'000},
                                                               {"10Mbps", 10'000'000}});

void take_default(Parameter& parameter, const XmlElement& element, description::Report& report) {
    if (element.text.empty()) return;
    const auto value = parse_value(parameter, element.text, {});
    if (value) parameter.default_value = *value;
    if (!value) report.error(element.line, "{} {}", parameter.id, value.error().message);
}

Parameter speed_parameter(const XmlElement& layer, description::Report& report) {
    Parameter speed{.id = "Speed",
                    .name = "Speed",
                    .type = "speed",
                    .kind = ValueKind::unsigned_integer,
                    .width = 32,
                    .has_only_choices = true};
    const std::string stated = lower_case(layer.child("InterfaceSpeed").text);
    const auto supported = split(stated, " \t\r\n");
    for (const auto& [name, rate] : link_speeds) {
        if (stated.empty() || std::ranges::count(supported, lower_case(name)) > 0)
            speed.choices.push_back({rate, std::string(name)});
    }
    take_default(speed, layer.child("Speed"), report);
    return speed;
}

Parameter setting_parameter(const LinkSetting& setting) {
    Parameter parameter{.id = std::string(setting.id),
                        .name = std::string(setting.name),
                        .type = "hexBinary",
                        .maximum = std::uint64_t{16}};
    if (setting.maximum == 0) return parameter;
    parameter.type = "unsignedShort";
    parameter.kind = ValueKind::unsigned_integer;
    parameter.width = 16;
    parameter.minimum = setting.minimum;
    parameter.maximum = setting.maximum;
    parameter.has_only_choices = !setting.choices.empty();
    for (const std::string_view each : split(setting.choices, ",")) {
        if (!each.empty())
            parameter.choices.push_back({std::uint64_t{parameter.choices.size()}, std::string(each)});
    }
    return parameter;
}

/// Elements of one name become a list. The document's depth is limited, and so is this one's.
Json tree_json(const XmlElement& element, description::Report& report) {
    if (element.children.empty()) return element.text;
    std::map<std::string, Json> lists;
    for (const XmlElement& child : element.children) {
        const std::string name(child.name);
        if (lists.size() < max_keywords || lists.contains(name)) {
            lists[name].push_back(tree_json(child, report));
        } else {
            report.error(child.line, "{} is left out, since {} names are kept", quote(name), max_keywords);
        }
    }
    Json object = Json::object();
    for (auto& [name, list] : lists) object[name] = std::move(list.size() == 1 ? list[0] : list);
    return object;
}

}  // namespace

Network read_network(const XmlElement& body, description::Report& report) {
    Network network{{speed_parameter(body.descendant("PhysicalLayerInterface"), report)},
                    tree_json(body, report)};
    const XmlElement& settings = body.descendant("DLConfigParams");
    for (const LinkSetting& each : link_settings) {
        const XmlElement& element = settings.child(each.id);
        if (element.exists())
            take_default(network.parameters.emplace_back(setting_parameter(each)), element, report);
    }
    return network;
}

}  // namespace fieldframe::cclink
