// What a DTM may ask of its channel, past all that `monitor` checks for itself.

#include "tests/monitor/meter.hpp"
#include "tests/support/online_frame.hpp"

namespace fieldframe::test {
namespace {

using frame::ChannelOperation;

constexpr std::string_view reader_path = "20 04 24 66 2C C6 2C 64";
constexpr std::string_view owner_path = "20 04 24 66 2C 65 2C 64";
constexpr std::string_view idle_outputs = R"({"output": {"size": 1, "format": 4}})";

/// The meter's input-only connection, with `patch` merged into its document.
dtm::Request open_request(std::string_view path, std::string_view patch = "{}") {
    Json document = Json::parse(R"({"ownership": "input-only", "class": 1, "trigger": 0, "priority": 2,
        "output": {"rpi": 20000, "size": 0, "format": 3, "delivery": 2},
        "input": {"rpi": 20000, "size": 8, "format": 0, "delivery": 2}})");
    document.merge_patch(Json::parse(patch));
    return {.message = hex(path), .document = json_text(document)};
}

std::string refusal_of(OnlineFrame& online, const frame::Location& device, const dtm::Request& request) {
    const auto opened = online.call(device, ChannelOperation::open_io, request);
    return opened ? "it was opened" : opened.error().reason;
}

TEST_CASE("the write guard judges an I/O connection by what it would do") {
    const auto plant = meter_plant().start();
    OnlineFrame online;
    const auto module = online.reach("127.30.0.1,1,2");
    // A permit such as a change of parameters holds, for whatever the DTM sends.
    const auto permit = online.frame.write_guard.grant({module.path, {}, {{"a test", std::nullopt, ""}}});
    const std::vector<std::pair<dtm::Request, std::string_view>> rows{
        {open_request(owner_path, idle_outputs), "has not agreed"},
        {open_request(reader_path, R"({"ownership": "exclusive-owner"})"), "has not agreed"},
        {open_request("20 04 24 66 2C C6 2C 64 80 01 01 02"), "has not agreed"},
        {open_request(owner_path, R"({"output": {"size": 1, "format": 0}})"), "no way to mark them as idle"},
        {open_request("01 01 20 04 24 66 2C C6 2C 64"), "leads past the device"},
        {open_request("20 04 24 66 2C C6 2C 64 50 01 00 00"), "never opens a safety connection"},
        {open_request(reader_path, R"({"input": {"format": 5}})"), "never opens a safety connection"},
        {open_request(reader_path, R"({"input": {"rpi": 9999}})"), "below 10 ms"},
        {open_request(reader_path, R"({"output": {"rpi": 1}})"), "below 10 ms"},
        {open_request(reader_path, R"({"input": {"delivery": 0}})"), "carries no inputs"},
        {open_request(reader_path, R"({"class": 3})"), "must be 0 or 1"},
        {open_request(reader_path, R"({"output": {"size": -1}})"), "is wrong"},
        {{.message = hex(reader_path)}, "is wrong"},
    };
    const std::size_t requests = plant->statistics().devices["enet"].requests;
    for (const auto& [request, reason] : rows) CHECK(refusal_of(online, module, request) == Has{reason});
    CHECK(plant->statistics().devices["enet"].requests == requests);

    const dtm::Request owner = open_request(owner_path, idle_outputs);
    const auto own = online.frame.write_guard.grant(
        {module.path, {}, {{"a test", std::nullopt, ""}}, owner.message, owner.document});
    CHECK(refusal_of(online, module, owner) == "it was opened");
    CHECK(refusal_of(online, module, owner) == Has{"has not agreed"});
    online.close();
    CHECK(plant->statistics().devices["module"].io.closed == 1);
}

TEST_CASE("an open I/O connection holds no place in the pacer, and answers only at its own path") {
    const auto plant = meter_plant().start();
    OnlineFrame online({.pace = frame::Pace::gentle});
    const auto meter = online.reach(meter_host);
    const auto opened = online.call(meter, ChannelOperation::open_io, open_request(reader_path));
    const dtm::Request held{.connection = Json::parse(opened.value().document).at("connection")};
    CHECK(online.read(meter, {1, 1, 1}) == "09 00");
    CHECK(online.call(online.reach("127.30.0.1"), ChannelOperation::close_io, held).error().reason ==
          Has{"No such I/O connection"});
    wait_until([&] {
        return online.call(meter, ChannelOperation::receive_io, held).value().data ==
               hex("85 FF 00 00 20 40 01 00");
    });
    CHECK(online.call(meter, ChannelOperation::close_io, held).has_value());
    CHECK_FALSE(online.call(meter, ChannelOperation::receive_io, held).has_value());
}

TEST_CASE("an I/O connection that is granted after its caller has given up is closed") {
    const auto plant = meter_plant().start();
    OnlineFrame online;
    const auto meter = online.reach(meter_host);
    dtm::Request request = open_request(reader_path);
    request.address = meter.address;
    const auto io = [&] { return plant->statistics().devices["meter"].io; };
    // The frame takes one step at a time, so it cannot have handed on the answer when the test sees the grant.
    const auto run_until = [&](const std::function<bool()>& is_done) {
        const auto end = std::chrono::steady_clock::now() + std::chrono::seconds(20);
        online.frame.loop.run_until([&] {
            online.frame.loop.after(std::chrono::milliseconds(5), [] {});
            return is_done() || std::chrono::steady_clock::now() > end;
        });
        CHECK(is_done());
    };
    const frame::Cancel cancel = meter.channel.send(ChannelOperation::open_io, request, [](const auto&) {});
    run_until([&] { return io().connections.peak == 1; });
    cancel();
    run_until([&] { return io().closed == 1; });
}

TEST_CASE("a Forward Open that finds no device names the hop") {
    const auto plant = meter_plant().network("cnet", "controlnet").card("bridge", "rack", 3, "cnet", 1).start();
    OnlineFrame online;
    CHECK(refusal_of(online, online.reach("127.30.0.1,1,3,2,7"), open_request(reader_path)) ==
          Has{"Hop 2 of 2 failed"});
}

}  // namespace
}  // namespace fieldframe::test
