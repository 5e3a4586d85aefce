#include "topology/json_fields.hpp"

#include "topology/text.hpp"

namespace fieldframe {

JsonFields::JsonFields(const Json& object, std::string where) : object_(&object), where_(std::move(where)) {
    if (!object.is_object()) throw FormatError((where_.empty() ? "it" : where_) + " must be a JSON object");
}

const Json* JsonFields::find(std::string_view name) {
    const auto field = object_->find(*asked_.emplace(name).first);
    return field == object_->end() || field->is_null() ? nullptr : &*field;
}

const Json& JsonFields::require(std::string_view name) {
    const Json* field = find(name);
    if (!field) reject(name, "is missing");
    return *field;
}

std::optional<std::string> JsonFields::optional_text(std::string_view name) {
    return find(name) ? std::optional(text(name)) : std::nullopt;
}

std::string JsonFields::text(std::string_view name) {
    const Json& field = require(name);
    if (!field.is_string()) reject(name, "must be a string");
    return field.get<std::string>();
}

std::vector<std::string> JsonFields::texts(std::string_view name) {
    std::vector<std::string> values;
    for (const Json& value : list(name)) {
        if (!value.is_string()) reject(name, "must be a list of strings");
        values.push_back(value.get<std::string>());
    }
    return values;
}

bool JsonFields::flag(std::string_view name, bool otherwise) {
    const Json* field = find(name);
    if (field && !field->is_boolean()) reject(name, "must be true or false");
    return field ? field->get<bool>() : otherwise;
}

std::optional<std::uint32_t> JsonFields::optional_number(std::string_view name, std::uint32_t maximum) {
    return find(name) ? std::optional(number(name, maximum)) : std::nullopt;
}

std::uint32_t JsonFields::number(std::string_view name, std::uint32_t maximum) {
    const Json& field = require(name);
    const std::string written = field.is_string() ? field.get<std::string>() : json_text(field);
    const auto value = parse_number(written, maximum);
    if (!value)
        reject(name, fmt::format("must be a whole number from 0 to {}, not {}", maximum, quote(written)));
    return *value;
}

std::vector<JsonFields> JsonFields::objects(std::string_view name) {
    std::vector<JsonFields> members;
    for (const Json& member : list(name))
        members.emplace_back(member, fmt::format("{}[{}]", where(name), members.size()));
    return members;
}

void JsonFields::require_format(std::uint32_t newest) {
    const std::uint32_t format = number("format", UINT32_MAX);
    if (format == 0) reject("format", "must be 1 or more");
    if (format > newest) {
        throw FormatError(
            fmt::format("it has format {}, and this Fieldframe reads up to format {}; use a newer Fieldframe",
                        format, newest));
    }
}

Json JsonFields::unknown() const {
    Json fields = Json::object();
    for (const auto& [name, value] : object_->items()) {
        if (!asked_.contains(name)) fields[name] = value;
    }
    return fields;
}

void JsonFields::reject_unknown() const {
    for (const auto& [name, value] : object_->items()) {
        if (asked_.contains(name)) continue;
        reject(printable(name),
               "is not known; the fields here are " + join({asked_.begin(), asked_.end()}, ", "));
    }
}

void JsonFields::reject(std::string_view name, std::string_view why) const {
    throw FormatError(fmt::format("{} {}", where(name), why));
}

std::string JsonFields::where(std::string_view name) const {
    return where_.empty() ? std::string(name) : fmt::format("{}.{}", where_, name);
}

const Json& JsonFields::list(std::string_view name) {
    static const Json none = Json::array();
    const Json* field = find(name);
    if (field && !field->is_array()) reject(name, "must be a list");
    return field ? *field : none;
}

}  // namespace fieldframe
