#include "frame/addressing/assignment.hpp"

#include "frame/addressing/address_change.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

using AssignmentState = AddressAssignment::State;
using SteadyClock = std::chrono::steady_clock;

/// A client that never accepts must not fill the audit trail.
constexpr int most_replies_to_one = 24;
constexpr std::chrono::milliseconds pause_for_a_new_device{250};

DeviceOrder device_at(const AddressOffer& offer) { return {CipPath{to_string(offer.subnet.address), {}}}; }

std::optional<MacAddress> mac_of(const AddressView& view) {
    const AddressSetting* const setting = view.find("mac");
    return setting ? parse_mac(setting->value) : std::nullopt;
}

Task<Outcome<std::vector<AddressOffer>>> read_offers(ChannelTree& tree, const AssignOrder& order) {
    const auto all = co_await list_interfaces(tree);
    if (!all) co_return failure_of(all);
    std::vector<Subnet> own;
    for (const OwnAddress& each : *all) {
        if (each.interface == order.interface) own.push_back(each.subnet);
    }
    if (own.empty()) {
        co_return fail(dtm::Status::bad_input,
                       "no interface {} has an IPv4 address; see \"fieldframe address interfaces\"",
                       quote(order.interface));
    }
    const auto offers = check_offers(order.rows, own);
    if (!offers) co_return bad_input(offers.error());
    co_return *offers;
}

/// A device that has its address may be at work, and a new mask or gateway would restart it. Gives why its row
/// must be refused, if it must.
std::optional<std::string> fit_to_holder(AddressOffer& offer, const OfferRow& row, const AddressView& view) {
    const auto value_of = [&](std::string_view id) { return view.find(id) ? view.find(id)->value : ""; };
    const auto mask = parse_ipv4(value_of("mask"));
    if (mask && row.mask.empty() && row.ip.find('/') == std::string::npos) offer.subnet.mask = *mask;
    if (mask != offer.subnet.mask || (offer.gateway && to_string(*offer.gateway) != value_of("gateway")) ||
        view.needs_reset)
        return "it has that address already, with other settings; change those with \"address set\"";
    const bool is_as_wanted =
        value_of("method") == "static" && (offer.name.empty() || offer.name == value_of("name"));
    if (!is_as_wanted && is_owned(view.device))
        return "it has that address already, and a controller owns it; change it with \"address set "
               "--running\"";
    return std::nullopt;
}

/// A device that has its address already, as after a run that was cut off, will not ask again.
Task<Outcome<AssignmentPlan>> plan_assignments(ChannelTree& tree, const AssignOrder& order) {
    const auto offers = co_await read_offers(tree, order);
    if (!offers) co_return failure_of(offers);
    std::vector<Ipv4Address> addresses;
    for (const AddressOffer& offer : *offers) addresses.push_back(offer.subnet.address);
    auto holders = co_await find_holders(tree, addresses, addresses.front(), order.interface);
    if (!holders) co_return failure_of(holders);

    AssignmentPlan plan{order.interface, {}, order.keeps_dynamic, {}};
    std::vector<std::string> faults;
    for (std::size_t index = 0; index < offers->size(); ++index) {
        AddressAssignment& each = plan.assignments.emplace_back(AddressAssignment{offers->at(index)});
        AddressHolder& holder = holders->at(index);
        if (!holder.is_in_use && !holder.is_sure) plan.remarks = {std::string(unsure_search_remark)};
        if (!holder.is_in_use) continue;
        Outcome<AddressView> view = dtm::cancelled();
        if (!holder.is_own && (!holder.mac || holder.mac == each.offer.mac))
            view = co_await read_addresses(tree, device_at(each.offer));
        if (view && !holder.mac) holder.mac = mac_of(*view);
        std::optional<std::string> fault;
        if (holder.mac != each.offer.mac) {
            fault = in_use_text(addresses[index], holder);
        } else if (!order.keeps_dynamic) {
            fault =
                view ? fit_to_holder(each.offer, order.rows[index], *view)
                     : "it has that address already, and its settings cannot be read. " + view.error().reason;
        }
        if (fault) faults.push_back(fmt::format("{}: {}", order.rows[index].where, *fault));
        each.state = AssignmentState::leased;
        each.remark = "It has the address already.";
    }
    if (!faults.empty()) co_return bad_input(refuse_rows(faults).value());
    std::set<std::string> unused;
    for (const OfferRow& row : order.rows) unused.insert(row.unused_columns.begin(), row.unused_columns.end());
    if (!unused.empty())
        plan.remarks.push_back(
            fmt::format("These columns are not used: {}.", join({unused.begin(), unused.end()}, ", ")));
    co_return plan;
}

