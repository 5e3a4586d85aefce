#include <thread>

#include "dtm/sdk.hpp"
#include "frame/plugins/instance.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/process.hpp"

namespace fieldframe::test {
namespace {

using frame::ChannelOperation;
using frame::Instance;
using Answer = dtm::Task<dtm::Result<dtm::Message>>;

/// Does what the first byte of a request's message tells it.
class ObedientDtm final : public dtm::ChannelDtm {
  public:
    enum Order : std::uint8_t { ask_parent, ask_for_another_device, sleep_long, throw_up, use_a_thread };

    dtm::Result<> configure(const dtm::Json& configuration) override {
        if (configuration.contains("wrong")) return dtm::fail(dtm::Status::bad_input, "That is wrong.");
        return {};
    }

    Answer transact(dtm::Call& call, dtm::Request request) override {
        const std::uint8_t order = request.message.at(0);
        if (order == throw_up) throw std::runtime_error("out of order");
        if (order == sleep_long) {
            const bool has_slept = co_await call.sleep(std::chrono::hours(1));
            co_return has_slept ? dtm::Result<dtm::Message>() : dtm::cancelled();
        }
        if (order == use_a_thread) {
            const dtm::Mailbox<std::string> mailbox(call.host());
            worker_ = std::jthread([mailbox] { mailbox.send("from afar"); });
            const auto letter = co_await call.receive(mailbox);
            co_return dtm::Message{letter.value(), {}};
        }
        request.address = order == ask_parent ? address() : "another";
        co_return co_await call.transact(std::move(request));
    }

    Answer connect(dtm::Call& call, dtm::Request request) override {
        return transact(call, std::move(request));
    }
    Answer disconnect(dtm::Call& call, dtm::Request request) override {
        return transact(call, std::move(request));
    }
    Answer identify(dtm::Call& call, dtm::Request request) override {
        return transact(call, std::move(request));
    }
    Answer scan(dtm::Call& /*call*/, dtm::Json /*order*/) override { co_return dtm::Message(); }

  private:
    std::jthread worker_;
};

dtm::Json obedient_manifest() {
    return dtm::Json::parse(
        R"({"vendor": "Test", "version": "1", "types": [{"id": "t", "kind": "gateway", "bus": "b", "in_flight": 1}]})");
}

std::unique_ptr<dtm::Dtm> make_obedient_dtm(std::string_view /*type*/) {
    return std::make_unique<ObedientDtm>();
}

/// An ObedientDtm behind the real ABI, with a parent that answers only when the test says so.
struct Hosted {
    using State = Instance::State;

    frame::Outcome<> step(std::string_view name) {
        const frame::Sender parent = [this](ChannelOperation, const dtm::Request& request,
                                            frame::OnDone on_done) {
            parent_address = request.address;
            answer_as_parent = std::move(on_done);
            return frame::Cancel([this] { was_parent_cancelled = true; });
        };
        if (name == "configure") return loop.run(instance->configure({"{}", {}}));
        if (name == "set communication") return loop.run(instance->set_communication(parent, "7"));
        if (name == "go online") return loop.run(instance->go_online());
        if (name == "go offline") return loop.run(instance->go_offline());
        if (name == "release communication") return loop.run(instance->release_communication());
        if (name == "send") return order(ObedientDtm::use_a_thread).map([](const auto&) {});
        return loop
            .run(frame::await_call(
                [this](frame::OnDone on_done) { return instance->scan("{}", {}, std::move(on_done)); }))
            .map([](const auto&) {});
    }

    void bring_to(State state) {
        if (state == State::released) return instance->release();
        for (const auto* name : {"configure", "set communication", "go online"}) {
            if (instance->state() != state) REQUIRE(step(name).has_value());
        }
    }

    frame::Cancel start(std::uint8_t what) {
        outcome.reset();
        return instance->send(ChannelOperation::transact, {.message = {what}},
                              [this](auto result) { outcome = std::move(result); });
    }

    frame::Outcome<dtm::Message> finish() {
        loop.run_until([this] { return outcome.has_value(); });
        return outcome.value();
    }

