#include "topology/fdt/data_types.hpp"

#include <algorithm>

#include "topology/epath.hpp"
#include "topology/text.hpp"

namespace fieldframe::fdt {
namespace {

constexpr std::string_view hex_mark = "hex:";

bool is_hex_digits(std::string_view text) {
    return !text.empty() && text.size() % 2 == 0 &&
           text.find_first_not_of("0123456789ABCDEFabcdef") == std::string_view::npos;
}

/// A.3 gives a CompoNet node as hex digits. An IP address is text.
Result<NodeId> link_address_of(const NodeId& stated) {
    const auto* text = std::get_if<ExtendedIdentifier>(&stated);
    if (!text) return stated;
    return parse_node_id(is_hex_digits(*text) ? std::string(hex_mark) + *text : *text);
}

ObjectAddress checked_address(const Element& element, const std::string& text, ObjectAddress address) {
    if (const auto parsed = parse_object_address(text); !parsed) element.reject(parsed.error().message);
    return address;
}

std::optional<std::uint32_t> read_serial(const Element& element) {
    const Buffer bytes = element.hex("serialNumber");
    if (bytes.size() > sizeof(std::uint32_t)) element.reject("its serialNumber has more than 8 hex digits");
    if (bytes.empty()) return std::nullopt;
    std::uint32_t serial = 0;
    for (const std::uint8_t byte : bytes) serial = serial << 8 | byte;
    return serial;
}

}  // namespace

Protocol protocol_of(std::string_view bus) {
    const auto* found = std::ranges::find(protocols, bus, &Protocol::bus);
    return found == protocols.end() ? Protocol{bus, "", "00000000-0000-0000-0000-000000000000"} : *found;
}

Result<BridgePort> parse_bridge_port(std::string_view text) {
    const auto path = parse_path(std::string(text) + ",0");
    if (!path || path->hops() == 0)
        return fail(Errc::bad_input, "{} is no bridge's path with a port after it, as 10.0.0.5,1,3,2",
                    quote(text));
    return BridgePort{path->prefix(path->hops() - 1), path->routing_path.back().port};
}

NodePath node_path_of(const CipPath& path) { return {path.node, path.routing_path}; }

Result<CipPath> whole_path(const NodePath& path, const std::optional<BridgePort>& channel) {
    Result<CipPath> whole;
    if (channel) {
        whole = link_address_of(path.node).map(
            [&](const NodeId& node) { return channel->bridge.then({channel->port, node}); });
    } else {
        const auto* host = std::get_if<ExtendedIdentifier>(&path.node);
        // A resolver would take digits for an IP address, and so for some other device.
        if (!host || (is_hex_digits(*host) && host->front() <= '9')) {
            return fail(Errc::bad_input, "its node {} is no host, so name the channel that it is on",
                        host ? quote(*host) : fieldframe::to_string(path.node));
        }
        whole = parse_path(*host);
        if (whole && whole->hops() > 0) return fail(Errc::bad_input, "its node {} is no host", quote(*host));
    }
    if (!whole) return whole;
    std::ranges::copy(path.routing_path, std::back_inserter(whole->routing_path));
    // By way of text it meets every check of a path that is typed.
    return parse_path(to_string(*whole));
}

NodeId stated_node(const NodeId& link_address) {
    const auto* bytes = std::get_if<ExtendedIdentifier>(&link_address);
    if (!bytes || (fieldframe::to_string(link_address) == *bytes && !is_hex_digits(*bytes)))
        return link_address;
    return to_hex(as_bytes(*bytes), "");
}

std::array<std::optional<std::string>, 7> identity_texts(const Identity& identity) {
    const auto decimal = [](std::optional<std::uint16_t> value) {
        return value ? std::optional(std::to_string(*value)) : std::nullopt;
    };
    const auto& revision = identity.revision;
    return {decimal(identity.vendor_id),
            decimal(identity.device_type),
            decimal(identity.product_code),
            revision ? decimal(revision->major) : std::nullopt,
            revision ? decimal(revision->minor) : std::nullopt,
            identity.serial ? std::optional(fmt::format("{:08X}", *identity.serial)) : std::nullopt,
            identity.product_name};
}

Element address_element(const ObjectAddress& address) {
    Element element{"cip:CIPObjectAddress"};
    const auto* id = std::get_if<ObjectId>(&address);
    if (id && id->instance_id <= UINT16_MAX && id->attribute_id.value_or(0) <= UINT8_MAX) {
        Element& object =
            element.add("cip:CIPObjectId").set("classId", id->class_id).set("instanceId", id->instance_id);
        if (id->attribute_id) object.set("attributeId", *id->attribute_id);
    } else if (const auto* symbolic = std::get_if<SymbolicAddress>(&address)) {
        element.add("cip:CIPSymbolicAddress").set("symbolicAddress", symbolic->symbol);
    } else {
        element.add("cip:HexAddress").set_hex("ePath", encode_object_address(address));
    }
    return element;
}

ObjectAddress read_address(const Element& element) {
    if (const Element* id = element.find("CIPObjectId")) {
        ObjectId object{id->number<std::uint16_t>("classId"), id->number("instanceId")};
        if (id->optional_text("attributeId")) object.attribute_id = id->number<std::uint16_t>("attributeId");
        return object;
    }
    if (const Element* symbolic = element.find("CIPSymbolicAddress")) {
        const std::string symbol = symbolic->text("symbolicAddress");
        return checked_address(*symbolic, "symbol:" + symbol, SymbolicAddress{symbol});
    }
    const Element& hex = element.child("HexAddress");
    const HexAddress address{hex.hex("ePath")};
    return address.epath.empty() ? address : checked_address(hex, "epath:" + to_hex(address.epath), address);
}

Element node_element(const NodeId& node) {
    Element element{"cip:CIPNodeID"};
    if (const auto* number = std::get_if<ShortIdentifier>(&node)) {
        element.add("cip:ShortIdentifier").set("shortIdentifier", *number);
    } else {
        element.add("cip:ExtendedIdentifier").set("extendedIdentifier", std::get<ExtendedIdentifier>(node));
    }
    return element;
}

NodeId read_node(const Element& element) {
    if (const Element* number = element.find("ShortIdentifier"))
        return number->number<ShortIdentifier>("shortIdentifier");
    return element.child("ExtendedIdentifier").text("extendedIdentifier");
}

Element path_element(const NodePath& path) {
    Element element{"cip:CIPPath"};
    Element* outer = path.routing_path.empty() ? nullptr : &element.add("cip:RoutingPath");
    for (const Segment& segment : path.routing_path) {
        outer = &outer->add("cip:Segment").set("portNumber", segment.port);
        outer->add("cip:LinkAddress").add(node_element(stated_node(segment.link_address)));
    }
    element.add(node_element(path.node));
    return element;
}

NodePath read_node_path(const Element& element) {
    NodePath path{read_node(element.child("CIPNodeID")), {}};
    const Element* segment = element.find("RoutingPath");
    while (segment && (segment = segment->find("Segment")) != nullptr) {
        auto address = link_address_of(read_node(segment->child("LinkAddress").child("CIPNodeID")));
        if (!address) segment->reject(address.error().message);
        path.routing_path.push_back({segment->number<std::uint16_t>("portNumber"), std::move(*address)});
    }
    return path;
}

Element identity_element(const Identity& identity) {
    constexpr std::array<const char*, 7> fillers{"0", "0", "0", "0", "0", "00000000", ""};
    Element element{"cip:CIPDeviceIdentity"};
    const auto texts = identity_texts(identity);
    for (std::size_t index = 0; index < texts.size(); ++index)
        element.set(std::string(identity_attributes[index]), texts[index].value_or(fillers[index]));
    return element;
}

Identity read_device_identity(const Element& element) {
    const auto holder = [&](const std::string& name) -> const Element& {
        const Element* own = element.find("Id" + name);
        return own ? *own : element;
    };
    const auto word = [&](const char* name) { return holder(name).number<std::uint16_t>(name); };
    const auto byte = [&](const char* name) { return holder(name).number<std::uint8_t>(name); };
    return {.vendor_id = word("vendorID"),
            .device_type = word("deviceType"),
            .product_code = word("productCode"),
            .revision = Revision{byte("majorRevision"), byte("minorRevision")},
            .serial = read_serial(holder("serialNumber")),
            .product_name = holder("productName").text("productName")};
}

Element device_element(const DeviceEntry& device) {
    Element element{"cip:CIPDevice", {}, {path_element(device.path), identity_element(device.identity)}};
    element.set("cipStatus", device.identity.status.value_or(0));
    return element;
}

DeviceEntry read_device_entry(const Element& element) {
    DeviceEntry device{read_node_path(element.child("CIPPath")),
                       read_device_identity(element.child("CIPDeviceIdentity"))};
    device.identity.status = element.number<std::uint16_t>("cipStatus");
    return device;
}

Element error_element(const CommunicationError& error) {
    return {"fdt:CommunicationError",
            {{"communicationError", error.kind}, {"tag", error.tag}, {"descriptor", error.message}}};
}

CommunicationError read_error(const Element& element) {
    return {element.text("communicationError"), element.text("tag"), element.text("descriptor")};
}

Element version_element(const VersionInformation& version) {
    Element element{"fdt:VersionInformation", {{"name", version.name}}};
    if (!version.vendor.empty()) element.set("vendor", version.vendor);
    if (!version.version.empty()) element.set("version", version.version);
    if (!version.date.empty()) element.set("date", version.date);
    return element;
}

VersionInformation read_version(const Element& element) {
    return {element.text("name"), element.text("vendor"), element.text("version"), element.text("date")};
}

}  // namespace fieldframe::fdt
