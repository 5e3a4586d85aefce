#include "topology/parameter_json.hpp"

#include <array>
#include <cmath>

#include "topology/json_list_text.hpp"

namespace fieldframe {
namespace {

constexpr std::array<std::string_view, 7> kind_names{"boolean", "unsigned", "signed", "bits",
                                                     "real",    "text",     "bytes"};
constexpr std::array<std::string_view, 3> access_names{"read-write", "read-only", "offline-only"};
constexpr std::array<std::string_view, 4> role_names{"setting", "monitor", "address", "output"};

constexpr std::array<std::pair<const char*, Factor Scaling::*>, 4> factor_fields{
    {{"multiplier", &Scaling::multiplier},
     {"divisor", &Scaling::divisor},
     {"base", &Scaling::base},
     {"offset", &Scaling::offset}}};

template <typename Enumeration>
Enumeration named(const Json& json, std::string_view field, std::span<const std::string_view> names) {
    const auto& name = json.get_ref<const std::string&>();
    const auto found = std::ranges::find(names, name);
    if (found == names.end()) throw std::invalid_argument(fmt::format("\"{}\" is no {}", name, field));
    return static_cast<Enumeration>(found - names.begin());
}

Json scaling_to_json(const Scaling& scaling) {
    Json json{{"precision", scaling.precision}};
    for (const auto& [name, member] : factor_fields) {
        const Factor& factor = scaling.*member;
        json[name] = factor.link.empty() ? Json(factor.value) : Json(factor.link);
    }
    return json;
}

Scaling scaling_from_json(const Json& json) {
    Scaling scaling{.precision = json.value("precision", 0U)};
    for (const auto& [name, member] : factor_fields) {
        const auto stated = json.find(name);
        if (stated == json.end()) continue;
        scaling.*member = stated->is_string() ? Factor{1, *stated} : Factor{*stated, {}};
    }
    return scaling;
}

/// Takes fields as a JsonListText does.
struct JsonRecord {
    Json& json;

