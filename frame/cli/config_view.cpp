#include "frame/cli/config_view.hpp"

#include <algorithm>

#include "frame/cli/output.hpp"
#include "frame/cli/table.hpp"
#include "frame/config/capacity.hpp"
#include "frame/config/connection_rules.hpp"
#include "frame/config/safety.hpp"
#include "topology/parameter_json.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::cli {
namespace {

/// "20 ms (2 ms to 1000 ms)".
std::string quantity_cell(const Quantity& quantity, std::optional<std::uint32_t> otherwise,
                          std::string (*text)(std::uint32_t)) {
    const auto usual = quantity.value ? quantity.value : otherwise;
    if (!usual) return "any";
    if (!quantity.minimum || !quantity.maximum || quantity.minimum == quantity.maximum) return text(*usual);
    return fmt::format("{} ({} to {})", text(*usual), text(*quantity.minimum), text(*quantity.maximum));
}

std::string offered_size_cell(const PossibleConnection& possible, Direction direction) {
    const DataFlow& flow = direction == Direction::input ? possible.input : possible.output;
    if (flow_support(possible.connection_parameters, direction).format == RealTimeFormat::heartbeat)
        return "heartbeat";
    if (possible.kind != ConnectionKind::cip && !flow.format_size) return "none";
    std::string cell =
        quantity_cell(flow.size, flow.format_size, [](std::uint32_t size) { return std::to_string(size); });
    return flow.channel_choices.size() > 1 ? fmt::format("{} ({} channels)", cell, flow.channel_choices.size())
                                           : cell;
}

std::string rpi_cell(const ResolvedConnection& connection) {
    if (connection.possible.kind == ConnectionKind::componet) return "";
    const std::string input = interval_text(connection.input.rpi);
    return connection.input.rpi == connection.output.rpi
               ? input
               : input + ", out " + interval_text(connection.output.rpi);
}

/// "4 at 12".
std::string data_cell(std::uint32_t size, std::optional<std::uint32_t> offset) {
    return size > 0 && offset ? fmt::format("{} at {}", size, *offset) : std::to_string(size);
}

std::string device_cell(const ProjectDevice& device) {
    return device.tag.empty() ? device.identity.product_name.value_or("") : device.tag;
}

void print_possible(const ProjectDevice& device, const IoModel& model) {
    Table table;
    table.add({"OFFERS", "NAME", "TYPE", "RPI", "INPUT BYTES", "OUTPUT BYTES", ""});
    for (const PossibleConnection& each : model.connections) {
        std::string remark = each.takes_symbol ? "needs symbol=NAME" : each.obstacle;
        if (remark.empty() && !each.path_parameters.empty())
            remark = "its path has " + join(each.path_parameters, ", ");
        if (each.is_default) remark = remark.empty() ? "default" : "default; " + remark;
        if (!config::suits_network(each.kind, device.network)) remark = "for another network";
        if (is_safety(each.kind)) remark = "only shown";
        table.add({each.id, each.name, std::string(config::type_of(each)),
                   quantity_cell(each.input.rpi, each.output.rpi.value, interval_text),
                   offered_size_cell(each, Direction::input), offered_size_cell(each, Direction::output),
                   remark});
    }
    print_result("");
    table.print({1});
}

void print_channels(const ProjectDevice& device, const IoModel& model) {
    Table table;
    table.add({"CHANNEL", "NAME", "SIGNAL", "BYTES", "OBJECT", "TAG", ""});
    for (const ProcessChannel& each : model.channels) {
        const auto found = device.io.channels.find(each.id);
        const ChannelAssignment assignment =
            found == device.io.channels.end() ? ChannelAssignment() : found->second;
        table.add({each.id, each.name, std::string(to_string(each.signal)), std::to_string(each.size),
                   each.object ? to_string(*each.object) : "", assignment.tag,
                   assignment.is_protected ? "protected" : ""});
    }
    print_result("");
    table.print({1});
}

void print_scan_list(const config::ScanList& list) {
    print_result(printable(config::title_of(list)));
    Table table;
    table.add({"PATH", "DEVICE", "ID", "TYPE", "RPI", "INPUT", "OUTPUT", "KEYING", "PACKETS/S"});
    for (const config::ScanListEntry& entry : list.entries) {
        const ResolvedConnection& connection = entry.connection;
        const bool is_timed = connection.possible.kind != ConnectionKind::componet;
        table.add({to_string(entry.device->path), device_cell(*entry.device), connection.chosen.id,
                   std::string(config::type_of(connection.possible)), rpi_cell(connection),
                   data_cell(entry.input.size, entry.input.offset),
                   data_cell(entry.output.size, entry.output.offset),
                   is_timed ? std::string(to_string(connection.chosen.keying)) : "",
                   is_timed ? fmt::format("{:.0f}", config::packets_per_second(connection)) : ""});
        if (connection.possible.kind == ConnectionKind::cip)
            table.add({"  Forward Open path: " + to_hex(entry.forward_open_path())});
    }
    table.print({1});
    std::vector<std::string> loads;
    for (const config::BusLoad& load : list.bus_loads)
        loads.push_back(fmt::format("{:.1f} % at {}", 100 * load.share, load.kilobits));
    std::string sums =
        fmt::format("{} of inputs and {} of outputs", count_of(list.input_size, "byte"), list.output_size);
    if (list.packets_per_second > 0)
        sums += fmt::format(", about {:.0f} {} a second", list.packets_per_second,
                            loads.empty() ? "packets" : "frames");
    print_result(sums + (loads.empty() ? ".\n" : fmt::format(". Bus load: {} kbit/s.\n", join(loads, ", "))));
}

}  // namespace

