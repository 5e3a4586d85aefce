#include "topology/fdt/cip_connection.hpp"

#include "topology/connection_support.hpp"

namespace fieldframe::fdt {
namespace {

struct MaskBit {
    const char* attribute;
    unsigned output;
    unsigned input = 0;
};

constexpr auto transport_bits = std::to_array<MaskBit>({
    {"class0", 0},
    {"class1", 1},
    {"class2", 2},
    {"class3", 3},
    {"class4", 4},
    {"class5", 5},
    {"class6", 6},
    {"triggerCyclic", 16},
    {"triggerChangeOfState", 17},
    {"triggerApplication", 18},
    {"server", 31},
});
constexpr auto flow_bits = std::to_array<MaskBit>({
    {"fixedSizeSupported", 0, 2},
    {"variableSizeSupported", 1, 3},
    {"connectionTypeNULL", 16, 20},
    {"connectionTypeMulticast", 17, 21},
    {"connectionTypePoint2Point", 18, 22},
    {"priorityLow", 24, 28},
    {"priorityHigh", 25, 29},
    {"priorityScheduled", 26, 30},
});
constexpr std::array<std::string_view, 4> ownership_names{"ListenOnly", "InputOnly", "ExclusiveOwner",
                                                          "RedundantOwner"};
constexpr std::uint32_t output_bits = 0x0F0F'0F33;
constexpr std::uint32_t format_bits = 7;

/// Clears the bit, so that what is left at the end is what no attribute holds.
bool take_bit(std::uint32_t& mask, unsigned bit) {
    const bool is_set = (mask >> bit & 1U) != 0;
    mask &= ~(1U << bit);
    return is_set;
}

std::uint32_t bit_if(bool is_set, unsigned bit) { return is_set ? 1U << bit : 0; }

void add_reserved(Element& element, std::uint32_t rest) {
    if (rest != 0) element.add("cip:ReservedBits").set("mask", rest);
}

std::uint32_t read_reserved(const Element& element) {
    const Element* reserved = element.find("ReservedBits");
    return reserved ? reserved->number("mask") : 0;
}

Element transport_element(std::uint32_t mask) {
    const auto ownership = static_cast<unsigned>(transport_support(mask).ownership);
    Element element{"cippar:TriggerAndTransport"};
    for (const MaskBit& bit : transport_bits) {
        if (take_bit(mask, bit.output)) element.set(bit.attribute, "1");
    }
    const std::string name(ownership_names.at(ownership));
    element.add(Element{"cippar:TransportType" + name})
        .set("transportType" + name, take_bit(mask, first_ownership_bit + ownership) ? "1" : "0");
    add_reserved(element, mask);
    return element;
}

std::uint32_t read_transport(const Element& element) {
    std::uint32_t mask = read_reserved(element);
    for (const MaskBit& bit : transport_bits) mask |= bit_if(element.flag(bit.attribute), bit.output);
    for (unsigned index = 0; index < ownership_names.size(); ++index) {
        const std::string attribute = fmt::format("transportType{}", ownership_names[index]);
        mask |= bit_if(element.children.front().flag(attribute), first_ownership_bit + index);
    }
    return mask;
}

Element parameters_element(std::uint32_t both, bool is_input) {
    std::uint32_t mask = both & (is_input ? ~output_bits : output_bits);
    Element element{"cippar:ConnectionParameters"};
    for (const MaskBit& bit : flow_bits) {
        if (take_bit(mask, is_input ? bit.input : bit.output)) element.set(bit.attribute, "1");
    }
    const unsigned format_at = first_format_bit + (is_input ? input_shift : 0);
    if (const std::uint32_t format = mask >> format_at & format_bits)
        element.set("realTimeTransferFormat", format);
    add_reserved(element, mask & ~(format_bits << format_at));
    return element;
}

std::uint32_t read_flow_mask(const Element& flow, bool is_input) {
    const Element& element = flow.child("ConnectionParameters");
    std::uint32_t mask = read_reserved(element) & (is_input ? ~output_bits : output_bits);
    for (const MaskBit& bit : flow_bits)
        mask |= bit_if(element.flag(bit.attribute), is_input ? bit.input : bit.output);
    const std::uint32_t format = element.number("realTimeTransferFormat");
    if (format > format_bits) element.reject("its realTimeTransferFormat must be 7 at most");
    return mask | format << (first_format_bit + (is_input ? input_shift : 0));
}

void add_size_and_format(Element& element, const DataFlow& flow) {
    if (!flow.size.parameter.empty()) {
        element.add("cippar:Size").add("cip:ParameterReference").set("fdt:idref", flow.size.parameter);
    } else if (flow.size.value) {
        element.add("cippar:Size").add("cip:Constant").set("constValue", *flow.size.value);
    }
    if (!flow.channel.empty()) {
        element.add("cippar:Format").add("fdt:ChannelReference").set("idref", flow.channel);
    } else if (!flow.parameter.empty()) {
        element.add("cippar:Format").add("cip:ParameterReference").set("fdt:idref", flow.parameter);
    }
}

Element flow_element(const PossibleConnection& connection, bool is_input) {
    const DataFlow& flow = is_input ? connection.input : connection.output;
    Element element{is_input ? "cippar:Target2OriginatorParameters" : "cippar:Originator2TargetParameters"};
    if (flow.rpi.value) element.set("rpi", *flow.rpi.value);
    element.add(parameters_element(connection.connection_parameters, is_input));
    add_size_and_format(element, flow);
    // The schema asks for a size or a format.
    if (element.children.size() == 1) add_size_and_format(element, {.size = {.value = 0}});
    return element;
}

DataFlow read_flow(const Element& element) {
    DataFlow flow{.rpi = {.value = element.optional_number("rpi")}};
    if (const Element* size = element.find("Size")) {
        flow.size.value = size->children.front().optional_number("constValue");
        flow.size.parameter = size->children.front().text("idref");
    }
    if (const Element* format = element.find("Format"))
        (format->find("ChannelReference") ? flow.channel : flow.parameter) =
            format->children.front().text("idref");
    return flow;
}

}  // namespace

Element cip_connection_element(const PossibleConnection& connection) {
    Element element{"cippar:CIPConnection",
                    {{"fdt:nodeId", connection.id},
                     {"connectionNameString", connection.name},
                     {"helpString", connection.help}}};
    element.set_hex("cip:ePath", connection.path);
    if (connection.is_default) element.set("defaultConnection", "1");
    for (std::size_t part = 0; part < connection.configuration.size(); ++part) {
        Element config{"cippar:Config"};
        add_size_and_format(config, connection.configuration[part]);
        if (!config.children.empty()) element.add({fmt::format("cippar:Config{}", part + 1), {}, {config}});
    }
    element.add(transport_element(connection.trigger_and_transport));
    element.add(flow_element(connection, false));
    element.add(flow_element(connection, true));
    return element;
}

PossibleConnection read_cip_connection(const Element& element) {
    const Element& output = element.child("Originator2TargetParameters");
    const Element& input = element.child("Target2OriginatorParameters");
    PossibleConnection connection{
        .id = element.text("nodeId"),
        .name = element.text("connectionNameString"),
        .help = element.text("helpString"),
        .is_default = element.flag("defaultConnection"),
        .output = read_flow(output),
        .input = read_flow(input),
        .trigger_and_transport = read_transport(element.child("TriggerAndTransport")),
        .connection_parameters = read_flow_mask(output, false) | read_flow_mask(input, true),
        .path = element.hex("ePath")};
    for (std::size_t part = 0; part < connection.configuration.size(); ++part) {
        if (const Element* config = element.find(fmt::format("Config{}", part + 1)))
            connection.configuration[part] = read_flow(config->child("Config"));
    }
    return connection;
}

}  // namespace fieldframe::fdt
