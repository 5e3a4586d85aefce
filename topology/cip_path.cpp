#include "topology/cip_path.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "topology/bytes.hpp"
#include "topology/epath.hpp"
#include "topology/ipv4.hpp"
#include "topology/text.hpp"

namespace fieldframe {
namespace {

constexpr std::string_view hex_address_prefix = "hex:";
constexpr std::string_view scheme_mark = "://";

struct CompoNetKind {
    std::string_view prefix;
    std::uint16_t first_mac_id;
    std::uint16_t nodes;
};

// A device with inputs and outputs has an input's address.
constexpr std::array<CompoNetKind, 5> componet_kinds{{{"word-in-", 0x000, 64},
                                                      {"word-out-", 0x040, 64},
                                                      {"bit-in-", 0x080, 128},
                                                      {"bit-out-", 0x100, 128},
                                                      {"repeater-", 0x180, 64}}};
constexpr std::string_view componet_master = "master";

std::optional<std::uint16_t> parse_mac_id(std::string_view text) {
    if (text == componet_master) return componet::master_mac_id;
    for (const CompoNetKind& kind : componet_kinds) {
        if (!text.starts_with(kind.prefix)) continue;
        if (const auto node = parse_decimal(text.substr(kind.prefix.size()), kind.nodes - 1U))
            return static_cast<std::uint16_t>(kind.first_mac_id + *node);
    }
    return std::nullopt;
}

std::string mac_id_text(std::uint16_t mac_id) {
    for (const CompoNetKind& kind : componet_kinds) {
        if (mac_id < kind.first_mac_id + kind.nodes)
            return fmt::format("{}{}", kind.prefix, mac_id - kind.first_mac_id);
    }
    return std::string(componet_master);
}

std::strong_ordering compare_addresses(const std::string& left, const std::string& right) {
    if (left == right) return std::strong_ordering::equal;
    if (const auto by_number = bus_node_of(left) <=> bus_node_of(right); by_number != 0) return by_number;
    const auto by_endpoint = parse_endpoint(left) <=> parse_endpoint(right);
    return by_endpoint != 0 ? by_endpoint : left <=> right;
}

bool is_host_name(std::string_view name) {
    const auto is_allowed = [](unsigned char letter) {
        return std::isalnum(letter) != 0 || letter == '-' || letter == '_';
    };
    const auto is_label = [&](std::string_view label) {
        return !label.empty() && label.front() != '-' && std::ranges::all_of(label, is_allowed);
    };
    const auto labels = split(name, ".");
    // A resolver would read "10.5" or "0x7F.1" as an address, and so reach a host that nobody named.
    const bool ends_like_address =
        labels.back().empty() || std::isdigit(static_cast<unsigned char>(labels.back()[0])) != 0;
    const bool is_single_word = labels.size() == 1 && !parse_number(name, UINT32_MAX) &&
                                name.find_first_not_of("0123456789-") != std::string_view::npos;
    return name.size() <= 253 && std::ranges::all_of(labels, is_label) &&
           (is_single_word || !ends_like_address);
}

Result<std::uint16_t> parse_port_number(std::string_view text) {
    struct Alias {
        std::string_view name;
        std::uint16_t port;
    };
    constexpr std::array<Alias, 9> aliases{{{"bp", 1},
                                            {"backplane", 1},
                                            {"enet", 2},
                                            {"dnet", 2},
                                            {"cnet", 2},
                                            {"dhrio-a", 2},
                                            {"dhrio-b", 3},
                                            {"a", 2},
                                            {"b", 3}}};
    const std::string name = lower_case(text);
    for (const Alias& alias : aliases) {
        if (alias.name == name) return alias.port;
    }
    const auto number = parse_number(text, 65535);
    if (!number || *number == 0) {
        return fail(Errc::bad_input, "port {} must be a number from 1 to 65535, or bp, enet, dnet or cnet",
                    quote(text));
    }
    return static_cast<std::uint16_t>(*number);
}

Result<RoutingPath> parse_hops(std::span<const std::string_view> fields) {
    RoutingPath routing_path;
    for (; !fields.empty(); fields = fields.subspan(2)) {
        const auto port = parse_port_number(trim(fields[0]));
        if (!port) return failure_of(port);
        if (fields.size() == 1) {
            return fail(Errc::bad_input, "port {} has no address after it; hops come in port,address pairs",
                        *port);
        }
        auto address = parse_node_id(trim(fields[1]));
        if (!address) return failure_of(address);
        routing_path.push_back({*port, std::move(*address)});
    }
    if (encode_route(routing_path).size() > max_epath_size) {
        return fail(Errc::bad_input, "its route is longer than the {} bytes that CIP can carry",
                    max_epath_size);
    }
    return routing_path;
}

Result<CipPath> parse_path_fields(std::string_view text) {
    // Another transport's address may hold slashes, and takes the field after it as the node on its bus.
    const bool has_scheme = !scheme_of(text).empty();
    const auto fields = split(text, has_scheme ? "," : ",/\\");
    if (has_scheme && fields.size() < 2) return fail(Errc::bad_input, "it names a network but no node on it");

    auto node =
        has_scheme ? fmt::format("{},{}", trim(fields[0]), trim(fields[1])) : parse_host(trim(fields[0]));
    if (!node) return failure_of(node);
    if (const auto numbered = bus_node_of(*node)) node = to_string(*numbered);
    auto routing_path = parse_hops(std::span(fields).subspan(has_scheme ? 2 : 1));
    if (!routing_path) return failure_of(routing_path);
    return CipPath{std::move(*node), std::move(*routing_path)};
}

}  // namespace

CipPath CipPath::then(Segment segment) const {
    CipPath longer = *this;
    longer.routing_path.push_back(std::move(segment));
    return longer;
}

CipPath CipPath::prefix(std::size_t hops) const {
    const auto kept = std::span(routing_path).first(std::min(hops, routing_path.size()));
    return {node, {kept.begin(), kept.end()}};
}

bool CipPath::starts_with(const CipPath& other) const {
    return node == other.node && hops() >= other.hops() &&
           std::equal(other.routing_path.begin(), other.routing_path.end(), routing_path.begin());
}

bool CipPath::is_host() const { return hops() == 0 && scheme_of(node).empty(); }

NodeId CipPath::own_address() const {
    if (hops() > 0) return routing_path.back().link_address;
    const auto numbered = bus_node_of(node);
    return numbered ? NodeId(numbered->number) : NodeId(node);
}

CipPath CipPath::beside(const NodeId& address) const {
    if (hops() == 0) return {fmt::format("{},{}", transport_of(node), to_string(address)), {}};
    return prefix(hops() - 1).then({routing_path.back().port, address});
}

std::optional<BusNode> bus_node_of(std::string_view node) {
    std::string network = transport_of(node);
    if (network.empty() || network.size() == node.size()) return std::nullopt;
    const auto number = parse_number(node.substr(network.size() + 1), UINT8_MAX);
    if (!number) return std::nullopt;
    return BusNode{std::move(network), static_cast<ShortIdentifier>(*number)};
}

std::string transport_of(std::string_view node) {
    return scheme_of(node).empty() ? "" : std::string(node.substr(0, node.find(',')));
}

std::strong_ordering compare(const NodeId& left, const NodeId& right) {
    const auto* left_text = std::get_if<ExtendedIdentifier>(&left);
    const auto* right_text = std::get_if<ExtendedIdentifier>(&right);
    return left_text && right_text ? compare_addresses(*left_text, *right_text) : left <=> right;
}

std::strong_ordering compare(const CipPath& left, const CipPath& right) {
    if (const auto order = compare_addresses(left.node, right.node); order != 0) return order;
    return std::lexicographical_compare_three_way(
        left.routing_path.begin(), left.routing_path.end(), right.routing_path.begin(),
        right.routing_path.end(), [](const Segment& one, const Segment& other) {
            return one.port != other.port ? one.port <=> other.port
                                          : compare(one.link_address, other.link_address);
        });
}

NodeId componet::address_of(std::uint16_t mac_id) {
    return ExtendedIdentifier(as_text(Writer().u16_be(mac_id).take()));
}

std::optional<std::uint16_t> componet::mac_id_of(const NodeId& address) {
    const auto* bytes = std::get_if<ExtendedIdentifier>(&address);
    if (!bytes || bytes->size() != sizeof(std::uint16_t)) return std::nullopt;
    const std::uint16_t mac_id = Reader(as_bytes(*bytes)).u16_be();
    return mac_id <= master_mac_id ? std::optional(mac_id) : std::nullopt;
}

Result<NodeId> parse_node_id(std::string_view text) {
    if (const auto number = parse_number(text, 255)) return NodeId(static_cast<ShortIdentifier>(*number));
    if (const auto endpoint = parse_endpoint(text)) return NodeId(to_string(*endpoint));
    if (const auto mac_id = parse_mac_id(lower_case(text))) return componet::address_of(*mac_id);
    if (text.starts_with(hex_address_prefix)) {
        const auto bytes = parse_hex(text.substr(hex_address_prefix.size()));
        if (bytes && !bytes->empty() && bytes->size() <= 255) {
            return NodeId(ExtendedIdentifier(bytes->begin(), bytes->end()));
        }
    }
    return fail(
        Errc::bad_input,
        "address {} must be a slot or node number from 0 to 255, or an IPv4 address; on CompoNet it is {}",
        quote(text), componet::address_forms);
}

Result<std::string> parse_host(std::string_view text) {
    if (text.empty()) return fail(Errc::bad_input, "it must start with a host");
    auto parts = split_host_and_port(text);
    if (!parts)
        return fail(Errc::bad_input, "the TCP port in {} must be a number from 1 to 65535", quote(text));
    if (const auto address = parse_ipv4(parts->host)) {
        if (!address->is_unicast()) {
            return fail(Errc::bad_input, "{} is not the address of one device", parts->host);
        }
        parts->host = to_string(*address);
    } else if (!is_host_name(parts->host)) {
        return fail(Errc::bad_input, "{} is neither an IPv4 address nor a host name", quote(parts->host));
    }
    return to_string(*parts);
}

Result<CipPath> parse_path(std::string_view text) {
    auto path = parse_path_fields(trim(text));
    if (!path) return fail(Errc::bad_input, "bad path {}: {}", quote(text), path.error().message);
    return path;
}

bool is_surely_a_path(std::string_view word) {
    const auto path = parse_path(word);
    return path && (!path->is_host() || parse_endpoint(path->node));
}

std::string to_string(const BusNode& node) { return fmt::format("{},{}", node.network, node.number); }

std::string to_string(const NodeId& node) {
    if (const auto* number = std::get_if<ShortIdentifier>(&node)) return std::to_string(*number);
    if (const auto mac_id = componet::mac_id_of(node)) return mac_id_text(*mac_id);
    const auto& bytes = std::get<ExtendedIdentifier>(node);
    if (const auto endpoint = parse_endpoint(bytes); endpoint && to_string(*endpoint) == bytes) return bytes;
    return std::string(hex_address_prefix) + to_hex(Buffer(bytes.begin(), bytes.end()), "");
}

std::string to_string(const RoutingPath& routing_path) {
    std::string text;
    for (const Segment& segment : routing_path) {
        text += fmt::format("{}{},{}", text.empty() ? "" : ",", segment.port, to_string(segment.link_address));
    }
    return text;
}

std::string to_string(const CipPath& path) {
    return path.routing_path.empty() ? path.node : path.node + "," + to_string(path.routing_path);
}

std::string_view scheme_of(std::string_view text) {
    const std::size_t mark = text.find(scheme_mark);
    return mark == std::string_view::npos ? std::string_view() : text.substr(0, mark);
}

}  // namespace fieldframe
