#include "dtms/interbus/format/station.hpp"

#include <algorithm>

#include "dtms/common/description/plain_value.hpp"
#include "dtms/common/description/values.hpp"
#include "topology/bytes.hpp"
#include "topology/encoding.hpp"
#include "topology/parameter_value.hpp"
#include "topology/text.hpp"

namespace fieldframe::interbus {
namespace {

using description::Setup;
using description::value_in;

/// Of all the modules in one device's slots.
constexpr std::size_t heaviest_station = 32 << 20;

/// What the relations of a unit's values have done. They act in the file's order, and once.
class Effects {
  public:
    [[nodiscard]] bool allows(const Scope& scope) const {
        return std::ranges::all_of(scope, [this](const XmlElement* each) {
            const auto found = enabled_.find(each);
            return found != enabled_.end() ? found->second : !equals_in_any_case(each->get("enabled"), "NO");
        });
    }

    [[nodiscard]] ActiveSetting activate(const Setting& setting, const std::string& slot_id,
                                         const Setup& setup) const {
        Parameter parameter = setting.item.parameter;
        if (!slot_id.empty()) parameter.id = slot_id + "." + parameter.id;
        if (setting.item.actual) parameter.default_value = setting.item.actual;
        if (const auto change = changes_.find(setting.item.element); change != changes_.end()) {
            if (auto value = description::parse_plain(parameter.kind, parameter.width, change->second))
                parameter.default_value = std::move(value);
        }
        auto value =
            parameter.access == Access::read_only ? parameter.default_value : value_in(setup, parameter);
        return {&setting, std::move(parameter), std::move(value)};
    }

    void apply(const ActiveSetting& active) {
        for (const fdcml::Relation& each : active.setting->item.relations) {
            const bool is_set =
                active.parameter.kind == ValueKind::bits
                    ? (description::bits_of(active.value, 64) & description::bits_of(each.trigger, 64)) != 0
                    : active.value == each.trigger;
            if (!is_set) continue;
            if (each.kind == fdcml::Relation::Kind::change) {
                changes_[each.target] = first_characters(each.value, 256);
            } else {
                enabled_[each.target] = each.kind == fdcml::Relation::Kind::enable;
            }
        }
    }

