#include "frame/addressing/address_change.hpp"

#include "frame/services/change.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame {
namespace {

using namespace std::chrono_literals;

/// A device goes on answering for a moment after it has agreed to restart.
constexpr auto time_to_go_down = 1500ms;
constexpr auto pause_between_searches = 500ms;
constexpr std::chrono::milliseconds wait_for_one_that_may_vanish = 5s;
constexpr auto wait_for_address_write = 5s;

struct PreparedAddressChange {
    Device device;
    AddressPlan plan;
};

Task<Outcome<PreparedAddressChange>> prepare_address_change(ChannelTree& tree,
                                                            const AddressChangeOrder& order) {
    auto opened = co_await open_addresses(tree, order.device);
    if (!opened) co_return failure_of(opened);
    Device& device = opened->first;
    const Json wish = order.reset ? Json{{"reset", *order.reset}} : Json{{"settings", order.settings}};
    auto plan = co_await plan_addresses(device, opened->second, wish);
    if (!plan) co_return failure_of(plan);
    if (const auto allowed = check_not_owned(device, order.may_be_running); !allowed && !plan->steps.empty())
        co_return failure_of(allowed);
    co_return PreparedAddressChange{std::move(device), std::move(*plan)};
}

bool is_same_plan(const AddressPlan& one, const AddressPlan& other) {
    return one.before.device.looks_like(other.before.device) && one.steps == other.steps &&
           std::ranges::equal(one.changes, other.changes, {}, &SettingChange::from, &SettingChange::from);
}

/// Carries out a plan that the user has agreed to.
class AddressRun {
  public:
    AddressRun(PreparedAddressChange& prepared, const AddressChangeOrder& order)
        : device_(prepared.device), plan_(prepared.plan), order_(order), tree_(device_.tree()) {}

    Task<AddressResult> run() {
        AddressResult result{plan_};
        for (const AddressStep& step : plan_.steps) {
            const auto sent = co_await send_step(step);
            if (sent) continue;
            result.failure = sent.error();
            result.failure->reason = fmt::format("\"{}\" failed. {}", step.action, sent.error().reason);
            break;
        }
        if (permits_.empty()) co_return result;
        const bool is_whole = !result.failure;
        auto after = co_await find_again(is_whole);
        if (after) result.after = *after;
        after ? judge(result) : give_up(result, after.error());
        co_return result;
    }

  private:
    [[nodiscard]] std::vector<WriteGuard::Purpose> purposes_of(const AddressStep& step) const {
        std::vector<WriteGuard::Purpose> purposes;
        for (const SettingChange& change : plan_.changes) {
            if (std::ranges::count(step.ids, change.id) > 0)
                purposes.push_back({change.name, change.from, change.to});
        }
        if (purposes.empty()) purposes.push_back({step.action, std::nullopt, ""});
        return purposes;
    }

    /// Ctrl-C does not come between the steps, since half of them may leave a device without an address.
    Task<Outcome<>> send_step(const AddressStep& step) {
        const auto permit = tree_.frame().write_guard.grant(
            {device_.path(), device_.identity(), purposes_of(step), step.request});
        if (!permit) co_return failure_of(permit);
        const Location& at = device_.reached().device;
        const dtm::Request request{
            .address = at.address, .message = step.request, .wait = wait_for_address_write};
        const StartCall start = std::bind_front(at.channel.send, ChannelOperation::transact, request);
        const auto answer = co_await await_call(start);
        (*permit)->is_open = false;
        if (!answer && (!(*permit)->was_used() || !may_have_arrived(answer.error())))
            co_return failure_of(answer);
        const auto reply = answer ? decode_reply(answer->data) : Result<Reply>();
        if (reply && !reply->status.ok()) {
            const bool is_fixed = reply->status.general == GeneralStatus::attribute_not_settable;
            co_return fail(dtm::Status::failed, "The device refused it with {}.{}", to_string(reply->status),
                           is_fixed ? " Switches on the device may set it." : "");
        }
        permits_.push_back(*permit);
        if (answer && reply) co_return Outcome<>();
        is_reply_lost_ = true;
        if (step.interrupts && &step == &plan_.steps.back()) co_return Outcome<>();
        // What answers at this address now may be another device, so it gets no more writes.
        co_return fail(dtm::Status::failed, "Its reply was lost, so nothing more was sent.");
    }

    Task<Outcome<AddressView>> look_at(std::vector<CipPath> paths) {
        Outcome<AddressView> view = dtm::cancelled();
        for (const CipPath& path : paths) {
            DeviceOrder order{path, order_.device.description};
            order.check_identity = [&](const Identity& found) -> Outcome<> {
                if (found.looks_like(device_.identity())) return {};
                return fail(dtm::Status::failed, "{} answers at {}.", label_of(found), to_string(path));
            };
            const auto read = co_await read_addresses(tree_, order);
            if (read || &path == paths.data()) view = read;
            if (read) break;
        }
        co_return view;
    }

