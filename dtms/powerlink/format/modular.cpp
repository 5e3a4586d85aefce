// Reads modular heads and their children.

#include <algorithm>
#include <cctype>

#include "dtms/common/description/values.hpp"
#include "dtms/powerlink/format/model.hpp"
#include "topology/text.hpp"

namespace fieldframe::powerlink {
namespace {

constexpr unsigned most_slots = 512;
constexpr std::size_t most_interfaces = 16, most_types = 64, most_modules = 1024, most_parts = 4096;

unsigned number_of(const XmlElement& element, std::string_view name, unsigned otherwise) {
    return description::parse_unsigned(element.get(name)).value_or(otherwise);
}

const XmlElement& device_management(const XmlElement& root) {
    return root.descendant("DeviceManager").child("moduleManagement");
}

std::vector<const XmlElement*> interfaces_in(const XmlElement& management) {
    const XmlElement& list = management.child("interfaceList");
    return (list.exists() ? list : management.child("moduleInterfaceList")).all("interface");
}

/// FNV-1a, and never 0, which is an empty slot.
std::uint64_t key_of(std::string_view child_id) {
    std::uint32_t hash = 2166136261;
    for (const unsigned char byte : child_id) hash = (hash ^ byte) * 16777619;
    return std::max(hash, 1U);
}

std::string id_word(std::string_view name) {
    std::string word(name.substr(0, 64));
    std::ranges::replace_if(
        word, [](unsigned char letter) { return letter > 127 || std::isalnum(letter) == 0; }, '_');
    return word;
}

void read_ranges(const XmlElement& element, Interface& interface, Report& report) {
    for (const XmlElement* each : element.child("rangeList").all("range")) {
        const auto first = dictionary::read_hex(each->get("baseIndex"));
        const unsigned last = dictionary::read_hex(each->get("maxIndex")).value_or(first.value_or(0));
        if (!first || last < *first) {
            report.error(each->line, "the range {} has no usable indices", quote(each->get("name")));
            continue;
        }
        const unsigned last_sub_index = dictionary::read_hex(each->get("maxSubIndex"), 0xFF).value_or(0xFE);
        interface.ranges.emplace(each->get("name"),
                                 IndexRange{*first, last, std::clamp(last_sub_index, 1U, 0xFEU),
                                            std::clamp(number_of(*each, "sortStep", 1), 1U, 0xFFFFU),
                                            equals_in_any_case(each->get("sortMode"), "subindex"),
                                            equals_in_any_case(each->get("sortNumber"), "address"),
                                            dictionary::read_mappable(each->get("PDOmapping"))});
    }
}

class HeadReader {
  public:
    HeadReader(Model& model, const FileSet& files, const dictionary::XddContext& context)
        : model_(model), files_(files), context_(context), report_(context.report) {}

    void read(const XmlElement& element) {
        const std::size_t number = model_.interfaces.size() + 1;
        const std::string label = context_.labels.label_of(element);
        Interface interface{
            .element = &element,
            .name = cut_to(label.empty() ? element.get("uniqueID") : label, 80),
            .prefix = number == 1 ? "Slot" : fmt::format("Bus{}Slot", number),
            .slots = std::min(number_of(element, "maxModules", 0), free_slots_),
            .allows_gaps = dictionary::read_flag(element.get("unusedSlots")),
            .allows_multiples = dictionary::read_flag(element.attribute("multipleModules").value_or("true")),
            .is_manual = equals_in_any_case(element.get("moduleAddressing"), "manual")};
        if (interface.slots < number_of(element, "maxModules", 0))
            report_.error(element.line, "slots past the limit of {} are left out", most_slots);
        free_slots_ -= interface.slots;
        for (const XmlElement* each :
             interfaces_in(model_.document->root.descendant("ApplicationLayers").child("moduleManagement"))) {
            if (each->get("uniqueIDRef") == element.get("uniqueID")) read_ranges(*each, interface, report_);
        }
        std::set<std::string_view> types{element.get("type")};
        for (const XmlElement* each : element.child("moduleTypeList").all("moduleType"))
            types.insert(each->get("type"));
        for (const std::string_view type : types) link(type, element.line);
        for (const auto& [key, module] : model_.modules) {
            if (types.contains(module.type)) interface.modules.insert(key);
        }
        if (interface.modules.empty())
            report_.warn(element.line, "no module of the type {} is in this file's folder or archive",
                         quote(element.get("type")));
        read_connected(interface);
        model_.interfaces.push_back(std::move(interface));
    }

  private:
    void link(std::string_view type, std::size_t line) {
        if (type.empty() || linked_.contains(type)) return;
        if (linked_.size() == most_types)
            return report_.error(line, "module types past the limit of {} are left out", most_types);
        linked_.insert(type);
        const std::string id = fmt::format("modules {}", linked_.size());
        model_.summary.links.push_back({.id = id, .matching = {{"module_type", type}}, .takes_all = true});
        for (const FileSet::Linked& file : files_.linked) {
            if (file.link == id) add_module(file, line);
        }
    }

