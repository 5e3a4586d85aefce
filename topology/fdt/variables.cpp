#include "topology/fdt/variables.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "topology/parameter_value.hpp"
#include "topology/text.hpp"

namespace fieldframe::fdt {
namespace {

struct DataType {
    std::string_view name;
    ValueKind kind;
    unsigned width;  ///< 0 for any.
};

/// The first that fits a parameter is written.
constexpr auto data_types = std::to_array<DataType>({
    {"binary", ValueKind::boolean, 0},
    {"byte", ValueKind::unsigned_integer, 8},
    {"unsigned", ValueKind::unsigned_integer, 0},
    {"int", ValueKind::signed_integer, 0},
    {"float", ValueKind::real, 32},
    {"double", ValueKind::real, 0},
    {"bitString", ValueKind::bits, 0},
    {"ascii", ValueKind::text, 0},
    {"hexString", ValueKind::bytes, 0},
    {"enumerator", ValueKind::unsigned_integer, 0},
    {"bitEnumerator", ValueKind::bits, 0},
    {"index", ValueKind::unsigned_integer, 0},
    {"password", ValueKind::text, 0},
    {"date", ValueKind::text, 0},
    {"time", ValueKind::text, 0},
    {"dateAndTime", ValueKind::text, 0},
    {"duration", ValueKind::text, 0},
    {"structured", ValueKind::bytes, 0},
    {"dtmSpecific", ValueKind::bytes, 0},
});

std::string data_type_of(const Parameter& parameter) {
    if (std::ranges::count(data_types, parameter.type, &DataType::name) > 0) return parameter.type;
    return std::string(std::ranges::find_if(data_types, [&](const DataType& each) {
                           return each.kind == parameter.kind &&
                                  (each.width == 0 || each.width == parameter.width);
                       })->name);
}

void take_data_type(Parameter& parameter, const Element& element) {
    parameter.type = trim(element.text("dataType"));
    const auto* type = std::ranges::find(data_types, parameter.type, &DataType::name);
    if (type == data_types.end()) element.reject("its dataType is not known");
    parameter.kind = type->kind;
    parameter.width = type->width;
}

bool is_numeric(const Parameter& parameter) {
    return parameter.kind != ValueKind::text && parameter.kind != ValueKind::bytes;
}

std::string raw_text(const RawValue& raw) {
    const auto* real = std::get_if<double>(&raw);
    if (real && std::isnan(*real)) return "NaN";
    if (real && std::isinf(*real)) return *real < 0 ? "-INF" : "INF";
    return std::visit([](const auto& value) { return fmt::format("{}", value); }, raw);
}

template <typename Number>
std::optional<Number> whole_text_as(std::string_view text) {
    Number value{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    return error == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

RawValue read_raw_number(const Element& element, const char* attribute) {
    const std::string stated = element.text(attribute);
    std::string_view text = trim(stated);
    if (text.starts_with('+')) text.remove_prefix(1);
    if (const auto value = whole_text_as<std::uint64_t>(text)) return *value;
    if (const auto value = whole_text_as<std::int64_t>(text); value && *value != 0) return *value;
    if (const auto value = whole_text_as<double>(text)) return *value;
    element.reject(fmt::format("its {} {} is no number", attribute, quote(stated)));
}

Element data_element(const RawValue& raw, ValueKind kind) {
    const auto* text = std::get_if<std::string>(&raw);
    if (!text) return {"fdt:NumberData", {{"number", raw_text(raw)}}};
    if (const auto bytes = parse_hex(*text); bytes && kind == ValueKind::bytes)
        return {"fdt:BinaryVariable", {{"binData", to_hex(*bytes, "")}}};
    return {"fdt:StringData", {{"string", *text}}};
}

/// The one value that `holder` has, if it is of a kind that we know.
std::optional<RawValue> read_held(const Element* holder) {
    if (!holder) return std::nullopt;
    if (const Element* number = holder->find("NumberData")) return read_raw_number(*number, "number");
    if (const Element* text = holder->find("StringData")) return text->text("string");
    if (const Element* binary = holder->find("BinaryVariable")) return to_hex(binary->hex("binData"), "");
    return std::nullopt;
}

void add_unit_and_range(Element& element, const Parameter& parameter, const std::string& units) {
    if (!units.empty()) element.add("fdt:Unit").add(data_element(units, ValueKind::text));
    if (!is_numeric(parameter) || (!parameter.minimum && !parameter.maximum)) return;
    Element& range = element.add("fdt:Ranges").add("fdt:Range");
    if (parameter.minimum) range.add("fdt:LowerRange").add(data_element(*parameter.minimum, parameter.kind));
    if (parameter.maximum) range.add("fdt:UpperRange").add(data_element(*parameter.maximum, parameter.kind));
}

void take_unit_and_range(Parameter& parameter, const Element& element) {
    if (const auto unit = read_held(element.find("Unit"))) parameter.units = raw_text(*unit);
    const Element* ranges = element.find("Ranges");
    if (const Element* range = ranges ? ranges->find("Range") : nullptr) {
        parameter.minimum = read_held(range->find("LowerRange"));
        parameter.maximum = read_held(range->find("UpperRange"));
    }
}

/// The schema has no place for factors that are fractions, or wider than 16 bits.
void add_scaling(Element& element, const Scaling& scaling) {
    Element added{"cippar:Scaling"};
    for (const auto& [name, factor] : {std::pair("offset", &scaling.offset),
                                       {"base", &scaling.base},
                                       {"multiplier", &scaling.multiplier},
                                       {"div", &scaling.divisor}}) {
        const double lowest = factor == &scaling.offset ? INT16_MIN : 0;
        const double value = factor->value;
        if (!factor->link.empty() || value != std::floor(value) || value < lowest ||
            value > lowest + UINT16_MAX)
            return;
        added.set(name, static_cast<std::int64_t>(value));
    }
    if (scaling.precision != 0) added.set("precision", scaling.precision);
    element.add(std::move(added));
}

Scaling read_scaling(const Element& element) {
    const auto factor = [&](const char* name) {
        return Factor{as_number(read_raw_number(element, name)).value()};
    };
    return {factor("multiplier"), factor("div"), factor("base"), factor("offset"), element.number("precision")};
}

void add_choices(Element& element, const Parameter& parameter) {
    Element list{parameter.kind == ValueKind::bits ? "fdt:BitEnumeratorEntries" : "fdt:EnumeratorEntries"};
    for (const Choice& choice : parameter.choices) {
        if (std::holds_alternative<std::uint64_t>(choice.raw) ||
            std::holds_alternative<std::int64_t>(choice.raw))
            list.add("fdt:EnumeratorEntry").set("index", raw_text(choice.raw)).set("name", choice.text);
    }
    if (!list.children.empty()) element.add(std::move(list));
}

Variable read_variable(const Element& element) {
    const Element& value = element.child("Value");
    Variable variable{.parameter = {.id = element.text("name"), .name = element.text("descriptor")},
                      .line = element.line};
    if (!value.flag("writeAccess", true)) variable.parameter.access = Access::read_only;
    take_unit_and_range(variable.parameter, element);
    if (const Element* variant = value.find("Variant")) {
        take_data_type(variable.parameter, *variant);
        if (const auto length = variant->optional_number("byteLength")) variable.parameter.width = *length * 8;
        variable.raw = read_held(variant);
        if (!variable.raw) variant->reject("it must hold NumberData, StringData or BinaryVariable");
    } else {
        variable.display = value.child("Display").text("string");
    }
    return variable;
}

void collect_variables(const Element& group, std::vector<Variable>& variables) {
    for (const Element& each : group.children) {
        if (each.local_name() == "DtmVariable") variables.push_back(read_variable(each));
        if (each.local_name() == "DtmVariables") collect_variables(each, variables);
    }
}

}  // namespace

std::string raw_units(const Parameter& parameter) {
    // A factor that another parameter holds would be wrong after an edit of that one, so none is looked up.
    const auto scale = scale_of(parameter, {});
    if (parameter.units.empty() || !scale || scale->offset != 0) return {};
    if (scale->numerator == scale->denominator) return parameter.units;
    const bool starts_with_digit = parameter.units.front() >= '0' && parameter.units.front() <= '9';
    return fmt::format("{} {}", value_text(scale->shown(1)),
                       starts_with_digit ? "(" + parameter.units + ")" : parameter.units);
}

Element variable_element(const Variable& variable) {
    const Parameter& parameter = variable.parameter;
    Element element{"fdt:DtmVariable", {{"name", parameter.id}, {"descriptor", parameter.name}}};
    Element& value = element.add("fdt:Value").set("readAccess", "1");
    value.set("writeAccess", parameter.access == Access::read_only ? "0" : "1");
    if (variable.raw) {
        Element& variant = value.add("fdt:Variant").set("dataType", data_type_of(parameter));
        if (is_numeric(parameter) && parameter.width > 0) variant.set("byteLength", (parameter.width + 7) / 8);
        variant.add(data_element(*variable.raw, parameter.kind));
    } else {
        value.add("fdt:Display").set("string", variable.display);
    }
    add_unit_and_range(element, parameter, raw_units(parameter));
    return element;
}

std::vector<Variable> read_variables(const Element& group) {
    std::vector<Variable> variables;
    collect_variables(group, variables);
    return variables;
}

Element definition_element(const MemberDefinition& member) {
    const Parameter& parameter = member.parameter;
    Element element{"cippar:AssemblyMemberDefinition", {{"fdt:id", parameter.id}, {"fdt:tag", parameter.name}}};
    if (!parameter.help.empty()) element.set("fdt:descriptor", parameter.help);
    element.set("cip:dataType", data_type_of(parameter));
    if (parameter.default_value) element.set("defaultValue", raw_text(*parameter.default_value));
    if (parameter.scaling) add_scaling(element, *parameter.scaling);
    if (member.object) element.add(address_element(*member.object));
    add_choices(element, parameter);
    add_unit_and_range(element, parameter, parameter.units);
    if (member.substitute)
        element.add("fdt:SubstituteValue").add(data_element(*member.substitute, parameter.kind));
    return element;
}

MemberDefinition read_definition(const Element& element) {
    MemberDefinition member{.parameter = {.id = element.text("id"),
                                          .name = element.text("tag"),
                                          .help = element.text("descriptor")},
                            .substitute = read_held(element.find("SubstituteValue"))};
    Parameter& parameter = member.parameter;
    take_data_type(parameter, element);
    take_unit_and_range(parameter, element);
    if (const auto text = element.optional_text("defaultValue")) {
        // The schema lets it be any text.
        const bool is_number = is_numeric(parameter) && whole_text_as<double>(*text);
        parameter.default_value = is_number ? read_raw_number(element, "defaultValue") : RawValue(*text);
    }
    for (const Element& each : element.children) {
        if (each.local_name() == "Scaling") parameter.scaling = read_scaling(each);
        if (each.local_name() == "CIPObjectAddress") member.object = read_address(each);
        for (const Element* entry : each.all("EnumeratorEntry"))
            parameter.choices.push_back({read_raw_number(*entry, "index"), entry->text("name")});
    }
    return member;
}

}  // namespace fieldframe::fdt
