#include "dtms/worldfip/format/model.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "dtms/common/description/plain_value.hpp"
#include "dtms/common/description/values.hpp"
#include "topology/text.hpp"

namespace fieldframe::worldfip {
namespace {

using description::Report;

constexpr double shortest_period = 0.001;
constexpr double longest_period = 86'400'000;
constexpr std::size_t longest_text = 100;

std::string text_in(const XmlElement& element, std::string_view name) {
    return cut_to(element.child(name).text, longest_text);
}

std::optional<Identifier> read_identifier(const XmlElement& element, std::size_t line, Report& report) {
    std::string digits = lower_case(element.text);
    if (digits.ends_with('h')) digits.pop_back();
    if (!digits.starts_with("0x") || digits == "0xx") digits.insert(0, "0x");
    const bool is_open = digits.ends_with("xx");
    if (is_open) digits.replace(digits.size() - 2, 2, "00");
    if (const auto number = description::parse_unsigned(digits, UINT16_MAX))
        return Identifier{&element, static_cast<std::uint16_t>(*number), is_open};
    report.error(element.exists() ? element.line : line, "the identifier {} is not four hex digits",
                 quote(element.text));
    return std::nullopt;
}

/// Such as "PT0.02S". Months and years have no fixed length.
std::optional<double> milliseconds_in(std::string_view stated) {
    const std::string lowered = lower_case(stated);
    std::string_view text = lowered;
    if (!text.starts_with('p')) return std::nullopt;
    text.remove_prefix(1);
    double total = 0;
    bool is_time = false;
    for (const auto& [letter, worth] :
         {std::pair{'d', 86'400'000.0}, {'h', 3'600'000.0}, {'m', 60'000.0}, {'s', 1000.0}}) {
        if (text.starts_with('t') && letter != 'd' && !std::exchange(is_time, true)) text.remove_prefix(1);
        const std::size_t end = text.find_first_not_of("0123456789.");
        if (end == text.npos || text[end] != letter || is_time == (letter == 'd')) continue;
        const auto count = description::parse_plain_real(text.substr(0, end));
        if (!count) return std::nullopt;
        total += *count * worth;
        text.remove_prefix(end + 1);
    }
    total = std::round(total * 1000) / 1000;
    return text.empty() && total >= shortest_period && total <= longest_period ? std::optional(total)
                                                                               : std::nullopt;
}

std::optional<Period> read_period(const XmlElement& element, const Variable& variable, std::string_view kind,
                                  Report& report) {
    if (!element.exists()) return std::nullopt;
    const auto stated = milliseconds_in(element.text);
    if (!stated)
        report.error(element.line, "the period {} is not a duration of up to a day, such as PT0.02S",
                     quote(element.text));
    return Period{&element,
                  {.id = fmt::format("{}.{}Period", variable.id, kind),
                   .name = fmt::format("{} {} period", variable.name, lower_case(kind)),
                   .units = "ms",
                   .type = "duration",
                   .kind = ValueKind::real,
                   .width = 64,
                   .minimum = shortest_period,
                   .maximum = longest_period,
                   .default_value = stated}};
}

/// A variable's type, with no id or name.
Parameter read_type(const XmlElement& constructor, Sheet& sheet) {
    const XmlElement& simple = constructor.child("Simple");
    std::string primitive = lower_case(text_in(simple, "PrimitiveType"));
    std::erase_if(primitive, [](char letter) { return letter == ' ' || letter == '_'; });
    const std::uint32_t size = description::parse_unsigned(simple.child("Size").text, UINT16_MAX).value_or(0);
    std::vector<std::string> parts;
    for (const XmlElement* each : constructor.descendants("TypeConstructorReference"))
        parts.emplace_back(each->text);
    if (simple.exists()) parts = {fmt::format("{} of size {}", primitive, size)};
    sheet.rows.push_back(
        {text_in(constructor, "A_Name"), lower_case(text_in(constructor, "Construction")), join(parts, ", ")});
    // The schema gives a size no unit. No number has 1, 2 or 4 bits, so those are bytes.
    const unsigned bits = size <= 4 ? 8 * size : size;
    Parameter type{.type = text_in(constructor, "A_Name")};
    const auto be = [&](ValueKind kind, unsigned width) {
        type.kind = kind;
        type.width = width;
    };
    if (primitive == "boolean") be(ValueKind::boolean, 8);
    if (primitive == "integer" && bits > 0 && bits <= 64) be(ValueKind::signed_integer, bits);
    if (primitive == "unsigned" && bits > 0 && bits <= 64) be(ValueKind::unsigned_integer, bits);
    if (primitive == "floatingpoint") be(ValueKind::real, bits == 32 ? 32 : 64);
    if (primitive == "octetstring") be(ValueKind::bytes, 8 * size);
    if (primitive == "visiblestring") be(ValueKind::text, 8);
    if (primitive == "visiblestring" && size > 0) type.maximum = std::uint64_t{size};
    return type;
}

void read_blocks(const XmlElement& holder, const std::string& owner, Model& model, Report& report) {
    constexpr auto kinds =
        std::to_array<std::pair<std::string_view, std::string_view>>({{"PhysicalNode", "physical node"},
                                                                      {"LogicalNode", "logical node"},
                                                                      {"FunctionBlock", "function block"},
                                                                      {"ExchangeBlock", "exchange block"}});
    for (const XmlElement& each : holder.children) {
        if (each.is("ManagementVariable") || each.is("ApplicationVariable")) {
            if (const auto identifier = read_identifier(each.child("DLIdentifier"), each.line, report))
                model.block_variables.push_back({*identifier, owner});
        }
        const auto* kind = std::ranges::find_if(kinds, [&](const auto& row) { return each.is(row.first); });
        if (kind == kinds.end()) continue;
        std::vector<std::string> states;
        for (const XmlElement* state : each.all("VisibleStates")) states.emplace_back(state->text);
        const std::string name = text_in(each, "Identifier");
        model.blocks.rows.push_back({std::string(kind->second), name, owner, join(states, ", ")});
        read_blocks(each, name, model, report);
    }
}

/// `element` is a ProducedVariable or a ConsumedVariable.
void read_use(const XmlElement& element, const std::map<std::string, Parameter>& types, Variable& variable,
              Report& report) {
    if (element.is("ProducedVariable")) {
        variable.is_produced = true;
        variable.production_period =
            read_period(element.descendant("ProductionPeriod"), variable, "Production", report);
        return;
    }
    variable.is_consumed = true;
    variable.consumption_period =
        read_period(element.descendant("ConsumptionPeriod"), variable, "Consumption", report);
    const auto type = types.find(lower_case(variable.type));
    variable.value = type == types.end() ? Parameter() : type->second;
    variable.value->id = variable.id + ".Value";
    variable.value->name = variable.name + " value";
}

void read_variables(const XmlElement& mps, Model& model, Report& report) {
    std::map<std::string, Parameter> types;
    for (const XmlElement* each : mps.descendants("TypeConstructor"))
        types.emplace(lower_case(each->child("A_Name").text), read_type(*each, model.types));
    description::IdMaker ids;
    std::map<std::string, std::size_t> places;
    for (const XmlElement* each : mps.descendants("IdentifiedVariable")) {
        if (!places.emplace(lower_case(each->child("A_Name").text), model.variables.size()).second) {
            report.error(each->line, "the variable {} is defined again; the first one counts",
                         quote(each->child("A_Name").text));
            continue;
        }
        Variable& variable =
            model.variables.emplace_back(Variable{.id = ids.make(each->child("A_Name").text),
                                                  .name = text_in(*each, "A_Name"),
                                                  .type = text_in(*each, "TypeConstructorReference"),
                                                  .mode = lower_case(text_in(*each, "TransmissionMode"))});
        variable.identifier = read_identifier(each->child("Identifier"), each->line, report);
        variable.network_period = read_period(each->child("NetworkPeriod"), variable, "Network", report);
        if (!types.contains(lower_case(variable.type)))
            report.warn(each->line, "the type {} is not defined", quote(variable.type));
    }
    for (const XmlElement& each : mps.children) {
        if (!each.is("ProducedVariable") && !each.is("ConsumedVariable")) continue;
        const std::string_view name = each.child("IdentifiedVariableReference").text;
        const auto place = places.find(lower_case(name));
        if (place == places.end()) {
            report.error(each.line, "the variable {} is not defined", quote(name));
            continue;
        }
        read_use(each, types, model.variables[place->second], report);
    }
}

/// Its presence variable tells, or else the data that it produces.
std::optional<std::uint8_t> station_of(const Model& model) {
    for (const unsigned high : {0x14U, 0x06U}) {
        const auto tells = [&](const Identifier& each) { return each.number >> 8 == high && !each.is_open; };
        for (const BlockVariable& each : model.block_variables) {
            if (tells(each.identifier)) return static_cast<std::uint8_t>(each.identifier.number);
        }
        for (const Variable& each : model.variables) {
            if (each.is_produced && each.identifier && tells(*each.identifier))
                return static_cast<std::uint8_t>(each.identifier->number);
        }
    }
    return std::nullopt;
}

}  // namespace

Model read_model(description::ProfileSet& profiles) {
    Model model;
    read_blocks(profiles.device().child("DeviceManager"), "", model, profiles.report);
    const XmlElement& layers = profiles.network().child("ApplicationLayers");
    read_variables(layers.child("MPS"), model, profiles.network_report);
    for (const XmlElement* each : layers.descendants("VMDVariable"))
        model.messaging.rows.push_back(
            {text_in(*each, "Name"), text_in(*each, "Index"), text_in(*each, "Type")});
    for (const XmlElement* each : profiles.network().descendants("DLVariable")) {
        if (const auto identifier =
                read_identifier(each->child("Identifier"), each->line, profiles.network_report))
            model.link_identifiers.push_back(*identifier);
    }
    model.station = station_of(model);
    return model;
}

std::string_view fixed_role(std::uint16_t identifier) {
    switch (identifier >> 8) {
    case 0x03: return "control or configuration";
    case 0x05: return "consumed data";
    case 0x06: return "produced data";
    case 0x10: return "identification";
    case 0x11: return "report";
    case 0x12: return "global control";
    case 0x14: return "presence";
    case 0x21: return "configuration upload";
    default: return {};
    }
}

}  // namespace fieldframe::worldfip
