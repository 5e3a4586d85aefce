#include "frame/addressing/local_network.hpp"

#include <set>
#include "frame/services/scan.hpp"

namespace fieldframe::frame {
namespace {

constexpr auto address_server_name = "of this computer's network";

Task<Outcome<dtm::Message>> ask_address_server(ChannelTree& tree, DeviceOperation operation, Json document,
                                               Buffer data) {
    const auto root = co_await tree.open_root("");
    if (!root) co_return failure_of(root);
    const dtm::Message input{json_text(document), std::move(data)};
    const StartCall start = [&](OnDone on_done) {
        return root->dtm->ask(operation, input, {}, std::move(on_done));
    };
    co_return co_await tree.run(start);
}

Ipv4Address ip_in(const Json& fields, const char* name) {
    return parse_ipv4(fields.at(name).get<std::string>()).value();
}

void take_listening_report(const ListenOrder& order, const dtm::Message& report) {
    const auto request =
        read_answer(address_server_name, report, [&](const Json& document) -> std::optional<AddressRequest> {
            if (!document.contains("request")) return std::nullopt;
            const Json& fields = document["request"];
            return AddressRequest{parse_mac(fields.value("mac", "")).value(),
                                  fields.value("protocol", ""),
                                  fields.value("name", ""),
                                  fields.value("vendor", ""),
                                  fields.value("turn", "none"),
                                  report.data};
        });
    if (request && *request) return order.on_new(**request);
    if (request && order.on_listening) order.on_listening();
}

Task<> cancel_when(EventLoop& loop, const std::function<bool()>& is_over, const Cancel& cancel,
                   const bool& has_ended) {
    // It sleeps first, since the call that it ends has yet to start.
    do {
        co_await loop.sleep(std::chrono::milliseconds(50));
    } while (!has_ended && !is_over());
    if (cancel) cancel();
}

}  // namespace

Task<Outcome<std::vector<OwnAddress>>> list_interfaces(ChannelTree& tree) {
    const auto answer =
        co_await ask_address_server(tree, DeviceOperation::list_interfaces, Json::object(), Buffer());
    co_return read_answer(address_server_name, answer, [](const Json& document) {
        std::vector<OwnAddress> all;
        for (const Json& each : document.at("interfaces"))
            all.push_back({each.at("name"), {ip_in(each, "ip"), ip_in(each, "mask")}});
        return all;
    });
}

Task<Outcome<std::vector<AddressHolder>>> find_holders(ChannelTree& tree, std::vector<Ipv4Address> addresses,
                                                       Ipv4Address neighbour, std::string interface) {
    Json order{{"addresses", Json::array()}, {"beside", to_string(neighbour)}, {"interface", interface}};
    for (const Ipv4Address address : addresses) order["addresses"].push_back(to_string(address));
    const auto answer = co_await ask_address_server(tree, DeviceOperation::probe_addresses, order, Buffer());
    auto holders = read_answer(address_server_name, answer, [&](const Json& document) {
        std::map<Ipv4Address, AddressHolder> found;
        for (const Json& each : document.at("addresses")) {
            found[ip_in(each, "ip")] = {each.at("in_use"), each.value("is_sure", false),
                                        each.value("is_own", false), each.value("is_local", false),
                                        parse_mac(each.value("mac", ""))};
        }
        std::vector<AddressHolder> in_order;
        in_order.reserve(addresses.size());
        for (const Ipv4Address address : addresses) in_order.push_back(found.at(address));
        return in_order;
    });
    if (!holders) co_return holders;

    // Where ARP could not tell, a sweep also finds a device that answers only by UDP.
    ScanRequest sweep{.max_hops = 0};
    for (std::size_t index = 0; index < addresses.size(); ++index) {
        const AddressHolder& holder = holders->at(index);
        if (!holder.is_in_use && (!holder.is_sure || addresses[index].is_loopback()))
            sweep.targets.emplace_back(AddressRange{addresses[index], addresses[index]});
    }
    if (sweep.targets.empty()) co_return holders;
    const auto swept = co_await scan(tree, std::move(sweep));
    if (!swept) co_return failure_of(swept);
    if (tree.is_interrupted()) co_return dtm::cancelled();
    for (const ScannedDevice& device : swept->result.devices) {
        const auto place = std::ranges::find(addresses, parse_ipv4(device.path.node).value_or(Ipv4Address()));
        if (place != addresses.end())
            holders->at(static_cast<std::size_t>(place - addresses.begin())).is_in_use = true;
    }
    co_return holders;
}

std::string in_use_text(Ipv4Address address, const AddressHolder& holder) {
    const std::string user = holder.is_own ? "this computer"
                             : holder.mac  ? "the host with the MAC address " + to_string(*holder.mac)
                                           : "another host";
    return fmt::format("{} is in use by {}", to_string(address), user);
}

Task<Outcome<>> hear_requests(ChannelTree& tree, ListenOrder order, std::vector<AddressOffer> offers,
                              std::function<bool()> is_over) {
    const auto root = co_await tree.open_root("");
    if (!root) co_return failure_of(root);
    Json document{{"interface", order.interface}, {"offers", Json::array()}};
    for (const AddressOffer& offer : offers) document["offers"].push_back(offer_document(offer));
    const dtm::Message input{json_text(document), {}};
    const OnReport on_report = [&](const dtm::Message& report) { take_listening_report(order, report); };
    Cancel cancel;
    const StartCall start = [&](OnDone on_done) {
        return cancel = root->dtm->ask(DeviceOperation::hear_requests, input, on_report, std::move(on_done));
    };
    bool has_ended = false;
    dtm::TaskGroup watcher;
    watcher.spawn(cancel_when(tree.frame().loop, is_over, cancel, has_ended));
    const auto ending = co_await tree.run(start);
    has_ended = true;
    co_await watcher.join();
    if (!ending && ending.error().status != dtm::Status::cancelled) co_return failure_of(ending);
    co_return Outcome<>();
}

Task<Outcome<std::vector<AddressRequest>>> listen_for_requests(ChannelTree& tree, ListenOrder order) {
    // Any host can make up MAC addresses without end.
    constexpr std::size_t most_heard = 4096;
    std::vector<AddressRequest> heard;
    std::set<MacAddress> known;
    const auto tell = std::move(order.on_new);
    order.on_new = [&](const AddressRequest& request) {
        if (known.size() >= most_heard || !known.insert(request.mac).second) return;
        heard.push_back(request);
        if (tell) tell(request);
    };
    const auto end = std::chrono::steady_clock::now() + order.time;
    const std::function<bool()> is_over = [end] { return std::chrono::steady_clock::now() >= end; };
    const std::vector<AddressOffer> no_offers;
    const auto ended = co_await hear_requests(tree, order, no_offers, is_over);
    co_return ended.map([&] { return heard; });
}

Task<Outcome<>> send_reply(ChannelTree& tree, std::string interface, Buffer reply) {
    const Json order{{"interface", interface}};
    const auto sent =
        co_await ask_address_server(tree, DeviceOperation::answer_request, order, std::move(reply));
    co_return sent.map([](const dtm::Message&) {});
}

Json offer_document(const AddressOffer& offer) {
    return {{"mac", to_string(offer.mac)},
            {"ip", to_string(offer.subnet.address)},
            {"mask", to_string(offer.subnet.mask)},
            {"gateway", offer.gateway ? to_string(*offer.gateway) : ""},
            {"name", offer.name}};
}

}  // namespace fieldframe::frame
