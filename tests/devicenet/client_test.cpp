#include "tests/devicenet/scripted_bus.hpp"

namespace fieldframe::test {
namespace {

using namespace std::chrono_literals;
using Cause = devicenet::Setback::Cause;

constexpr auto get_vendor = "0E 03 20 01 24 01 30 01";
constexpr auto get_name = "0E 03 20 01 24 01 30 07";
// Between us at 62 and node 9.
constexpr auto ucmm_open = "7BE#094B0230";
constexpr auto allocate = "44E#3E4B0301013E";
constexpr auto release = "44E#3E4C030101";

/// On line, with node 9 as a Group 2 only slave that grants its explicit connection.
struct WithSlave : ScriptedBus {
    WithSlave() {
        join();
        script({{allocate, {"44B#3ECB00"}}, {release, {"44B#3ECC"}}});
    }
    [[nodiscard]] auto count(const std::string& frame) const { return std::ranges::count(sent, frame); }
};

TEST_CASE("our node listens and then claims its address as vector V13 has it") {
    ScriptedBus can;
    const auto start = can.clock.now();
    can.start(9, get_vendor);
    can.clock.run_for(2500ms);
    CHECK(can.sent == Words{"5F7#00010078563412", "5F7#00010078563412", ucmm_open});
    CHECK(can.times == std::vector{start + 500ms, start + 1500ms, start + 2500ms});

    can.hear("5F7#00020001000000");
    CHECK(can.sent.back() == "5F7#80010078563412");
}

TEST_CASE("our node stays off a bus where another has its address") {
    struct Row {
        std::chrono::milliseconds at;
        std::string frame;
        std::size_t sent;
    };
    // A poll reply while we listen, a response to our check, and a rival's request.
    for (const Row& row : {Row{100ms, "3FE#0000", 0}, Row{600ms, "5F7#800500EFBEADDE", 1},
                           Row{2400ms, "5F7#000500EFBEADDE", 2}}) {
        INFO(row.frame);
        ScriptedBus can;
        const auto outcome = can.start(9, get_vendor);
        can.clock.run_for(row.at);
        can.hear(row.frame);
        can.clock.run_for(10s);
        CHECK(outcome->value().error().cause == Cause::clash);
        CHECK(outcome->value().error().message == Has{row.sent == 0 ? "--mac" : "vendor 5, serial 0xDEADBEEF"});
        CHECK(can.sent.size() == row.sent);
    }
}

TEST_CASE("a clash that shows while we are on line ends all sending") {
    WithSlave can;
    const auto outcome = can.start(9, get_vendor);
    can.hear("5F7#800500EFBEADDE");
    can.clock.run_for(10s);
    CHECK(outcome->value().error().cause == Cause::clash);
    CHECK(can.sent == Words{ucmm_open});
}

TEST_CASE("our node opens, uses and closes a UCMM connection as vector V14 has it") {
    ScriptedBus can;
    can.join();
    can.script({{ucmm_open, {"749#3ECB00010A00"}},
                {"63E#090E010101", {"649#3E8E0100"}},
                {"7BE#094C0A00", {"749#3ECC"}}});
    CHECK(can.ask(9, get_vendor) == "8E0000000100");
    can.clock.run_for(5s);
    CHECK(can.sent == Words{"7BE#094B0230", "63E#090E010101", "7BE#094C0A00"});
}

TEST_CASE("our node allocates a Group 2 only slave and reads fragments as vector V15 has it") {
    WithSlave can;
    can.script({{"44C#3E0E010107", {"44B#BE008E0853454E53"}}, {"44C#BEC000", {"44B#BE814F522D31"}}});
    CHECK(can.ask(9, get_name) == "8E000000" + to_hex(as_bytes("\x08SENSOR-1"), ""));
    const auto answered = can.clock.now();
    can.clock.run_for(5s);
    CHECK(can.sent == Words{ucmm_open, ucmm_open, "44E#3E4B0301013E", "44C#3E0E010107", "44C#BEC000",
                            "44C#BEC100", release});
    CHECK(can.times.back() - answered <= 100ms);
}

TEST_CASE("our node speaks to an outside slave stack as its master was seen to") {
    const ScriptedBus::Rows seen{{"42E#004B03010100", {"42B#00CB00"}},
                                 {"42C#000E010101", {"42B#008E3412"}},
                                 {"42C#000E010107", {"42B#80008E0F57454154"}},
                                 {"42C#80C000", {"42B#8041484552205354"}},
                                 {"42C#80C100", {"42B#80824154494F4E"}},
                                 {"42C#80C200", {}},
                                 {"42C#00010101", {"42B#009408FF"}},
                                 {"42C#0010050109E803", {"42B#0090E803"}},
                                 {"42E#004C030101", {"42B#00CC"}}};
    ScriptedBus can(0);
    can.join();
    can.hear("42F#00341245230000");
    can.script(seen);
    CHECK(can.ask(5, get_vendor) == "8E0000003412");
    CHECK(can.ask(5, get_name) == "8E000000" + to_hex(as_bytes("\x0FWEATHER STATION"), ""));
    CHECK(can.ask(5, "01 02 20 01 24 01") == "81000800");
    CHECK(can.ask(5, "10 03 20 05 24 01 30 09 E8 03") == "90000000E803");
    can.clock.run_for(5s);
    Words expected(2, "780#054B0230");
    for (const auto& row : seen) expected.push_back(row.first);
    CHECK(can.sent == expected);
}

TEST_CASE("our node writes requests in the body format that the server chose") {
    const std::pair<std::string, std::string> rows[] = {
        {"00", "0E640203"}, {"01", "0E64020003"}, {"02", "0E6400020003"}, {"03", "0E64000203"}};
    for (const auto& [format, body] : rows) {
        ScriptedBus can;
        can.join();
        can.script({{ucmm_open, {"749#3ECB" + format + "010A00"}}, {"63E#09" + body, {"649#3E8E07"}}});
        CHECK(can.ask(9, "0E 03 20 64 24 02 30 03") == "8E00000007");
    }
    WithSlave can;
    CHECK(can.ask(9, "0E 04 20 64 25 00 00 01 30 03") == Has{"8/8"});
    CHECK(can.setback.cause == Cause::refused);
}

TEST_CASE("a long request waits for each acknowledgement and repeats a fragment once") {
    const auto* set = "10 03 20 64 24 01 30 01 01 02 03 04 05 06 07 08 09";
    const Words parts{"44C#BE00106401010102", "44C#BE41030405060708", "44C#BE8209"};
    WithSlave can;
    can.script({{parts[0], {"44B#BEC000"}},
                {parts[1], {}},
                {parts[1], {"44B#BEC100"}},
                {parts[2], {"44B#BEC200", "44B#3E90"}}});
    CHECK(can.ask(9, set) == "90000000");
    CHECK(Words(can.sent.begin() + 3, can.sent.end()) == Words{parts[0], parts[1], parts[1], parts[2]});

    SUBCASE("and no more") {
        CHECK(can.ask(9, set) == Has{"did not acknowledge fragment 1 of 3"});
        CHECK(can.count(parts[0]) == 1 + 2);
        CHECK(can.count(parts[1]) == 2);
    }
    SUBCASE("and ends at a refusal") {
        can.script({{parts[0], {"44B#BEC001"}}});
        CHECK(can.ask(9, set) == Has{"no room"});
    }
}

TEST_CASE("a lost fragment fails one request and the next one works") {
    WithSlave can;
    can.script({{"44C#3E0E010107", {"44B#BE008E0F57454154"}},
                {"44C#BEC000", {"44B#BE824154494F4E"}},
                {allocate, {"44B#3E940B02"}},
                {allocate, {"44B#3ECB00"}},
                // The late reply is for the request before.
                {"44C#7E0E010101", {"44B#3E8EFFFF", "44B#7E8E0100"}}});
    CHECK(can.ask(9, get_name) == "a fragment of its reply was lost");
    CHECK(can.ask(9, get_vendor) == "8E0000000100");
}

TEST_CASE("a repeated fragment of a reply is acknowledged again and taken once") {
    WithSlave can;
    can.script({{"44C#3E0E010107", {"44B#BE008E0853454E53"}},
                {"44C#BEC000", {"44B#BE008E0853454E53"}},
                {"44C#BEC000", {"44B#BE814F522D31"}}});
    CHECK(can.ask(9, get_name) == "8E000000" + to_hex(as_bytes("\x08SENSOR-1"), ""));
}

TEST_CASE("a write whose reply is lost is not sent again") {
    WithSlave can;
    const auto outcome = can.start(9, "10 03 20 64 24 01 30 01 05");
    can.clock.run_for(2100ms);
    can.trouble("sent the garbled line \"t4\"");
    can.clock.run_for(30s);
    CHECK(outcome->value().error().message ==
          "it sent no reply in 2000 ms; meanwhile the gateway sent the garbled line \"t4\"");
    CHECK(std::ranges::count_if(can.sent, [](const auto& frame) { return frame.starts_with("44C#"); }) == 1);
}

TEST_CASE("a node that another master owns is never released") {
    ScriptedBus can;
    can.join();
    can.hear("44C#050E010101");
    can.script({{allocate, {"44B#3E940C01"}}});
    CHECK(can.ask(9, get_vendor) == Has{"its master"});
    CHECK(can.setback.cause == Cause::owned);
    CHECK(can.setback.master == 5);
    can.bus.leave([] {});
    can.clock.run_for(30s);
    CHECK(can.sent == Words{ucmm_open, ucmm_open, allocate});
}

TEST_CASE("a connection that a scanner took after a node's restart is not released") {
    WithSlave can;
    can.script({{allocate, {"44B#3E940C01"}}});
    CHECK(can.ask(9, get_vendor) == Has{"no reply"});
    can.clock.run_for(30s);
    CHECK(can.count(allocate) == 2);
    CHECK(can.count(release) == 0);
}

TEST_CASE("an address is absent only if nothing was heard from it") {
    ScriptedBus can;
    can.join();
    const auto start = can.clock.now();
    can.ask(9, get_vendor);
    CHECK(can.setback.cause == Cause::absent);
    CHECK(can.sent == Words{ucmm_open, ucmm_open, allocate, allocate});
    CHECK(can.clock.now() - start == 4s);

    can.script({{allocate, {"44F#00010001000000"}}});
    CHECK(can.ask(9, get_vendor) == Has{"it may be starting"});
}

TEST_CASE("leaving the bus releases a connection that is in use") {
    WithSlave can;
    can.start(9, get_vendor);
    const auto second = can.start(9, get_name);
    can.clock.run_for(2100ms);
    can.script({{allocate, {"44B#3E940B02"}}});
    bool has_left = false;
    can.bus.leave([&] { has_left = true; });
    can.clock.run_for(500ms);
    CHECK(has_left);
    CHECK(Words(can.sent.end() - 2, can.sent.end()) == Words{allocate, release});
    CHECK(second->value().error().cause == Cause::cancelled);
}

TEST_CASE("after a dropped gateway our node joins anew and frees what it held") {
    WithSlave can;
    const auto outcome = can.start(9, get_vendor);
    can.clock.run_for(2100ms);
    can.hang_up();
    CHECK(outcome->value().error().cause == Cause::gateway_lost);
    can.sent.clear();
    can.script(
        {{allocate, {"44B#3E940B02"}}, {allocate, {"44B#3ECB00"}}, {"44C#7E0E010101", {"44B#7E8E0100"}}});
    CHECK(can.ask(9, get_vendor) == "8E0000000100");
    CHECK(can.sent ==
          Words{"5F7#00010078563412", "5F7#00010078563412", allocate, release, allocate, "44C#7E0E010101"});
    CHECK(can.links_opened == 2);
}

TEST_CASE("probes of all addresses keep to our share of the bandwidth") {
    constexpr unsigned share = 25'000;  // 20 % of 125 kbit/s
    ScriptedBus can(62, share);
    can.join();
    std::vector<ScriptedBus::Outcome> outcomes;
    for (devicenet::MacId node = 0; node < 62; ++node) outcomes.push_back(can.start(node, get_vendor));
    can.clock.run_for(4400ms);
    for (const auto& outcome : outcomes) CHECK(outcome->has_value());
    REQUIRE(can.sent.size() == 62 * 4);
    // A frame of n bytes takes at least 47 + 8 n bits.
    for (std::size_t first = 0; first < can.sent.size(); ++first) {
        std::size_t bits = 0;
        for (std::size_t each = first; each < can.sent.size() && can.times[each] < can.times[first] + 100ms;
             ++each)
            bits += 47 + 8 * can_frame(can.sent[each]).data.size();
        CHECK(bits <= share / 10);
    }
}

}  // namespace
}  // namespace fieldframe::test
