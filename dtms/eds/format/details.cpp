#include "dtms/eds/format/details.hpp"

#include "dtms/eds/format/path.hpp"
#include "topology/connection_support.hpp"

namespace fieldframe::eds {
namespace {

template <typename T>
Json or_null(const std::optional<T>& value) {
    return value ? Json(*value) : Json();
}

template <typename T, typename Describe>
Json list_of(const std::vector<T>& items, Describe describe) {
    Json list = Json::array();
    for (const T& item : items) list.push_back(describe(item));
    return list;
}

template <typename T>
Json names_of(const std::vector<T>& values) {
    return list_of(values, [](T value) { return to_string(value); });
}

/// The names of the bits that are set, from bit 0 on.
Json names_of_bits(std::uint32_t bits, std::span<const std::string_view> names) {
    Json list = Json::array();
    for (std::size_t bit = 0; bit < names.size(); ++bit) {
        if ((bits >> bit & 1) != 0) list.push_back(names[bit]);
    }
    return list;
}

Json parameter_json(const Eds& eds, std::optional<std::size_t> index) {
    return index ? Json(eds.parameters[*index].id) : Json();
}

Json member_reference(const Eds& eds, const Member& member) {
    switch (member.kind) {
    case Member::Kind::padding: return nullptr;
    case Member::Kind::parameter: return eds.parameters[member.index].id;
    case Member::Kind::assembly: return eds.assemblies[member.index].id;
    case Member::Kind::constant:
    case Member::Kind::path: return to_hex(member.bytes);
    default: return member.name;
    }
}

Json assembly_json(const Eds& eds, const Assembly& assembly) {
    const auto member_json = [&](const Member& member) {
        constexpr std::array kinds{"padding", "parameter", "assembly", "constant",
                                   "path",    "keyword",   "undefined"};
        Json json = Json::object();
        json["kind"] = kinds.at(static_cast<std::size_t>(member.kind));
        json["bits"] = or_null(member.bits);
        json["reference"] = member_reference(eds, member);
        if (member.first_bit > 0) json["first_bit"] = member.first_bit;
        return json;
    };
    return {{"id", assembly.id},
            {"name", assembly.name},
            {"path", path_text(eds, assembly.path)},
            {"object", assembly.object ? Json(to_string(ObjectAddress(*assembly.object))) : Json()},
            {"size", assembly.size},
            {"size_parameter", parameter_json(eds, assembly.stated_size.parameter)},
            {"descriptor", assembly.descriptor},
            {"is_sound", assembly.is_sound},
            {"members", list_of(assembly.members, member_json)}};
}

/// `header` is what the size has beyond the format, where only the format is stated.
Json data_json(const Eds& eds, const ConnectionData& data, std::size_t header) {
    Json format = parameter_json(eds, data.format_parameter);
    auto size = default_of(eds, data.size);
    if (data.format_assembly) {
        format = eds.assemblies[*data.format_assembly].id;
        size = size.value_or(eds.assemblies[*data.format_assembly].size + header);
    } else if (data.format_parameter) {
        size = size.value_or(eds.parameters[*data.format_parameter].instance.type.size + header);
    }
    return {{"size", or_null(size)},
            {"size_parameter", parameter_json(eds, data.size.parameter)},
            {"format", format}};
}

Json direction_json(const Eds& eds, const Connection& connection, Direction direction) {
    const FlowSupport support = flow_support(connection.parameters, direction);
    const bool is_output = direction == Direction::output;
    const ConnectionData& data = is_output ? connection.output : connection.input;
    Json json = data_json(
        eds, data, is_output && support.format == RealTimeFormat::run_idle_header ? sizeof(std::uint32_t) : 0);
    json["rpi"] = or_null(default_of(eds, data.interval));
    json["rpi_parameter"] = parameter_json(eds, data.interval.parameter);
    Json& size_kinds = json["size_kinds"] = Json::array();
    if (support.has_fixed_size) size_kinds.push_back("fixed");
    if (support.has_variable_size) size_kinds.push_back("variable");
    json["bytes_per_slot"] = support.bytes_per_slot;
    json["real_time_format"] = to_string(support.format);
    json["types"] = names_of(support.deliveries);
    json["priorities"] = names_of(support.priorities);
    return json;
}

Json connection_json(const Eds& eds, const Connection& connection) {
    const TransportSupport support = transport_support(connection.trigger_and_transport);
    const auto path = resolve_path(eds, connection.path);
    return {{"id", connection.id},
            {"name", connection.name},
            {"help", connection.help},
            {"transport_classes", support.classes},
            {"triggers", names_of(support.triggers)},
            {"application_type", to_string(support.ownership)},
            {"is_server", support.is_server},
            {"output", direction_json(eds, connection, Direction::output)},
            {"input", direction_json(eds, connection, Direction::input)},
            {"configuration", Json::array({data_json(eds, connection.configuration[0], 0),
                                           data_json(eds, connection.configuration[1], 0)})},
            {"path", path_text(eds, connection.path)},
            {"default_path", path ? Json(to_hex(*path)) : Json()}};
}

Json io_info_json(const IoInfo& info) {
    const auto connection = [](const IoConnection& each) {
        return Json{{"type", to_string(each.kind)},
                    {"compatible_types", names_of(kinds_in(each.compatible_mask))},
                    {"default_input", each.default_input},
                    {"default_output", each.default_output}};
    };
    const auto data = [](const IoData& each) {
        return Json{{"number", each.number},
                    {"name", each.name},
                    {"size", each.size},
                    {"significant_bits", each.significant_bits},
                    {"compatible_types", names_of(kinds_in(each.compatible_mask))},
                    {"path", to_hex(each.path)},
                    {"help", each.help}};
    };
    return {{"default_types", names_of(kinds_in(info.default_mask))},
            {"connections", list_of(info.connections, connection)},
            {"inputs", list_of(info.inputs, data)},
            {"outputs", list_of(info.outputs, data)}};
}

Json capacity_json(const Capacity& capacity) {
    const auto limit = [](const PacketLimit& each) {
        return Json{{"packets", each.packets}, {"update_time_ms", each.update_time}};
    };
    Json json = Json::object();
    for (const auto& [name, value] : capacity.limits) json[name] = value;
    json["connection_overhead"] = or_null(capacity.connection_overhead);
    json["traffic"] = list_of(capacity.traffic, [](const TrafficLimit& each) {
        return Json{{"direction", each.direction},
                    {"connection_size", each.connection_size},
                    {"packets_per_second", each.packets_per_second}};
    });
    json["receive_limits"] = list_of(capacity.receive_limits, limit);
    json["transmit_limits"] = list_of(capacity.transmit_limits, limit);
    return json;
}

Json modular_json(const Eds& eds, const Modular& modular) {
    const auto rack = [](const Rack& each) {
        return Json{{"vendor_id", each.chassis.vendor_id},
                    {"device_type", each.chassis.device_type},
                    {"product_code", each.chassis.product_code},
                    {"revision", to_string(each.chassis.revision)},
                    {"slots", each.slots}};
    };
    Json query;
    if (modular.query) {
        query = {{"path", to_hex(modular.query->path)},
                 {"service", modular.query->service},
                 {"bytes_per_module", modular.query->bytes_per_module},
                 {"empty_slot", to_hex(modular.query->empty_slot)}};
    }
    return {{"slots", or_null(modular.slots)},
            {"slot_display_parameter", parameter_json(eds, modular.slot_display_parameter)},
            {"width", or_null(modular.width)},
            {"racks", list_of(modular.racks, rack)},
            {"external_id", to_hex(modular.external_id)},
            {"generic_id", to_hex(modular.generic_id)},
            {"is_exact_match", modular.is_exact_match},
            {"query", query}};
}

// These two are lists, because an ordered JSON object takes linear time to find a key.

Json translations_json(const Eds& eds) {
    const auto text = [](const Translation& each) {
        return Json{{"language", each.language}, {"text", each.text}};
    };
    Json list = Json::array();
    for (const ParameterEntry& entry : eds.parameters) {
        if (entry.names.empty() && entry.units.empty() && entry.helps.empty()) continue;
        list.push_back({{"parameter", entry.id},
                        {"name", list_of(entry.names, text)},
                        {"units", list_of(entry.units, text)},
                        {"help", list_of(entry.helps, text)}});
    }
    return list;
}

Json other_section_json(const OtherSection& section) {
    const auto entry = [](const OtherEntry& each) {
        return Json{{"keyword", each.keyword}, {"line", each.line}, {"fields", each.fields}};
    };
    return {{"name", section.name}, {"entries", list_of(section.entries, entry)}};
}

Json file_json(const Eds& eds) {
    return {{"description", eds.file.description},
            {"created", eds.file.created},
            {"modified", eds.file.modified},
            {"revision", to_string(eds.file_revision)},
            {"home_url", eds.file.home_url},
            {"device_type_name", eds.device_type_name},
            {"icon_file", eds.icon_file},
            {"is_excluded_from_rack_connection", eds.is_excluded_from_rack_connection}};
}

Json parameter_class_json(const ParameterClass& stated) {
    static constexpr std::array<std::string_view, 4> flags{"individual_access", "full_attributes", "needs_save",
                                                           "non_volatile"};
    return {{"max_instances", stated.max_instances},
            {"descriptor", stated.descriptor},
            {"flags", names_of_bits(stated.descriptor, flags)},
            {"configuration_assembly", stated.configuration_assembly}};
}

Json port_json(const PortEntry& port) {
    return {{"id", port.id},
            {"type", port.type_name},
            {"name", port.name},
            {"path", to_hex(port.path)},
            {"number", port.number}};
}

Json delay_json(const Eds& eds, const Delay& delay) {
    const auto [least, most] = default_delay(eds, delay);
    return {{"parameter", eds.parameters[delay.parameter].id},
            {"minimum_ps_per_unit", delay.minimum_per_unit},
            {"maximum_ps_per_unit", delay.maximum_per_unit},
            {"default_minimum_ps", least},
            {"default_maximum_ps", most}};
}

}  // namespace

Json details_of(const Eds& eds) {
    Json json = Json::object();
    json["file"] = file_json(eds);
    json["classification"] = eds.classification;
    json["parameter_class"] = eds.parameter_class ? parameter_class_json(*eds.parameter_class) : Json();
    // An ordered object copies its members as it grows, so the large ones get their places first.
    for (const char* key : {"assemblies", "connections", "io_info", "capacity", "ports", "modular",
                            "physical_layer", "translations", "other_sections"})
        json[key] = nullptr;
    json["assemblies"] =
        list_of(eds.assemblies, [&](const Assembly& each) { return assembly_json(eds, each); });
    json["connections"] =
        list_of(eds.connections, [&](const Connection& each) { return connection_json(eds, each); });
    if (eds.io_info) json["io_info"] = io_info_json(*eds.io_info);
    if (eds.capacity) json["capacity"] = capacity_json(*eds.capacity);
    json["ports"] = list_of(eds.ports, port_json);
    if (eds.modular) json["modular"] = modular_json(eds, *eds.modular);
    json["physical_layer"] = list_of(eds.delays, [&](const Delay& each) { return delay_json(eds, each); });
    json["translations"] = translations_json(eds);
    json["other_sections"] = list_of(eds.other_sections, other_section_json);
    if (!eds.origin.network_properties.empty())
        json["network_profile"] = list_of(eds.origin.network_properties, [](const auto& row) {
            return Json{{"name", row[0]}, {"value", row[1]}};
        });
    return json;
}

}  // namespace fieldframe::eds
