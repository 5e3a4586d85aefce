#include "dtms/common/network_walk.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <set>

#include "dtms/common/failure.hpp"
#include "dtms/common/missed_addresses.hpp"
#include "dtms/common/survey.hpp"
#include "topology/bus_category.hpp"
#include "topology/json.hpp"

namespace fieldframe::dtms {
namespace {

using namespace std::chrono_literals;

/// How long other probes wait for the landmarks. A device that is there answers well within it.
constexpr auto head_start_of_landmarks = 100ms;
/// And for the ports of one that has answered, since only its report can show that the walk is a repeat.
constexpr auto wait_for_a_found_landmark = 1000ms;
constexpr int tries_for_a_known_node = 3;
constexpr std::size_t busy_addresses_in_a_row = 4;

class NetworkWalk {
  public:
    NetworkWalk(dtm::Call& call, WalkOrder order) : call_(call), order_(std::move(order)) {
        const std::set<NodeId> landmarks(order_.landmarks.begin(), order_.landmarks.end());
        std::vector<NodeId> addresses = order_.plan.addresses;
        std::ranges::stable_partition(addresses, [this](const NodeId& address) { return was_seen(address); });
        for (const NodeId& address : addresses) {
            const bool is_landmark = address != order_.port.address && landmarks.contains(address);
            if (is_landmark) open_landmarks_.emplace(address, head_start_of_landmarks);
            queue_.insert(is_landmark ? queue_.begin() : queue_.end(), address);
        }
        total_ = queue_.size();
    }

    dtm::Task<dtm::Result<dtm::Message>> run() {
        // A port that is only a guess gets one probe at a time, until it proves to lead somewhere.
        while (order_.port.guessed && !order_.port.address && !routes_ && may_go_on()) co_await probe_next();
        while (may_go_on()) {
            dtm::TaskGroup workers;
            for (std::size_t count = 0; count < order_.in_flight; ++count) workers.spawn(work());
            co_await workers.join();
        }
        // Behind a cable that was pulled meanwhile, every address looks empty.
        if (!stop_ && routes_ && !call_.is_cancelled()) co_await check_gateway();
        co_return conclude();
    }

  private:
    [[nodiscard]] bool may_go_on() const {
        return !queue_.empty() && !stop_ && (routes_ || !refusal_) && !call_.is_cancelled();
    }

    [[nodiscard]] bool was_seen(const NodeId& address) const {
        return std::ranges::count(order_.known, address) > 0;
    }

    dtm::Task<> work() {
        const auto start = std::chrono::steady_clock::now();
        while (may_go_on()) {
            const auto waited = std::chrono::steady_clock::now() - start;
            const auto is_awaited = [waited](const auto& landmark) { return waited < landmark.second; };
            const bool must_wait =
                !open_landmarks_.contains(queue_.front()) && std::ranges::any_of(open_landmarks_, is_awaited);
            if (must_wait) {
                co_await call_.sleep(5ms);
            } else {
                co_await probe_next();
            }
        }
    }

    dtm::Task<> probe_next() {
        const NodeId address = std::move(queue_.front());
        queue_.pop_front();
        co_await probe(address);
        open_landmarks_.erase(address);
        call_.report({{"progress", {{"done", ++done_}, {"total", total_}}}});
    }

    dtm::Task<> probe(NodeId address) {
        const DeviceLink link = order_.gateway.through({order_.port.number, address});
        DeviceReport report{.address = to_string(address)};
        const auto found = co_await ask_identity(link, report, order_.plan.all_are_known || was_seen(address));
        if (!found) co_return co_await on_failure(std::move(address), found.error());

        if (open_landmarks_.contains(address)) open_landmarks_[address] = wait_for_a_found_landmark;
        busy_in_a_row_ = 0;
        extend_past(address);
        if (report.identity.looks_like(order_.gateway_identity)) {
            const bool is_a_twin = co_await on_look_alike(address);
            if (!is_a_twin) co_return;
        }
        routes_ = true;
        is_own_address_taken_ = is_own_address_taken_ || address == order_.port.address;
        co_await survey_ports(link, report, order_.port.bus);
        if (!call_.is_cancelled()) call_.report({{"device", report}});
    }

