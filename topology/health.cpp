#include "topology/health.hpp"

#include <algorithm>

#include "topology/text.hpp"

namespace fieldframe {
namespace {

constexpr auto signal_names = std::to_array<std::string_view>(
    {"good", "maintenance-required", "out-of-specification", "function-check", "failure"});

template <typename Enum, std::size_t count>
Enum enumerator_named(const std::array<std::string_view, count>& names, const std::string& name) {
    const auto found = std::ranges::find(names, name);
    if (found == names.end()) throw std::invalid_argument(quote(name) + " is not known");
    return static_cast<Enum>(found - names.begin());
}

template <typename T>
T parsed(std::optional<T> (*parse)(std::string_view), const Json& text) {
    const auto value = parse(text.get<std::string>());
    if (!value) throw std::invalid_argument(quote(text.get<std::string>()) + " is no address");
    return *value;
}

template <typename T>
void put_if_known(Json& json, const char* name, const std::optional<T>& value) {
    if (value) json[name] = *value;
}

template <typename T>
void take_if_there(const Json& json, const char* name, std::optional<T>& value) {
    if (json.contains(name)) value = json.at(name).get<T>();
}

Json list_in(const Json& json, const char* name) { return json.value(name, Json::array()); }

RingNode ring_node_from(const Json& json) {
    return {parsed(parse_ipv4, json.at("address")), parsed(parse_mac, json.at("mac"))};
}

RingView ring_from(const Json& json) {
    RingView ring{json.at("role"), json.at("state")};
    if (json.contains("supervisor")) ring.supervisor = ring_node_from(json.at("supervisor"));
    take_if_there(json, "fault_count", ring.fault_count);
    take_if_there(json, "member_count", ring.member_count);
    for (const Json& node : list_in(json, "members")) ring.members.push_back(ring_node_from(node));
    for (const Json& node : list_in(json, "last_reached")) ring.last_reached.push_back(ring_node_from(node));
    return ring;
}

Json ring_json(const RingView& ring) {
    Json json{{"role", ring.role}, {"state", ring.state}};
    put_if_known(json, "supervisor", ring.supervisor);
    put_if_known(json, "fault_count", ring.fault_count);
    put_if_known(json, "member_count", ring.member_count);
    json["members"] = ring.members;
    json["last_reached"] = ring.last_reached;
    return json;
}

LinkHealth link_from(const Json& json) {
    LinkHealth link{json.at("network"), json.value("number", std::uint16_t{1}), json.at("name"),
                    json.value("summary", "")};
    if (json.contains("mac")) link.mac = parsed(parse_mac, json.at("mac"));
    take_if_there(json, "up", link.is_up);
    take_if_there(json, "full_duplex", link.is_full_duplex);
    link.facts = json.value("facts", Json::object());
    for (const Json& counter : list_in(json, "counters"))
        link.counters.push_back(
            {counter.at("name"), counter.at("value"), std::clamp(counter.value("width", 32U), 1U, 32U)});
    return link;
}

Neighbour neighbour_from(const Json& json) {
    Neighbour neighbour{json.value("link", std::uint16_t{0}), parsed(parse_mac, json.at("mac")),
                        json.value("port", "")};
    for (const Json& address : list_in(json, "addresses"))
        neighbour.addresses.push_back(parsed(parse_ipv4, address));
    if (json.contains("identity")) neighbour.identity = json.at("identity");
    return neighbour;
}

Json neighbour_json(const Neighbour& neighbour) {
    Json json{{"link", neighbour.link},
              {"mac", to_string(neighbour.mac)},
              {"port", neighbour.port},
              {"addresses", Json::array()}};
    for (const Ipv4Address address : neighbour.addresses) json["addresses"].push_back(to_string(address));
    if (neighbour.identity.vendor_id) json["identity"] = neighbour.identity;
    return json;
}

}  // namespace

std::string_view name_of(StatusSignal signal) { return signal_names.at(static_cast<std::size_t>(signal)); }

void to_json(Json& json, const Symptom& symptom) {
    json = {{"kind", symptom.kind},
            {"severity", severity_names.at(static_cast<std::size_t>(symptom.severity))},
            {"message", symptom.message}};
}

void to_json(Json& json, const LinkHealth& link) {
    json = {{"network", link.network}, {"number", link.number}, {"name", link.name}, {"summary", link.summary}};
    if (link.mac) json["mac"] = to_string(*link.mac);
    put_if_known(json, "up", link.is_up);
    put_if_known(json, "full_duplex", link.is_full_duplex);
    json["facts"] = link.facts;
    Json& counters = json["counters"] = Json::array();
    for (const ErrorCounter& each : link.counters) {
        counters.push_back({{"name", each.name}, {"value", each.value}, {"width", each.width}});
        put_if_known(counters.back(), "rise", each.rise);
    }
}

void to_json(Json& json, const RingNode& node) {
    json = {{"address", to_string(node.address)}, {"mac", to_string(node.mac)}};
}

void to_json(Json& json, const Health& health) {
    json = Json::object();
    if (health.status) json.update({{"status", name_of(*health.status)}, {"reason", health.status_reason}});
    json["symptoms"] = health.symptoms;
    if (health.address) json["address"] = to_string(*health.address);
    json["links"] = health.links;
    if (health.ring) json["ring"] = ring_json(*health.ring);
    Json& neighbours = json["neighbours"] = Json::array();
    for (const Neighbour& each : health.neighbours) neighbours.push_back(neighbour_json(each));
}

void from_json(const Json& json, Health& health) {
    if (json.contains("status"))
        health.status = enumerator_named<StatusSignal>(signal_names, json.at("status"));
    health.status_reason = json.value("reason", "");
    for (const Json& each : list_in(json, "symptoms")) {
        health.symptoms.push_back({each.at("kind"),
                                   enumerator_named<Symptom::Severity>(severity_names, each.at("severity")),
                                   each.at("message")});
    }
    if (json.contains("address")) health.address = parsed(parse_ipv4, json.at("address"));
    for (const Json& each : list_in(json, "links")) health.links.push_back(link_from(each));
    if (json.contains("ring")) health.ring = ring_from(json.at("ring"));
    for (const Json& each : list_in(json, "neighbours")) health.neighbours.push_back(neighbour_from(each));
}

}  // namespace fieldframe