  private:
    std::map<const XmlElement*, bool> enabled_;
    std::map<const XmlElement*, std::string_view> changes_;
};

Effects add_part(Station& station, const Unit& unit, const std::string& slot_id, const Setup& setup) {
    Effects effects;
    for (const Setting& each : unit.settings) {
        if (!each.item.relations.empty() && effects.allows(each.scope))
            effects.apply(effects.activate(each, slot_id, setup));
    }
    Part& part = station.parts.emplace_back(Part{.unit = &unit, .slot_id = slot_id, .bus = unit.bus});
    for (const Setting& each : unit.settings) {
        if (!effects.allows(each.scope)) continue;
        const ActiveSetting& active = part.settings.emplace_back(effects.activate(each, slot_id, setup));
        if (!each.bus_key.empty() && active.value && std::holds_alternative<std::uint64_t>(*active.value))
            part.bus[each.bus_key] = std::get<std::uint64_t>(*active.value);
    }
    for (const Signal& each : unit.signals) {
        if (effects.allows(each.scope)) part.signals.push_back(&each);
    }
    return effects;
}

std::vector<Choice> rates_of(const Part& part) {
    std::vector<Choice> choices;
    for (const Rate& each : rates) {
        const auto stated = part.bus.find(std::string(each.bus_key));
        if (stated != part.bus.end() && stated->second != 0)
            choices.push_back({each.kilobits, std::string(each.text)});
    }
    return choices;
}

Parameter slot_parameter_of(const Catalogue& catalogue, const Slot& slot) {
    std::vector<Choice> choices;
    for (const std::size_t place : slot.modules) {
        if (const auto& module = catalogue.modules[place])
            choices.push_back({std::uint64_t{place + 1}, module->identity.product_name});
    }
    Parameter parameter = description::slot_parameter(
        fmt::format("Slot{}", slot.number), fmt::format("Slot {}", slot.number), std::move(choices), true,
        slot.usual && catalogue.modules[*slot.usual] ? *slot.usual + 1 : 0);
    parameter.help = slot.name;
    return parameter;
}

/// The bits that a part takes in one direction: as it states, or else up to the end of its last byte.
std::uint64_t length_of(const Part& part, bool is_output) {
    if (const auto stated = part.bus.find(is_output ? "outlen" : "inlen"); stated != part.bus.end())
        return std::min<std::uint64_t>(stated->second, UINT32_MAX);
    std::uint64_t end = 0;
    for (const Signal* each : part.signals) {
        if (each->is_output == is_output) end = std::max(end, std::uint64_t{each->offset} + each->bits);
    }
    return (end + 7) / 8 * 8;
}

void add_process_data(const Station& station, Layout& layout, description::Report& report) {
    Sheet sheet{"process-data", "Process data", {"Direction", "Byte.bit", "Bits", "Type", "Slot", "Name"}};
    for (const bool is_output : {false, true}) {
        std::uint64_t start = 0;
        for (const Part& part : station.parts) {
            const std::uint64_t length = length_of(part, is_output);
            for (const Signal* each : part.signals) {
                if (each->is_output != is_output) continue;
                const std::uint64_t at = start + each->offset;
                sheet.rows.push_back({is_output ? "output" : "input", fmt::format("{}.{}", at / 8, at % 8),
                                      std::to_string(each->bits), each->type, part.slot_id, each->name});
                if (each->offset + each->bits > length)
                    report.warn(0, "{} ends beyond the {} bits that its description states", quote(each->name),
                                length);
            }
            start += length;
        }
        layout.facts[is_output ? "output_bits" : "input_bits"] = start;
    }
    layout.sheets.push_back(std::move(sheet));
}

void add_bus_settings(const Station& station, const Setup& setup, Layout& layout, description::Report& report) {
    constexpr auto titles =
        std::to_array<std::pair<std::string_view, std::string_view>>({{"idcode", "ID code"},
                                                                      {"inlen", "Input bits"},
                                                                      {"outlen", "Output bits"},
                                                                      {"pdlen", "Process data bits"},
                                                                      {"pcplen", "Parameter channel bytes"}});
    Sheet sheet{"bus", "Bus settings", {"Setting", "Value"}};
    for (const auto& [key, value] : station.parts.front().bus) {
        const auto* title = std::ranges::find(titles, key, [](const auto& row) { return row.first; });
        if (!key.ends_with("baudsupp"))
            sheet.rows.push_back(
                {title != titles.end() ? std::string(title->second) : key, std::to_string(value)});
        if (key == "idcode") layout.facts["id_code"] = value;
    }
    if (station.baud) {
        const RawValue rate = value_in(setup, *station.baud).value();
        const std::string text = to_string(reading_of(*station.baud, rate, {}));
        sheet.rows.push_back({"Baud rate", text});
        layout.facts["kbit_per_second"] = description::bits_of(rate, 64);
        for (const Part& part : std::span(station.parts).subspan(1)) {
            const std::vector<Choice> own = rates_of(part);
            if (own.empty() || std::ranges::count(own, rate, &Choice::raw) > 0) continue;
            // What the file's own defaults get wrong must not stand in the way of every edit.
            if (setup.values.contains("Baud") || setup.values.contains(part.slot_id)) {
                report.error(0, "the module in {} does not run at {}", part.slot_id, text);
            } else {
                report.warn(0, "the module in {} does not run at {}", part.slot_id, text);
            }
        }
    }
    layout.sheets.push_back(std::move(sheet));
}

std::string bytes_of(const ActiveSetting& active) {
    const Parameter& parameter = active.parameter;
    if (const auto* text = std::get_if<std::string>(&*active.value)) {
        if (parameter.kind == ValueKind::bytes) return *text;
        return to_hex(
            as_bytes((parameter.width == 8 ? utf8_to_latin1(*text) : utf8_to_utf16le(*text)).value_or("")));
    }
    Buffer bytes = Writer().u64(description::bits_of(active.value, parameter.width)).take();
    bytes.resize((parameter.width + 7) / 8);
    if (!active.setting->is_little_endian) std::ranges::reverse(bytes);
    return to_hex(bytes);
}

Sheet parameter_sheet(const Station& station) {
    Sheet sheet{"parameter-channel", "Parameter channel", {"Slot", "Index", "Subindex", "Parameter", "Bytes"}};
    for (const Part& part : station.parts) {
        for (const ActiveSetting& each : part.settings) {
            if (!each.setting->index || !each.value || each.parameter.access == Access::read_only) continue;
            sheet.rows.push_back({part.slot_id, fmt::format("0x{:04X}", *each.setting->index),
                                  std::to_string(each.setting->subindex), each.parameter.id, bytes_of(each)});
        }
    }
    return sheet;
}

}  // namespace

Station set_up(const Catalogue& catalogue, const Setup& setup) {
    Station station;
    const Effects effects = add_part(station, catalogue.head, "", setup);
    if (std::vector<Choice> choices = rates_of(station.parts.front()); !choices.empty()) {
        station.baud = {.id = "Baud",
                        .name = "Baud rate",
                        .type = "rate",
                        .kind = ValueKind::unsigned_integer,
                        .width = 16,
                        .default_value = choices.front().raw,
                        .choices = choices,
                        .has_only_choices = true};
    }
    std::size_t weight = 0;
    for (const Slot& slot : catalogue.head.slots) {
        if (!effects.allows(slot.scope)) continue;
        const Parameter& parameter = station.slots.emplace_back(slot_parameter_of(catalogue, slot));
        const RawValue chosen = value_in(setup, parameter).value();
        const std::uint64_t number = description::bits_of(chosen, 64);
        if (number == 0 || std::ranges::count(parameter.choices, chosen, &Choice::raw) == 0) continue;
        const Unit& module = *catalogue.modules[number - 1];
        weight += module.weight;
        station.is_too_large = weight > heaviest_station;
        if (!station.is_too_large) add_part(station, module, parameter.id, setup);
    }
    return station;
}

Layout layout_of(const Station& station, const Setup& setup) {
    Layout layout;
    description::Report report;
    add_bus_settings(station, setup, layout, report);
    Sheet slots{"slots", "Slots", {"Slot", "Module", "Order number", "Input bits", "Output bits"}};
    for (const Part& part : station.parts) {
        if (!part.slot_id.empty())
            slots.rows.push_back({part.slot_id, part.unit->identity.product_name,
                                  part.unit->identity.catalog_number, std::to_string(length_of(part, false)),
                                  std::to_string(length_of(part, true))});
        for (const ActiveSetting& each : part.settings) {
            if (!each.value || !setup.values.contains(each.parameter.id)) continue;
            if (const std::string fault = fdcml::fault_of_value(each.setting->item, *each.value);
                !fault.empty())
                report.error(0, "{}: {} {}", label_of(each.parameter.id, each.parameter.name),
                             to_string(reading_of(each.parameter, *each.value, {})), fault);
        }
    }
    layout.sheets.push_back(std::move(slots));
    add_process_data(station, layout, report);
    layout.sheets.push_back(parameter_sheet(station));
    layout.sheets.push_back({"structure",
                             "Channels, interfaces and indicators",
                             {"Kind", "Name", "Type"},
                             station.parts.front().unit->structure});
    std::erase_if(layout.sheets, [](const Sheet& each) { return each.rows.empty(); });
    if (station.is_too_large)
        report.error(0, "its modules together have more than {} MiB of parameters", heaviest_station >> 20);
    layout.findings = report.take();
    return layout;
}

std::string parameter_list(const Station& station) {
    // Each cell is an id or a number, so none needs quotes.
    const Sheet sheet = parameter_sheet(station);
    std::string text = join(sheet.columns, ",") + "\r\n";
    for (const auto& row : sheet.rows) text += join(row, ",") + "\r\n";
    return text;
}

}  // namespace fieldframe::interbus
