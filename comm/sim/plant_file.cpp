#include "comm/sim/plant_file.hpp"

#include <algorithm>
#include <array>

#include "comm/cip/file_object.hpp"
#include "comm/sim/address_keeper.hpp"
#include "comm/sim/behaviour_file.hpp"
#include "comm/sim/cabling.hpp"
#include "comm/sim/can_file.hpp"
#include "topology/bus_category.hpp"
#include "topology/encoding.hpp"
#include "topology/text.hpp"

namespace fieldframe::sim {
namespace {

constexpr std::uint32_t plant_format = 1;

struct NetworkKind {
    std::string_view bus;
    std::uint16_t port_type;
    std::uint8_t lowest_node;
    std::uint8_t highest_node;
    Duration absent_wait;
};

constexpr auto network_kinds = std::to_array<NetworkKind>({
    {bus::ethernet_ip, port_type::ethernet_ip, 0, 0, Duration(500)},
    {bus::backplane, port_type::backplane, 0, 16, Duration(0)},
    {bus::device_net, port_type::device_net, 0, 63, Duration(400)},
    {bus::control_net, port_type::control_net, 1, 99, Duration(150)},
    {bus::componet, port_type::componet, 0, 0, Duration(20)},
});

constexpr std::string_view unnamed_bus = "port-type-";

/// A vendor's own network goes by its port type, and has numbered nodes.
std::optional<NetworkKind> find_network_kind(std::string_view bus) {
    const auto* known = std::ranges::find(network_kinds, bus, &NetworkKind::bus);
    if (known != network_kinds.end()) return *known;
    if (!bus.starts_with(unnamed_bus)) return std::nullopt;
    const auto type =
        static_cast<std::uint16_t>(parse_decimal(bus.substr(unnamed_bus.size()), 0xFFFF).value_or(0));
    if (type == port_type::no_routing || bus_of_port(type, 2) != bus) return std::nullopt;
    return NetworkKind{unnamed_bus, type, 0, 63, Duration(20)};
}

std::uint16_t read_word(JsonFields& fields, std::string_view name) {
    return static_cast<std::uint16_t>(fields.number(name, 0xFFFF));
}

std::optional<Ipv4Address> read_ip_address(JsonFields& fields, std::string_view name) {
    const auto text = fields.optional_text(name);
    if (text && !parse_ipv4(*text)) fields.reject(name, "must be an IPv4 address");
    return text ? parse_ipv4(*text) : std::nullopt;
}

void read_fields_of_kind(JsonFields& fields, NetworkModel& network) {
    if (network.bus == bus::ethernet_ip) {
        network.listens = !fields.flag("remote");
        network.mask = read_ip_address(fields, "mask").value_or(network.mask);
        network.broadcast = read_ip_address(fields, "broadcast");
        network.interface = fields.optional_text("interface").value_or("");
        for (const std::string& cable : fields.texts("broken_cables")) network.broken_cables.insert(cable);
    } else if (network.bus == bus::backplane) {
        const std::uint32_t slots = fields.optional_number("slots", 64).value_or(network.highest_node + 1);
        if (slots == 0) fields.reject("slots", "must be 1 or more");
        network.highest_node = static_cast<std::uint8_t>(slots - 1);
    } else if (network.bus == bus::control_net) {
        network.highest_node =
            static_cast<std::uint8_t>(fields.optional_number("umax", 99).value_or(network.highest_node));
    } else if (network.bus == bus::device_net) {
        network.has_active_node_table = fields.flag("active_node_table");
        read_can_bus(fields, network);
    } else if (network.bus.starts_with(unnamed_bus)) {
        network.highest_node = static_cast<std::uint8_t>(
            fields.optional_number("highest_node", 254).value_or(network.highest_node));
    }
}

NetworkModel read_network(JsonFields& fields) {
    const std::string bus = fields.text("kind");
    const auto kind = find_network_kind(bus);
    if (!kind)
        fields.reject("kind",
                      "must be ethernet-ip, backplane, devicenet, controlnet or componet, or port-type-N for a "
                      "type with no name");
    NetworkModel network{.name = fields.text("name"),
                         .bus = bus,
                         .lowest_node = kind->lowest_node,
                         .highest_node = kind->highest_node,
                         .latency = read_duration(fields, "latency_ms").value_or(Duration()),
                         .absent_wait = read_duration(fields, "absent_ms").value_or(kind->absent_wait),
                         .is_offline = fields.flag("offline")};
    if (fields.find("absent_status"))
        network.absent_status = static_cast<ExtendedStatus>(read_word(fields, "absent_status"));
    read_fields_of_kind(fields, network);
    fields.reject_unknown();
    return network;
}

Revision read_revision(JsonFields& fields) {
    const std::string text = fields.optional_text("revision").value_or("1.1");
    const auto parts = split(text, ".");
    const auto major = parse_decimal(parts.front(), 255);
    const auto minor = parse_decimal(parts.back(), 255);
    if (parts.size() != 2 || !major || !minor)
        fields.reject("revision", "must be MAJOR.MINOR, such as \"11.2\"");
    return {static_cast<std::uint8_t>(*major), static_cast<std::uint8_t>(*minor)};
}

Identity read_identity(JsonFields& fields) {
    constexpr std::uint16_t no_io_connection = 0x0030;
    Identity identity{.vendor_id = read_word(fields, "vendor_id"),
                      .device_type = read_word(fields, "device_type"),
                      .product_code = read_word(fields, "product_code"),
                      .revision = read_revision(fields),
                      .status = fields.find("status") ? read_word(fields, "status") : no_io_connection,
                      .serial = fields.number("serial", UINT32_MAX),
                      .product_name = fields.text("product_name")};
    const auto latin1 = utf8_to_latin1(*identity.product_name);
    if (!latin1 || latin1->size() > 255)
        fields.reject("product_name", "must be at most 255 Latin-1 characters");
    return identity;
}

class PlantReader {
  public:
    explicit PlantReader(const Describe& describe) : describe_(describe) {}

