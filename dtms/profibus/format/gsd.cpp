#include "dtms/profibus/format/gsd.hpp"

#include <algorithm>

#include "dtms/profibus/format/parser.hpp"
#include "topology/parameter_value.hpp"
#include "topology/text.hpp"

namespace fieldframe::profibus {
namespace {

using description::Report;

std::size_t line_of(const Gsd& gsd, std::string_view keyword) {
    const auto found = gsd.lines.find(lower_case(keyword));
    return found == gsd.lines.end() ? 1 : found->second;
}

/// Of the identifiers in IEC 61158-6. False if the last one is cut short.
bool count_data(Module& module) {
    Reader bytes(module.config);
    const auto size = [](unsigned byte, unsigned length_mask) {
        return std::size_t{(byte & length_mask) + 1} * ((byte & 0x40U) != 0 ? 2U : 1U);
    };
    for (; bytes.remaining() > 0 && bytes.ok(); ++module.identifiers) {
        const unsigned first = bytes.u8();
        if ((first & 0x10U) != 0) module.inputs += size(first, 0x0F);
        if ((first & 0x20U) != 0) module.outputs += size(first, 0x0F);
        if ((first & 0x30U) != 0) continue;
        // The special form: length bytes, then the vendor's own, where 15 also means none.
        if ((first & 0x80U) != 0) module.outputs += size(bytes.u8(), 0x3F);
        if ((first & 0x40U) != 0) module.inputs += size(bytes.u8(), 0x3F);
        bytes.skip((first & 0x0FU) % 15);
    }
    return bytes.ok();
}

/// Gives the place of each reference's module, from 1.
std::map<std::int64_t, std::size_t> resolve_modules(Gsd& gsd, Report& report) {
    std::map<std::int64_t, std::size_t> places;
    std::size_t place = 0;
    for (Module& module : gsd.modules) {
        ++place;
        if (!count_data(module))
            report.warn(module.line, "the last identifier of {} is cut short", quote(module.name));
        if (!module.reference && number_in(gsd.keywords, "gsd_revision") >= 3U)
            report.tally(module.line, quote(module.name), "has no module reference");
        if (module.reference && !places.emplace(*module.reference, place).second)
            report.warn(module.line, "another module has the reference {} too", *module.reference);
    }
    return places;
}

void resolve_slots(Gsd& gsd, const std::map<std::int64_t, std::size_t>& places, Report& report) {
    const bool is_defined = !gsd.slots.empty();
    gsd.first_slot =
        std::min<std::size_t>(number_in(gsd.keywords, "modul_offset").value_or(is_defined ? 1 : 0), UINT8_MAX);
    for (std::size_t at = 0; at < gsd.slots.size(); ++at) {
        Slot& slot = gsd.slots[at];
        if (slot.line == 0) {
            report.warn(gsd.slots.back().line, "SlotDefinition leaves out slot {}", at + 1);
        } else if (const auto usual = places.find(slot.usual_reference); usual != places.end()) {
            slot.usual = usual->second;
        } else {
            report.error(slot.line, "no module has the reference {}, this slot's default",
                         slot.usual_reference);
        }
    }
    const bool is_modular = gsd.has("modular_station");
    for (std::size_t at = 0; !is_defined && at < gsd.modules.size(); ++at) {
        const Module& module = gsd.modules[at];
        if (is_modular && number_in(module.keywords, "preset") != 1U) continue;
        if (gsd.slots.size() == max_telegram)
            return report.error(module.line, "a station holds {} modules, so further ones are not placed",
                                max_telegram);
        gsd.slots.push_back({.usual = at + 1, .takes_any = is_modular && !gsd.has("fixpresetmodules")});
    }
    if (!is_modular && !is_defined && gsd.modules.size() > 1)
        report.warn(gsd.modules[1].line, "a compact station has one module; all {} are placed",
                    gsd.modules.size());
}

void resolve_limits(Gsd& gsd, Report& report) {
    const auto stated = [&](std::string_view keyword, std::size_t most) {
        const auto number = number_in(gsd.keywords, lower_case(keyword));
        if (number > most)
            report.warn(line_of(gsd, keyword), "{} can be {} at most, and is taken as that", keyword, most);
        return std::min(number.value_or(most), most);
    };
    Limits& limits = gsd.limits = {gsd.slots.size(), max_telegram, max_telegram, 2 * max_telegram};
    limits.parameters = stated("Max_User_Prm_Data_Len", max_user_parameters);
    limits.extended_parameters = stated("X_Max_User_Prm_Data_Len", max_telegram);
    limits.all_parameters = stated("X_Max_Sum_Prm_Data_Len", max_user_parameters + max_telegram);
    if (!gsd.has("modular_station")) return;
    limits.modules = stated("Max_Module", max_telegram);
    limits.inputs = stated("Max_Input_Len", max_telegram);
    limits.outputs = stated("Max_Output_Len", max_telegram);
    limits.data = stated("Max_Data_Len", limits.inputs + limits.outputs);
    if (limits.data < std::max(limits.inputs, limits.outputs))
        report.warn(line_of(gsd, "Max_Data_Len"), "Max_Data_Len is below Max_Input_Len or Max_Output_Len");
    if (limits.modules < gsd.slots.size()) {
        report.warn(line_of(gsd, "Max_Module"), "Max_Module is below the {} slots that are defined",
                    gsd.slots.size());
        limits.modules = gsd.slots.size();
    }
}

void check_required(const Gsd& gsd, Report& report) {
    std::vector<std::string> missing;
    const auto need = [&](std::initializer_list<const char*> keywords) {
        for (const char* each : keywords) {
            if (!gsd.keywords.contains(lower_case(each))) missing.emplace_back(each);
        }
    };
    need({"GSD_Revision", "Vendor_Name", "Model_Name", "Revision", "Protocol_Ident", "Station_Type",
          "Hardware_Release", "Software_Release"});
    if (gsd.has("modular_station")) need({"Max_Module", "Max_Input_Len", "Max_Output_Len"});
    if (!gsd.has("station_type")) need({"Min_Slave_Intervall"});
    if (!gsd.has("station_type") && gsd.modules.empty()) missing.emplace_back("Module");
    if (!missing.empty()) report.warn(line_of(gsd, "Ident_Number"), "the file has no {}", join(missing, ", "));
    // A limit or flag that is no number would else pass for a missing one.
    for (const auto& [keyword, value] : gsd.keywords) {
        const bool takes_number = keyword.starts_with("max") || keyword.starts_with("modul") ||
                                  keyword.ends_with("_len") || keyword.ends_with("_supp") ||
                                  keyword == "dpv1_slave" || keyword == "station_type";
        if (takes_number && std::holds_alternative<std::string>(value))
            report.error(line_of(gsd, keyword), "{} is no number, and is left out", quote(keyword));
    }
}

}  // namespace

std::optional<std::size_t> number_in(const Keywords& keywords, std::string_view keyword) {
    const auto found = keywords.find(keyword);
    const auto* number = found == keywords.end() ? nullptr : std::get_if<std::uint64_t>(&found->second);
    return number ? std::optional<std::size_t>(*number) : std::nullopt;
}

std::string text_in(const Keywords& keywords, std::string_view keyword) {
    const auto found = keywords.find(keyword);
    if (found == keywords.end()) return {};
    const auto* text = std::get_if<std::string>(&found->second);
    return text ? *text : value_text(found->second);
}

bool Gsd::has(std::string_view flag) const { return number_in(keywords, flag).value_or(0) != 0; }

Result<Gsd> read_gsd(std::string_view text, Report& report) {
    Gsd gsd = parse_statements(text, report);
    if (number_in(gsd.keywords, "ident_number").value_or(SIZE_MAX) > UINT16_MAX)
        return fail(Errc::bad_input, "it is a GSD with no usable Ident_Number");
    check_required(gsd, report);
    resolve_slots(gsd, resolve_modules(gsd, report), report);
    resolve_limits(gsd, report);
    resolve_parameters(gsd, report);
    return gsd;
}

}  // namespace fieldframe::profibus
