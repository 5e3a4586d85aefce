#include "topology/fdt/channel_document.hpp"

#include "topology/service.hpp"
#include "topology/text.hpp"

namespace fieldframe::fdt {
namespace {

/// The schema asks for an address also where the description gives none.
Element address_or_empty(const std::optional<ObjectAddress>& object) {
    return address_element(object.value_or(HexAddress()));
}

std::optional<ObjectAddress> read_optional_address(const Element& holder) {
    const ObjectAddress address = read_address(holder.child("CIPObjectAddress"));
    return address == ObjectAddress(HexAddress()) ? std::nullopt : std::optional(address);
}

Element member_element(const ChannelMember& member) {
    const auto number = [](std::size_t value) { return static_cast<std::int64_t>(value); };
    Element element{"chn:AssemblyMember"};
    element.set("memberPosition", number(member.position)).set("memberSize", number(member.size));
    switch (member.kind) {
    case ChannelMember::Kind::padding: break;
    case ChannelMember::Kind::parameter: {
        Element& reference = element.add("chn:AssemblyMemberReference").set("fdt:idref", member.id);
        if (member.first_bit != 0) reference.set("cip:bitOffset", number(member.first_bit));
        break;
    }
    case ChannelMember::Kind::channel: {
        Element& reference = element.add("chn:ChannelReference").set("cip:bitOffset", number(member.first_bit));
        reference.add("fdt:ChannelReference").set("idref", member.id);
        reference.add(address_or_empty(member.object));
        break;
    }
    case ChannelMember::Kind::constant: element.add("cip:Constant").set("constValue", member.constant); break;
    case ChannelMember::Kind::object: element.add(address_or_empty(member.object)); break;
    }
    return element;
}

ChannelMember read_member(const Element& element) {
    ChannelMember member{.position = element.number("memberPosition"), .size = element.number("memberSize")};
    if (element.children.empty()) return member;
    const Element& content = element.children.front();
    member.first_bit = content.number("bitOffset");
    if (content.local_name() == "AssemblyMemberReference") {
        member.kind = ChannelMember::Kind::parameter;
        member.id = content.text("idref");
    } else if (content.local_name() == "ChannelReference") {
        member.kind = ChannelMember::Kind::channel;
        member.id = content.child("ChannelReference").text("idref");
        member.object = read_optional_address(content);
    } else if (content.local_name() == "Constant") {
        member.kind = ChannelMember::Kind::constant;
        member.constant = content.number("constValue");
    } else {
        member.kind = ChannelMember::Kind::object;
        member.object = read_optional_address(element);
    }
    return member;
}

/// A configuration goes to the device, as an output does.
bool is_consumed(Signal signal) { return signal == Signal::output || signal == Signal::configuration; }

Element channel_element(const ChannelDocument& document) {
    const ProcessChannel& channel = document.channel;
    Element element{"chn:FDTChannel",
                    {{"fdt:tag", channel.name},
                     {"fdt:id", channel.id},
                     {"protectedByChannelAssignment", document.assignment.is_protected ? "1" : "0"},
                     {"fdt:dataType", document.data_type},
                     {"assemblySize", std::to_string(channel.size)},
                     {"fdt:signalType", is_consumed(channel.signal) ? "output" : "input"}}};
    if (!document.assignment.tag.empty()) element.set("frameApplicationTag", document.assignment.tag);
    if (!channel.help.empty()) element.set("helpMessage", channel.help);
    for (const auto& [domain, id] : document.semantics)
        element.add("fdt:SemanticInformation").set("applicationDomain", domain).set("semanticId", id);
    Element& services = element.add("chn:ServiceSet");
    for (const auto& [code, name] : document.services) {
        Element& service = services.add("cip:Service").set("serviceCode", code);
        if (!name.empty()) service.set("serviceName", name);
    }
    element.add(address_or_empty(channel.object));
    if (channel.members.empty()) return element;
    Element& members = element.add("chn:AssemblyMembers");
    for (const ChannelMember& member : channel.members) members.add(member_element(member));
    return element;
}

}  // namespace

ChannelDocument channel_document(const IoModel& model, const ProcessChannel& channel) {
    ChannelDocument document{.channel = channel, .type = {.name = channel.name}};
    if (!channel.is_sound) document.channel.members.clear();
    if (document.channel.members.empty()) document.data_type = "hexString";
    for (ChannelMember& member : document.channel.members) {
        const ProcessChannel* nested =
            member.kind == ChannelMember::Kind::channel ? model.channel(member.id) : nullptr;
        if (nested) member.object = nested->object;
    }
    if (!channel.object) {
        // The schema asks for one service at least, and CIP has none with the code 0.
        document.services.push_back({0, "None"});
        return document;
    }
    const auto offer = [&](Service service) {
        document.services.push_back({static_cast<std::uint8_t>(service), std::string(to_string(service))});
    };
    offer(Service::get_attribute_single);
    if (is_consumed(channel.signal)) offer(Service::set_attribute_single);
    return document;
}

Element to_element(const ChannelDocument& document) {
    Element type{"chn:FDTChannelType", {}, {version_element(document.type)}};
    if (!document.gateway_bus_category.empty()) type.set("gatewayBusCategory", document.gateway_bus_category);
    return {"chn:FDT", {}, {std::move(type), channel_element(document)}};
}

ChannelDocument read_channel_document(const Element& root) {
    const Element& type = root.child("FDTChannelType");
    const Element& element = root.child("FDTChannel");
    ChannelDocument document{
        .channel = {.id = element.text("id"),
                    .name = element.text("tag"),
                    .help = element.text("helpMessage"),
                    .signal = trim(element.text("signalType")) == "output" ? Signal::output : Signal::input,
                    .size = element.number("assemblySize"),
                    .object = read_optional_address(element)},
        .assignment = {element.text("frameApplicationTag"), element.flag("protectedByChannelAssignment")},
        .data_type = element.text("dataType"),
        .type = read_version(type.child("VersionInformation")),
        .gateway_bus_category = type.text("gatewayBusCategory")};
    for (const Element& service : element.child("ServiceSet").children)
        document.services.push_back({service.number<std::uint8_t>("serviceCode"), service.text("serviceName")});
    for (const Element* each : element.all("SemanticInformation"))
        document.semantics.push_back({each->text("applicationDomain"), each->text("semanticId")});
    if (const Element* members = element.find("AssemblyMembers")) {
        for (const Element& member : members->children) document.channel.members.push_back(read_member(member));
    }
    return document;
}

}  // namespace fieldframe::fdt
