#include "frame/plugins/instance.hpp"

#include "frame/abi/local_driver.hpp"
#include "frame/base/log.hpp"
#include "frame/plugins/isolated_library.hpp"
#include "topology/json.hpp"

namespace fieldframe::frame {
namespace {

dtm::Request as_input(dtm::Message message) {
    return {.message = std::move(message.data), .document = std::move(message.document)};
}

std::string_view state_name(Instance::State state) {
    switch (state) {
    case Instance::State::created: return "created";
    case Instance::State::configured: return "configured";
    case Instance::State::communication_set: return "communication set";
    case Instance::State::online: return "online";
    case Instance::State::released: break;
    }
    return "released";
}

}  // namespace

Outcome<std::shared_ptr<Instance>> Instance::create(const DtmChoice& choice, EventLoop& loop,
                                                    TraceFile* trace) {
    std::shared_ptr<Instance> instance(new Instance(choice, loop));
    const Library& library = *choice.plugin->library;
    const bool is_traced = trace != nullptr;
    OnEnvelope listener = instance->make_listener(trace);
    if (library.isolated) {
        instance->driver_ =
            drive_in_isolation(library.isolated, *choice.type, is_traced, loop, std::move(listener));
        return instance;
    }
    auto driver =
        drive_locally(library.local, instance->name_, choice.type->id, is_traced, std::move(listener));
    if (!driver) return failure_of(driver);
    instance->driver_ = std::move(*driver);
    return instance;
}

OnEnvelope Instance::make_listener(TraceFile* trace) {
    return [weak = weak_from_this(), name = name_, &loop = loop_, trace](Envelope envelope) {
        using Kind = Envelope::Kind;
        if (envelope.kind == Kind::log)
            return (envelope.number == DTM_LOG_DEBUG ? log_debug : log_warning)(name, envelope.text);
        if (envelope.kind == Kind::trace) {
            if (trace) trace->add_packet(static_cast<std::uint16_t>(envelope.number), envelope.request.message);
            return;
        }
        const std::chrono::milliseconds delay(envelope.kind == Kind::wake ? envelope.number : 0);
        loop.after(delay, [weak, envelope = std::move(envelope)]() mutable {
            if (const auto self = weak.lock()) self->receive(std::move(envelope));
        });
    };
}

Task<Outcome<>> Instance::configure(dtm::Message configuration) {
    return change_state("configure", State::created, State::configured, StateChange::configure,
                        std::move(configuration));
}

Task<Outcome<>> Instance::set_communication(Sender parent, std::optional<std::string> address) {
    dtm::Message input{json_text({{"address", address.value_or("")}}), {}};
    const auto set = co_await change_state("set communication", State::configured, State::communication_set,
                                           StateChange::set_communication, std::move(input));
    if (set) {
        parent_ = std::move(parent);
        address_ = std::move(address);
    }
    co_return set;
}

Task<Outcome<>> Instance::go_online() {
    return change_state("go online", State::communication_set, State::online, StateChange::go_online);
}

Task<Outcome<>> Instance::go_offline() {
    return change_state("go offline", State::online, State::communication_set, StateChange::go_offline);
}

Task<Outcome<>> Instance::release_communication() {
    return change_state("release communication", State::communication_set, State::configured,
                        StateChange::release_communication);
}

void Instance::release() {
    state_ = State::released;
    driver_.reset();
    for (const auto& [wait, cancel] : std::exchange(parent_calls_, {})) cancel();
    for (auto& [id, call] : std::exchange(calls_, {}))
        refuse(std::move(call.on_done), dtm::cancelled().value());
    parent_ = nullptr;
}

Task<Outcome<>> Instance::change_state(std::string_view call, State from, State to, StateChange change,
                                       dtm::Message input) {
    if (auto allowed = require_state(call, from); !allowed) co_return allowed;
    const auto keep_alive = shared_from_this();
    const StartCall start_call = [&](OnDone on_done) {
        return start(entry_point(change), as_input(std::move(input)), {std::move(on_done), {}});
    };
    is_changing_state_ = true;
    const auto outcome = co_await await_call(start_call);
    is_changing_state_ = false;
    // The way down is taken even if the DTM stumbles on it.
    if (state_ == from && (outcome || to < from)) state_ = to;
    if (!outcome) co_return failure_of(outcome);
    co_return Outcome<>();
}

Outcome<> Instance::require_state(std::string_view call, State needed) const {
    if (state_ == needed && !is_changing_state_) return {};
    return fail(dtm::Status::wrong_state,
                "The DTM {} cannot {} while it is {}\"{}\"; that needs the state \"{}\".", name_, call,
                is_changing_state_ ? "leaving " : "", state_name(state_), state_name(needed));
}

Cancel Instance::send(ChannelOperation operation, const dtm::Request& request, OnDone on_done) {
    if (const auto allowed = require_state("send", State::online); !allowed)
        return refuse(std::move(on_done), allowed.error());
    return start(entry_point(operation), request, {std::move(on_done), {}});
}

Cancel Instance::scan(std::string order, OnReport on_report, OnDone on_done) {
    if (const auto allowed = require_state("scan", State::online); !allowed)
        return refuse(std::move(on_done), allowed.error());
    return start(scan_entry_point(), {.document = std::move(order)},
                 {std::move(on_done), std::move(on_report)});
}

Cancel Instance::ask(DeviceOperation operation, const dtm::Message& input, OnReport on_report, OnDone on_done) {
    using enum DeviceOperation;
    constexpr std::array offline_work{describe, simulate, offer, arrange, export_file, decode};
    const bool is_offline_work = std::ranges::count(offline_work, operation) > 0;
    if (const auto allowed = require_state("work with its device", State::online);
        !allowed && !(is_offline_work && driver_))
        return refuse(std::move(on_done), allowed.error());
    return start(entry_point(operation), as_input(input), {std::move(on_done), std::move(on_report)});
}

Cancel Instance::start(EntryPoint entry, dtm::Request input, RunningCall call) {
    const dtm_call_id id = ++last_call_;
    calls_.emplace(id, std::move(call));
    driver_->send(
        {.kind = Envelope::Kind::call, .id = id, .entry = std::move(entry), .request = std::move(input)});
    return [weak = weak_from_this(), id] {
        const auto self = weak.lock();
        if (self && self->calls_.contains(id)) self->driver_->send({.kind = Envelope::Kind::cancel, .id = id});
    };
}

Cancel Instance::refuse(OnDone on_done, Failure failure) {
    loop_.post(
        [on_done = std::move(on_done), failure = std::move(failure)] { on_done(tl::unexpected(failure)); });
    return [] {};
}

void Instance::receive(Envelope envelope) {
    const auto operation = static_cast<ChannelOperation>(envelope.number);
    switch (envelope.kind) {
    case Envelope::Kind::complete: return on_complete(envelope.id, std::move(envelope.outcome));
    case Envelope::Kind::wake: return resume(envelope.id, dtm::Message());
    case Envelope::Kind::ask_parent:
        if (operation <= ChannelOperation::close_io)
            ask_parent(operation, envelope.id, std::move(envelope.request));
        return;
    case Envelope::Kind::abort:
        if (const auto call = parent_calls_.extract(envelope.id)) call.mapped()();
        return;
    case Envelope::Kind::report:
        if (const auto call = calls_.find(envelope.id);
            call != calls_.end() && call->second.on_report && envelope.outcome)
            call->second.on_report(*envelope.outcome);
        return;
    default: return;
    }
}

void Instance::on_complete(dtm_call_id id, Outcome<dtm::Message> outcome) {
    if (const auto call = calls_.extract(id)) return call.mapped().on_done(std::move(outcome));
    if (driver_ && ++stray_completions_ == 1)
        log_warning(name_, "the DTM completed a call that was not running; this is ignored");
}

void Instance::ask_parent(ChannelOperation operation, dtm_wait_id wait, dtm::Request request) {
    OnDone on_done = [weak = weak_from_this(), wait](Outcome<dtm::Message> outcome) {
        const auto self = weak.lock();
        if (self && self->parent_calls_.erase(wait) > 0) self->resume(wait, std::move(outcome));
    };
    if (state_ != State::communication_set && state_ != State::online) {
        parent_calls_[wait] =
            refuse(std::move(on_done), require_state("use its channel", State::communication_set).error());
    } else if (address_ && request.address != address_) {
        const auto refusal =
            fail(dtm::Status::bad_input, "The DTM {} addressed a device that is not its own.", name_);
        parent_calls_[wait] = refuse(std::move(on_done), refusal.value());
    } else {
        parent_calls_[wait] = parent_(operation, std::move(request), std::move(on_done));
    }
}

void Instance::resume(dtm_wait_id wait, Outcome<dtm::Message> outcome) {
    if (driver_) driver_->send({.kind = Envelope::Kind::resume, .id = wait, .outcome = std::move(outcome)});
}

}  // namespace fieldframe::frame
