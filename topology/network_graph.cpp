#include "topology/network_graph.hpp"

#include <algorithm>

namespace fieldframe {
namespace {

using Attachment = NetworkGraph::Attachment;

constexpr auto twin_warning =
    "It has the same vendor, product and serial number as another device, so the two can be told apart only by "
    "their paths.";

bool may_be_same_port(const Attachment& one, const Attachment& other) {
    return one.bus == other.bus && (!one.port || !other.port || one.port == other.port);
}

/// A port has one slot or node number. It can have several IP addresses, through a proxy or NAT.
bool sit_apart(const Attachment& one, const Attachment& other) {
    return may_be_same_port(one, other) && one.address && other.address && one.address != other.address &&
           (std::holds_alternative<ShortIdentifier>(*one.address) || componet::mac_id_of(*one.address));
}

void add_ports(NetworkGraph::Device& device, const std::vector<Port>& ports) {
    for (const Port& port : ports) {
        const auto known = std::ranges::find(device.ports, port.number, &Port::number);
        if (known == device.ports.end()) {
            device.ports.push_back(port);
            continue;
        }
        if (known->guessed && !port.guessed) *known = port;
        if (!known->address) known->address = port.address;
        if (!known->node_range) known->node_range = port.node_range;
    }
    std::ranges::sort(device.ports, {}, &Port::number);
    for (Attachment& attachment : device.attachments) {
        if (!attachment.port) attachment.port = only_port_on(device.ports, attachment.bus);
    }
}

void add_warnings(NetworkGraph::Device& device, const std::vector<std::string>& warnings) {
    for (const std::string& warning : warnings) {
        if (std::ranges::count(device.warnings, warning) == 0) device.warnings.push_back(warning);
    }
}

}  // namespace

const Attachment* NetworkGraph::Device::attachment_of(std::uint16_t port) const {
    const auto found =
        std::ranges::find_if(attachments, [port](const Attachment& each) { return each.port == port; });
    return found == attachments.end() ? nullptr : &*found;
}

DeviceId NetworkGraph::canonical_device(DeviceId id) const {
    while (const auto next = devices_[id].same_as) id = *next;
    return id;
}

NetworkId NetworkGraph::canonical_network(NetworkId id) const {
    while (const auto next = networks_[id].same_as) id = *next;
    return id;
}

NetworkGraph::Sighting NetworkGraph::add_entry(const CipPath& path, std::string_view bus,
                                               const DeviceReport& report) {
    const std::string text = to_string(path);
    if (const auto seen = by_entry_path_.find(text); seen != by_entry_path_.end()) {
        return {.device = canonical_device(seen->second)};
    }
    Attachment attachment{.bus = std::string(bus),
                          .port = report.entry_port,
                          .entry_path = path,
                          .relays = !report.ports.empty()};
    const auto known = find_by_key(report, attachment);
    Sighting sighting = record(known, report, std::move(attachment));
    by_entry_path_[text] = sighting.device;
    sighting.merges = merge_proven_networks();
    sighting.device = canonical_device(sighting.device);
    return sighting;
}

NetworkGraph::Sighting NetworkGraph::add_member(NetworkId id, const NodeId& address, const DeviceReport& report,
                                                std::optional<DeviceId> known_as) {
    const Network& on = network(id);
    Attachment attachment{.bus = on.bus, .port = report.entry_port, .network = id, .address = address};
    if (!known_as) known_as = find_by_key(report, attachment);
    const auto seated = on.members.find(address);
    if (!known_as && seated != on.members.end() &&
        device(seated->second).identity.looks_like(report.identity)) {
        known_as = seated->second;
    }
    Sighting sighting = record(known_as, report, std::move(attachment));
    seat(id, address, sighting.device);
    sighting.merges = merge_proven_networks();
    sighting.device = canonical_device(sighting.device);
    return sighting;
}

NetworkId NetworkGraph::add_network(DeviceId gateway, const Port& port) {
    const NetworkId id = networks_.size();
    networks_.push_back({.bus = port.bus, .gateway = gateway});
    devices_[canonical_device(gateway)].attachments.push_back(
        {.bus = port.bus, .port = port.number, .network = id, .is_gateway = true});
    return id;
}

std::vector<NetworkGraph::Merge> NetworkGraph::place_gateway(NetworkId id, const NodeId& address) {
    const DeviceId gateway = canonical_device(networks_[id].gateway);
    for (Attachment& attachment : devices_[gateway].attachments) {
        if (attachment.is_gateway && attachment.network == id) attachment.address = address;
    }
    seat(id, address, gateway);
    return merge_proven_networks();
}

void NetworkGraph::separate_twins() {
    for (DeviceId id = 0, count = devices_.size(); id < count; ++id) {
        const auto& attachments = devices_[id].attachments;
        if (attachments.size() > 1 && std::ranges::none_of(attachments, &Attachment::is_gateway))
            separate_twins_of(id);
    }
}

void NetworkGraph::separate_twins_of(DeviceId id) {
    std::map<NetworkId, DeviceId> twins;
    for (Attachment& attachment : std::exchange(devices_[id].attachments, {})) {
        const auto is_on_another = [&](const Attachment& kept) {
            return kept.network && may_be_same_port(kept, attachment) &&
                   contradict(canonical_network(*kept.network), canonical_network(*attachment.network));
        };
        DeviceId owner = id;
        if (attachment.network && std::ranges::any_of(devices_[id].attachments, is_on_another)) {
            const NetworkId network = canonical_network(*attachment.network);
            const auto [twin, is_new] = twins.emplace(network, devices_.size());
            if (is_new) devices_.push_back({devices_[id].identity, devices_[id].ports, {}, {}, {twin_warning}});
            owner = networks_[network].members[attachment.address.value()] = twin->second;
        }
        devices_[owner].attachments.push_back(std::move(attachment));
    }
}

std::optional<DeviceId> NetworkGraph::find_by_key(const DeviceReport& report,
                                                  const Attachment& attachment) const {
    const auto key = key_of(report.identity);
    if (!key) return std::nullopt;
    for (auto [each, end] = by_key_.equal_range(*key); each != end; ++each) {
        const auto is_elsewhere = [&](const Attachment& other) { return sit_apart(attachment, other); };
        if (std::ranges::none_of(device(each->second).attachments, is_elsewhere)) return each->second;
    }
    return std::nullopt;
}

NetworkGraph::Sighting NetworkGraph::record(std::optional<DeviceId> known, const DeviceReport& report,
                                            Attachment attachment) {
    const DeviceId id = known ? canonical_device(*known) : devices_.size();
    if (!known) {
        devices_.emplace_back();
        if (const auto key = key_of(report.identity)) {
            if (by_key_.contains(*key)) devices_[id].warnings.emplace_back(twin_warning);
            by_key_.emplace(*key, id);
        }
    }
    Device& device = devices_[id];
    device.identity.complete_from(report.identity);
    if (device.advertised_address.empty()) device.advertised_address = report.advertised_address;
    if (!device.owner) device.owner = report.owner;
    const bool relays = attachment.relays;
    device.attachments.push_back(std::move(attachment));
    add_ports(device, report.ports);
    add_warnings(device, report.warnings);
    changed_.push_back(id);
    return {.device = id, .is_new = !known, .relays = relays};
}

void NetworkGraph::seat(NetworkId id, const NodeId& address, DeviceId device) {
    const auto [seated, was_free] = networks_[canonical_network(id)].members.emplace(address, device);
    if (!was_free) unify_devices(canonical_device(seated->second), canonical_device(device));
}

void NetworkGraph::unify_devices(DeviceId kept, DeviceId dropped) {
    Device& into = devices_[kept];
    Device& from = devices_[dropped];
    if (kept == dropped || !into.identity.looks_like(from.identity)) return;
    into.identity.complete_from(from.identity);
    if (!into.owner) into.owner = from.owner;
    into.attachments.insert(into.attachments.end(), from.attachments.begin(), from.attachments.end());
    add_ports(into, from.ports);
    add_warnings(into, from.warnings);
    from = {.same_as = kept};
    changed_.push_back(kept);
}

std::vector<NetworkGraph::Merge> NetworkGraph::merge_proven_networks() {
    std::vector<Merge> merges;
    while (!changed_.empty()) {
        const auto merge = find_proven_merge(changed_.back());
        if (!merge) {
            changed_.pop_back();
            continue;
        }
        networks_[merge->dropped].same_as = merge->kept;
        for (const auto& [address, member] : std::exchange(networks_[merge->dropped].members, {})) {
            seat(merge->kept, address, member);
        }
        merges.push_back(*merge);
    }
    return merges;
}

// A wrong merge ends a walk early and hides devices, and cheap devices do share serial numbers. So the
// proof is that one network's gateway turns up on the other. Any shared member counts only where a gateway
// cannot be recognised.
std::optional<NetworkGraph::Merge> NetworkGraph::find_proven_merge(DeviceId id) const {
    const auto has_nameless_gateway = [this](NetworkId network) {
        return !key_of(device(networks_[network].gateway).identity);
    };
    const auto& attachments = device(id).attachments;
    for (const Attachment& one : attachments) {
        for (const Attachment& other : attachments) {
            if (!one.network || !other.network || !may_be_same_port(one, other)) continue;
            const Merge merge{canonical_network(*one.network), canonical_network(*other.network)};
            if (merge.kept >= merge.dropped) continue;
            const bool is_proven =
                one.is_gateway || other.is_gateway
                    ? one.port == other.port
                    : has_nameless_gateway(*one.network) || has_nameless_gateway(*other.network);
            if (is_proven && !contradict(merge.kept, merge.dropped)) return merge;
        }
    }
    return std::nullopt;
}

bool NetworkGraph::contradict(NetworkId one, NetworkId other) const {
    const auto& members = networks_[one].members;
    return std::ranges::any_of(networks_[other].members, [&](const auto& member) {
        const auto seated = members.find(member.first);
        return seated != members.end() &&
               !device(seated->second).identity.looks_like(device(member.second).identity);
    });
}

}  // namespace fieldframe
