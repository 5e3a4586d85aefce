#include "dtms/eds/format/eds.hpp"

#include <algorithm>
#include <set>

#include "dtms/eds/format/profile_schema.hpp"
#include "dtms/eds/format/sections.hpp"
#include "dtms/eds/format/source.hpp"
#include "dtms/eds/format/values.hpp"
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

void read_actual_values(Reading& reading) {
    const Section* section = reading.document.find("params");
    if (section == nullptr || reading.eds.origin.kind != "cip-device-profile") return;
    for (const Entry& each : section->entries) {
        const EntryReader entry(reading, &each);
        const auto index = reading.parameters.find(each.keyword);
        if (!index || entry.field(actual_value_place).is_empty()) continue;
        if (auto value =
                parse_value(reading.eds.parameters[*index].instance.type, entry.field(actual_value_place))) {
            reading.eds.values.emplace(each.keyword, std::move(*value));
        } else {
            entry.reject(actual_value_place, "value", "of its type");
        }
    }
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

Result<Eds> interpret(Source& source, std::optional<std::uint8_t> slot) {
    Reading reading{source.document, source.report, slot, {.origin = source.origin}};
    Eds& eds = reading.eds;
    const bool is_usable = eds.origin.unusable.empty();
    if (is_usable || !source.document.sections.empty()) read_file_section(reading);
    if (!is_usable) {
        eds.identity.product_name = eds.origin.name;
    } else if (const auto device = read_device(reading); !device) {
        return failure_of(device);
    }
    for (const auto read : {read_classification, read_parameter_class, read_parameters, read_actual_values,
                            read_enumerations, read_groups, read_assemblies, read_connections, read_io_info,
                            read_capacity, read_ports, read_modular, read_physical_layer, keep_other_sections})
        read(reading);
    measure_assemblies(eds, source.report);
    if (eds.networks.empty()) eds.networks = source.networks;
    for (Connection& each : eds.connections) {
        if (each.line > source.linked_from) each.line -= source.linked_from;
    }
    eds.findings = source.take_findings();
    return std::move(eds);
}

Result<Eds> usable(Eds eds) {
    if (!eds.origin.unusable.empty()) return fail(Errc::bad_input, "{}", eds.origin.unusable);
    return eds;
}

Result<Eds> read_eds(std::string_view saved) {
    auto source = open_source(saved);
    if (!source) return failure_of(source);
    return interpret(*source);
}

Result<Eds> read_proxied(std::string_view adapter, std::string_view module, std::uint8_t slot) {
    auto merged = open_source(adapter);
    if (!merged) return fail(merged.error().code, "the adapter's file: {}", merged.error().message);
    auto proxied = open_source(module);  // its findings are dropped, since their lines are of another file
    if (!proxied) return fail(proxied.error().code, "the module's file: {}", proxied.error().message);
    if (const auto fit = check_racks(merged->document, proxied->document, slot); !fit) return failure_of(fit);
    std::vector<std::string> joined = merge_proxied(merged->document, proxied->document);
    return interpret(*merged, slot).map([&joined](Eds eds) {
        eds.is_proxied = true;
        for (const Connection& connection : eds.connections) {
            if (std::ranges::count(joined, lower_case(connection.id)) > 0)
                eds.joined_connections.push_back(connection.id);
        }
        return eds;
    });
}

}  // namespace fieldframe::eds
