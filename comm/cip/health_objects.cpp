#include "comm/cip/health_objects.hpp"

#include <algorithm>

#include "topology/bus_category.hpp"
#include "topology/encoding.hpp"
#include "topology/text.hpp"

namespace fieldframe::cip {
namespace {

using Severity = Symptom::Severity;

/// No bytes for an attribute that is missing.
Reader reader_of(const Attributes& attributes, std::uint16_t number) {
    const auto found = attributes.find(number);
    return Reader(found == attributes.end() ? Bytes() : Bytes(found->second));
}

std::optional<std::uint32_t> number_at(const Attributes& attributes, std::uint16_t number, std::size_t size,
                                       std::size_t offset = 0) {
    Reader in = reader_of(attributes, number);
    in.skip(offset);
    const std::uint32_t value = size == 1 ? in.u8() : size == 2 ? in.u16() : in.u32();
    return in.ok() ? std::optional(value) : std::nullopt;
}

std::string label_in(const Attributes& attributes, std::uint16_t number) {
    Reader in = reader_of(attributes, number);
    const std::size_t length = in.u8();
    const std::string label = in.text(std::min(length, in.remaining()));
    return std::string(trim(latin1_to_utf8(label.substr(0, label.find('\0')))));
}

std::string name_among(std::initializer_list<std::string_view> names, std::uint32_t code) {
    return std::string(code < names.size() ? std::data(names)[code] : "unknown");
}

struct CounterPlace {
    std::uint16_t attribute;
    std::size_t offset;
    std::size_t size;
    std::string_view name;
};

void add_counters(const Attributes& attributes, std::initializer_list<CounterPlace> places, LinkHealth& link) {
    for (const CounterPlace& place : places) {
        if (const auto value = number_at(attributes, place.attribute, place.size, place.offset))
            link.counters.push_back({std::string(place.name), *value, static_cast<unsigned>(8 * place.size)});
    }
}

StatusSignal signal_for(std::uint32_t status, std::uint32_t state) {
    constexpr std::uint32_t major_faults = 0x0C00;
    constexpr std::uint32_t minor_faults = 0x0300;
    enum : std::uint8_t { firmware_update = 1, connection_faulted, configuration_bad = 4, major_fault };
    enum : std::uint8_t { self_testing = 1, standby, recoverable_fault = 4, unrecoverable_fault };
    const std::uint32_t extended = status >> 4 & 0x0F;
    if ((status & major_faults) != 0 || extended == configuration_bad || extended == major_fault ||
        state == recoverable_fault || state == unrecoverable_fault)
        return StatusSignal::failure;
    if (extended == firmware_update || state == self_testing || state == standby)
        return StatusSignal::function_check;
    if (extended == connection_faulted) return StatusSignal::out_of_specification;
    return (status & minor_faults) != 0 ? StatusSignal::maintenance_required : StatusSignal::good;
}

void judge_ethernet_link(const LinkHealth& link, const std::string& negotiation, Health& health) {
    const auto warn = [&](const char* kind, std::string_view text) {
        health.symptoms.push_back({kind, Severity::warning, fmt::format("{} {}", link.name, text)});
    };
    if (negotiation == "forced")
        warn("forced-link", "has its speed and duplex forced. The other end must be forced to the same.");
    if (negotiation == "failed" || negotiation == "speed-only")
        warn("negotiation", "could not negotiate. The other end may be forced, or the cable bad.");
    if (link.is_full_duplex == false)
        warn("half-duplex", "runs at half duplex, so collisions can delay or lose I/O packets.");
}

void describe_ethernet_link(std::uint32_t flags, const Attributes& attributes, LinkHealth& link,
                            Health& health) {
    constexpr std::uint32_t hardware_fault = 0x40;
    constexpr std::uint32_t disabled = 2;
    constexpr std::uint32_t internal = 1;
    if ((flags & hardware_fault) != 0)
        health.symptoms.push_back({"link-hardware", Severity::error, link.name + " has a hardware fault."});
    link.is_up = (flags & 1) != 0;
    if (!*link.is_up) {
        link.summary = number_at(attributes, 8, 1) == disabled ? "disabled" : "no link";
        return;
    }
    link.is_full_duplex = (flags & 2) != 0;
    const std::uint32_t code = flags >> 2 & 7;
    const std::string negotiation = name_among({"running", "failed", "speed-only", "done", "forced"}, code);
    std::vector<std::string> words;
    if (const auto speed = number_at(attributes, 1, 4); speed.value_or(0) > 0) {
        link.facts["speed_mbit"] = *speed;
        words.push_back(fmt::format("{} Mbit/s", *speed));
    }
    link.facts["negotiation"] = negotiation;
    words.emplace_back(*link.is_full_duplex ? "full duplex" : "half duplex");
    words.push_back(name_among(
        {"negotiating", "negotiation failed", "duplex not negotiated", "negotiated", "forced"}, code));
    link.summary = join(words, ", ");
    // The link between a device's processor and its own switch is fixed by design.
    if (number_at(attributes, 7, 1) != internal) judge_ethernet_link(link, negotiation, health);
}

std::optional<RingNode> next_ring_node(Reader& in) {
    const RingNode node{{in.u32()}, read_mac(in)};
    return in.ok() && node != RingNode() ? std::optional(node) : std::nullopt;
}

std::optional<RingNode> ring_node_in(const Attributes& attributes, std::uint16_t number) {
    Reader in = reader_of(attributes, number);
    return next_ring_node(in);
}

}  // namespace

void decode_identity_health(const Attributes& identity, Health& health) {
    const auto status = number_at(identity, 5, 2);
    if (!status) return;
    const std::uint32_t state = number_at(identity, 8, 1).value_or(0);
    health.status = signal_for(*status, state);
    health.status_reason = status_text(static_cast<std::uint16_t>(*status));
    if (signal_for(*status, 0) == health.status) return;
    const std::string reason = name_among(
        {"", "self-testing", "in standby", "", "major recoverable fault", "major unrecoverable fault"}, state);
    health.status_reason = *status == 0 ? reason : reason + ", " + health.status_reason;
}

void decode_interface_health(const Attributes& tcp_ip_interface, Health& health) {
    constexpr std::uint32_t conflict_seen = 0x40;
    constexpr std::uint32_t conflict_fault = 0x80;
    constexpr std::size_t arp_sender_offset = 14;
    if (const auto address = number_at(tcp_ip_interface, 5, 4); address.value_or(0) != 0)
        health.address = Ipv4Address{*address};

    Reader last = reader_of(tcp_ip_interface, 11);
    last.skip(1);  // activity
    const MacAddress rival = read_mac(last);
    last.skip(arp_sender_offset);
    const Ipv4Address claimed{last.u32_be()};
    const std::uint32_t status = number_at(tcp_ip_interface, 1, 4).value_or(0);
    const bool is_current = (status & (conflict_seen | conflict_fault)) != 0;
    if (!is_current && !rival.is_unicast()) return;

    const std::string claim =
        fmt::format("{} claimed {}", rival.is_unicast() ? to_string(rival) : "another device",
                    claimed.is_unicast() ? to_string(claimed) : "its IP address");
    if ((status & conflict_fault) != 0) {
        health.symptoms.push_back(
            {"address-conflict", Severity::error, "It has given up its address, as " + claim + "."});
    } else if (is_current) {
        health.symptoms.push_back({"address-conflict", Severity::warning, "Address conflict: " + claim + "."});
    } else {
        health.symptoms.push_back({"address-conflict", Severity::note, "At some time before, " + claim + "."});
    }
}

void decode_ethernet_link(std::uint16_t instance, const Attributes& attributes, Health& health) {
    LinkHealth link{std::string(bus::ethernet_ip), instance, label_in(attributes, 10)};
    if (parse_decimal(link.name, UINT16_MAX)) link.name = "Port " + link.name;
    if (link.name.empty()) link.name = fmt::format("Port {}", instance);
    Reader address = reader_of(attributes, 3);
    if (const MacAddress mac = read_mac(address); address.ok()) link.mac = mac;
    const auto flags = number_at(attributes, 2, 4);
    if (!flags && !link.mac) return;
    if (flags) describe_ethernet_link(*flags, attributes, link, health);
    // Discards, deferrals and plain collisions also come of normal traffic, so they are not among these.
    add_counters(attributes,
                 {{4, 16, 4, "input errors"},
                  {4, 40, 4, "output errors"},
                  {5, 0, 4, "alignment errors"},
                  {5, 4, 4, "FCS errors"},
                  {5, 24, 4, "late collisions"},
                  {5, 28, 4, "excessive collisions"},
                  {5, 32, 4, "MAC transmit errors"},
                  {5, 36, 4, "carrier sense errors"},
                  {5, 40, 4, "frames too long"},
                  {5, 44, 4, "MAC receive errors"}},
                 link);
    health.links.push_back(std::move(link));
}

void decode_device_net_link(const Attributes& device_net, Health& health) {
    LinkHealth link{std::string(bus::device_net), 1, "DeviceNet"};
    std::vector<std::string> words;
    if (const auto node = number_at(device_net, 1, 1)) {
        link.facts["node"] = *node;
        words.push_back(fmt::format("node {}", *node));
    }
    if (const auto baud = number_at(device_net, 2, 1); baud && *baud <= 2) {
        link.facts["baud_kbit"] = 125U << *baud;
        words.push_back(fmt::format("{} kbit/s", 125U << *baud));
    }
    add_counters(device_net, {{4, 0, 1, "bus-off events"}}, link);
    if (words.empty() && link.counters.empty()) return;
    link.summary = join(words, ", ");
    if (const auto count = number_at(device_net, 4, 1); count.value_or(0) > 0) {
        health.symptoms.push_back(
            {"bus-off", Severity::warning,
             fmt::format("It has gone bus-off {}. Check the terminators, the cable and all nodes' baud rates.",
                         count_of(*count, "time"))});
    }
    if (number_at(device_net, 6, 1) == 1U || number_at(device_net, 7, 1) == 1U) {
        health.symptoms.push_back(
            {"switches-moved", Severity::warning,
             "Its node or baud rate switches have been moved. That takes effect at its next start."});
    }
    health.links.push_back(std::move(link));
}

void decode_control_net_link(const Attributes& control_net, Health& health) {
    LinkHealth link{std::string(bus::control_net), 1, "ControlNet"};
    std::vector<std::string> words;
    if (const auto node = number_at(control_net, 0x84, 1)) {
        link.facts["node"] = *node;
        words.push_back(fmt::format("node {}", *node));
    }
    Reader configuration = reader_of(control_net, 0x81);
    const double update_time_ms = configuration.u16() / 100.0;
    const unsigned smax = configuration.u8();
    const unsigned umax = configuration.u8();
    if (configuration.ok()) {
        link.facts.update({{"nut_ms", update_time_ms}, {"smax", smax}, {"umax", umax}});
        words.push_back(fmt::format("NUT {} ms, SMAX {}, UMAX {}", update_time_ms, smax, umax));
    }
    add_counters(control_net,
                 {{0x82, 0, 2, "buffer errors"},
                  {0x82, 17, 1, "channel A errors"},
                  {0x82, 18, 1, "channel B errors"},
                  {0x82, 26, 1, "lonely events"},
                  {0x82, 27, 1, "duplicate node events"},
                  {0x82, 28, 1, "noise hits"},
                  {0x82, 29, 1, "collisions"}},
                 link);
    if (words.empty() && link.counters.empty()) return;
    link.summary = join(words, ", ");
    if (number_at(control_net, 0x82, 1, 27).value_or(0) > 0)
        health.symptoms.push_back(
            {"address-conflict", Severity::warning, "It has heard another node use its number."});
    health.links.push_back(std::move(link));
}

void decode_ring(const Attributes& device_level_ring, Health& health) {
    const auto state = number_at(device_level_ring, 2, 1);
    const std::uint32_t role = number_at(device_level_ring, 3, 1).value_or(UINT8_MAX);
    const bool is_in_ring = number_at(device_level_ring, 1, 1) == 1U;
    if (constexpr std::uint32_t unsupported_parameters = 4; role == unsupported_parameters)
        health.symptoms.push_back(
            {"ring", Severity::warning, "It cannot keep to the ring's beacon interval or timeout."});
    if (!state || (!is_in_ring && state == 0U)) return;
    RingView ring{role == 1   ? "supervisor"
                  : role == 0 ? "backup"
                              : "node",
                  name_among({"normal", "broken", "loop", "one-way-fault", "flapping"}, *state),
                  ring_node_in(device_level_ring, 10)};
    if (role == 1) {
        ring.fault_count = number_at(device_level_ring, 5, 2);
        ring.member_count = number_at(device_level_ring, 8, 2);
        Reader list = reader_of(device_level_ring, 9);
        while (const auto member = next_ring_node(list)) ring.members.push_back(*member);
        // These keep their values after the ring has closed again.
        for (const std::uint16_t number : {std::uint16_t{6}, std::uint16_t{7}}) {
            if (const auto node = ring_node_in(device_level_ring, number); node && state != 0U)
                ring.last_reached.push_back(*node);
        }
    }
    health.ring = std::move(ring);
}

void decode_neighbour(const Attributes& lldp_data, Health& health) {
    Reader mac = reader_of(lldp_data, 2);
    Neighbour neighbour{static_cast<std::uint16_t>(number_at(lldp_data, 1, 2).value_or(0)), read_mac(mac),
                        label_in(lldp_data, 3)};
    if (!mac.ok()) return;
    Reader addresses = reader_of(lldp_data, 6);
    for (std::size_t count = addresses.u8(); count > 0 && addresses.remaining() >= 4; --count)
        neighbour.addresses.push_back({addresses.u32()});
    Reader in = reader_of(lldp_data, 7);
    const Identity identity{.vendor_id = in.u16(),
                            .device_type = in.u16(),
                            .product_code = in.u16(),
                            .revision = Revision{in.u8(), in.u8()},
                            .serial = in.u32()};
    if (in.ok() && identity.vendor_id != 0) neighbour.identity = identity;
    health.neighbours.push_back(std::move(neighbour));
}

std::vector<std::uint16_t> decode_instance_list(Bytes reply) {
    Reader in(reply);
    std::vector<std::uint16_t> instances;
    for (std::size_t count = in.u8(); count > 0; --count) {
        const std::uint16_t instance = in.u16();
        if (instance == 0) break;
        instances.push_back(instance);
    }
    return instances;
}

}  // namespace fieldframe::cip
