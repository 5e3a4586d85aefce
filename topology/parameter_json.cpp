#include "topology/parameter_json.hpp"

#include <array>
#include <cmath>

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

/// The first name is the default.
template <typename Enumeration>
Enumeration named(const Json& json, const char* field, std::span<const std::string_view> names) {
    const std::string name = json.value(field, std::string(names.front()));
    const auto found = std::ranges::find(names, name);
    if (found == names.end()) throw std::invalid_argument(fmt::format("\"{}\" is no {}", name, field));
    return static_cast<Enumeration>(found - names.begin());
}

std::optional<RawValue> optional_raw(const Json& json, const char* field) {
    const auto found = json.find(field);
    return found == json.end() || found->is_null() ? std::nullopt : std::optional(raw_from_json(*found));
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
    json["id"] = parameter.id;
    json["name"] = parameter.name;
    if (!parameter.units.empty()) json["units"] = parameter.units;
    if (!parameter.help.empty()) json["help"] = parameter.help;
    json["type"] = parameter.type;
    json["kind"] = to_string(parameter.kind);
    json["width"] = parameter.width;
    if (parameter.minimum) json["minimum"] = raw_to_json(parameter.minimum);
    if (parameter.maximum) json["maximum"] = raw_to_json(parameter.maximum);
    if (parameter.default_value) json["default"] = raw_to_json(parameter.default_value);
    if (parameter.scaling) json["scaling"] = scaling_to_json(*parameter.scaling);
    for (const Choice& choice : parameter.choices)
        json["choices"].push_back({{"raw", raw_to_json(choice.raw)}, {"text", choice.text}});
    if (parameter.has_only_choices) json["only_choices"] = true;
    json["access"] = to_string(parameter.access);
    json["role"] = to_string(parameter.role);
    if (!parameter.block.empty()) json["block"] = parameter.block;
    if (parameter.is_slot) json["is_slot"] = true;
}

void from_json(const Json& json, Parameter& parameter) {
    parameter = {.id = json.at("id"),
                 .name = json.value("name", ""),
                 .units = json.value("units", ""),
                 .help = json.value("help", ""),
                 .type = json.value("type", ""),
                 .kind = named<ValueKind>(json, "kind", kind_names),
                 .width = json.value("width", 0U),
                 .minimum = optional_raw(json, "minimum"),
                 .maximum = optional_raw(json, "maximum"),
                 .default_value = optional_raw(json, "default"),
                 .has_only_choices = json.value("only_choices", false),
                 .access = named<Access>(json, "access", access_names),
                 .role = named<Role>(json, "role", role_names),
                 .block = json.value("block", ""),
                 .is_slot = json.value("is_slot", false)};
    if (json.contains("scaling")) parameter.scaling = scaling_from_json(json["scaling"]);
    for (const Json& choice : json.value("choices", Json::array()))
        parameter.choices.push_back({raw_from_json(choice.at("raw")), choice.at("text")});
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
    finding = {named<Finding::Severity>(json, "severity", severity_names), json.at("line"), json.at("message")};
}

Json shown_json(const Parameter& parameter, const RawValues& links) {
    const auto limits = shown_limits_of(parameter, links);
    const auto shown = [&](const RawValue& raw) {
        return raw_to_json(reading_of(parameter, raw, links).value);
    };
    Json json{{"id", parameter.id},
              {"name", parameter.name},
              {"units", parameter.units},
              {"default", parameter.default_value ? shown(*parameter.default_value) : Json()},
              {"minimum", limits ? raw_to_json(limits->minimum) : Json()},
              {"maximum", limits ? raw_to_json(limits->maximum) : Json()},
              {"type", parameter.type},
              {"kind", to_string(parameter.kind)},
              {"access", to_string(parameter.access)},
              {"role", to_string(parameter.role)},
              {"help", parameter.help}};
    if (parameter.has_only_choices) json["only_choices"] = true;
    if (parameter.is_slot) json["is_slot"] = true;
    for (const Choice& choice : parameter.choices) {
        if (parameter.kind == ValueKind::bits) {
            json["bits"].push_back({{"bit", raw_to_json(choice.raw)}, {"text", choice.text}});
        } else {
            json["choices"].push_back(
                {{"value", shown(choice.raw)}, {"raw", raw_to_json(choice.raw)}, {"text", choice.text}});
        }
    }
    return json;
}

}  // namespace fieldframe
