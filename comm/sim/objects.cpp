#include "comm/sim/objects.hpp"

#include "comm/cip/identity_object.hpp"
#include "comm/devicenet/connection_setup.hpp"
#include "comm/sim/cabling.hpp"
#include "topology/bus_category.hpp"
#include "topology/epath.hpp"

namespace fieldframe::sim {
namespace {

void put(AttributeTable& table, const ObjectId& object, Writer& value) {
    table.try_emplace(object, value.take());
}

void add_identity(AttributeTable& table, const Identity& identity) {
    constexpr std::uint8_t operational = 3;
    table.try_emplace({object_class::identity, 1, std::nullopt}, cip::encode_identity(identity));
    for (std::uint16_t attribute = 1; attribute <= cip::last_identity_attribute; ++attribute) {
        table.try_emplace({object_class::identity, 1, attribute},
                          cip::encode_identity_attribute(attribute, identity));
    }
    put(table, {object_class::identity, 1, 8}, Writer().u8(operational));
}

constexpr std::uint16_t componet_link_class = 0xF7;
constexpr std::uint16_t vendor_link_class = 0x64;

void add_port_instance(AttributeTable& table, std::uint16_t instance, const PortModel& port,
                       const NetworkModel& network) {
    const std::uint16_t link_class = network.bus == bus::ethernet_ip   ? object_class::tcp_ip_interface
                                     : network.bus == bus::device_net  ? object_class::device_net
                                     : network.bus == bus::componet    ? componet_link_class
                                     : network.bus == bus::backplane   ? object_class::rockwell_backplane
                                     : network.bus == bus::control_net ? object_class::control_net
                                                                       : vendor_link_class;
    const Buffer link = encode_object_address(ObjectId{link_class, 1, std::nullopt});
    const std::string name = bus_title(network.bus);
    const std::map<std::uint16_t, Buffer> attributes{{1, Writer().u16(port.type).take()},
                                                     {2, Writer().u16(port.number).take()},
                                                     {3, Writer().u16(link.size() / 2).bytes(link).take()},
                                                     {4, Writer().u8(name.size()).text(name).take()},
                                                     {7, encode_route({{port.number, port.address}})}};
    Writer all;
    for (const auto& [attribute, value] : attributes) {
        table.try_emplace({object_class::port, instance, attribute}, value);
        all.bytes(value);
    }
    put(table, {object_class::port, instance, std::nullopt}, all);
}

void add_port_object(AttributeTable& table, const PlantModel& plant, const DeviceModel& device) {
    Writer list;
    if (!device.has(Quirk::port_list_without_class_entry)) list.u32(0);
    std::uint16_t instance = 0;
    for (const PortModel& port : device.ports) {
        const NetworkModel& network = plant.networks[port.network];
        add_port_instance(table, ++instance, port, network);
        list.u16(port.type).u16(port.number);
        if (std::holds_alternative<ShortIdentifier>(port.address) && !device.has(Quirk::no_node_range)) {
            const unsigned highest =
                network.bus == bus::control_net ? 99 : network.highest_node;  // UMAX is no node range
            put(table, {object_class::port, instance, 8}, Writer().u16(network.lowest_node).u16(highest));
        }
    }
    put(table, {object_class::port, 0, 1}, Writer().u16(1));
    put(table, {object_class::port, 0, 2}, Writer().u16(instance));
    put(table, {object_class::port, 0, 3}, Writer().u16(instance));
    if (!device.has(Quirk::no_port_list)) put(table, {object_class::port, 0, 9}, list);
}

std::uint64_t active_nodes(const PlantModel& plant, std::size_t network) {
    std::uint64_t bits = 0;
    for (const DeviceModel& device : plant.devices) {
        for (const PortModel& port : device.ports) {
            if (port.network == network) bits |= std::uint64_t{1} << std::get<ShortIdentifier>(port.address);
        }
    }
    return bits;
}

void add_network_object(AttributeTable& table, const PlantModel& plant, const DeviceModel& device,
                        const PortModel& port) {
    const NetworkModel& network = plant.networks[port.network];
    if (network.bus == bus::ethernet_ip) {
        const Ipv4Address address = parse_endpoint(to_string(port.address)).value().address;
        const Buffer configuration =
            Writer().u32(address.value).u32(network.mask.value).zeros(12).u16(0).take();
        table.try_emplace({object_class::tcp_ip_interface, 1, 5}, configuration, true);
        add_cabling_objects(table, plant, device, port);
        return;
    }
    if (network.bus == bus::componet) return;
    const std::uint8_t node = std::get<ShortIdentifier>(port.address);
    if (network.bus == bus::device_net) {
        put(table, {object_class::device_net, 1, 1}, Writer().u8(node));
        put(table, {object_class::device_net, 1, 2}, Writer().u8(port.baud_rate));
        put(table, {object_class::device_net, 1, 4}, Writer().u8(0));
        constexpr std::uint8_t explicit_and_poll = 0x03;
        if (device.can.master) {
            put(table, devicenet::allocation_information,
                Writer().u8(explicit_and_poll).u8(*device.can.master));
        } else if (!network.gateways.empty()) {
            put(table, devicenet::allocation_information, Writer().u8(0).u8(devicenet::no_master));
        }
        if (network.has_active_node_table && device.ports.size() > 1) {
            put(table, {object_class::device_net, 1, 13}, Writer().u64(active_nodes(plant, port.network)));
        }
    } else if (network.bus == bus::control_net) {
        constexpr std::uint16_t nut_5ms = 500;
        put(table, {object_class::control_net, 1, 0x81},
            Writer().u16(nut_5ms).u8(1).u8(network.highest_node).zeros(30));
        put(table, {object_class::control_net, 1, 0x82}, Writer().zeros(42));
        put(table, {object_class::control_net, 1, 0x84}, Writer().u8(node).u8(node).zeros(2));
    } else if (network.bus == bus::backplane && device.identity.vendor_id == 1 && device.ports.size() > 1 &&
               !device.has(Quirk::no_backplane_object)) {
        const std::size_t chassis_serial = 0x00C40000 + port.network;
        put(table, {object_class::rockwell_backplane, 1, std::nullopt},
            Writer().zeros(8).u16(node).u8(1).u8(1).u32(chassis_serial).u16(network.highest_node + 1));
    }
}

}  // namespace

AttributeTable build_objects(const PlantModel& plant, const DeviceModel& device) {
    AttributeTable table = device.attributes;
    add_identity(table, device.identity);
    if (!device.has(Quirk::no_port_object)) add_port_object(table, plant, device);
    for (const PortModel& port : device.ports) add_network_object(table, plant, device, port);
    for (const auto& [object, described] : device.described_attributes) {
        const auto [there, is_new] = table.emplace(object, described);
        if (!is_new && !device.attributes.contains(object)) there->second.is_settable |= described.is_settable;
    }

    std::set<std::uint16_t> classes{object_class::message_router, object_class::connection_manager};
    for (const auto& [object, attribute] : table) classes.insert(object.class_id);
    if (!device.files.empty()) classes.insert(object_class::file);
    Writer object_list;
    object_list.u16(classes.size());
    for (const std::uint16_t class_id : classes) object_list.u16(class_id);
    put(table, {object_class::message_router, 1, 1}, object_list);
    return table;
}

}  // namespace fieldframe::sim
