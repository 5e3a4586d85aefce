#include "dtms/common/dictionary/xdd.hpp"

#include <algorithm>

#include "topology/text.hpp"

namespace fieldframe::dictionary {
namespace {

struct Stated {
    std::string_view sub_index, name, data_type, access, mappable, usual, actual, low, high, denotation,
        reference;
};

// clang-format off
constexpr auto entry_attributes = std::to_array<std::pair<std::string_view, std::string_view Stated::*>>({
    {"subIndex", &Stated::sub_index}, {"name", &Stated::name}, {"objectType", nullptr},
    {"dataType", &Stated::data_type}, {"accessType", &Stated::access}, {"PDOmapping", &Stated::mappable},
    {"defaultValue", &Stated::usual}, {"actualValue", &Stated::actual}, {"lowLimit", &Stated::low},
    {"highLimit", &Stated::high}, {"denotation", &Stated::denotation}, {"uniqueIDRef", &Stated::reference}});
// clang-format on

/// In one pass, since most of a large file is these attributes.
Stated stated_in(const XmlElement& element) {
    Stated stated;
    for (const XmlElement::Attribute& attribute : element.attributes) {
        const auto* known = std::ranges::find_if(
            entry_attributes, [&](const auto& each) { return each.first == attribute.name; });
        if (known == entry_attributes.end())
            known = std::ranges::find_if(entry_attributes, [&](const auto& each) {
                return equals_in_any_case(each.first, attribute.name);
            });
        if (known != entry_attributes.end() && known->second) stated.*known->second = attribute.value;
    }
    return stated;
}

Entry entry_of(const XmlElement& element, const Stated& stated, ApplicationProcess& process) {
    Entry entry{.access = read_access(stated.access),
                .mappable = read_mappable(stated.mappable),
                .type_code = read_hex(stated.data_type).value_or(0),
                .name = stated.name,
                .default_value = stated.usual,
                .actual_value = stated.actual,
                .low_limit = stated.low,
                .high_limit = stated.high,
                .denotation = stated.denotation,
                .element = &element,
                .line = element.line};
    if (!stated.reference.empty()) process.apply(trim(stated.reference), entry);
    return entry;
}

void read_entries(const XmlElement& element, Object& object, ApplicationProcess& process, Report& report) {
    const Stated outer = stated_in(element);
    const std::uint16_t outer_type = read_hex(outer.data_type).value_or(0);
    const AccessType outer_access = read_access(outer.access);
    object.entries.reserve(element.children.size());
    for (const XmlElement& each : element.children) {
        if (each.name != "SubObject" && !each.is("SubObject") && !each.is("CANopenSubObject")) continue;
        const Stated stated = stated_in(each);
        const auto sub_index = read_hex(stated.sub_index, 0xFF);
        if (!sub_index) {
            report.error(each.line, "{} is no sub-index, so the sub-object is left out",
                         quote(stated.sub_index));
            continue;
        }
        Entry& entry = object.entries.emplace_back(entry_of(each, stated, process));
        entry.sub_index = static_cast<std::uint8_t>(*sub_index);
        // An array may state these once for all its members.
        if (entry.type_code == 0) entry.type_code = *sub_index == 0 ? unsigned8 : outer_type;
        if (entry.access == AccessType::unknown) entry.access = outer_access;
    }
    if (!object.is_variable()) return;
    if (object.entries.empty()) return object.entries.push_back(entry_of(element, outer, process));
    report.tally(element.line, fmt::format("0x{:04X}", object.index),
                 "has sub-objects, and is taken as a record");
    object.code = record_object;
}

}  // namespace

std::vector<Object> read_objects(const XmlElement& root, const XmlElement& list, const XddContext& context) {
    context.allowance.grant(4 * (root.end - root.start));
    ApplicationProcess process(root, context);
    std::vector<Object> objects;
    for (const XmlElement& each : list.children) {
        if (!each.is("Object") && !each.is("CANopenObject")) continue;
        const auto index = read_hex(each.get("index"));
        if (!index && (each.attribute("index") || !each.attribute("rangeSelector"))) {
            context.report.error(each.line, "{} is no index, so the object is left out",
                                 quote(each.get("index")));
            continue;
        }
        const auto code = read_number(each.get("objectType"), Notation::xml, record_object);
        objects.push_back({.index = index.value_or(0),
                           .code = static_cast<std::uint8_t>(code.value_or(variable_object)),
                           .name = each.get("name"),
                           .element = &each,
                           .line = each.line});
        read_entries(each, objects.back(), process, context.report);
    }
    return objects;
}

void read_dictionary(const XmlElement& root, const XmlElement& list, const XddContext& context) {
    for (Object& object : read_objects(root, list, context))
        context.dictionary.add(std::move(object), context.report);
    for (const XmlElement* channel :
         root.descendant("ApplicationLayers").child("dynamicChannels").all("dynamicChannel")) {
        const auto first = read_hex(channel->get("startIndex")), last = read_hex(channel->get("endIndex"));
        if (first && last) context.dictionary.dynamic_ranges.emplace(*first, *last);
    }
}

description::ProductIdentity read_identity(const XmlElement& root, const description::Labels& labels,
                                           Report& report) {
    const XmlElement& general = root.descendant("DeviceIdentity");
    const XmlElement& local = root.descendant("ApplicationLayers").child("identity");
    const auto element = [&](std::string_view name) -> const XmlElement& {
        return labels.value_of(general.child(name)).empty() ? local.child(name) : general.child(name);
    };
    const auto number = [&](std::string_view name) {
        const XmlElement& holder = element(name);
        const auto read = read_number(holder.text, Notation::xml);
        // A productID may be any text.
        if (!read && !holder.text.empty() && name == "vendorID")
            report.warn(holder.line, "the vendorID {} is no number", quote(holder.text));
        return read;
    };
    std::vector<std::string> versions;
    for (const XmlElement* version : general.all("version")) {
        if (!version->text.empty())
            versions.emplace_back(trim(fmt::format("{} {}", version->get("versionType"), version->text)));
    }
    return {.vendor_id = number("vendorID"),
            .product_code = number("productID"),
            .vendor_name = labels.value_of(element("vendorName")),
            .product_name = labels.value_of(element("productName")),
            .catalog_number = labels.value_of(element("orderNumber")),
            .version = join(versions, ", ")};
}

Json xdd_details(const XmlElement& root) {
    Json details{{"profiles", Json::array()}};
    for (const description::Profile& profile : description::profiles_in(root)) {
        if (details["profiles"].size() < 8) details["profiles"].push_back(description::header_json(profile));
    }
    constexpr std::size_t most_attributes = 256;  // An ordered JSON object is searched from its start.
    const XmlElement& management = root.descendant("NetworkManagement");
    for (const char* name : {"GeneralFeatures", "MNFeatures", "CNFeatures", "CANopenGeneralFeatures",
                             "CANopenMasterFeatures", "deviceCommissioning"}) {
        const auto attributes = management.child(name).attributes;
        for (const auto& [key, value] : attributes.first(std::min(attributes.size(), most_attributes)))
            details[name][std::string(key)] = value;
    }
    return details;
}

bool is_configuration(const XmlElement& root, const Dictionary& dictionary) {
    const auto is_set = [](const Entry& entry) { return !entry.actual_value.empty(); };
    return std::ranges::any_of(
               dictionary.objects,
               [&](const auto& each) { return std::ranges::any_of(each.second.entries, is_set); }) ||
           root.descendant("deviceCommissioning").exists();
}

}  // namespace fieldframe::dictionary
