#include <algorithm>
#include <deque>
#include <map>

#include "frame/plugins/entry_points.hpp"
#include "frame/plugins/isolated_library.hpp"

namespace fieldframe::frame {
namespace {

using Milliseconds = std::chrono::milliseconds;

/// One instance in a host. All of it happens on the frame thread.
class RemoteDriver final : public Driver, public std::enable_shared_from_this<RemoteDriver> {
  public:
    RemoteDriver(std::shared_ptr<IsolatedLibrary> library, const DtmType& type, bool is_traced, EventLoop& loop,
                 OnEnvelope to_frame)
        : library_(std::move(library)),
          type_(type.id),
          owns_sockets_(type.kind == "communication"),
          is_traced_(is_traced),
          loop_(loop),
          to_frame_(std::move(to_frame)) {}
    ~RemoteDriver() override {
        if (!host_) return;
        post({.kind = Kind::release});
        host_->forget(number_);
    }

    void send(Envelope envelope) override {
        if (envelope.kind == Kind::call) return call(std::move(envelope));
        if (envelope.kind == Kind::cancel) return cancel(std::move(envelope));
        // What an earlier process waited for must not reach this one.
        const auto wait = waits_.extract(envelope.id);
        if (!wait) return;
        envelope.id = wait.mapped();
        silence_ = {};
        post(std::move(envelope));
    }

  private:
    using Kind = Envelope::Kind;

    struct Running {
        Milliseconds allowance;             ///< How long it may be silent.
        std::optional<Envelope> to_repeat;  ///< If it is one that sets the state.
    };

    /// Above any that the frame uses.
    static constexpr std::uint64_t repeated_call = UINT64_MAX;
    static constexpr Milliseconds tick{100};

    /// The calls that make an instance what it is, in their order.
    static std::optional<std::size_t> place_in_history(const EntryPoint& entry) {
        static const std::array steps{entry_point(StateChange::configure),
                                      entry_point(StateChange::set_communication),
                                      entry_point(StateChange::go_online), entry_point(DeviceOperation::list)};
        const auto* found = std::ranges::find(steps, entry);
        return found == steps.end() ? std::nullopt : std::optional<std::size_t>(found - steps.begin());
    }

    void call(Envelope envelope) {
        if (host_ && host_->is_ending() && calls_.empty()) leave_host();
        const bool goes_offline = envelope.entry == entry_point(StateChange::go_offline);
        if (goes_offline || envelope.entry == entry_point(StateChange::release_communication)) {
            const auto undone =
                entry_point(goes_offline ? StateChange::go_online : StateChange::set_communication);
            history_.erase(history_.lower_bound(*place_in_history(undone)), history_.end());
            if (!host_) return to_frame_({.kind = Kind::complete, .id = envelope.id});
        }
        if (const auto entered = host_ ? Result<>() : enter_host(); !entered) {
            return to_frame_({.kind = Kind::complete,
                              .id = envelope.id,
                              .outcome = fail(dtm::Status::failed, "The DTM {} cannot be restarted: {}.",
                                              library_->name(), entered.error().message)});
        }
        waiting_.push_back(std::move(envelope));
        send_waiting();
    }

    void cancel(Envelope envelope) {
        if (std::erase_if(waiting_, [&](const Envelope& each) { return each.id == envelope.id; }) > 0)
            return to_frame_({.kind = Kind::complete, .id = envelope.id, .outcome = dtm::cancelled()});
        const auto running = calls_.find(envelope.id);
        if (running == calls_.end()) return;
        if (running->second.allowance == Milliseconds::max()) {
            running->second.allowance = library_->limits().hang;
            silence_ = {};
        }
        post(std::move(envelope));
    }

    Result<> enter_host() {
        auto process = library_->process();
        if (!process) return failure_of(process);
        host_ = std::move(*process);
        number_ = host_->listen([weak = weak_from_this(), life = ++life_, &loop = loop_](Envelope envelope) {
            loop.post([weak, life, envelope = std::move(envelope)]() mutable {
                const auto self = weak.lock();
                if (self && self->host_ && self->life_ == life) self->receive(std::move(envelope));
            });
        });
        post({.kind = Kind::create, .number = is_traced_ ? 1U : 0U, .text = type_});
        for (const auto& [place, step] : history_) waiting_.emplace_back(step).id = repeated_call;
        return {};
    }

    void leave_host() {
        std::exchange(host_, nullptr)->forget(number_);
        // Above all, a write that it had asked for must not go out now.
        for (const auto& [wait, own] : std::exchange(waits_, {})) to_frame_({.kind = Kind::abort, .id = wait});
    }

    /// Each repeated step is awaited before anything else is sent.
    void send_waiting() {
        while (!waiting_.empty() && !calls_.contains(repeated_call)) {
            Envelope envelope = std::move(waiting_.front());
            waiting_.pop_front();
            if (calls_.empty()) silence_ = {};
            Running& running = calls_[envelope.id] = {allowance_for(envelope), std::nullopt};
            if (place_in_history(envelope.entry)) running.to_repeat = envelope;
            post(std::move(envelope));
        }
        if (!std::exchange(is_watching_, true)) watch();
    }

