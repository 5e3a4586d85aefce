#include "topology/json.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <stdexcept>

#include "topology/text.hpp"

namespace fieldframe {
namespace {

constexpr int max_json_nesting = 64;

template <typename T>
Json or_null(const std::optional<T>& value) {
    return value ? Json(*value) : Json();
}

template <typename T, typename Convert>
Json or_null(const std::optional<T>& value, Convert convert) {
    return value ? Json(convert(*value)) : Json();
}

const Json* find_field(const Json& json, const char* name) {
    const auto field = json.find(name);
    return field == json.end() || field->is_null() ? nullptr : &*field;
}

template <typename T>
T checked_number(const Json& json) {
    if (!json.is_number_unsigned() || json.get<std::uint64_t>() > std::numeric_limits<T>::max()) {
        throw std::invalid_argument(json_text(json) + " is not a number in range");
    }
    return json.get<T>();
}

std::optional<std::uint16_t> optional_word(const Json& json, const char* name) {
    const Json* field = find_field(json, name);
    return field ? std::optional(checked_number<std::uint16_t>(*field)) : std::nullopt;
}

const char* state_name(PortState state) {
    switch (state) {
    case PortState::entry: return "entry";
    case PortState::scanned: return "scanned";
    case PortState::incomplete: return "incomplete";
    case PortState::not_scanned: break;
    }
    return "not-scanned";
}

Json match_to_json(const DescriptionMatch& match) {
    constexpr std::array qualities{"none", "nearest", "compatible", "exact"};
    Json json{{"match", qualities.at(static_cast<std::size_t>(match.quality))}};
    if (match.quality != DescriptionMatch::Quality::none)
        json.update({{"file", match.file}, {"revision", match.revision}});
    return json;
}

/// A pass of its own, since parsing with a callback takes time that grows with the square of a list's length.
struct NestingLimit : nlohmann::detail::json_sax_acceptor<Json> {
    int depth = 0;

