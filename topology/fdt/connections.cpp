#include "topology/fdt/connections.hpp"

#include <algorithm>
#include <set>

#include "topology/fdt/cip_connection.hpp"
#include "topology/text.hpp"

namespace fieldframe::fdt {
namespace {

/// By ConnectionKind.
constexpr std::array<std::string_view, 9> connection_elements{
    "PolledIOConnection",    "BitStrobeConnection",        "COSConnection",
    "CyclicConnection",      "MulticastPollingConnection", "CIPConnection",
    "SafetyInputConnection", "SafetyOutputConnection",     "CompoNetIO"};

struct LimitAttribute {
    const char* limit;
    const char* attribute;
    bool is_of_safety;  ///< It is one byte wide, and stands on the list itself.
};

constexpr auto limit_attributes = std::to_array<LimitAttribute>({
    {"max_cip_connections", "maxCIPConnections", false},
    {"max_io_connections", "maxIOConnections", false},
    {"max_message_connections", "maxEMConnections", false},
    {"max_safety_connections", "maxSafetyConnections", true},
    {"max_safety_inputs", "maxSafetyInputCnxns", true},
    {"max_safety_outputs", "maxSafetyOutputCnxns", true},
    {"default_safety_connections", "defaultSafetyConnections", true},
});

constexpr std::uint32_t microseconds_a_millisecond = 1000;

std::uint32_t as_word(std::uint32_t value) { return std::min<std::uint32_t>(value, UINT16_MAX); }

Element master_slave_element(const Connection& connection) {
    const auto size_of = [](const DataFlow& flow) {
        return as_word(flow.size.value.value_or(flow.format_size.value_or(0)));
    };
    Element element{"cippar:MasterSlaveConnection"};
    element.set("producedConnectionSize", size_of(connection.terms.input));
    element.set("consumedConnectionSize", size_of(connection.terms.output));
    if (const auto rate = connection.terms.input.rpi.value)
        element.set("expectedPacketRate", as_word(*rate / microseconds_a_millisecond));
    if (connection.inhibit_time) element.set("inhibitTime", *connection.inhibit_time);
    if (connection.consumed)
        element.add("cippar:ConsumedAssemblyReference").add(address_element(*connection.consumed));
    if (connection.produced)
        element.add("cippar:ProducedAssemblyReference").add(address_element(*connection.produced));
    return element;
}

Connection read_master_slave(const Element& element) {
    Connection connection;
    connection.terms.input.size.value = element.number("producedConnectionSize");
    connection.terms.output.size.value = element.number("consumedConnectionSize");
    if (const auto rate = element.optional_number("expectedPacketRate"))
        connection.terms.input.rpi.value = *rate * microseconds_a_millisecond;
    if (element.optional_text("inhibitTime"))
        connection.inhibit_time = element.number<std::uint16_t>("inhibitTime");
    if (const Element* consumed = element.find("ConsumedAssemblyReference"))
        connection.consumed = read_address(consumed->children.front());
    if (const Element* produced = element.find("ProducedAssemblyReference"))
        connection.produced = read_address(produced->children.front());
    return connection;
}

void add_componet(Element& element, const CompoNetIo& io) {
    const auto add = [&](const char* name, const std::optional<CompoNetLength>& length) {
        if (!length) return;
        Element& info = element.add(name).add("cippar:CompoNetIOInfo");
        info.set("compoNetIOLengthUnit", length->unit).set("compoNetIOLength", length->length);
    };
    element.set("compoNetDeviceCategory", io.device_category);
    add("cippar:CompoNetInputInfo", io.input);
    add("cippar:CompoNetOutputInfo", io.output);
}

CompoNetIo read_componet(const Element& element) {
    const auto length = [&](const char* name) -> std::optional<CompoNetLength> {
        const Element* direction = element.find(name);
        if (!direction) return std::nullopt;
        const Element& info = direction->child("CompoNetIOInfo");
        return CompoNetLength{info.number<std::uint8_t>("compoNetIOLengthUnit"),
                              info.number<std::uint16_t>("compoNetIOLength")};
    };
    return {element.number<std::uint8_t>("compoNetDeviceCategory"), length("CompoNetInputInfo"),
            length("CompoNetOutputInfo")};
}

Element connection_element(const Connection& connection) {
    const PossibleConnection& terms = connection.terms;
    if (terms.kind == ConnectionKind::cip) return cip_connection_element(terms);
    Element element{fmt::format("cippar:{}", connection_elements.at(static_cast<std::size_t>(terms.kind)))};
    if (is_safety(terms.kind)) {
        if (terms.kind == ConnectionKind::safety_input) element.set("async", terms.async);
        if (terms.max_consumers) element.set("maxConsumerNumber", *terms.max_consumers);
        element.add(cip_connection_element(terms));
        return element;
    }
    if (!terms.id.empty()) element.set("fdt:nodeId", terms.id);
    if (is_master_slave(terms.kind)) {
        element.add(master_slave_element(connection));
    } else {
        add_componet(element, terms.componet.value_or(CompoNetIo()));
    }
    return element;
}

Connection read_connection(const Element& element, ConnectionKind kind) {
    Connection connection;
    if (kind == ConnectionKind::cip) {
        connection.terms = read_cip_connection(element);
    } else if (is_safety(kind)) {
        connection.terms = read_cip_connection(element.child("CIPConnection"));
        connection.terms.async = element.number<std::uint8_t>("async");
        if (element.optional_text("maxConsumerNumber"))
            connection.terms.max_consumers = element.number<std::uint8_t>("maxConsumerNumber");
    } else {
        if (is_master_slave(kind)) connection = read_master_slave(element.child("MasterSlaveConnection"));
        if (kind == ConnectionKind::componet) connection.terms.componet = read_componet(element);
        connection.terms.id = element.text("nodeId");
    }
    connection.terms.kind = kind;
    return connection;
}

void add_of_kind(Element& list, const std::vector<Connection>& connections, ConnectionKind kind) {
    for (const Connection& connection : connections) {
        if (connection.terms.kind == kind) list.add(connection_element(connection));
    }
}

void add_master_slave_set(Element& list, const std::vector<Connection>& connections) {
    using enum ConnectionKind;
    for (const ConnectionKind kind : {poll, strobe, change_of_state, cyclic, multicast_poll})
        add_of_kind(list, connections, kind);
}

void collect_connections(const Element& list, std::vector<Connection>& found, std::set<std::string>& ids) {
    for (const Element& each : list.children) {
        if (each.local_name() == "MasterSlaveConnectionSet") collect_connections(each, found, ids);
        const auto* name = std::ranges::find(connection_elements, each.local_name());
        if (name == connection_elements.end()) continue;
        found.push_back(read_connection(each, static_cast<ConnectionKind>(name - connection_elements.begin())));
        const std::string& id = found.back().terms.id;
        if (!id.empty() && !ids.insert(id).second)
            each.reject(fmt::format("its nodeId {} is that of an earlier connection", quote(id)));
    }
}

}  // namespace

Element possible_element(const std::vector<Connection>& connections, const IoCapacity& capacity) {
    using enum ConnectionKind;
    Element list{"cippar:PossibleConnections"};
    Element limits{"cippar:Capacity"};
    for (const auto& [limit, attribute, is_of_safety] : limit_attributes) {
        const auto stated = capacity.limits.find(limit);
        if (stated == capacity.limits.end()) continue;
        (is_of_safety ? list : limits)
            .set(attribute, std::min<std::uint32_t>(stated->second, is_of_safety ? UINT8_MAX : UINT16_MAX));
    }
    if (!limits.attributes.empty()) list.add(std::move(limits));
    add_of_kind(list, connections, cip);
    add_master_slave_set(list, connections);
    for (const ConnectionKind kind : {safety_input, safety_output, componet})
        add_of_kind(list, connections, kind);
    return list;
}

Element current_element(const std::vector<Connection>& connections) {
    Element list{"cippar:CurrentConnections"};
    add_of_kind(list, connections, ConnectionKind::cip);
    Element set{"cippar:MasterSlaveConnectionSet"};
    add_master_slave_set(set, connections);
    if (!set.children.empty()) list.add(std::move(set));
    add_of_kind(list, connections, ConnectionKind::componet);
    return list;
}

std::vector<Connection> read_connections(const Element& list) {
    std::vector<Connection> found;
    std::set<std::string> ids;
    collect_connections(list, found, ids);
    return found;
}

IoCapacity read_capacity(const Element& possible) {
    IoCapacity capacity;
    for (const auto& [limit, attribute, is_of_safety] : limit_attributes) {
        const Element* holder = is_of_safety ? &possible : possible.find("Capacity");
        if (const auto value = holder ? holder->optional_number(attribute) : std::nullopt)
            capacity.limits[limit] = *value;
    }
    return capacity;
}

}  // namespace fieldframe::fdt
