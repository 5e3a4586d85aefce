#include "frame/config/documents.hpp"

#include <cmath>

#include "frame/config/capacity.hpp"
#include "frame/config/connection_rules.hpp"
#include "frame/config/safety.hpp"
#include "frame/exports/sheets.hpp"
#include "topology/io_json.hpp"
#include "topology/parameter_json.hpp"

namespace fieldframe::frame::config {
namespace {

template <typename T>
Json names_of(const std::vector<T>& values) {
    Json names = Json::array();
    for (const T value : values) names.push_back(to_string(value));
    return names;
}

double to_tenths(double value) { return std::round(10 * value) / 10; }

Json quantity_json(const Quantity& quantity, std::optional<std::uint32_t> otherwise = std::nullopt) {
    Json json{{"is_fixed", quantity.parameter.empty() && (quantity.value || otherwise)}};
    if (quantity.value || otherwise) json["default"] = quantity.value ? *quantity.value : *otherwise;
    if (quantity.minimum) json["minimum"] = *quantity.minimum;
    if (quantity.maximum) json["maximum"] = *quantity.maximum;
    if (!quantity.choices.empty()) json["choices"] = quantity.choices;
    return json;
}

Json offered_flow_json(const PossibleConnection& possible, Direction direction) {
    const DataFlow& flow = direction == Direction::input ? possible.input : possible.output;
    const FlowSupport support = flow_support(possible.connection_parameters, direction);
    Json size = support.format == RealTimeFormat::heartbeat ? quantity_json({.value = 0})
                                                            : quantity_json(flow.size, flow.format_size);
    if (is_master_slave(possible.kind)) size = {{"is_fixed", false}, {"default", flow.format_size.value_or(0)}};
    return {{"rpi", quantity_json(flow.rpi)},
            {"size", size},
            {"channel", flow.channel},
            {"channel_choices", flow.channel_choices},
            {"deliveries", names_of(support.deliveries)}};
}

Json possible_json(const PossibleConnection& possible, std::string_view network) {
    std::string obstacle = possible.takes_symbol ? "" : possible.obstacle;
    if (!suits_network(possible.kind, network)) obstacle = "it is for another network";
    if (is_safety(possible.kind)) obstacle = "it is a safety connection";
    return {
        {"id", possible.id},
        {"name", possible.name},
        {"help", possible.help},
        {"kind", to_string(possible.kind)},
        {"type", type_of(possible)},
        {"is_default", possible.is_default},
        {"obstacle", obstacle},
        {"input", offered_flow_json(possible, Direction::input)},
        {"output", offered_flow_json(possible, Direction::output)},
        {"triggers", names_of(transport_support(possible.trigger_and_transport).triggers)},
        {"priorities", names_of(flow_support(possible.connection_parameters, Direction::input).priorities)},
        {"configuration_size", possible.configuration[0].data.size() + possible.configuration[1].data.size()},
        {"path", to_hex(possible.path)},
        {"path_parameters", possible.path_parameters},
        {"takes_symbol", possible.takes_symbol}};
}

Json flow_json(const ResolvedConnection& connection, Direction direction) {
    const ResolvedFlow& flow = direction == Direction::input ? connection.input : connection.output;
    Json json{{"rpi", flow.rpi}, {"size", flow.data_size()}, {"channel", flow.channel}};
    if (connection.possible.kind != ConnectionKind::cip) return json;
    json.update({{"delivery", to_string(flow.delivery)},
                 {"real_time_format", to_string(flow.format)},
                 {"connection_size", connection.connection_size(direction)}});
    return json;
}

Json resolved_json(const ResolvedConnection& connection) {
    const PossibleConnection& possible = connection.possible;
    Json json{{"id", connection.chosen.id},
              {"connection", possible.id},
              {"name", possible.name},
              {"kind", to_string(possible.kind)},
              {"type", type_of(possible)},
              {"keying", to_string(connection.chosen.keying)},
              {"input", flow_json(connection, Direction::input)},
              {"output", flow_json(connection, Direction::output)},
              {"packets_per_second", to_tenths(packets_per_second(connection))}};
    if (possible.kind != ConnectionKind::cip) return json;
    json.update({{"transport_class", connection.transport_class},
                 {"trigger", to_string(connection.trigger)},
                 {"priority", to_string(connection.priority)},
                 {"configuration_data", to_hex(connection.configuration)}});
    return json;
}

Json channel_json(const ProcessChannel& channel, const IoSettings& settings) {
    const auto found = settings.channels.find(channel.id);
    const ChannelAssignment assignment = found == settings.channels.end() ? ChannelAssignment() : found->second;
    return {{"id", channel.id},
            {"name", channel.name},
            {"signal", to_string(channel.signal)},
            {"size", channel.size},
            {"object", channel.object ? to_string(*channel.object) : ""},
            {"tag", assignment.tag},
            {"is_protected", assignment.is_protected}};
}

Json list_head_json(const ScanList& list) {
    Json json{{"title", title_of(list)},
              {"scanner", list.scanner ? Json(to_string(list.scanner->path)) : Json()},
              {"input_size", list.input_size},
              {"output_size", list.output_size}};
    if (list.port) json["port"] = *list.port;
    return json;
}

Json entry_json(const ScanListEntry& entry) {
    Json json{{"path", to_string(entry.device->path)},
              {"tag", entry.device->tag},
              {"product_name", entry.device->identity.product_name.value_or("")},
              {"route", to_string(entry.route)}};
    json.update(resolved_json(entry.connection));
    if (entry.input.size > 0) json["input"]["offset"] = entry.input.offset;
    if (entry.output.size > 0) json["output"]["offset"] = entry.output.offset;
    if (entry.connection.possible.kind == ConnectionKind::cip)
        json["forward_open_path"] = to_hex(entry.forward_open_path());
    return json;
}

}  // namespace

Json device_io_document(const ProjectDevice& device, const DeviceIo& io) {
    Json json{{"path", to_string(device.path)},
              {"network", device.network},
              {"has_description", io.subject.has_value()},
              {"possible", Json::array()},
              {"connections", Json::array()},
              {"channels", Json::array()},
              {"capacity", io.model.capacity.limits},
              {"findings", io.model.findings}};
    bool is_safety_device = !device.io.safety_configuration_id.empty() || !device.io.unique_node_id.empty();
    for (const PossibleConnection& possible : io.model.connections) {
        json["possible"].push_back(possible_json(possible, device.network));
        is_safety_device = is_safety_device || is_safety(possible.kind);
    }
    for (std::size_t index = 0; index < io.connections.size(); ++index) {
        const auto& resolved = io.connections[index];
        Json& added = json["connections"].emplace_back(Json{{"chosen", device.io.connections[index]}});
        added[resolved ? "resolved" : "error"] =
            resolved ? resolved_json(*resolved) : Json(resolved.error().reason);
    }
    for (const ProcessChannel& channel : io.model.channels)
        json["channels"].push_back(channel_json(channel, device.io));
    for (const auto& [id, assignment] : device.io.channels) {
        if (!io.model.channel(id))
            json["channels"].push_back(channel_json({.id = id, .name = "no longer described"}, device.io));
    }
    if (!is_safety_device) return json;
    json["safety"] = {{"notice", safety_notice},
                      {"scid", to_hex(device.io.safety_configuration_id)},
                      {"scid_text", configuration_id_text(device.io.safety_configuration_id)},
                      {"unid", to_hex(device.io.unique_node_id)},
                      {"unid_text", node_id_text(device.io.unique_node_id)}};
    return json;
}

Json configuration_document(const Configuration& configuration) {
    Json document{{"scan_lists", Json::array()}, {"findings", Json::array()}};
    for (const ScanList& list : configuration.scan_lists) {
        Json& json = document["scan_lists"].emplace_back(list_head_json(list));
        json.update({{"packets_per_second", to_tenths(list.packets_per_second)}, {"bus_loads", Json::array()}});
        for (const BusLoad& load : list.bus_loads)
            json["bus_loads"].push_back(
                {{"kilobits_per_second", load.kilobits}, {"percent", to_tenths(100 * load.share)}});
        for (const ScanListEntry& entry : list.entries) json["entries"].push_back(entry_json(entry));
    }
    for (const ConfigFinding& each : configuration.findings)
        document["findings"].push_back({{"severity", to_string(each.severity)},
                                        {"kind", each.kind},
                                        {"path", each.path},
                                        {"message", each.message}});
    return document;
}

Json maps_document(const std::vector<IoMap>& maps) {
    Json list = Json::array();
    for (const IoMap& map : maps) {
        Json& rows = list.emplace_back(list_head_json(*map.list))["rows"] = Json::array();
        for (const MapRow& row : map.rows) {
            rows.push_back({{"direction", to_string(row.direction)},
                            {"byte", row.position / 8},
                            {"bit", row.position % 8},
                            {"bits", row.bits},
                            {"path", to_string(row.entry->device->path)},
                            {"tag", row.entry->device->tag},
                            {"connection", row.entry->connection.chosen.id},
                            {"channel", row.channel},
                            {"channel_tag", row.channel_tag},
                            {"member", row.member},
                            {"name", row.name},
                            {"type", row.type},
                            {"units", row.units}});
        }
    }
    return {{"maps", list}};
}

std::string maps_csv(const std::vector<IoMap>& maps) {
    constexpr auto number = exports::Column::Kind::number;
    exports::Sheet sheet{.columns = {{"Scanner"},
                                     {"Port", number},
                                     {"Direction"},
                                     {"Byte", number},
                                     {"Bit", number},
                                     {"Bits", number},
                                     {"Path"},
                                     {"Tag"},
                                     {"Connection"},
                                     {"Channel"},
                                     {"Channel tag"},
                                     {"Member"},
                                     {"Name"},
                                     {"Type"},
                                     {"Units"}}};
    for (const IoMap& map : maps) {
        const ScanList& list = *map.list;
        for (const MapRow& row : map.rows) {
            sheet.add({list.scanner ? scanner_name_of(*list.scanner) : "",
                       list.port ? std::to_string(*list.port) : "", std::string(to_string(row.direction)),
                       std::to_string(row.position / 8), std::to_string(row.position % 8),
                       std::to_string(row.bits), to_string(row.entry->device->path), row.entry->device->tag,
                       row.entry->connection.chosen.id, row.channel, row.channel_tag, row.member, row.name,
                       row.type, row.units});
        }
    }
    return exports::csv_text(sheet);
}

Json defaults_document(const DefaultsOutcome& outcome) {
    return {{"configured", outcome.configured}, {"left_out", outcome.left_out}};
}

std::string title_of(const ScanList& list) {
    if (!list.scanner && list.gateway_path.empty()) return "No scanner named";
    return (list.scanner ? name_of(*list.scanner) : list.gateway_path) +
           (list.port ? fmt::format(", port {}", *list.port) : "");
}

std::string_view type_of(const PossibleConnection& connection) {
    return connection.kind == ConnectionKind::cip
               ? to_string(transport_support(connection.trigger_and_transport).ownership)
               : to_string(connection.kind);
}

}  // namespace fieldframe::frame::config
