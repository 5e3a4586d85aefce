#include "frame/plugins/manifest.hpp"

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
    type.is_generic = fields.flag("is_generic");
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