    void add_module(const FileSet::Linked& file, std::size_t line) {
        if (model_.modules.size() == most_modules)
            return report_.error(line, "modules past the limit of {} are left out", most_modules);
        Report own;
        auto read = description::read_xml(file.content, own);
        if (!read || !is_child(read->root))
            return report_.error(line, "{} describes no module", quote(file.name));
        const auto document = std::make_shared<const XmlDocument>(std::move(*read));
        std::vector<description::Link> unused;
        const description::Labels labels(document->root, {}, unused, own);
        Module module = read_module(document, labels, context_.allowance, own);
        for (const Finding& finding : own.take()) {
            if (finding.severity == Finding::Severity::error)
                report_.error(line, "{}, line {}: {}", quote(file.name), finding.line, finding.message);
        }
        const std::uint64_t key = key_of(module.child_id);
        if (!model_.modules.emplace(key, std::move(module)).second)
            report_.warn(line, "{} has the childID of another file, and is passed over", quote(file.name));
    }

    void read_connected(Interface& interface) {
        for (const XmlElement* each : interface.element->child("connectedModuleList").all("connectedModule")) {
            const unsigned position = number_of(*each, "position", 0);
            const std::uint64_t key = key_of(each->get("childIDRef"));
            const bool is_placed =
                position > 0 && position <= interface.slots &&
                interface.connected
                    .emplace(position, Interface::Connected{key, number_of(*each, "address", position)})
                    .second;
            if (is_placed && interface.modules.contains(key)) continue;
            interface.is_frozen = true;
            report_.warn(each->line, "the connected module {} has no {}, so the modules cannot be changed",
                         quote(each->get("childIDRef")),
                         is_placed ? "file in this folder or archive" : "slot of its own");
        }
    }

    Model& model_;
    const FileSet& files_;
    const dictionary::XddContext& context_;
    Report& report_;
    std::set<std::string_view> linked_;
    unsigned free_slots_ = most_slots;
};

void read_parts(Module& module, const dictionary::XddContext& context) {
    const XmlElement& root = module.document->root;
    std::map<std::string, std::set<std::uint16_t>> taken;
    for (dictionary::Object& object : dictionary::read_objects(root, root.descendant("ObjectList"), context)) {
        if (module.parts.size() == most_parts)
            return context.report.error(object.line, "objects past the limit of {} are left out", most_parts);
        const std::string_view range = object.element->get("rangeSelector");
        auto& offsets = taken[id_word(range)];
        if (!object.element->attribute("index") && !offsets.empty())
            object.index = static_cast<std::uint16_t>(*offsets.rbegin() + 1);
        if (range.empty() || !offsets.insert(object.index).second) {
            context.report.error(object.line, "{} has no place of its own in a range, and is left out",
                                 quote(object.name));
            continue;
        }
        module.texts.check(object, context.report);
        for (dictionary::Entry& entry : object.entries)
            entry.id = module.texts.keep(id_word(range) + "." + object.address_of(entry));
        module.parts.push_back({range, std::move(object)});
    }
}

}  // namespace

bool is_child(const XmlElement& root) {
    const XmlElement& management = device_management(root);
    return management.child("moduleInterface").exists() && interfaces_in(management).empty();
}

Module read_module(const std::shared_ptr<const XmlDocument>& document, const description::Labels& labels,
                   dictionary::Allowance& allowance, Report& report) {
    const XmlElement& element = device_management(document->root).child("moduleInterface");
    const std::string addressing = lower_case(element.get("moduleAddressing"));
    const std::string name = labels.value_of(document->root.descendant("DeviceIdentity").child("productName"));
    Module module{
        .child_id = std::string(first_characters(element.get("childID"), 255)),
        .name = cut_to(name.empty() ? element.get("childID") : name, 80),
        .type = std::string(element.get("type")),
        .addressing = addressing == "manual" ? Module::Addressing::manual
                      : addressing == "next" ? Module::Addressing::next
                                             : Module::Addressing::position,
        .positions = {number_of(element, "minPosition", 1), number_of(element, "maxPosition", UINT32_MAX)},
        .addresses = {number_of(element, "minAddress", 1), number_of(element, "maxAddress", 0)},
        .most = number_of(element, "maxCount", 0),
        .document = document};
    read_parts(module, {labels, module.texts, allowance, report});
    return module;
}

void read_interfaces(Model& model, const FileSet& files, const dictionary::XddContext& context) {
    HeadReader reader(model, files, context);
    for (const XmlElement* each : interfaces_in(device_management(model.document->root))) {
        if (model.interfaces.size() == most_interfaces)
            return context.report.error(each->line, "interfaces past the limit of {} are left out",
                                        most_interfaces);
        reader.read(*each);
    }
}

}  // namespace fieldframe::powerlink