    /// Asks again only where "nobody there" cannot be believed the first time.
    dtm::Task<dtm::Result<>> ask_identity(const DeviceLink& link, DeviceReport& report, bool is_known) {
        auto found = co_await survey_identity(link, report, DTM_REQUEST_PROBE);
        if (!found && is_lost_on_the_way(found.error())) {
            co_await check_gateway();
            if (stop_) co_return found;
            found = co_await survey_identity(link, report, DTM_REQUEST_PROBE);
            if (!found && is_lost_on_the_way(found.error())) co_await on_lost_twice(found.error());
        }
        for (int tries = 1; tries < tries_for_a_known_node && is_known && !found && is_silent(found.error());
             ++tries) {
            const std::uint32_t flags = tries + 1 < tries_for_a_known_node ? DTM_REQUEST_PROBE : 0;
            found = co_await survey_identity(link, report, flags);
        }
        co_return found;
    }

    [[nodiscard]] bool is_lost_on_the_way(const dtm::Error& error) const {
        return believes_hops_ && error.status == dtm::Status::absent && details_of(error).is_before_last_hop;
    }

    [[nodiscard]] static bool is_silent(const dtm::Error& error) {
        return error.status == dtm::Status::absent &&
               details_of(error).extended() != ExtendedStatus::link_address_to_self;
    }

    /// The gateway answers, yet what goes through it is lost before it: either it keeps silent about
    /// requests to route, or the routers misstate the hop.
    dtm::Task<> on_lost_twice(dtm::Error error) {
        believes_hops_ = false;
        if (order_.port.guessed && !routes_) co_await test_routing(std::move(error));
    }

    /// Returns whether it is another device all the same, as only one without a serial number can be.
    dtm::Task<bool> on_look_alike(NodeId address) {
        const bool is_unique = key_of(order_.gateway_identity).has_value();
        if (!is_placed_ && (is_unique || address == order_.port.address.value_or(address))) {
            place_gateway(address);
            co_return false;
        }
        dtm::Error echo{dtm::Status::no_route, "It answers for every address itself, so it does not route."};
        if (!routes_) co_await test_routing(std::move(echo));
        co_return routes_ && !is_unique;
    }

    /// Only a real router knows that nothing can be at address 255.
    dtm::Task<> test_routing(dtm::Error otherwise) {
        if (refusal_) co_return;
        refusal_ = std::move(otherwise);
        const DeviceLink nowhere = order_.gateway.through({order_.port.number, ShortIdentifier{255}});
        const ObjectId vendor{object_class::identity, 1, 1};
        const auto reply = co_await nowhere.read(vendor, DTM_REQUEST_PROBE | DTM_REQUEST_ONCE);
        if (reply || reply.error().status != dtm::Status::absent) co_return;
        const FailureDetails details = details_of(reply.error());
        if (!details.is_before_last_hop || details.extended() == ExtendedStatus::link_address_not_valid)
            routes_ = true;
    }

    dtm::Task<> on_failure(NodeId address, dtm::Error error) {
        if (error.status == dtm::Status::cancelled || stop_) co_return;
        busy_in_a_row_ = error.status == dtm::Status::busy ? busy_in_a_row_ + 1 : 0;
        if (error.status == dtm::Status::absent) co_return on_absent(address, error);
        if (error.status == dtm::Status::network_offline || busy_in_a_row_ == busy_addresses_in_a_row) {
            stop_ = std::move(error);
            co_return;
        }
        if (is_refusal_to_route(error)) {
            if (!refusal_) refusal_ = std::move(error);
            co_return;
        }
        const bool may_be_gone = error.status == dtm::Status::timeout ||
                                 error.status == dtm::Status::unreachable ||
                                 error.status == dtm::Status::connection_lost;
        if (may_be_gone) co_await check_gateway();
        if (stop_) co_return;
        if (order_.port.guessed && !routes_ && error.status != dtm::Status::busy &&
            error.status != dtm::Status::bad_reply) {
            refusal_ = error;
        }
        missed_.add(std::move(address), std::move(error));
    }