    PlantModel read(JsonFields fields) && {
        fields.require_format(plant_format);
        plant_.name = fields.optional_text("name").value_or("");
        for (JsonFields& network : fields.objects("networks")) {
            plant_.networks.push_back(read_network(network));
            if (!network_index_.emplace(plant_.networks.back().name, plant_.networks.size() - 1).second) {
                network.reject("name", "is that of an earlier network");
            }
            for (const GatewayModel& gateway : plant_.networks.back().gateways) {
                if (!listening_.insert(to_string(gateway.endpoint)).second)
                    network.reject("gateways",
                                   "has " + to_string(gateway.endpoint) + ", where another listens");
                is_reachable_ = true;
            }
        }
        const Json* products = fields.find("products");
        for (JsonFields& device : fields.objects("devices"))
            read_device(with_product(device, products), device.where());
        fields.reject_unknown();
        if (!is_reachable_)
            throw FormatError(
                "no device is on an ethernet-ip network, and no network has gateways, so nothing could reach "
                "the plant");
        check_cables(plant_);
        return std::move(plant_);
    }

  private:
    static Json with_product(JsonFields& device, const Json* products) {
        const auto name = device.optional_text("product");
        if (!name) return device.json();
        if (!products || !products->contains(*name))
            device.reject("product", quote(*name) + " is not among the products");
        Json merged = JsonFields(products->at(*name), "products." + printable(*name)).json();
        merged.update(device.json());
        merged.erase("product");
        return merged;
    }

    /// Null for a device without a description.
    const DescribedDevice* described(JsonFields& fields) {
        const auto description = fields.optional_text("description");
        if (!description) return nullptr;
        const Json* given = fields.find("values");
        if (given && !given->is_object()) fields.reject("values", "must be an object of names and values");
        const Json values = given ? *given : Json::object();
        const std::pair key(*description, json_text(values));
        if (const auto known = described_.find(key); known != described_.end()) return &known->second;
        if (!describe_) fields.reject("description", "cannot be read here");
        auto device = describe_(*description, values);
        if (!device)
            fields.reject("description", fmt::format("{}: {}", quote(*description), device.error().message));
        return &described_.emplace(key, std::move(*device)).first->second;
    }

    static void fill_identity(Json& json, const Identity& identity) {
        Json filled = identity;
        filled["revision"] = to_string(identity.revision.value_or(Revision{1, 1}));
        for (const auto& field : filled.items()) {
            if (!json.contains(field.key())) json[field.key()] = field.value();
        }
    }

