#include "frame/plugins/manifest.hpp"

#include <algorithm>

#include "topology/fdt/document.hpp"
#include "topology/json_fields.hpp"

namespace fieldframe::frame {
namespace {

DtmOption read_option(JsonFields& fields) {
    DtmOption option{fields.text("name"), fields.optional_text("value").value_or("VALUE"),
                     fields.optional_text("help").value_or(""), fields.flag("is_target"),
                     fields.flag("is_required")};
    if (option.name.empty() || option.name.front() == '-' ||
        option.name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") != std::string::npos) {
        fields.reject("name", "must be lower-case letters, digits and inner dashes");
    }
    return option;
}

fdt::Pattern read_pattern(JsonFields fields) {
    fdt::Pattern pattern{fields.optional_text("match"), fields.optional_text("nomatch")};
    fields.reject_unknown();
    if (pattern == fdt::Pattern()) fields.reject("match", "or nomatch must be given");
    if (const auto sound = fdt::check_pattern(pattern); !sound)
        throw FormatError(fields.where() + ": " + sound.error().message);
    return pattern;
}

/// None if the field is missing, or is a plain value.
std::vector<fdt::Pattern> read_patterns(JsonFields& fields, const char* name) {
    const Json* stated = fields.find(name);
    if (!stated || !stated->is_structured()) return {};
    if (stated->is_object()) return {read_pattern({*stated, fields.where(name)})};
    std::vector<fdt::Pattern> patterns;
    for (const JsonFields& each : fields.objects(name)) patterns.push_back(read_pattern(each));
    if (patterns.empty()) fields.reject(name, "must list at least one pattern");
    return patterns;
}

fdt::FieldRule read_identity_rule(JsonFields& fields, const char* name, std::uint32_t maximum) {
    fdt::FieldRule rule{.patterns = read_patterns(fields, name)};
    if (!rule.patterns.empty()) return rule;
    if (maximum == 0) return {.value = fields.optional_text(name)};
    if (const auto number = fields.optional_number(name, maximum))
        rule.value = maximum == UINT32_MAX ? fmt::format("{:08X}", *number) : std::to_string(*number);
    return rule;
}

fdt::Identification read_identification(JsonFields& fields) {
    const auto* level = std::ranges::find(fdt::support_level_names, fields.text("level"));
    if (level == fdt::support_level_names.end()) {
        fields.reject("level",
                      "must be specificSupport, blockspecificProfileSupport, profileSupport, genericSupport or "
                      "identSupport");
    }
    fdt::Identification rule{
        static_cast<fdt::SupportLevel>(level - fdt::support_level_names.begin()),
        read_identity_rule(fields, "protocol", 0),
        {read_identity_rule(fields, "vendor_id", UINT16_MAX),
         read_identity_rule(fields, "device_type", UINT16_MAX),
         read_identity_rule(fields, "product_code", UINT16_MAX),
         read_identity_rule(fields, "major_revision", UINT8_MAX),
         read_identity_rule(fields, "minor_revision", UINT8_MAX),
         read_identity_rule(fields, "serial", UINT32_MAX), read_identity_rule(fields, "product_name", 0)}};
    if (rule.protocol.value &&
        std::ranges::count(fdt::protocols, *rule.protocol.value, &fdt::Protocol::name) == 0)
        fields.reject("protocol", "must be one of FDT's names, such as protocol_CIP_DeviceNet");
    // A misspelt field would let the DTM take devices that it does not know.
    fields.reject_unknown();
    return rule;
}

std::vector<fdt::Identification> read_identifications(JsonFields& fields) {
    std::vector<fdt::Identification> rules;
    for (JsonFields& each : fields.objects("identifications")) rules.push_back(read_identification(each));
    for (const std::string& text : fields.texts("identification_documents")) {
        const auto document = fdt::parse_document(text);
        if (!document)
            fields.reject("identification_documents", "has a wrong one: " + document.error().message);
        const auto* types = std::get_if<fdt::DeviceTypes>(&*document);
        if (!types) fields.reject("identification_documents", "must each hold DeviceIdentifications");
        rules.insert(rules.end(), types->identifications.begin(), types->identifications.end());
    }
    return rules;
}

DtmType read_type(JsonFields& fields) {
    constexpr std::uint32_t most_in_flight = 1024;
    DtmType type{.id = fields.text("id"), .kind = fields.text("kind"), .schemes = fields.texts("schemes")};
    if (type.kind == "communication" || type.kind == "gateway") {
        type.bus = fields.text("bus");
        type.in_flight = fields.number("in_flight", most_in_flight);
        if (type.in_flight == 0) fields.reject("in_flight", "must be 1 or more");
    }
    if (const Json* port_types = fields.find("port_types")) {
        for (const Json& each : *port_types) {
            if (!each.is_number_unsigned() || each > 0xFFFF)
                fields.reject("port_types", "must be a list of port types");
            type.port_types.push_back(each.get<std::uint16_t>());
        }
    }
    type.stays_online = fields.flag("stays_online");
    type.is_generic = fields.flag("is_generic");
    type.identifications = read_identifications(fields);
    if (type.is_generic && type.identifications.empty())
        type.identifications.push_back({.level = fdt::SupportLevel::generic});
    type.extensions = fields.texts("extensions");
    for (const std::string& extension : type.extensions) {
        if (!extension.starts_with('.') ||
            extension.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789", 1) != std::string::npos)
            fields.reject("extensions", "must each be a dot, then lower-case letters and digits");
    }
    for (JsonFields& option : fields.objects("options")) type.options.push_back(read_option(option));
    return type;
}

Manifest read_manifest(JsonFields fields) {
    Manifest manifest{
        fields.text("vendor"), fields.text("version"), fields.optional_text("description").value_or(""), {}};
    for (JsonFields& type : fields.objects("types")) manifest.types.push_back(read_type(type));
    if (manifest.types.empty()) fields.reject("types", "must list at least one type");
    return manifest;
}

}  // namespace

Result<Manifest> parse_manifest(std::string_view text) { return read_document(text, read_manifest); }

}  // namespace fieldframe::frame