void print_chosen(const ProjectDevice& device, const DeviceIo& io, const std::vector<std::string>& ids) {
    Table table;
    table.add({"ID", "CONNECTION", "TYPE", "RPI", "INPUT", "OUTPUT", "KEYING", "SCANNER"});
    for (std::size_t index = 0; index < io.connections.size(); ++index) {
        const ChosenConnection& chosen = device.io.connections[index];
        const auto& resolved = io.connections[index];
        if (!ids.empty() && std::ranges::count(ids, chosen.id) == 0) continue;
        if (!resolved) {
            table.add({fmt::format("{}: {}", chosen.id, resolved.error().reason)});
            continue;
        }
        table.add({chosen.id, resolved->possible.name, std::string(config::type_of(resolved->possible)),
                   rpi_cell(*resolved), data_cell(resolved->input.data_size(), chosen.input.offset),
                   data_cell(resolved->output.data_size(), chosen.output.offset),
                   chosen.componet ? "" : std::string(to_string(chosen.keying)), chosen.scanner});
    }
    table.print({1});
}

void print_safety_identifiers(const IoSettings& settings) {
    if (!settings.safety_configuration_id.empty())
        print_result(fmt::format("SCID  {}  {}", to_hex(settings.safety_configuration_id),
                                 config::configuration_id_text(settings.safety_configuration_id)));
    if (!settings.unique_node_id.empty())
        print_result(fmt::format("UNID  {}  {}", to_hex(settings.unique_node_id),
                                 config::node_id_text(settings.unique_node_id)));
}

void print_device_io(const ProjectDevice& device, const DeviceIo& io) {
    io.connections.empty() ? print_result("No connection is chosen. \"config add\" adds one.")
                           : print_chosen(device, io);
    if (!io.model.connections.empty()) print_possible(device, io.model);
    if (!io.model.channels.empty()) print_channels(device, io.model);
    print_safety_identifiers(device.io);
    if (!io.subject) print_message("The project has no description of it, so its connections are not known.");
    for (const Finding& each : io.model.findings)
        print_message(fmt::format("{}{}: {}", each.line > 0 ? fmt::format("line {}: ", each.line) : "",
                                  to_string(each.severity), each.message));
    if (std::ranges::any_of(io.model.connections, is_safety, &PossibleConnection::kind))
        print_message(config::safety_notice);
}

void print_configuration(const config::Configuration& configuration) {
    for (const config::ScanList& list : configuration.scan_lists) print_scan_list(list);
    Table table;
    for (const config::ConfigFinding& each : configuration.findings)
        table.add({std::string(to_string(each.severity)), each.path, each.message});
    table.print();
}

std::string maps_text(const std::vector<config::IoMap>& maps) {
    std::vector<std::string> texts;
    for (const config::IoMap& map : maps) {
        Table table;
        table.add({"IMAGE", "BYTE.BIT", "BITS", "PATH", "DEVICE", "ID", "NAME", "TYPE", "UNITS"});
        for (const config::MapRow& row : map.rows) {
            const std::string position = fmt::format("{}.{}", row.position / 8, row.position % 8);
            if (!row.member.empty()) {
                table.add(
                    {"", position, std::to_string(row.bits), "", "", "", "  " + row.name, row.type, row.units});
                continue;
            }
            table.add({std::string(to_string(row.direction)), position, std::to_string(row.bits),
                       to_string(row.entry->device->path), device_cell(*row.entry->device),
                       row.entry->connection.chosen.id,
                       row.channel_tag.empty() ? row.name : fmt::format("{} ({})", row.channel_tag, row.name),
                       "", ""});
        }
        texts.push_back(printable(config::title_of(*map.list)) + "\n" + table.text());
    }
    return join(texts, "\n");
}

}  // namespace fieldframe::frame::cli
