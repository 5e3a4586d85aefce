#include "frame/conformance/bench.hpp"

#include <memory>
#include <optional>
#include <utility>

#include "topology/text.hpp"

namespace fieldframe::frame::conformance {
namespace {

using namespace std::chrono_literals;

/// The SDK's words for an exception that it has caught.
constexpr std::string_view caught_exception = "The DTM failed";

std::string_view mend_for(std::string_view host_fault) {
    if (host_fault == "exception")
        return "Catch every exception inside the library, and complete the call with DTM_FAILED.";
    if (host_fault == "hang")
        return "Never block the frame thread, and complete every call, also a cancelled one.";
    if (host_fault == "memory") return "Look for a loop that allocates without end.";
    return "Check each pointer and length before use; a debugger shows where, with \"isolation\": \"none\".";
}

std::string went_on_for_ever(std::string_view call) {
    return fmt::format("{} went on without end. Bound its loops, and complete it.", call);
}

/// A call's outcome, or nothing if its time ran out first.
template <typename T>
struct Ending {
    dtm::Awaited<std::optional<T>> first;
    bool is_over = false;

    void supply(std::optional<T> outcome) {
        if (!std::exchange(is_over, true)) first.supply(std::move(outcome));
    }
};

Task<> pass_on(Task<Outcome<>> change, std::shared_ptr<Ending<Outcome<>>> end) {
    const Outcome<> changed = co_await change;
    end->supply(changed);
}

}  // namespace

Exercise asking(std::string name, DeviceOperation operation, const Json& input, Exercise::Validate validate,
                Buffer data) {
    const auto start = [operation, message = dtm::Message{json_text(input), std::move(data)}](
                           Instance& instance, OnReport on_report, OnDone on_done) {
        return instance.ask(operation, message, std::move(on_report), std::move(on_done));
    };
    return {std::move(name), start, std::move(validate)};
}

Exercise sending(std::string name, ChannelOperation operation, dtm::Request request,
                 Exercise::Validate validate) {
    const auto start = [operation, request = std::move(request)](Instance& instance, const OnReport&,
                                                                 OnDone on_done) {
        return instance.send(operation, request, std::move(on_done));
    };
    return {std::move(name), start, std::move(validate)};
}

Bench::Bench(EventLoop& loop, DtmChoice choice, HostLimits limits, Identity device)
    : type(*choice.type),
      identity(std::move(device)),
      channel(loop, identity),
      loop_(loop),
      choice_(choice),
      limits_(limits) {}

bool Bench::create() {
    auto instance = Instance::create(choice_, loop_, nullptr);
    if (instance) instances_.push_back(std::move(*instance));
    if (!instance) fault(Check::life_cycle, instance.error().reason);
    return instance.has_value();
}

Task<bool> Bench::bring_online(dtm::Message configuration) {
    Instance& instance = *instances_.back();
    const std::optional<std::string> address = type.kind == "communication" ? std::nullopt : std::optional("1");
    const Sender parent = channel.sender();
    bool holds = true;
    if (instance.state() == Instance::State::created)
        holds = co_await step("configure", instance.configure(std::move(configuration)));
    if (holds) holds = co_await step("set_communication", instance.set_communication(parent, address));
    if (holds) holds = co_await step("go_online", instance.go_online());
    co_return holds;
}

Task<bool> Bench::take_offline() {
    Instance& instance = *instances_.back();
    bool holds = co_await step("go_offline", instance.go_offline());
    if (holds) holds = co_await step("release_communication", instance.release_communication());
    co_return holds;
}

Task<bool> Bench::step(std::string_view name, Task<Outcome<>> change) {
    channel.behave(FakeChannel::Conduct::answers);
    ++calls_;
    const auto end = std::make_shared<Ending<Outcome<>>>();
    loop_.after(3 * limits_.hang + (type.kind == "communication" ? 20s : 1s),
                [end] { end->supply(std::nullopt); });
    steps_.spawn(pass_on(std::move(change), end));
    const std::optional<Outcome<>> ended = co_await end->first;
    if (!ended) {
        is_broken_ = true;
        fault(Check::life_cycle, went_on_for_ever(name));
        co_return false;
    }
    const Outcome<>& changed = *ended;
    if (!changed && !note_own_failure(Check::life_cycle, name, changed.error()))
        fault(Check::life_cycle,
              fmt::format("{} failed, though its channel answers: {}", name, changed.error().reason));
    if (name == "configure" && !channel.requests().empty())
        fault(Check::life_cycle, "configure used the channel. Leave that to go_online.");
    co_return changed.has_value();
}

Task<std::optional<Outcome<dtm::Message>>> Bench::await_end(StartCall start, bool is_cancelled) {
    const auto end = std::make_shared<Ending<Outcome<dtm::Message>>>();
    const Cancel cancel = start([end](const Outcome<dtm::Message>& outcome) { end->supply(outcome); });
    // The host's own watch comes first, since it can tell more. This one is for a call that is busy for ever.
    loop_.after(is_cancelled ? limits_.hang + 1s : 3 * limits_.hang + 20s,
                [end] { end->supply(std::nullopt); });
    while (is_cancelled && !end->is_over && channel.requests().empty() && type.kind != "communication")
        co_await loop_.sleep(1ms);
    if (is_cancelled) {
        // What it opened, it may still close.
        channel.behave(FakeChannel::Conduct::answers);
        cancel();
    }
    co_return co_await end->first;
}

Task<Outcome<dtm::Message>> Bench::run(Check check, const Exercise& exercise, bool is_cancelled) {
    if (is_broken_) co_return dtm::cancelled();
    ++calls_;
    const OnReport on_report = [this, name = exercise.name,
                                valid = exercise.validate_report](const dtm::Message& report) {
        validate("A report of " + name, report.document, valid);
    };
    const StartCall start = [&](OnDone on_done) {
        return exercise.start(*instances_.back(), on_report, std::move(on_done));
    };
    const auto outcome = co_await await_end(start, is_cancelled);
    if (!outcome) {
        is_broken_ = true;
        fault(
            is_cancelled ? Check::cancellation : Check::completion,
            is_cancelled
                ? exercise.name +
                      " did not end when it was cancelled. Abort its waits, and complete it with DTM_CANCELLED."
                : went_on_for_ever(exercise.name));
        co_return dtm::cancelled();
    }
    if (*outcome) {
        validate("The answer of " + exercise.name, (*outcome)->document, exercise.validate_answer);
    } else if (!note_own_failure(check, exercise.name, outcome->error())) {
        validate("The details of the failure of " + exercise.name, outcome->error().details, {});
        if (outcome->error().reason.empty())
            fault(Check::documents, exercise.name + " failed with no reason. Say what went wrong, for people.");
    }
    co_return *outcome;
}

bool Bench::note_own_failure(Check check, std::string_view call, const Failure& failure) {
    const Json details = Json::parse(failure.details, nullptr, false);
    if (details.contains(host_fault_field)) {
        is_broken_ = true;
        const std::string kind = details[host_fault_field].is_string() ? details[host_fault_field] : "";
        // Where the channel is sound, the fault is simply that the call did not come to its end.
        const Check failed = check == Check::documents || check == Check::data_sets ? Check::completion : check;
        fault(failed,
              fmt::format("In {}: {} {}", call,
                          failure.reason.substr(0, failure.reason.rfind(" It is started")), mend_for(kind)));
        return true;
    }
    if (!failure.reason.starts_with(caught_exception)) return false;
    fault(check, fmt::format("{} threw an exception. {} Return a failure in its place.", call, failure.reason));
    return true;
}

void Bench::validate(std::string_view what, const std::string& document, const Exercise::Validate& validate) {
    if (document.empty() && !validate) return;
    ++documents_;
    try {
        const Json json = document.empty() ? Json::object() : Json::parse(document);
        if (!json.is_object()) throw std::invalid_argument("it is no object");
        if (validate) validate(json);
    } catch (const std::exception& error) {
        const std::string_view why = error.what();
        fault(Check::documents,
              fmt::format("{} is not the JSON that docs/dtm-abi.md gives: {}. It is {}", what,
                          why.starts_with('[') ? why.substr(why.find(']') + 2) : why, quote(document)));
    }
}

void Bench::note(Check check, Verdict::Result result, std::string message) {
    const auto known = verdicts_.find(check);
    if (known == verdicts_.end() || (result == Verdict::Result::failed && known->second.result != result))
        verdicts_[check] = {check, type.id, result, std::move(message)};
}

void Bench::fault(Check check, std::string message) {
    note(check, Verdict::Result::failed, std::move(message));
}

void Bench::pass(Check check, std::string message) {
    if (!is_broken_) note(check, Verdict::Result::passed, std::move(message));
}

void Bench::skip(Check check, std::string why) {
    if (!is_broken_) note(check, Verdict::Result::skipped, std::move(why));
}

Task<std::vector<Verdict>> Bench::conclude() {
    // A second completion may come from a thread, a little later.
    co_await loop_.sleep(50ms);
    for (const auto& instance : instances_) {
        if (instance->stray_completions() > 0)
            fault(Check::completion,
                  "It completed a call twice, or one that it was never given. Call `complete` exactly once for "
                  "each.");
        instance->release();
    }
    co_await steps_.join();
    // Its process is the same, so this shows whether it has survived the releases.
    const Exercise last = asking("a call after release", DeviceOperation::offer, Json::object());
    if (!is_broken_ && create()) {
        const StartCall start = [&](OnDone on_done) {
            return last.start(*instances_.back(), {}, std::move(on_done));
        };
        const auto outcome = co_await await_end(start, false);
        if (outcome && !*outcome &&
            Json::parse(outcome->error().details, nullptr, false).contains(host_fault_field))
            note_own_failure(Check::life_cycle, "release", outcome->error());
    }
    pass(Check::documents, count_of(documents_, "document") + " read");
    pass(Check::completion, count_of(calls_, "call") + ", each completed once");
    std::vector<Verdict> verdicts;
    for (auto check = Check::life_cycle; check <= Check::failing_channel;
         check = static_cast<Check>(static_cast<int>(check) + 1)) {
        note(check, Verdict::Result::skipped, "An earlier failure left it out.");
        verdicts.push_back(verdicts_.at(check));
    }
    co_return verdicts;
}

}  // namespace fieldframe::frame::conformance