    Task<Outcome<AddressView>> find_again(bool is_whole) {
        EventLoop& loop = tree_.frame().loop;
        std::vector<CipPath> paths = plan_.later_paths;
        std::vector<CipPath> with_old = paths;
        if (std::ranges::count(paths, device_.path()) == 0) with_old.push_back(device_.path());
        if (!is_whole) paths = with_old;
        const auto wait = plan_.may_vanish && !plan_.restarts
                              ? std::min(order_.wait, wait_for_one_that_may_vanish)
                              : order_.wait;
        const auto end = std::chrono::steady_clock::now() + wait;
        if (plan_.restarts && is_whole) co_await loop.sleep(time_to_go_down);
        while (std::chrono::steady_clock::now() < end && !tree_.is_interrupted()) {
            const auto view = co_await look_at(paths);
            if (view && !(is_whole && plan_.restarts && view->needs_reset)) co_return view;
            co_await loop.sleep(pause_between_searches);
        }
        co_return co_await look_at(with_old);
    }

    void judge(AddressResult& result) {
        const AddressView& after = *result.after;
        std::vector<std::string> wrong;
        for (const SettingChange& change : plan_.changes) {
            const AddressSetting* const now = after.find(change.id);
            const std::string value = now ? now->value : "";
            if (value != change.to)
                wrong.push_back(fmt::format("{} reads back as {}", change.name, quote(value)));
            record(change.name,
                   fmt::format("{}; reads back as {}", value == change.to ? "done" : "not taken", value));
        }
        if (!wrong.empty() && !result.failure)
            result.failure = fail(dtm::Status::failed, "{}.", join(wrong, "; ")).value();
        if (std::ranges::count(plan_.later_paths, after.path) == 0 && !result.failure) {
            result.failure = fail(dtm::Status::failed,
                                  "It has stored the address, and still answers at the old one. "
                                  "It may take it at its next reset.")
                                 .value();
        }
        result.state = result.failure ? AddressResult::State::mixed : AddressResult::State::changed;
        if (plan_.changes.empty() && is_reply_lost_) {
            result.state = AddressResult::State::unknown;
            result.failure =
                fail(dtm::Status::failed,
                     "The reply was lost, and the device answers, so it may or may not have restarted.")
                    .value();
        }
    }

    void give_up(AddressResult& result, const Failure& failure) const {
        const bool is_expected =
            plan_.may_vanish && !result.failure && !is_reply_lost_ && !tree_.is_interrupted();
        result.state = is_expected ? AddressResult::State::gone : AddressResult::State::unknown;
        if (is_expected || result.failure) return;
        result.failure = failure;
        result.failure->reason = fmt::format("It was written to, and then not found at {}. {}",
                                             to_string(plan_.later_paths.front()), failure.reason);
    }

    void record(const std::string& action, const std::string& outcome) const {
        for (const auto& permit : permits_) {
            for (std::size_t index = 0; index < permit->purposes.size(); ++index) {
                if (permit->purposes[index].action == action)
                    tree_.frame().write_guard.record(*permit, index, outcome);
            }
        }
    }

    Device& device_;
    const AddressPlan& plan_;
    const AddressChangeOrder& order_;
    ChannelTree& tree_;
    std::vector<std::shared_ptr<WriteGuard::Permit>> permits_;  ///< Of the writes that were not refused.
    bool is_reply_lost_ = false;
};

}  // namespace

Task<Outcome<AddressResult>> change_addresses(ChannelTree& tree, AddressChangeOrder order) {
    if (const auto writable = tree.check_writable(); !writable) co_return failure_of(writable);
    auto prepared = co_await prepare_address_change(tree, order);
    if (!prepared)
        co_return with_remark(prepared.error(), is_users_fault(prepared.error()) ? "" : "Nothing was written.");
    const AddressPlan plan = prepared->plan;
    if (plan.steps.empty()) co_return AddressResult{.plan = plan, .after = plan.before};
    if (order.show) order.show(plan);
    const auto agreed = co_await order.consent.obtain();
    if (!agreed) co_return failure_of(agreed);

    // The user may have taken minutes to answer, and the search for a holder of the address seconds.
    if (!order.consent.is_given) prepared = co_await prepare_address_change(tree, order);
    if (!prepared) co_return with_remark(prepared.error(), "Nothing was written.");
    if (!is_same_plan(plan, prepared->plan))
        co_return fail(dtm::Status::failed,
                       "Nothing was written: the device or its settings have changed meanwhile.");
    const auto is_same = co_await prepared->device.confirm_identity();
    if (!is_same) co_return with_remark(is_same.error(), "Nothing was written.");
    AddressRun running(*prepared, order);
    co_return co_await running.run();
}

}  // namespace fieldframe::frame