std::shared_ptr<WriteGuard::Permit> permit_to_answer(const AddressOffer& offer, const AddressRequest& request,
                                                     std::string_view interface) {
    auto permit = std::make_shared<WriteGuard::Permit>();
    permit->path = device_at(offer).path;
    permit->device.product_name = to_string(offer.mac);
    const std::string action =
        fmt::format("Address by {} to {} on {}", request.protocol == "dhcp" ? "DHCP" : "BOOTP",
                    to_string(offer.mac), interface);
    permit->purposes.push_back({action, std::nullopt, to_string(offer.subnet)});
    return permit;
}

class AssignmentRun {
  public:
    AssignmentRun(ChannelTree& tree, const AssignOrder& order, const AssignmentPlan& plan)
        : tree_(tree), order_(order) {
        for (const AddressAssignment& each : plan.assignments) clients_.push_back({each});
    }

    Task<Outcome<std::vector<AddressAssignment>>> run() {
        std::vector<AddressOffer> offers;
        offers.reserve(clients_.size());
        for (const Client& client : clients_) offers.push_back(client.now.offer);
        const ListenOrder listening{order_.interface, order_.wait, [this] { begin(); },
                                    [this](const AddressRequest& request) { take(request); }};
        const std::function<bool()> is_over = [this] { return has_begun_ && work_.empty() && !awaits_any(); };
        const auto ended = co_await hear_requests(tree_, listening, offers, is_over);
        co_await work_.join();
        if (!ended && !has_begun_) co_return failure_of(ended);
        std::vector<AddressAssignment> results;
        for (Client& client : clients_) {
            if (client.now.state == AssignmentState::waiting)
                advance(client, AssignmentState::failed, why_unserved(client));
            results.push_back(client.now);
        }
        co_return results;
    }

  private:
    struct Client {
        AddressAssignment now;
        int replies = 0;
        std::shared_ptr<WriteGuard::Permit> permit;
    };

    void begin() {
        has_begun_ = true;
        end_ = SteadyClock::now() + order_.wait;
        if (order_.on_listening) order_.on_listening();
        for (Client& client : clients_) {
            if (client.now.state == AssignmentState::leased) work_.spawn(settle(client));
        }
    }

    [[nodiscard]] bool awaits_any() const {
        return SteadyClock::now() < end_ &&
               std::ranges::any_of(
                   clients_, [](const Client& client) { return client.now.state == AssignmentState::waiting; });
    }

    [[nodiscard]] std::string why_unserved(const Client& client) const {
        if (!client.now.remark.empty()) return client.now.remark;
        if (tree_.is_interrupted()) return "It was cancelled before the device had its address.";
        if (client.replies > 0) return "It asked, and did not take the offer.";
        return "It did not ask for an address. Check its MAC address, its cable and its switches, and cycle "
               "its power.";
    }

    void advance(Client& client, AssignmentState state, std::string remark) const {
        client.now.state = state;
        client.now.remark = std::move(remark);
        if (order_.on_progress) order_.on_progress(client.now);
    }

    void take(const AddressRequest& request) {
        const auto client =
            std::ranges::find(clients_, request.mac, [](const Client& each) { return each.now.offer.mac; });
        if (client == clients_.end() || client->now.state > AssignmentState::leased) return;
        if (request.turn == "declined")
            return advance(*client, AssignmentState::failed, "It declined the address, as it found it in use.");
        if (request.turn == "other-server")
            return advance(*client, AssignmentState::failed, "It took the offer of another DHCP server.");
        if (!request.reply.empty() && ++client->replies <= most_replies_to_one)
            work_.spawn(reply(*client, request));
    }

