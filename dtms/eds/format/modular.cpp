// [Modular] and [ControlNet Physical Layer].

#include "dtms/eds/format/sections.hpp"

namespace fieldframe::eds {
namespace {

Rack read_rack(const EntryReader& entry) {
    constexpr std::size_t first_reserved = 6;
    constexpr std::size_t first_slot = 9;
    Rack rack{{entry.required<std::uint16_t>(1, "vendor id"),
               entry.required<std::uint16_t>(2, "device type"),
               entry.required<std::uint16_t>(3, "product code"),
               {entry.required<std::uint8_t>(4, "major revision"),
                entry.required<std::uint8_t>(5, "minor revision")}}};
    for (std::size_t place = first_reserved; place <= entry.size(); ++place) {
        const auto slot = entry.number<std::uint16_t>(place, "slot");
        if (!slot) continue;
        if (place < first_slot)
            entry.report().warn(entry.line(place), "{}: slot {} stands in a reserved field", entry.id(), *slot);
        rack.slots.push_back(*slot);
    }
    return rack;
}

}  // namespace

void read_modular(Reading& reading) {
    Section* section = reading.document.find("modular");
    if (section == nullptr) return;
    const auto stated = [&](std::string_view keyword) { return EntryReader(reading, section->take(keyword)); };
    Modular modular{.slots = stated("DefineSlotsInRack").number<std::uint16_t>(1, "value"),
                    .slot_display_parameter = stated("SlotDisplayRule").parameter(1, "parameter"),
                    .width = stated("Width").number<std::uint16_t>(1, "value"),
                    .external_id = stated("ExternalID").bytes(1, "value"),
                    .generic_id = stated("GenericID").bytes(1, "value")};
    // The standard spells it both ways.
    for (const std::string_view keyword : {"ExternIDExactMatch", "ExternalIDExactMatch"})
        modular.is_exact_match = stated(keyword).yes_or_no(1).value_or(modular.is_exact_match);
    for (const Entry* entry : section->take_numbered("Rack"))
        modular.racks.push_back(read_rack(EntryReader(reading, entry)));
    if (const EntryReader query = stated("Query"); query.size() > 0) {
        modular.query =
            ModuleQuery{query.bytes(1, "path"), query.required<std::uint8_t>(2, "service"),
                        query.required<std::uint8_t>(3, "size"), query.bytes(4, "id of an empty slot")};
    }
    reading.eds.modular = std::move(modular);
}

void read_physical_layer(Reading& reading) {
    Section* section = reading.document.find("controlnet physical layer");
    if (section == nullptr) return;
    for (const Entry* each : section->take_numbered("Delay")) {
        const EntryReader entry(reading, each);
        entry.require(1, "parameter");
        const auto parameter = entry.parameter(1, "parameter");
        if (!parameter) continue;
        const Delay delay{*parameter, entry.required<std::uint32_t>(2, "minimum"),
                          entry.required<std::uint32_t>(3, "maximum")};
        if (delay.maximum_per_unit < delay.minimum_per_unit)
            reading.report.warn(each->line, "{}: its minimum is above its maximum", each->keyword);
        reading.eds.delays.push_back(delay);
    }
}

}  // namespace fieldframe::eds
