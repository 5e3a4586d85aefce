#include "frame/addressing/address_plan.hpp"

#include "frame/addressing/local_network.hpp"
#include "topology/bus_category.hpp"
#include "topology/status.hpp"

namespace fieldframe::frame {
namespace {

struct AddressMove {
    std::string network;
    NodeId from;
    NodeId to;
};

std::optional<AddressMove> read_address_plan(const Json& document, AddressPlan& plan) {
    for (const Json& each : document.value("changes", Json::array()))
        plan.changes.push_back({each.at("id"), each.at("name"), each.at("old"), each.at("new")});
    for (const Json& each : document.at("steps")) {
        plan.steps.push_back({each.at("action"), parse_hex(each.at("request").get<std::string>()).value(),
                              each.value("ids", std::vector<std::string>()), each.value("interrupts", false)});
    }
    plan.remarks = document.value("remarks", std::vector<std::string>());
    plan.restarts = document.value("restarts", false);
    plan.may_vanish = document.value("may_vanish", false);
    if (!document.contains("move")) return std::nullopt;
    const Json& move = document["move"];
    return AddressMove{move.at("network"), parse_node_id(move.at("from").get<std::string>()).value(),
                       parse_node_id(move.at("to").get<std::string>()).value()};
}

/// Whether the device's path ends with the address that changes.
bool is_entered_by(const Location& device, const AddressMove& move) {
    if (device.path.is_host() || device.path.own_address() != move.from) return false;
    return device.channel.bus == move.network || device.channel.bus == bus::unknown;
}

std::vector<CipPath> paths_after(const Location& device, const AddressMove& move) {
    if (is_entered_by(device, move)) return {device.path.beside(move.to)};
    if (move.network != bus::ethernet_ip || !scheme_of(device.path.node).empty()) return {device.path};
    CipPath moved = device.path;
    HostAndPort host = split_host_and_port(moved.node).value_or(HostAndPort());
    const bool is_by_its_address = std::exchange(host.host, to_string(move.to)) == to_string(move.from);
    moved.node = to_string(host);
    if (is_by_its_address) return {moved};
    // A host name or a translated address may or may not follow the device.
    return device.path.hops() == 0 ? std::vector{moved, device.path} : std::vector{device.path};
}

bool is_bridges_own(const Reached& reached, const Failure& failure) {
    if (reached.device.path.hops() == 0) return false;
    const Segment& hop = reached.device.path.routing_path.back();
    const auto is_there = [&](const Port& port) {
        return port.number == hop.port && port.address == hop.link_address;
    };
    const Json details = Json::parse(failure.details, nullptr, false);
    return (details.contains("extended") && details["extended"] == ExtendedStatus::link_address_to_self) ||
           (reached.last_gateway && std::ranges::any_of(reached.last_gateway->ports, is_there));
}

/// Only a channel's word that nobody answers shows that an address is free. A bridge says the same of a lost
/// request and of a node that is restarting, so it is asked more often than a DTM that hears the bus itself.
Task<Outcome<>> check_unanswered(ChannelTree& tree, CipPath path) {
    const int tries = path.hops() > 0 ? 4 : 2;
    constexpr std::chrono::milliseconds pause_between_tries{800};
    const auto reached = co_await reach(tree, path);
    if (!reached) co_return failure_of(reached);
    const std::string address = to_string(path.own_address());
    for (int count = 0; count < tries; ++count) {
        if (count > 0) co_await tree.pause(pause_between_tries);
        const auto holder = co_await tree.identify(reached->device);
        if (holder || is_bridges_own(*reached, holder.error()))
            co_return fail(dtm::Status::bad_input, "the address {} is in use by {}", address,
                           holder ? label_of(holder->identity) : "the bridge itself");
        if (holder.error().status != dtm::Status::absent)
            co_return with_remark(holder.error(),
                                  fmt::format("So it is not known whether {} is free.", address));
    }
    co_return Outcome<>();
}

Task<Outcome<>> check_free_from_here(ChannelTree& tree, AddressMove move, AddressPlan& plan) {
    const std::vector wanted{parse_ipv4(to_string(move.to)).value()};
    const auto holders = co_await find_holders(tree, wanted, parse_ipv4(to_string(move.from)).value(), "");
    if (!holders) co_return failure_of(holders);
    const AddressHolder& holder = holders->front();
    if (holder.is_in_use) co_return fail(dtm::Status::bad_input, "{}", in_use_text(wanted.front(), holder));
    if (!holder.is_sure) plan.remarks.emplace_back(unsure_search_remark);
    if (!holder.is_local) {
        plan.remarks.emplace_back(
            "This computer has no address in the new subnet, so only a router can reach the device "
            "afterwards.");
    }
    co_return Outcome<>();
}

/// For a card that is reached from its other side.
Task<Outcome<>> check_free_beyond(Device& device, AddressMove move) {
    const Location& at = device.reached().device;
    const auto report = co_await device.tree().identify(at);
    if (!report) co_return failure_of(report);
    const auto port = std::ranges::find(report->ports, move.network, &Port::bus);
    if (port == report->ports.end()) {
        co_return fail(dtm::Status::failed, "It states no port on {}, so it is not known whether {} is free.",
                       bus_title(move.network), to_string(move.to));
    }
    const Segment hop{port->number, move.to};
    co_return co_await check_unanswered(device.tree(), at.path.then(hop));
}

/// Asks from a place that is on the network in question.
Task<Outcome<>> check_free(Device& device, AddressMove move, AddressPlan& plan) {
    ChannelTree& tree = device.tree();
    const Location& at = device.reached().device;
    const bool is_ethernet = move.network == bus::ethernet_ip;
    const bool is_entered = is_entered_by(at, move);
    if (is_ethernet && !is_entered && plan.later_paths.front() != at.path)
        co_return co_await check_free_from_here(tree, move, plan);

    Outcome<> is_free;
    if (is_entered) is_free = co_await check_unanswered(tree, plan.later_paths.front());
    if (!is_entered) is_free = co_await check_free_beyond(device, move);
    if (!is_ethernet) co_return is_free;
    if (is_free)
        plan.remarks.emplace_back(
            "A bridge finds only EtherNet/IP devices, so another host may have the address unnoticed.");
    if (is_free || is_entered || is_users_fault(is_free.error())) co_return is_free;
    // A card that has no address yet cannot ask on its Ethernet.
    plan.remarks.emplace_back(
        "The device cannot search its Ethernet for the address, so only this computer has.");
    co_return co_await check_free_from_here(tree, move, plan);
}

}  // namespace

Task<Outcome<AddressPlan>> plan_addresses(Device& device, AddressView before, Json wish) {
    AddressPlan plan{.before = std::move(before), .later_paths = {device.path()}};
    wish["address"] = device.reached().device.address;
    const auto answer = co_await device.ask(DeviceOperation::plan_addresses, std::move(wish));
    const auto move = read_answer(device.dtm(), answer,
                                  [&](const Json& document) { return read_address_plan(document, plan); });
    if (!move) co_return failure_of(move);
    if (!*move) co_return plan;
    plan.later_paths = paths_after(device.reached().device, **move);
    const auto is_free = co_await check_free(device, **move, plan);
    co_return is_free.map([&] { return plan; });
}

}  // namespace fieldframe::frame
