#include "dtms/eds/format/eds.hpp"

#include <algorithm>
#include <set>

#include "dtms/eds/format/foreign.hpp"
#include "dtms/eds/format/sections.hpp"
#include "topology/text.hpp"

namespace fieldframe::eds {
namespace {

constexpr auto interpreted_sections = std::to_array<std::string_view>(
    {"file", "device", "device classification", "paramclass", "params", "enumpar", "groups", "assembly",
     "connection manager", "io_info", "capacity", "port", "modular", "controlnet physical layer"});

void note_other_sections(Report& report, std::vector<std::pair<std::size_t, std::string>> others) {
    constexpr std::size_t most_named = 6;
    if (others.empty()) return;
    std::ranges::sort(others);
    std::vector<std::string> names;
    std::set<std::string_view> seen;
    for (const auto& [line, name] : others) {
        if (seen.insert(name).second && names.size() < most_named) names.push_back(quote(name));
    }
    const std::size_t more = seen.size() - names.size();
    report.note(others.front().first, "kept without being interpreted: {}{}", join(names, ", "),
                more > 0 ? fmt::format(" and {} more", more) : "");
}

void keep_other_sections(Reading& reading) {
    std::vector<std::pair<std::size_t, std::string>> others;
    for (const Section& section : reading.document.sections) {
        const bool is_known = std::ranges::count(interpreted_sections, section.name) > 0;
        if (!is_known) others.emplace_back(section.line, fmt::format("[{}]", section.name));
        OtherSection other{section.name};
        for (const Entry& entry : section.entries) {
            if (entry.is_taken) continue;
            if (is_known) others.emplace_back(entry.line, entry.keyword);
            other.entries.push_back({entry.keyword, entry.line});
            for (const Field& field : entry.fields) other.entries.back().fields.push_back(to_string(field));
        }
        if (!is_known || !other.entries.empty()) reading.eds.other_sections.push_back(std::move(other));
    }
    note_other_sections(reading.report, std::move(others));
}

Result<Eds> interpret(Document& document, Report& report, std::optional<std::uint8_t> slot) {
    Reading reading{document, report, slot};
    read_file_section(reading);
    if (const auto device = read_device(reading); !device) return failure_of(device);
    for (const auto read : {read_classification, read_parameter_class, read_parameters, read_enumerations,
                            read_groups, read_assemblies, read_connections, read_io_info, read_capacity,
                            read_ports, read_modular, read_physical_layer, keep_other_sections})
        read(reading);
    measure_assemblies(reading.eds, report);
    reading.eds.findings = report.take();
    return std::move(reading.eds);
}

std::vector<Rack> racks_in(Document& document) {
    Report ignored;
    Reading reading{document, ignored};
    read_modular(reading);
    return reading.eds.modular.value_or(Modular()).racks;
}

Result<> check_racks(Document& adapter, Document& module, std::uint8_t slot) {
    std::set<ChassisKey> chassis;
    for (const Rack& rack : racks_in(adapter)) chassis.insert(rack.chassis);
    bool is_shared = false;
    for (const Rack& rack : racks_in(module)) {
        if (!chassis.contains(rack.chassis)) continue;
        if (std::ranges::count(rack.slots, slot) > 0) return {};
        is_shared = true;
    }
    if (is_shared) return fail(Errc::bad_input, "the module may not sit in slot {}", slot);
    return fail(Errc::bad_input, "the adapter and the module have no chassis in common");
}

}  // namespace

Result<Eds> read_eds(std::string_view saved) {
    Report report;
    auto document = parse_if_eds(saved, report);
    if (!document) return failure_of(document);
    return interpret(*document, report, std::nullopt);
}

Result<Eds> read_proxied(std::string_view adapter, std::string_view module, std::uint8_t slot) {
    Report report;
    auto merged = parse_if_eds(adapter, report);
    if (!merged) return fail(merged.error().code, "the adapter's file: {}", merged.error().message);
    Report ignored;  // its lines are those of another file
    auto proxied = parse_if_eds(module, ignored);
    if (!proxied) return fail(proxied.error().code, "the module's file: {}", proxied.error().message);
    if (const auto fit = check_racks(*merged, *proxied, slot); !fit) return failure_of(fit);
    std::vector<std::string> joined = merge_proxied(*merged, *proxied);
    return interpret(*merged, report, slot).map([&joined](Eds eds) {
        eds.is_proxied = true;
        for (const Connection& connection : eds.connections) {
            if (std::ranges::count(joined, lower_case(connection.id)) > 0)
                eds.joined_connections.push_back(connection.id);
        }
        return eds;
    });
}

}  // namespace fieldframe::eds