    bool start_object(std::size_t size) { return start_array(size); }
    bool end_object() { return end_array(); }
    bool start_array(std::size_t /*size*/) {
        if (++depth > max_json_nesting) throw std::length_error("nesting");
        return true;
    }
    bool end_array() { return depth-- > 0; }
};

void append_lines(const Json& json, const std::string& indent, std::string& text) {
    constexpr std::size_t short_line = 80;
    const std::string compact = json_text(json);
    if (compact.size() <= short_line || json.is_primitive() ||
        (json.is_object() && std::ranges::all_of(json, &Json::is_primitive))) {
        text += compact;
        return;
    }
    text += json.is_object() ? '{' : '[';
    for (auto member = json.begin(); member != json.end(); ++member) {
        text += (member == json.begin() ? "\n  " : ",\n  ") + indent;
        if (json.is_object()) text += json_text(member.key()) + ": ";
        append_lines(*member, indent + "  ", text);
    }
    text += "\n" + indent + (json.is_object() ? '}' : ']');
}

}  // namespace

std::string json_text(const Json& json, int indent) {
    return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

std::string json_file_text(const Json& json) {
    std::string text;
    append_lines(json, "", text);
    return text + '\n';
}

void to_json(Json& json, const Revision& revision) {
    json = {{"major", revision.major}, {"minor", revision.minor}};
}

void from_json(const Json& json, Revision& revision) {
    revision = {checked_number<std::uint8_t>(json.at("major")), checked_number<std::uint8_t>(json.at("minor"))};
}

Result<Json> parse_json(std::string_view text) {
    try {
        NestingLimit limit;
        Json::sax_parse(text, &limit, Json::input_format_t::json, true, true);
        return Json::parse(text, nullptr, true, true);
    } catch (const std::length_error&) {
        return fail(Errc::bad_input, "it is nested deeper than the limit of {} levels", max_json_nesting);
    } catch (const Json::exception& error) {
        const std::string_view what = error.what();
        return fail(Errc::bad_input, "it is not JSON: {}", printable(what.substr(what.find("] ") + 2, 200)));
    }
}

Json node_to_json(const NodeId& node) {
    const auto* number = std::get_if<ShortIdentifier>(&node);
    return number ? Json(*number) : Json(to_string(node));
}

NodeId node_from_json(const Json& json) {
    if (!json.is_string()) return checked_number<ShortIdentifier>(json);
    auto node = parse_node_id(json.get_ref<const std::string&>());
    if (!node) throw std::invalid_argument(node.error().message);
    return std::move(*node);
}

void to_json(Json& json, const Identity& identity) {
    json["vendor_id"] = or_null(identity.vendor_id);
    json["device_type"] = or_null(identity.device_type);
    json["product_code"] = or_null(identity.product_code);
    json["revision"] = or_null(identity.revision);
    json["serial"] = or_null(identity.serial, serial_text);
    json["product_name"] = or_null(identity.product_name);
    json["status"] = or_null(identity.status);
}

void from_json(const Json& json, Identity& identity) {
    identity = {.vendor_id = optional_word(json, "vendor_id"),
                .device_type = optional_word(json, "device_type"),
                .product_code = optional_word(json, "product_code"),
                .status = optional_word(json, "status")};
    if (const Json* revision = find_field(json, "revision")) identity.revision = revision->get<Revision>();
    if (const Json* serial = find_field(json, "serial")) {
        identity.serial = parse_number(serial->get<std::string>(), UINT32_MAX);
        if (!identity.serial) throw std::invalid_argument(json_text(*serial) + " is not a serial number");
    }
    if (const Json* name = find_field(json, "product_name")) identity.product_name = name->get<std::string>();
}

void to_json(Json& json, const Port& port) {
    json["number"] = port.number;
    json["type"] = port.type;
    json["network"] = port.bus;
    if (port.guessed) json["guessed"] = true;
    if (port.address) json["address"] = node_to_json(*port.address);
    if (port.node_range) json["node_range"] = {port.node_range->lowest, port.node_range->highest};
}

void from_json(const Json& json, Port& port) {
    port = {.number = checked_number<std::uint16_t>(json.at("number")),
            .type = checked_number<std::uint16_t>(json.at("type")),
            .bus = json.at("network").get<std::string>(),
            .guessed = json.value("guessed", false)};
    if (const Json* address = find_field(json, "address")) port.address = node_from_json(*address);
    if (const Json* range = find_field(json, "node_range")) {
        port.node_range =
            NodeRange{checked_number<std::uint16_t>(range->at(0)), checked_number<std::uint16_t>(range->at(1))};
    }
}

void to_json(Json& json, const Owner& owner) { json = {{"address", or_null(owner.address, node_to_json)}}; }

void from_json(const Json& json, Owner& owner) {
    const Json* address = find_field(json, "address");
    owner = {address ? std::optional(node_from_json(*address)) : std::nullopt};
}

void to_json(Json& json, const DeviceReport& report) {
    json["address"] = report.address;
    json["identity"] = report.identity;
    if (!report.ports.empty()) json["ports"] = report.ports;
    if (report.entry_port) json["entry_port"] = *report.entry_port;
    if (!report.advertised_address.empty()) json["advertised_address"] = report.advertised_address;
    if (!report.warnings.empty()) json["warnings"] = report.warnings;
    if (report.owner) json["owned_by"] = *report.owner;
}

void from_json(const Json& json, DeviceReport& report) {
    report = {.address = json.at("address").get<std::string>(),
              .identity = json.at("identity").get<Identity>(),
              .ports = json.value("ports", std::vector<Port>()),
              .entry_port = optional_word(json, "entry_port"),
              .advertised_address = json.value("advertised_address", ""),
              .warnings = json.value("warnings", std::vector<std::string>())};
    if (const Json* owner = find_field(json, "owned_by")) report.owner = owner->get<Owner>();
}

void to_json(Json& json, const ScannedDevice& device) {
    json["path"] = to_string(device.path);
    json["other_paths"] = Json::array();
    for (const CipPath& path : device.other_paths) json["other_paths"].push_back(to_string(path));
    json["network"] = device.network;
    to_json(json, device.identity);
    json["vendor_name"] = or_null(device.identity.vendor_id, vendor_name);
    json["device_type_name"] = or_null(device.identity.device_type, device_type_name);
    json["status_text"] = or_null(device.identity.status, status_text);
    if (!device.advertised_address.empty()) json["advertised_address"] = device.advertised_address;
    if (device.owner) json["owned_by"] = *device.owner;
    json["description"] = match_to_json(device.description);
    json["ports"] = Json::array();
    for (const ScannedPort& scanned : device.ports) {
        Json port = scanned.port;
        port["state"] = state_name(scanned.state);
        if (!scanned.note.empty()) port["note"] = scanned.note;
        json["ports"].push_back(std::move(port));
    }
}

void to_json(Json& json, const Problem& problem) {
    json = {{"path", problem.path}, {"message", problem.message}};
}

}  // namespace fieldframe
