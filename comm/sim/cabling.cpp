#include "comm/sim/cabling.hpp"

#include "comm/cip/health_objects.hpp"
#include "topology/text.hpp"

namespace fieldframe::sim {
namespace {

struct CableEnd {
    const DeviceModel* device = nullptr;
    const PortModel* port = nullptr;
    std::size_t link = 0;  ///< From 0.
};

std::optional<CableEnd> other_end(const PlantModel& plant, const CableEnd& end) {
    const std::string& cable = end.port->links[end.link].cable;
    if (cable.empty()) return std::nullopt;
    for (const DeviceModel& device : plant.devices) {
        for (const PortModel& port : device.ports) {
            for (std::size_t link = 0; port.network == end.port->network && link < port.links.size(); ++link) {
                if (port.links[link].cable == cable && (&port != end.port || link != end.link))
                    return CableEnd{&device, &port, link};
            }
        }
    }
    return std::nullopt;
}

/// Also if the device at its other end has been taken out of the plant.
bool is_cut(const PlantModel& plant, const CableEnd& end) {
    const std::string& cable = end.port->links[end.link].cable;
    return !cable.empty() &&
           (plant.networks[end.port->network].broken_cables.contains(cable) || !other_end(plant, end));
}

/// The ring members that a frame passes from `start` on, which come first, until it is back or can go no
/// further.
std::vector<CableEnd> walk_ring(const PlantModel& plant, CableEnd start, bool stops_at_cuts) {
    std::vector<CableEnd> passed{start};
    while (!stops_at_cuts || !is_cut(plant, passed.back())) {
        const auto next = other_end(plant, passed.back());
        if (!next || next->port == start.port || next->port->ring_role == RingRole::none || next->link > 1)
            break;
        passed.push_back({next->device, next->port, 1 - next->link});
    }
    return passed;
}

std::uint32_t ip_address_of(const PortModel& port) {
    return parse_endpoint(to_string(port.address)).value_or(Endpoint()).address.value;
}

Buffer ring_node_of(const CableEnd& end) {
    return Writer().u32(ip_address_of(*end.port)).bytes(end.port->mac.bytes).take();
}

Buffer label_of_link(std::size_t link) {
    const std::string label = fmt::format("Port {}", link + 1);
    return Writer().u8(label.size()).text(label).take();
}

void put_all(AttributeTable& table, std::uint16_t class_id, std::size_t instance,
             const cip::Attributes& values) {
    for (const auto& [number, value] : values)
        table.try_emplace({class_id, static_cast<std::uint32_t>(instance), number}, value);
}

void add_ethernet_link(AttributeTable& table, const PlantModel& plant, const CableEnd& end) {
    constexpr unsigned negotiated = 3;
    constexpr unsigned forced = 4;
    const LinkModel& link = end.port->links[end.link];
    const bool is_up = !is_cut(plant, end);
    const unsigned flags = 1U | (link.is_half_duplex ? 0U : 2U) | (link.is_forced ? forced : negotiated) << 2;
    const auto instance = static_cast<std::uint32_t>(end.link + 1);
    table.try_emplace({object_class::ethernet_link, instance, 5},
                      Attribute{.value = Buffer(48), .climbs = {{4, 4, link.errors_per_second}}});
    put_all(table, object_class::ethernet_link, instance,
            {{1, Writer().u32(is_up ? link.speed : 0).take()},
             {2, Writer().u32(is_up ? flags : 0).take()},
             {3, to_buffer(end.port->mac.bytes)},
             {4, Buffer(44)},
             {10, label_of_link(end.link)}});
}

void add_ring_object(AttributeTable& table, const PlantModel& plant, const CableEnd& own) {
    constexpr std::uint8_t active_supervisor = 1;
    constexpr std::uint8_t ring_node = 2;
    constexpr std::uint8_t no_ring = 3;
    const CableEnd second{own.device, own.port, 1};
    const auto members = walk_ring(plant, own, false);
    const auto backwards = walk_ring(plant, second, false);
    std::optional<CableEnd> supervisor;
    for (const auto* side : {&backwards, &members}) {
        for (const CableEnd& each : *side) {
            if (each.port->ring_role == RingRole::supervisor) supervisor = each;
        }
    }
    const bool is_supervisor = own.port->ring_role == RingRole::supervisor;
    const bool is_closed =
        other_end(plant, members.back()).value_or(CableEnd()).port == own.port &&
        std::ranges::none_of(members, [&](const CableEnd& end) { return is_cut(plant, end); });
    const bool is_broken = supervisor && !is_closed;
    cip::Attributes values{{1, Writer().u8(supervisor ? 1 : 0).take()},
                           {2, Writer().u8(is_broken ? 1 : 0).take()},
                           {3, Writer()
                                   .u8(is_supervisor ? active_supervisor
                                       : supervisor  ? ring_node
                                                     : no_ring)
                                   .take()},
                           {10, supervisor ? ring_node_of(*supervisor) : Buffer(10)}};
    if (is_supervisor) {
        values[5] = Writer().u16(is_broken ? 1 : 0).take();
        values[6] = is_broken ? ring_node_of(walk_ring(plant, own, true).back()) : Buffer(10);
        values[7] = is_broken ? ring_node_of(walk_ring(plant, second, true).back()) : Buffer(10);
        values[8] = Writer().u16(members.size()).take();
        for (const CableEnd& member : members)
            std::ranges::copy(ring_node_of(member), std::back_inserter(values[9]));
    }
    put_all(table, cip::device_level_ring_class, 1, values);
}

void add_neighbour(AttributeTable& table, const PlantModel& plant, const CableEnd& end) {
    constexpr std::uint16_t time_to_live = 120;
    const auto other = other_end(plant, end);
    if (!other || !other->port->has_lldp || is_cut(plant, end)) return;
    const Identity& identity = other->device->identity;
    const Revision revision = identity.revision.value_or(Revision());
    Writer key;
    key.u16(identity.vendor_id.value_or(0)).u16(identity.device_type.value_or(0));
    key.u16(identity.product_code.value_or(0))
        .u8(revision.major)
        .u8(revision.minor)
        .u32(identity.serial.value_or(0));
    put_all(table, cip::lldp_data_table_class, end.link + 1,
            {{1, Writer().u16(end.link + 1).take()},
             {2, to_buffer(other->port->mac.bytes)},
             {3, label_of_link(other->link)},
             {4, Writer().u16(time_to_live).take()},
             {6, Writer().u8(1).u32(ip_address_of(*other->port)).take()},
             {7, key.take()}});
}

}  // namespace

void read_cabling(JsonFields& fields, std::size_t device, PortModel& port) {
    constexpr std::uint8_t locally_administered = 0x02;
    const Buffer made_up = Writer().u8(locally_administered).u8(port.number).u32_be(device + 1).take();
    const auto mac = parse_mac(fields.optional_text("mac").value_or(to_hex(made_up)));
    if (!mac) fields.reject("mac", "must be a MAC address, such as 00:1D:9C:C1:02:0A");
    port.mac = *mac;
    for (JsonFields& link : fields.objects("links")) {
        port.links.push_back({link.optional_text("cable").value_or(""),
                              link.optional_number("speed", UINT32_MAX).value_or(LinkModel().speed),
                              link.flag("half_duplex"), link.flag("forced"),
                              link.optional_number("errors_per_second", UINT32_MAX).value_or(0)});
        link.reject_unknown();
    }
    if (port.links.empty()) port.links.emplace_back();
    port.has_lldp = fields.flag("lldp");
    if (const auto role = fields.optional_text("ring")) {
        if (role != "node" && role != "supervisor") fields.reject("ring", "must be node or supervisor");
        if (port.links.size() < 2)
            fields.reject("links", "must be two or more, of which the first two are the ring's");
        port.ring_role = role == "node" ? RingRole::node : RingRole::supervisor;
    }
}

void check_cables(const PlantModel& plant) {
    std::map<std::pair<std::size_t, std::string>, std::size_t> ends;
    for (std::size_t network = 0; network < plant.networks.size(); ++network) {
        for (const std::string& cable : plant.networks[network].broken_cables) ends[{network, cable}] = 0;
    }
    for (const DeviceModel& device : plant.devices) {
        for (const PortModel& port : device.ports) {
            for (const LinkModel& link : port.links) {
                if (!link.cable.empty()) ++ends[{port.network, link.cable}];
            }
        }
    }
    for (const auto& [cable, count] : ends) {
        if (count == 0 || count > 2)
            throw FormatError(fmt::format("the cable {} has {}, and needs 1 or 2", quote(cable.second),
                                          count_of(count, "end")));
    }
}

void add_cabling_objects(AttributeTable& table, const PlantModel& plant, const DeviceModel& device,
                         const PortModel& port) {
    table.try_emplace({object_class::ethernet_link, 0, 2}, Writer().u16(port.links.size()).take());
    if (port.has_lldp) table.try_emplace({cip::lldp_data_table_class, 0, 1}, Writer().u16(1).take());
    for (std::size_t link = 0; link < port.links.size(); ++link) {
        add_ethernet_link(table, plant, {&device, &port, link});
        if (port.has_lldp) add_neighbour(table, plant, {&device, &port, link});
    }
    if (port.ring_role != RingRole::none) add_ring_object(table, plant, {&device, &port, 0});
}

}  // namespace fieldframe::sim
