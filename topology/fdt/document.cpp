#include "topology/fdt/document.hpp"

#include "topology/fdt/schemas.hpp"
#include "topology/fdt/xml_reader.hpp"

namespace fieldframe::fdt {
namespace {

constexpr std::uint32_t topology_format = 1;

Element to_element(const DeviceEntry& device) { return device_element(device); }

Element to_element(const TopologyDocument& topology) {
    Element root{"ff:Topology", {{"format", std::to_string(topology_format)}, {"record", topology.record}}};
    for (const TopologyDocument::Device& device : topology.devices) {
        Element& added = root.add("ff:Device").set("path", device.path).set("document", device.document);
        if (!device.description.empty()) added.set("description", device.description);
        added.set("record", device.record);
        for (const std::string& channel : device.channels) added.add("ff:Channel").set("document", channel);
    }
    return root;
}

TopologyDocument read_topology(const Element& root) {
    TopologyDocument topology{root.text("record"), {}};
    for (const Element& each : root.children) {
        topology.devices.push_back(
            {each.text("path"), each.text("record"), each.text("document"), each.text("description"), {}});
        for (const Element& channel : each.children)
            topology.devices.back().channels.push_back(channel.text("document"));
    }
    return topology;
}

Document read_any(const Element& root) {
    // Before validation, which would only stumble over what a newer format has added.
    if (root.name == "ff:Topology" && root.number("format") > topology_format) {
        root.reject(fmt::format("it has format {}, and this Fieldframe reads up to {}", root.number("format"),
                                topology_format));
    }
    if (const auto valid = validate(root); !valid) throw Fault(valid.error().message);
    if (root.name == "com:FDT") return read_communication(root);
    if (root.name == "scan:FDT") return read_network_scan(root);
    if (root.name == "types:FDT") return read_device_types(root);
    if (root.name == "chn:FDT") return read_channel_document(root);
    if (root.name == "fdtpar:FDT" || root.name == "fdtpar:BusInformation") return read_parameter_document(root);
    if (root.local_name() == "CIPDevice") return read_device_entry(root);
    if (root.name == "ff:Topology") return read_topology(root);
    root.reject("it is part of a document, and no document by itself");
}

}  // namespace

Result<Document> parse_document(std::string_view saved) {
    const auto root = parse_xml(saved);
    if (!root) return failure_of(root);
    try {
        return read_any(*root);
    } catch (const Fault& fault) {
        return fail(Errc::bad_input, "{}", fault.what());
    }
}

std::string document_xml(const Document& document) {
    return xml_text(std::visit([](const auto& each) { return to_element(each); }, document));
}

std::string_view kind_of(const Document& document) {
    constexpr std::array<std::string_view, std::variant_size_v<Document>> kinds{
        "",           "scan identification", "device type identification",
        "parameters", "process channel",     "topology scan entry",
        "topology"};
    const auto* communication = std::get_if<Communication>(&document);
    return communication ? to_string(communication->kind) : kinds.at(document.index());
}

}  // namespace fieldframe::fdt