    void on_absent(const NodeId& address, dtm::Error error) {
        if (!refusal_ || believes_hops_) routes_ = true;
        if (details_of(error).extended() == ExtendedStatus::link_address_to_self) {
            place_gateway(address);
            extend_past(address);
        } else if (order_.plan.all_are_known && address != order_.port.address) {
            error.reason = fmt::format("The bridge lists it as active, but it did not answer in {} tries. {}",
                                       tries_for_a_known_node, error.reason);
            missed_.add(address, std::move(error));
        }
    }

    [[nodiscard]] static bool is_refusal_to_route(const dtm::Error& error) {
        if (error.status != dtm::Status::no_route) return error.status == dtm::Status::unsupported;
        const FailureDetails details = details_of(error);
        return details.extended() || !details.status ||
               details.status->general == GeneralStatus::service_not_supported;
    }

    dtm::Task<> check_gateway() {
        const ObjectId vendor{object_class::identity, 1, 1};
        auto reply = co_await order_.gateway.read(vendor);
        if (!reply && reply.error().status == dtm::Status::absent) {
            co_await call_.sleep(500ms);
            reply = co_await order_.gateway.read(vendor);
        }
        if (reply || stop_ ||
            (may_be_refusal(reply.error()) && reply.error().status != dtm::Status::connection_lost))
            co_return;
        stop_ = dtm::Error{dtm::Status::unreachable, "It stopped answering. " + reply.error().reason};
    }

    void place_gateway(const NodeId& address) {
        if (!std::exchange(is_placed_, true)) call_.report({{"own_address", node_to_json(address)}});
    }

    void extend_past(const NodeId& address) {
        const auto* slot = std::get_if<ShortIdentifier>(&address);
        if (!slot || *slot >= order_.plan.may_extend_to.value_or(0) || address != order_.plan.addresses.back())
            return;
        queue_.push_back(order_.plan.addresses.emplace_back(static_cast<ShortIdentifier>(*slot + 1)));
        ++total_;
    }

    dtm::Result<dtm::Message> conclude() {
        const bool is_refused = !stop_ && refusal_ && !routes_;
        if (is_refused && order_.port.guessed) return dtm::fail(dtm::Status::no_route, refusal_->reason);
        missed_.report_to(call_, order_.port);
        if (call_.is_cancelled()) return dtm::cancelled();
        if (stop_) return tl::unexpected(*stop_);
        if (is_refused) return dtm::fail(dtm::Status::failed, refusal_->reason);
        if (order_.port.address && !is_own_address_taken_) place_gateway(*order_.port.address);
        return dtm::Message();
    }

    dtm::Call& call_;
    WalkOrder order_;
    std::deque<NodeId> queue_;
    std::map<NodeId, std::chrono::milliseconds> open_landmarks_;  ///< With how long each is waited for.
    std::size_t total_ = 0;
    std::size_t done_ = 0;
    MissedAddresses missed_;

    bool routes_ = false;                ///< The port has shown that it leads to a network.
    std::optional<dtm::Error> refusal_;  ///< A sign that it does not. It counts only while `routes_` is false.
    std::optional<dtm::Error> stop_;     ///< Why no more can be learned.
    bool believes_hops_ = true;
    bool is_placed_ = false;
    bool is_own_address_taken_ = false;
    std::size_t busy_in_a_row_ = 0;
};

}  // namespace

AddressPlan plan_nodes(const Port& port, unsigned lowest, unsigned highest) {
    if (const auto& range = port.node_range) {
        const auto* own = port.address ? std::get_if<ShortIdentifier>(&*port.address) : nullptr;
        // An adapter at slot 0 may count only the slots after it.
        const bool leaves_out_the_gateway = own && (*own + 1 < range->lowest || *own > range->highest);
        if (!leaves_out_the_gateway && range->lowest <= highest && range->highest >= lowest) {
            lowest = std::max<unsigned>(lowest, range->lowest);
            highest = std::min<unsigned>(highest, range->highest);
        }
    }
    AddressPlan plan;
    for (unsigned node = lowest; node <= highest; ++node)
        plan.addresses.emplace_back(static_cast<ShortIdentifier>(node));
    return plan;
}

dtm::Task<dtm::Result<dtm::Message>> walk_network(dtm::Call& call, WalkOrder order) {
    NetworkWalk walk(call, std::move(order));
    co_return co_await walk.run();
}

}  // namespace fieldframe::dtms