    void read_device(Json json, const std::string& where) {
        JsonFields fields(json, where);
        const DescribedDevice* const description = described(fields);
        if (description) fill_identity(json, description->identity);
        DeviceModel device{.name = fields.optional_text("name").value_or(where),
                           .identity = read_identity(fields)};
        if (!device_names_.insert(device.name).second) fields.reject("name", "is that of an earlier device");
        if (fields.find("network")) device.ports.push_back(read_port(fields, device));
        for (JsonFields& port : fields.objects("ports")) {
            device.ports.push_back(read_port(port, device));
            port.reject_unknown();
        }
        if (device.ports.empty())
            fields.reject("network", "is missing; give it and an address, or a list of ports");
        if (description) {
            JsonFields objects(description->objects, fields.where("description"));
            device.described_attributes = read_attributes(objects);
            device.io_points = read_io_points(objects);
            device.needs_save = objects.flag("needs_save");
            if (fields.flag("stores_description")) device.files[cip::own_eds_instance] = description->file;
        }
        read_behaviour(fields, device);
        read_can_behaviour(fields, device);
        fields.reject_unknown();
        plant_.devices.push_back(std::move(device));
    }

    PortModel read_port(JsonFields& fields, const DeviceModel& device) {
        const auto index = network_index_.find(fields.text("network"));
        if (index == network_index_.end())
            fields.reject("network", quote(fields.text("network")) + " is not among the networks");
        const NetworkModel& network = plant_.networks[index->second];
        const std::uint16_t usual_type = find_network_kind(network.bus)->port_type;
        const std::uint16_t usual_number = network.bus == bus::backplane ? 1 : 2;
        PortModel port{.number = fields.find("port") ? read_word(fields, "port") : usual_number,
                       .type = fields.find("port_type") ? read_word(fields, "port_type") : usual_type,
                       .network = index->second,
                       .buffers = read_count(fields, "buffers", SIZE_MAX),
                       .baud_rate = network.baud_rate};
        if (port.number == 0 || std::ranges::count(device.ports, port.number, &PortModel::number) > 0) {
            fields.reject("port", "must be a number above 0 that no other port of the device has");
        }
        if (network.bus == bus::ethernet_ip) read_cabling(fields, plant_.devices.size(), port);
        read_addressing(fields, network, port);
        is_reachable_ = is_reachable_ || network.listens;
        if (port.address == no_ip_address()) return port;
        const std::string address = to_string(port.address);
        const auto [owner, is_free] = owners_.emplace(std::pair(port.network, address), device.name);
        if (!is_free)
            fields.reject("address", fmt::format("{} is taken by {}", address, printable(owner->second)));
        if (network.listens && !listening_.insert(address).second)
            fields.reject("address", address + " is used on another network");
        return port;
    }

    static void read_addressing(JsonFields& fields, const NetworkModel& network, PortModel& port) {
        if (network.bus == bus::ethernet_ip || network.bus == bus::device_net)
            port.has_switches = fields.flag("switches");
        if (network.bus == bus::ethernet_ip) {
            const auto& names = cip::tcp_ip::method_names;
            const auto* name = std::ranges::find(names, fields.optional_text("method").value_or("static"));
            if (name == names.end()) fields.reject("method", "must be static, bootp or dhcp");
            port.method = static_cast<cip::tcp_ip::Method>(name - names.begin());
        }
        const bool asks = port.method != cip::tcp_ip::Method::fixed;
        if (asks && port.has_switches) fields.reject("switches", "go only with the method static");
        port.address = asks && !fields.find("address") ? no_ip_address() : read_address(fields, network);
    }

    static NodeId read_address(JsonFields& fields, const NetworkModel& network) {
        if (network.bus == bus::ethernet_ip) {
            const auto endpoint = parse_endpoint(fields.text("address"));
            if (!endpoint || !endpoint->address.is_unicast())
                fields.reject("address", "must be the IPv4 address of one device");
            return to_string(*endpoint);
        }
        if (network.bus == bus::componet) {
            const Json& given = fields.require("address");
            const auto address = parse_node_id(given.is_string() ? given.get<std::string>() : "");
            if (!address || !componet::mac_id_of(*address))
                fields.reject("address", fmt::format("must be {}", componet::address_forms));
            return *address;
        }
        const std::uint32_t node = fields.number("address", network.highest_node);
        if (node < network.lowest_node)
            fields.reject("address", fmt::format("must be {} or more", network.lowest_node));
        return static_cast<ShortIdentifier>(node);
    }

    const Describe& describe_;
    std::map<std::pair<std::string, std::string>, DescribedDevice> described_;
    PlantModel plant_;
    std::map<std::string, std::size_t> network_index_;
    std::map<std::pair<std::size_t, std::string>, std::string> owners_;
    std::set<std::string> listening_;
    bool is_reachable_ = false;
    std::set<std::string> device_names_;
};

}  // namespace

Result<PlantModel> parse_plant(std::string_view text, const Describe& describe) {
    return read_document(text,
                         [&](JsonFields fields) { return PlantReader(describe).read(std::move(fields)); });
}

}  // namespace fieldframe::sim