    void put(std::string_view key, std::string_view text) const { put_json(key, text); }
    void put_raw(std::string_view key, const std::optional<RawValue>& raw) const {
        put_json(key, raw_to_json(raw));
    }
    void put_json(std::string_view key, Json value) const { json[std::string(key)] = std::move(value); }
};

template <typename Record>
void put_abi_form(Record& record, const Parameter& parameter) {
    record.put("id", parameter.id);
    record.put("name", parameter.name);
    if (!parameter.units.empty()) record.put("units", parameter.units);
    if (!parameter.help.empty()) record.put("help", parameter.help);
    record.put("type", parameter.type);
    record.put("kind", to_string(parameter.kind));
    record.put_raw("width", std::uint64_t{parameter.width});
    if (parameter.minimum) record.put_raw("minimum", parameter.minimum);
    if (parameter.maximum) record.put_raw("maximum", parameter.maximum);
    if (parameter.default_value) record.put_raw("default", parameter.default_value);
    if (parameter.scaling) record.put_json("scaling", scaling_to_json(*parameter.scaling));
    Json choices;
    for (const Choice& choice : parameter.choices)
        choices.push_back({{"raw", raw_to_json(choice.raw)}, {"text", choice.text}});
    if (!choices.empty()) record.put_json("choices", std::move(choices));
    if (parameter.has_only_choices) record.put_json("only_choices", true);
    if (parameter.access != Access::read_write) record.put("access", to_string(parameter.access));
    if (parameter.role != Role::setting) record.put("role", to_string(parameter.role));
    if (!parameter.block.empty()) record.put("block", parameter.block);
    if (parameter.is_slot) record.put_json("is_slot", true);
}

template <typename Record>
void put_shown_form(Record& record, const Parameter& parameter, const RawValues& links) {
    const auto limits = shown_limits_of(parameter, links);
    const auto shown = [&](const RawValue& raw) { return shown_value_of(parameter, raw, links); };
    record.put("id", parameter.id);
    record.put("name", parameter.name);
    record.put("units", parameter.units);
    record.put_raw("default", parameter.default_value ? shown(*parameter.default_value) : std::nullopt);
    record.put_raw("minimum", limits ? std::optional(limits->minimum) : std::nullopt);
    record.put_raw("maximum", limits ? std::optional(limits->maximum) : std::nullopt);
    record.put("type", parameter.type);
    record.put("kind", to_string(parameter.kind));
    record.put("access", to_string(parameter.access));
    record.put("role", to_string(parameter.role));
    record.put("help", parameter.help);
    if (parameter.has_only_choices) record.put_json("only_choices", true);
    if (parameter.is_slot) record.put_json("is_slot", true);
    const bool has_bits = parameter.kind == ValueKind::bits;
    Json choices;
    for (const auto& [raw, text] : parameter.choices) {
        choices.push_back(
            has_bits ? Json{{"bit", raw_to_json(raw)}, {"text", text}}
                     : Json{{"value", raw_to_json(shown(raw))}, {"raw", raw_to_json(raw)}, {"text", text}});
    }
    if (!choices.empty()) record.put_json(has_bits ? "bits" : "choices", std::move(choices));
}

}  // namespace

Json raw_to_json(const std::optional<RawValue>& raw) {
    if (!raw) return {};
    if (const auto* real = std::get_if<double>(&*raw); real && !std::isfinite(*real))
        return {{"real", std::isnan(*real) ? "nan" : *real > 0 ? "inf" : "-inf"}};
    return std::visit([](const auto& value) { return Json(value); }, *raw);
}

RawValue raw_from_json(const Json& json) {
    if (json.is_string()) return json.get<std::string>();
    if (json.is_number_unsigned()) return json.get<std::uint64_t>();
    if (json.is_number_integer()) return raw_integer(json.get<std::int64_t>());
    if (json.is_number()) return json.get<double>();
    if (json == Json{{"real", "nan"}}) return std::nan("");
    if (json == Json{{"real", "inf"}}) return HUGE_VAL;
    if (json == Json{{"real", "-inf"}}) return -HUGE_VAL;
    throw std::invalid_argument(json_text(json) + " is neither a number nor a text");
}

Json values_to_json(const RawValues& values) {
    Json json = Json::array();
    for (const auto& [id, raw] : values) json.push_back({{"id", id}, {"raw", raw_to_json(raw)}});
    return json;
}

RawValues values_from_json(const Json& json) {
    RawValues values;
    for (const Json& each : json) values[each.at("id")] = raw_from_json(each.at("raw"));
    return values;
}

std::string_view to_string(Access access) { return access_names.at(static_cast<std::size_t>(access)); }
std::string_view to_string(Role role) { return role_names.at(static_cast<std::size_t>(role)); }
std::string_view to_string(ValueKind kind) { return kind_names.at(static_cast<std::size_t>(kind)); }
std::string_view to_string(Finding::Severity severity) {
    return severity_names.at(static_cast<std::size_t>(severity));
}

void to_json(Json& json, const Parameter& parameter) {
    const JsonRecord record{json};
    put_abi_form(record, parameter);
}

void put_fields(JsonListText& record, const Parameter& parameter) { put_abi_form(record, parameter); }

void read_field(Parameter& parameter, std::string_view name, const Json& value) {
    const auto raw = [&] { return value.is_null() ? std::nullopt : std::optional(raw_from_json(value)); };
    if (name == "id") value.get_to(parameter.id);
    if (name == "name") value.get_to(parameter.name);
    if (name == "units") value.get_to(parameter.units);
    if (name == "help") value.get_to(parameter.help);
    if (name == "type") value.get_to(parameter.type);
    if (name == "kind") parameter.kind = named<ValueKind>(value, name, kind_names);
    if (name == "width") value.get_to(parameter.width);
    if (name == "minimum") parameter.minimum = raw();
    if (name == "maximum") parameter.maximum = raw();
    if (name == "default") parameter.default_value = raw();
    if (name == "scaling") parameter.scaling = scaling_from_json(value);
    if (name == "only_choices") value.get_to(parameter.has_only_choices);
    if (name == "access") parameter.access = named<Access>(value, name, access_names);
    if (name == "role") parameter.role = named<Role>(value, name, role_names);
    if (name == "block") value.get_to(parameter.block);
    if (name == "is_slot") value.get_to(parameter.is_slot);
    if (name != "choices") return;
    for (const Json& choice : value)
        parameter.choices.push_back({raw_from_json(choice.at("raw")), choice.at("text")});
}

void from_json(const Json& json, Parameter& parameter) {
    parameter = {.id = json.at("id"), .kind = ValueKind::boolean};
    for (const auto& field : json.items()) read_field(parameter, field.key(), field.value());
}

void to_json(Json& json, const ParameterGroup& group) {
    json = {{"name", group.name}, {"members", group.members}};
}

void from_json(const Json& json, ParameterGroup& group) { group = {json.at("name"), json.at("members")}; }

void from_json(const Json& json, ParameterList& list) {
    list = {json.value("parameters", std::vector<Parameter>()),
            json.value("groups", std::vector<ParameterGroup>())};
}

void to_json(Json& json, const Finding& finding) {
    json = {{"severity", to_string(finding.severity)}, {"line", finding.line}, {"message", finding.message}};
}

void from_json(const Json& json, Finding& finding) {
    finding = {named<Finding::Severity>(json.value("severity", Json("note")), "severity", severity_names),
               json.at("line"), json.at("message")};
}

Json shown_json(const Parameter& parameter, const RawValues& links) {
    Json json;
    const JsonRecord record{json};
    put_shown_form(record, parameter, links);
    return json;
}

void put_shown_fields(JsonListText& record, const Parameter& parameter, const RawValues& links) {
    put_shown_form(record, parameter, links);
}

}  // namespace fieldframe
