#include "dtms/powerlink/format/xdc.hpp"

#include <algorithm>

#include "dtms/common/description/values.hpp"
#include "dtms/common/description/xml_edit.hpp"

namespace fieldframe::powerlink {
namespace {

using description::xml_tag;
using description::XmlEdit;

/// Nothing if it was not set, or only to what the file has.
std::optional<std::string> new_value(const dictionary::Instance& instance, const dictionary::Object& object,
                                     const dictionary::Entry& entry) {
    const auto set = instance.set_value(object, entry);
    if (!set || set == instance.dictionary.value(entry, entry.actual_value)) return std::nullopt;
    return dictionary::write_value(entry.type(), {*set}, dictionary::Notation::xml);
}

/// It states all by itself, since what it referred to is in the module's file.
std::string entry_markup(const std::string& prefix, const dictionary::Instance& instance,
                         const dictionary::Object& object, const dictionary::Entry& entry) {
    const bool is_variable = object.is_variable();
    const dictionary::AccessType access = std::min(entry.access, dictionary::AccessType::rw);
    return xml_tag(
        prefix + (is_variable ? "Object" : "SubObject"),
        {{is_variable ? "index" : "subIndex",
          is_variable ? fmt::format("{:04X}", object.index) : fmt::format("{:02X}", entry.sub_index)},
         {"name", entry.name},
         {"objectType", "7"},
         {"dataType", fmt::format("{:04X}", entry.type_code)},
         {"lowLimit", entry.low_limit},
         {"highLimit", entry.high_limit},
         {"accessType", dictionary::access_names[static_cast<std::size_t>(access)]},
         {"PDOmapping", dictionary::mappable_names[static_cast<std::size_t>(entry.mappable)]},
         {"defaultValue", entry.default_value},
         {"actualValue", new_value(instance, object, entry).value_or(std::string(entry.actual_value))},
         {"denotation", entry.denotation}});
}

XmlEdit::Lines object_markup(const std::string& prefix, const dictionary::Instance& instance,
                             const dictionary::Object& object) {
    if (object.is_variable()) return {entry_markup(prefix, instance, object, object.entries[0])};
    XmlEdit::Lines lines{xml_tag(prefix + "Object",
                                 {{"index", fmt::format("{:04X}", object.index)},
                                  {"name", object.name},
                                  {"objectType", std::to_string(object.code)}},
                                 ">")};
    for (const dictionary::Entry& entry : object.entries)
        lines.push_back("  " + entry_markup(prefix, instance, object, entry));
    lines.push_back(fmt::format("</{}Object>", prefix));
    return lines;
}

void write_objects(const Model& model, const Assembly& assembly, const RawValues& values, XmlEdit& edit) {
    const dictionary::Instance instance{assembly.dictionary, values};
    const XmlElement& list = model.document->root.descendant("ObjectList");
    const std::string prefix = edit.prefix_of(list);
    for (const std::uint16_t index : assembly.outdated) edit.remove(*model.dictionary.find(index)->element);
    for (const auto& [index, object] : assembly.dictionary.objects) {
        if (assembly.added.contains(index)) {
            const auto next = model.dictionary.objects.upper_bound(index);
            const XmlEdit::Lines lines = object_markup(prefix, instance, object);
            next == model.dictionary.objects.end() ? edit.append_to(list, lines)
                                                   : edit.insert_before(*next->second.element, lines);
            continue;
        }
        for (const dictionary::Entry& entry : object.entries) {
            if (const auto value = new_value(instance, object, entry))
                edit.set_attribute(*entry.element, "actualValue", *value);
        }
    }
}

void write_modules(const Interface& interface, const Assembly& assembly, XmlEdit& edit) {
    const std::string prefix = edit.prefix_of(*interface.element);
    if (const XmlElement& old = interface.element->child("connectedModuleList"); old.exists()) edit.remove(old);
    XmlEdit::Lines lines{fmt::format("<{}connectedModuleList>", prefix)};
    for (const Placement& each : assembly.placements) {
        if (each.interface != &interface) continue;
        lines.push_back("  " +
                        xml_tag(prefix + "connectedModule", {{"childIDRef", each.module->child_id},
                                                             {"position", std::to_string(each.position)},
                                                             {"address", std::to_string(each.address)}}));
    }
    lines.push_back(fmt::format("</{}connectedModuleList>", prefix));
    if (lines.size() > 2) edit.append_to(*interface.element, lines);
}

void write_commissioning(const Model& model, const Commissioning& node, XmlEdit& edit) {
    const XmlElement &own = model.commissioning(), &management = model.management();
    const std::string node_id = std::to_string(node.node_id);
    const std::string_view type = node.is_managing ? "MN" : "CN";
    if (own.exists()) {
        if (node.node_id > 0 && description::parse_unsigned(own.get("nodeID")) != node.node_id) {
            edit.set_attribute(own, "nodeID", node_id);
            edit.set_attribute(own, "nodeType", type);
        }
        if (node.node_name != own.get("nodeName")) edit.set_attribute(own, "nodeName", node.node_name);
        if (node.network_name != own.get("networkName"))
            edit.set_attribute(own, "networkName", node.network_name);
        return;
    }
    if (node.node_id == 0) return;
    const XmlElement& layers = model.document->root.descendant("ApplicationLayers");
    const std::string prefix = edit.prefix_of(model.document->root.descendant("ObjectList"));
    const std::string tag =
        xml_tag(prefix + "deviceCommissioning",
                {{"networkName", node.network_name.empty() ? "POWERLINK" : node.network_name},
                 {"nodeID", node_id},
                 {"nodeName", node.node_name.empty() ? "Node " + node_id : node.node_name},
                 {"nodeType", type}});
    if (const XmlElement& next = management.child("Diagnostic"); next.exists())
        return edit.insert_before(next, {tag});
    if (management.exists()) return edit.append_to(management, {tag});
    const XmlElement* body = &model.document->root;
    for (const XmlElement* each : body->descendants("ProfileBody")) {
        if (&each->child("ApplicationLayers") == &layers) body = each;
    }
    edit.append_to(*body, {fmt::format("<{}NetworkManagement>", prefix), "  " + tag,
                           fmt::format("</{}NetworkManagement>", prefix)});
}

}  // namespace

Result<std::string> write_xdc(const Model& model, const RawValues& values, const Commissioning& commissioning) {
    if (!model.document->is_whole || !model.document->root.descendant("ObjectList").exists())
        return fail(Errc::bad_input, "its file is damaged or has no ObjectList, so no XDC can be made of it");
    const Assembly assembly = assemble(model, values);
    XmlEdit edit(*model.document);
    write_objects(model, assembly, values, edit);
    for (const Interface& interface : model.interfaces) {
        if (assembly.is_rearranged && !interface.is_frozen) write_modules(interface, assembly, edit);
    }
    write_commissioning(model, commissioning, edit);
    return edit.finish();
}

}  // namespace fieldframe::powerlink