    Task<> reply(Client& client, AddressRequest request) {
        WriteGuard& guard = tree_.frame().write_guard;
        const AddressOffer& offer = client.now.offer;
        if (!client.permit) client.permit = permit_to_answer(offer, request, order_.interface);
        Outcome<> sent = guard.admit(*client.permit, request.reply);
        if (sent) sent = co_await send_reply(tree_, order_.interface, request.reply);
        if (client.now.state != AssignmentState::waiting) co_return;
        if (!sent) {
            guard.record(*client.permit, 0, "not carried out: " + sent.error().reason);
            co_return advance(client, AssignmentState::failed, sent.error().reason);
        }
        guard.record(*client.permit, 0, request.turn == "grant" ? "done" : "offered, and not taken");
        if (request.turn != "grant") co_return;
        advance(client, AssignmentState::leased, "");
        co_await settle(client);
    }

    Task<> settle(Client& client) {
        if (order_.keeps_dynamic) co_return;
        const auto view = co_await await_device(client);
        if (client.now.state != AssignmentState::leased) co_return;
        Outcome<> done = view.map([](const AddressView&) {});
        if (view) done = co_await make_static(client, *view);
        if (done) co_return;
        advance(client, AssignmentState::failed,
                "It has the address, which is not known to be static. " + done.error().reason);
    }

    Task<Outcome<AddressView>> await_device(const Client& client) {
        const auto end = SteadyClock::now() + order_.wait;
        while (true) {
            co_await tree_.frame().loop.sleep(pause_for_a_new_device);
            const auto view = co_await read_addresses(tree_, device_at(client.now.offer));
            if (view || tree_.is_interrupted() || client.now.state != AssignmentState::leased ||
                SteadyClock::now() >= end)
                co_return view;
        }
    }

    Task<Outcome<>> make_static(Client& client, AddressView view) {
        const AddressOffer& offer = client.now.offer;
        if (const auto mac = mac_of(view); mac && mac != offer.mac) {
            co_return fail(dtm::Status::failed,
                           "{} answers there, with the MAC address {}, and was left alone.",
                           label_of(view.device), to_string(*mac));
        }
        client.now.device = view.device;
        std::map<std::string, std::string> settings{{"method", "static"}, {"ip", to_string(offer.subnet)}};
        if (offer.gateway) settings["gateway"] = to_string(*offer.gateway);
        const auto made = co_await set(client, view, settings);
        if (!made) co_return made;
        // By itself, since a device that takes no name still has its address.
        settings = {{"name", offer.name}};
        Outcome<> named;
        if (!offer.name.empty()) named = co_await set(client, view, settings);
        advance(client, AssignmentState::fixed,
                named ? "" : "It did not take the name: " + named.error().reason);
        co_return Outcome<>();
    }

    /// A controller may connect the moment that a device has been given its address, which must be made static
    /// all the same.
    Task<Outcome<>> set(const Client& client, const AddressView& view,
                        std::map<std::string, std::string> settings) {
        AddressChangeOrder order{.device = {view.path},
                                 .settings = std::move(settings),
                                 .may_be_running = client.replies > 0,
                                 .wait = order_.wait,
                                 .consent = {.is_given = true}};
        order.device.check_identity = [&](const Identity& found) -> Outcome<> {
            if (found.looks_like(view.device)) return {};
            return fail(dtm::Status::failed, "{} answers there now.", label_of(found));
        };
        const auto result = co_await change_addresses(tree_, order);
        if (!result) co_return failure_of(result);
        if (result->failure) co_return tl::unexpected(*result->failure);
        co_return Outcome<>();
    }

    ChannelTree& tree_;
    const AssignOrder& order_;
    std::vector<Client> clients_;
    bool has_begun_ = false;
    SteadyClock::time_point end_;
    dtm::TaskGroup work_;
};

}  // namespace

Task<Outcome<std::vector<AddressAssignment>>> assign_addresses(ChannelTree& tree, AssignOrder order) {
    if (const auto writable = tree.check_writable(); !writable) co_return failure_of(writable);
    auto plan = co_await plan_assignments(tree, order);
    if (!plan) co_return failure_of(plan);
    if (order.show) order.show(*plan);
    const auto agreed = co_await order.consent.obtain();
    if (!agreed) co_return failure_of(agreed);
    // An address may have been taken while the user thought it over.
    if (!order.consent.is_given) plan = co_await plan_assignments(tree, order);
    if (!plan) co_return failure_of(plan);
    AssignmentRun running(tree, order, *plan);
    co_return co_await running.run();
}

}  // namespace fieldframe::frame