    frame::Outcome<dtm::Message> order(std::uint8_t what) {
        start(what);
        return finish();
    }

    frame::Plugin plugin{
        "obedient", {}, "none", frame::adopt_library(dtm::library<obedient_manifest, make_obedient_dtm>())};
    frame::EventLoop loop;
    std::string parent_address;
    frame::OnDone answer_as_parent;
    bool was_parent_cancelled = false;
    std::optional<frame::Outcome<dtm::Message>> outcome;
    std::shared_ptr<Instance> instance =
        Instance::create({&plugin, &plugin.library->manifest.types.front()}, loop, nullptr).value();
};

TEST_CASE("each call is allowed in one state and refused in all others") {
    using enum Instance::State;
    struct Row {
        std::string_view call;
        Instance::State from, to;
    };
    const std::vector<Row> rows{{"configure", created, configured},
                                {"set communication", configured, communication_set},
                                {"go online", communication_set, online},
                                {"send", online, online},
                                {"scan", online, online},
                                {"go offline", online, communication_set},
                                {"release communication", communication_set, configured}};
    for (const Row& row : rows) {
        for (const auto state : {created, configured, communication_set, online, released}) {
            CAPTURE(row.call);
            CAPTURE(state);
            Hosted hosted;
            hosted.bring_to(state);
            const auto outcome = hosted.step(row.call);
            REQUIRE(outcome.has_value() == (state == row.from));
            CHECK(hosted.instance->state() == (outcome ? row.to : state));
            if (!outcome) CHECK(outcome.error().status == dtm::Status::wrong_state);
        }
    }
}

TEST_CASE_FIXTURE(Hosted, "a configuration that the DTM refuses leaves it as it was") {
    CHECK(loop.run(instance->configure({R"({"wrong": 1})", {}})).error().reason == "That is wrong.");
    CHECK(instance->state() == State::created);
}

TEST_CASE_FIXTURE(Hosted, "a DTM reaches its own device through its parent and no other") {
    bring_to(State::online);
    start(ObedientDtm::ask_parent);
    loop.run_until([this] { return answer_as_parent != nullptr; });
    CHECK(parent_address == "7");
    answer_as_parent(tl::unexpected(dtm::Error{dtm::Status::busy, "Later.", R"({"hop":2})"}));
    const frame::Failure failure = finish().error();
    CHECK((failure.status == dtm::Status::busy && failure.reason == "Later." &&
           failure.details == R"({"hop":2})"));

    CHECK(order(ObedientDtm::ask_for_another_device).error().reason == Has{"not its own"});
}

TEST_CASE_FIXTURE(Hosted, "cancelling a call ends its waits and reaches the parent") {
    bring_to(State::online);
    start(ObedientDtm::sleep_long)();
    CHECK(finish().error().status == dtm::Status::cancelled);

    const frame::Cancel cancel = start(ObedientDtm::ask_parent);
    loop.run_until([this] { return answer_as_parent != nullptr; });
    cancel();
    CHECK(finish().error().status == dtm::Status::cancelled);
    CHECK(was_parent_cancelled);
}

TEST_CASE_FIXTURE(Hosted, "an exception fails one call and the next one works") {
    bring_to(State::online);
    CHECK(order(ObedientDtm::throw_up).error().reason == Has{"out of order"});
    CHECK(order(ObedientDtm::use_a_thread).value().document == "from afar");
}

TEST_CASE_FIXTURE(Hosted, "releasing an instance ends its running calls") {
    bring_to(State::online);
    start(ObedientDtm::sleep_long);
    instance->release();
    CHECK(finish().error().status == dtm::Status::cancelled);
}

TEST_CASE("each of our DTM libraries exports exactly one symbol") {
    for (const std::string name : {"ethernet-ip", "backplane", "devicenet", "controlnet"}) {
        const Finished symbols =
            run({"nm", "--dynamic", "--defined-only", "--just-symbols", PLUGIN_DIR "/" + name + ".so"});
        CHECK(lines_of(symbols.out) == Words{DTM_ENTRY_NAME});
    }
}

}  // namespace
}  // namespace fieldframe::test
