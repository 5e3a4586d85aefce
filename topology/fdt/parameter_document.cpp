#include "topology/fdt/parameter_document.hpp"

#include <algorithm>

#include "topology/text.hpp"

namespace fieldframe::fdt {
namespace {

/// As A.7 prints them, in the order of `identity_texts`.
constexpr std::array<const char*, 5> module_variables{"VendorCode", "ProductType", "ProductCode",
                                                      "Major Revision", "Minor Revision"};

std::string without_blanks(std::string text) {
    std::erase(text, ' ');
    return text;
}

Element bus_element(const BusParameters& bus) {
    Element node{"cippar:CIPNode"};
    node.set("fdt:readAccess", bus.can_be_read ? "1" : "0")
        .set("fdt:writeAccess", bus.can_be_written ? "1" : "0");
    if (!bus.configuration.empty()) node.set_hex("fdtpar:configurationData", bus.configuration);
    if (!bus.safety_configuration_id.empty()) node.set_hex("scId", bus.safety_configuration_id);
    if (!bus.unique_node_id.empty()) node.set_hex("unId", bus.unique_node_id);
    if (bus.identity) node.add(identity_element(*bus.identity));
    node.add(node_element(bus.node));
    node.add(possible_element(bus.possible, bus.capacity));
    node.add(current_element(bus.current));
    if (!bus.members.empty()) {
        Element& definitions = node.add("cippar:AssemblyMemberDefinitions");
        for (const MemberDefinition& member : bus.members) definitions.add(definition_element(member));
    }
    Element information{"fdtpar:BusInformation"};
    if (bus.bus_address) information.add("fdt:MasterSlaveBus").set("busAddress", *bus.bus_address);
    information.add("fdtpar:UserDefinedBus").add(std::move(node));
    return information;
}

std::optional<BusParameters> read_bus(const Element* information) {
    const Element* user_defined = information ? information->find("UserDefinedBus") : nullptr;
    const Element* node = user_defined ? user_defined->find("CIPNode") : nullptr;
    if (!node) return std::nullopt;
    const Element& possible = node->child("PossibleConnections");
    BusParameters bus{.node = read_node(node->child("CIPNodeID")),
                      .can_be_read = node->flag("readAccess", true),
                      .can_be_written = node->flag("writeAccess", true),
                      .configuration = node->hex("configurationData"),
                      .safety_configuration_id = node->hex("scId"),
                      .unique_node_id = node->hex("unId"),
                      .capacity = read_capacity(possible),
                      .possible = read_connections(possible),
                      .current = read_connections(node->child("CurrentConnections"))};
    if (const Element* own = information->find("MasterSlaveBus"))
        bus.bus_address = own->optional_text("busAddress");
    if (const Element* identity = node->find("CIPDeviceIdentity"))
        bus.identity = read_device_identity(*identity);
    if (const Element* definitions = node->find("AssemblyMemberDefinitions")) {
        for (const Element& each : definitions->children) bus.members.push_back(read_definition(each));
    }
    return bus;
}

void add_shown(Element& group, const std::string& name, const std::string& text) {
    group.add("fdt:DtmVariable").set("name", name).add("fdt:Value").add("fdt:Display").set("string", text);
}

Element module_element(const Module& module) {
    Element element{"fdtpar:Module"};
    element.set("moduleId", module.id);
    if (module.slot) element.set("slot", *module.slot);
    element.add(version_element(module.version));
    Element identification{"fdt:DtmVariables", {{"name", "Identification"}}};
    const auto texts = identity_texts(module.identity);
    for (std::size_t index = 0; index < module_variables.size(); ++index) {
        if (texts[index]) add_shown(identification, module_variables[index], *texts[index]);
    }
    Element connections{"fdt:DtmVariables", {{"name", "Connections"}}};
    for (const auto& [id, name] : module.connections) add_shown(connections, id, name);
    Element& exported = element.add("fdtpar:ExportedVariables");
    for (Element* group : {&identification, &connections}) {
        if (!group->children.empty()) exported.add(std::move(*group));
    }
    return element;
}

Identity read_module_identity(const Element& group) {
    const std::vector<Variable> variables = read_variables(group);
    const auto field = [&](std::size_t index, std::uint32_t maximum) -> std::optional<std::uint16_t> {
        for (const Variable& variable : variables) {
            if (without_blanks(variable.parameter.id) != without_blanks(module_variables.at(index))) continue;
            const auto* raw = variable.raw ? std::get_if<std::uint64_t>(&*variable.raw) : nullptr;
            const auto value = parse_decimal(raw ? std::to_string(*raw) : trim(variable.display), maximum);
            if (!value)
                group.reject(fmt::format("its {} is no number up to {}", module_variables[index], maximum));
            return static_cast<std::uint16_t>(*value);
        }
        return std::nullopt;
    };
    Identity identity{field(0, UINT16_MAX), field(1, UINT16_MAX), field(2, UINT16_MAX)};
    if (const auto major = field(3, UINT8_MAX)) {
        identity.revision = Revision{static_cast<std::uint8_t>(*major),
                                     static_cast<std::uint8_t>(field(4, UINT8_MAX).value_or(0))};
    }
    return identity;
}

Module read_module(const Element& element) {
    Module module{element.number("moduleId"), element.optional_number("slot")};
    if (const Element* version = element.find("VersionInformation")) module.version = read_version(*version);
    for (const Element* exported : element.all("ExportedVariables")) {
        for (const Element& group : exported->children) {
            if (group.text("name") == "Identification") module.identity = read_module_identity(group);
            if (group.text("name") != "Connections") continue;
            for (const Variable& each : read_variables(group))
                module.connections.emplace_back(each.parameter.id, each.display);
        }
    }
    return module;
}

Element type_element(const ParameterDocument& document) {
    Element type{"fdt:DtmDeviceType"};
    if (document.bus && document.bus->identity) {
        type.set("manufacturerId", document.bus->identity->vendor_id.value_or(0));
        type.set("deviceTypeId", document.bus->identity->product_code.value_or(0));
    }
    type.add(version_element(document.type));
    if (document.bus_category.empty()) return type;
    type.add("fdt:BusCategories").add("fdt:BusCategory").set("busCategory", document.bus_category);
    return type;
}

void take_type(ParameterDocument& document, const Element& type) {
    if (const Element* version = type.find("VersionInformation")) document.type = read_version(*version);
    const Element* categories = type.find("BusCategories");
    if (const Element* category = categories ? categories->find("BusCategory") : nullptr)
        document.bus_category = category->text("busCategory");
}

}  // namespace

Element to_element(const ParameterDocument& document) {
    Element root{"fdtpar:FDT",
                 {{"fdt:storageState", "persistent"}, {"fdt:dataSetState", document.data_set_state}}};
    root.add(type_element(document));
    Element& device = root.add("fdtpar:DtmDevice").set("fdt:tag", document.tag);
    if (!document.channels.empty()) {
        Element& references = device.add("fdt:ChannelReferences");
        for (const std::string& id : document.channels) references.add("fdt:ChannelReference").set("idref", id);
    }
    if (document.bus) device.add(bus_element(*document.bus));
    if (!document.modules.empty()) {
        Element& channel = device.add("fdtpar:InternalTopology").add("fdtpar:InternalChannel");
        for (const Module& module : document.modules) channel.add(module_element(module));
    }
    if (!document.variables.empty()) {
        Element& group =
            device.add("fdtpar:ExportedVariables").add("fdt:DtmVariables").set("name", "Parameters");
        for (const Variable& variable : document.variables) group.add(variable_element(variable));
    }
    return root;
}

ParameterDocument read_parameter_document(const Element& root) {
    if (root.local_name() == "BusInformation") return {.bus = read_bus(&root)};
    const Element& device = root.child("DtmDevice");
    ParameterDocument document{.tag = device.text("tag"),
                               .data_set_state = root.optional_text("dataSetState").value_or("default"),
                               .bus = read_bus(device.find("BusInformation"))};
    if (const Element* type = root.find("DtmDeviceType")) take_type(document, *type);
    for (const Element& part : device.children) {
        if (part.local_name() == "ExportedVariables")
            std::ranges::move(read_variables(part), std::back_inserter(document.variables));
        for (const Element* reference : part.all("ChannelReference"))
            document.channels.push_back(reference->text("idref"));
        for (const Element* channel : part.all("InternalChannel")) {
            for (const Element* module : channel->all("Module"))
                document.modules.push_back(read_module(*module));
        }
    }
    return document;
}

}  // namespace fieldframe::fdt
