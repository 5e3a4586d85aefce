#include "dtms/cclink/format/contents.hpp"

#include "topology/parameter_json.hpp"
#include "topology/text.hpp"

namespace fieldframe::cclink {
namespace {

Json name_or_null(const std::optional<Register>& place) { return place ? Json(place->name()) : Json(); }
Json text_or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }

template <typename Range, typename Convert>
Json list_of(const Range& range, Convert convert) {
    Json json = Json::array();
    for (const auto& each : range) json.push_back(convert(each));
    return json;
}

/// A list and no object, in which a reader would search for each key.
template <typename T>
Json lists_of(const std::map<std::string, std::vector<T>>& map, Json (*convert)(const T&)) {
    return list_of(map, [&](const auto& each) {
        return Json{{"id", each.first}, {"entries", list_of(each.second, convert)}};
    });
}

Json condition_json(const Condition& each) {
    return {{"role", each.role}, {"signal", each.signal.name()}, {"on", each.is_on}};
}

Json datum_json(const Datum& datum) {
    return {{"id", datum.parameter.id},
            {"name", datum.parameter.name},
            {"data_type", datum.type},
            {"ranges", list_of(datum.ranges, [](const auto& range) {
                 return Json::array({raw_to_json(range.first), raw_to_json(range.second)});
             })}};
}

Json point_json(const Point& point) {
    Json json = datum_json(point);
    json.update({{"register", name_or_null(point.place)},
                 {"registers", point.place ? point.registers : 0},
                 {"pattern", text_or_null(point.pattern)},
                 {"link", text_or_null(point.link)},
                 {"conditions", list_of(point.conditions, condition_json)},
                 {"read_back", name_or_null(point.read_back)}});
    return json;
}

Json item_json(const Item& item) {
    Json json = datum_json(item);
    json.update({{"number", text_or_null(item.number)},
                 {"read_at", list_of(item.read_at, name_or_null)},
                 {"written_at", list_of(item.written_at, name_or_null)},
                 {"method", text_or_null(item.method)}});
    return json;
}

Json option_json(const Option& option) {
    return {{"name", option.name},
            {"code", option.code ? Json(*option.code) : Json()},
            {"units", option.units},
            {"link", text_or_null(option.link)}};
}

Json group_json(const Group& group) {
    return {{"name", group.name},
            {"items", group.items},
            {"method", text_or_null(group.method)},
            {"default", group.is_default}};
}

Json step_json(const Method::Step& step) {
    return {{"register", step.place.name()}, {"read", step.read_code}, {"write", step.write_code}};
}

Json method_json(const std::pair<const std::string, Method>& named) {
    const Method& method = named.second;
    return {{"id", named.first},
            {"steps", list_of(method.steps, step_json)},
            {"conditions", list_of(method.conditions, condition_json)},
            {"reply", name_or_null(method.reply)},
            {"success", method.success},
            {"error_code", name_or_null(method.error_code)}};
}

Json device_type_name(std::optional<std::uint32_t> type) {
    // Each run of names, from its first code on.
    constexpr auto runs = std::to_array<std::pair<std::uint32_t, std::string_view>>(
        {{0x01,
          "PLC,Personal computer,Digital I/O,Analogue I/O,Positioning,Thermostat,HMI,ID,Serial converter"},
         {0x1D, "CC-Link/LT bridge"},
         {0x1F, "Protocol converter,Inverter,Servo,NC,Robot,Power distribution controller"},
         {0x30,
          "Sensor,Actuator,Barcode,Weight indicator,High-speed counter,Key switch,Protocol analyser,"
          "Aerial transmitter,Conveyor controller,Power supply controller,Welding machine controller,"
          "Gas detector,Solenoid valve,Robot I/O,Printer controller,Motor controller,Vacuum pump,"
          "Multi-axis controller,VME board,Mass flow power supply,Mass flow controller,"
          "Power reception and distribution,Control centre,Welding controller,Indicator,PID controller,"
          "Vacuum gauge,Wireless device,Digital and analogue I/O"}});
    for (const auto& [first, text] : runs) {
        const auto names = split(text, ",");
        if (type >= first && *type - first < names.size()) return names[*type - first];
    }
    return {};
}

}  // namespace

description::ParameterSet parameters_of(const Profile& profile) {
    description::ParameterSet set;
    std::map<std::string, std::size_t> places;
    const auto add = [&](const Parameter& parameter, const std::string& group) {
        const auto [place, is_new] = places.emplace(group, set.groups.size());
        if (is_new) set.groups.push_back({group, {}});
        set.groups[place->second].members.push_back(parameter.id);
        set.parameters.push_back(parameter);
    };
    for (const Point& point : profile.points) {
        if (!point.is_parameter()) continue;
        const std::string comment = point.pattern.empty() ? "" : profile.patterns.at(point.pattern);
        const std::string own = point.pattern + (comment.empty() ? "" : ": " + comment);
        add(point.parameter, own.empty() ? area_names[point.place ? point.place->area : rww] : own);
    }
    std::map<std::string, std::string> names;
    for (const auto& each : profile.sets) {
        for (const Group& group : each.second) names.emplace(group.items, group.name);
    }
    for (const auto& [section, items] : profile.items) {
        for (const Item& item : items) add(item.parameter, names[section].empty() ? section : names[section]);
    }
    return set;
}

Json details_of(const Profile& profile) {
    constexpr std::array station_types{"remote I/O", "remote device", "intelligent device"};
    const auto pattern_json = [](const auto& each) {
        return Json{{"id", each.first}, {"comment", each.second}};
    };
    return {{"station_type", station_types[profile.station_type]},
            {"stations", profile.stations},
            {"cycles", profile.cycles},
            {"device_type", device_type_name(profile.identity.device_type)},
            {"file_name", fmt::format("{}_{}.csp", profile.identity.product_name, profile.stations)},
            {"keywords", profile.stated},
            {"points", list_of(profile.points, point_json)},
            {"selections", lists_of(profile.selections, option_json)},
            {"parameter_sets", lists_of(profile.sets, group_json)},
            {"items", lists_of(profile.items, item_json)},
            {"methods", list_of(profile.methods, method_json)},
            {"patterns", list_of(profile.patterns, pattern_json)}};
}

}  // namespace fieldframe::cclink