    /// What a communication DTM waits for on its own sockets looks like silence from here.
    Milliseconds allowance_for(const Envelope& call) {
        constexpr std::chrono::seconds usual_network_waits{10};
        constexpr int waits_of_a_request = 3;  // to connect, for a session, and for the reply
        if (call.entry == entry_point(StateChange::configure))
            users_timeout_ =
                Milliseconds(Json::parse(call.request.document, nullptr, false).value("timeout_ms", 0));
        if (call.entry == entry_point(DeviceOperation::hear_requests)) return Milliseconds::max();
        const bool may_use_network = owns_sockets_ && call.entry != entry_point(StateChange::configure);
        return library_->limits().hang +
               (may_use_network ? usual_network_waits + call.request.wait + waits_of_a_request * users_timeout_
                                : Milliseconds());
    }

    /// It hangs if it owes an answer, waits for nothing from the frame, and says nothing. Counting ticks, and
    /// not time, spares it when the frame itself was held up.
    void watch() {
        is_watching_ = !calls_.empty();
        if (!is_watching_) return;
        Milliseconds allowance{};
        for (const auto& [id, running] : calls_) {
            if (running.allowance != Milliseconds::max()) allowance = std::max(allowance, running.allowance);
        }
        if (!waits_.empty() || allowance == Milliseconds()) silence_ = {};
        if (silence_ > allowance) host_->end(hang_fault(allowance));
        silence_ += tick;
        loop_.after(tick, [weak = weak_from_this()] {
            if (const auto self = weak.lock()) self->watch();
        });
    }

    void receive(Envelope envelope) {
        if (envelope.kind != Kind::log && envelope.kind != Kind::trace) silence_ = {};
        switch (envelope.kind) {
        case Kind::ended: return fail_all(envelope.outcome.error());
        case Kind::complete: return complete(std::move(envelope));
        case Kind::wake:
        case Kind::ask_parent:
            waits_.emplace(++last_wait_, envelope.id);
            envelope.id = last_wait_;
            break;
        case Kind::abort: return abort(envelope.id);
        default: break;
        }
        to_frame_(std::move(envelope));
    }

    void abort(dtm_wait_id own) {
        for (auto wait = waits_.begin(); wait != waits_.end();) {
            if (wait->second == own) to_frame_({.kind = Kind::abort, .id = wait->first});
            wait = wait->second == own ? waits_.erase(wait) : std::next(wait);
        }
    }

    void complete(Envelope envelope) {
        auto running = calls_.extract(envelope.id);
        if (envelope.id != repeated_call) {
            if (running && running.mapped().to_repeat && envelope.outcome) {
                const std::size_t place = *place_in_history(running.mapped().to_repeat->entry);
                history_.insert_or_assign(place, std::move(*running.mapped().to_repeat));
            }
            return to_frame_(std::move(envelope));
        }
        if (envelope.outcome) return send_waiting();
        // It is not what it was, so the next call starts over.
        post({.kind = Kind::release});
        leave_host();
        fail_calls(with_remark(envelope.outcome.error(),
                               fmt::format("That was while the DTM {} was restarted.", library_->name()))
                       .value());
    }

    void fail_all(Failure why) {
        leave_host();
        why.reason = fmt::format("The DTM {} {}. It is started anew when it is next needed.", library_->name(),
                                 why.reason);
        fail_calls(why);
    }

    void fail_calls(const Failure& why) {
        std::vector<dtm_call_id> ids;
        for (const auto& [id, running] : std::exchange(calls_, {})) ids.push_back(id);
        for (const Envelope& each : std::exchange(waiting_, {})) ids.push_back(each.id);
        std::erase(ids, repeated_call);
        for (const dtm_call_id id : ids)
            to_frame_({.kind = Kind::complete, .id = id, .outcome = tl::unexpected(why)});
    }

    void post(Envelope envelope) {
        envelope.instance = number_;
        host_->send(envelope);
    }

    std::shared_ptr<IsolatedLibrary> library_;
    std::string type_;
    bool owns_sockets_;
    bool is_traced_;
    EventLoop& loop_;
    OnEnvelope to_frame_;

    std::shared_ptr<HostProcess> host_;  ///< Null until the first call, and after a failure.
    std::uint64_t number_ = 0;
    std::size_t life_ = 0;
    std::map<std::size_t, Envelope> history_;
    std::deque<Envelope> waiting_;
    std::map<dtm_call_id, Running> calls_;
    std::map<dtm_wait_id, dtm_wait_id> waits_;  ///< The DTM's ids, which a new process uses again, by ours.
    dtm_wait_id last_wait_ = 0;
    Milliseconds users_timeout_{};
    Milliseconds silence_{};
    bool is_watching_ = false;
};

}  // namespace

std::shared_ptr<Driver> drive_in_isolation(std::shared_ptr<IsolatedLibrary> library, const DtmType& type,
                                           bool is_traced, EventLoop& loop, OnEnvelope on_envelope) {
    return std::make_shared<RemoteDriver>(std::move(library), type, is_traced, loop, std::move(on_envelope));
}

}  // namespace fieldframe::frame
