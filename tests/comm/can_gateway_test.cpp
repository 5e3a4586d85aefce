#include <chrono>
#include <csignal>
#include <vector>

#include "comm/sim/plant_file.hpp"
#include "tests/comm/gateway_client.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {
namespace {

// A duplicate MAC ID check for the sensor's address is answered without a connection.
const std::string claim_of_9 = "44F#00020001000000";
const std::string objection_of_9 = "44F#80010078563412";

TEST_CASE("a simulated slcan gateway refuses what does not fit its state") {
    const auto plant = plant_on_can("", R"("listen_only": false)").start();
    GatewayClient client;
    const std::vector<std::pair<std::string, std::string>> rows{
        {"", "\r"},  {"C", "\a"}, {"O", "\a"},  {"S9", "\a"},  {"S6", "\r"},     {"L", "\a"}, {"V", "V1013\r"},
        {"O", "\r"}, {"O", "\a"}, {"S4", "\a"}, {"t12", "\a"}, {"t1230", "z\r"}, {"C", "\r"}};
    for (const auto& row : rows) {
        INFO(row.first);
        CHECK(client.command(row.first + "\r") == row.second);
    }
}

TEST_CASE("the clients of simulated gateways hear each other and not themselves") {
    const auto plant = plant_on_can().start();
    GatewayClient talker;
    GatewayClient listener;
    GatewayClient raw("127.30.1.1:29536");
    talker.open();
    listener.open("S6", "L");
    CHECK(raw.line() == "< hi >");
    CHECK(raw.command("< rawmode >") == Has{"< error "});
    CHECK(raw.command("< open can1 >") == Has{"< error "});
    CHECK(raw.command("< open can0 >") == "< ok >");
    CHECK(raw.command("< rawmode >") == "< ok >");

    talker.play({{claim_of_9, objection_of_9}});
    listener.play({{"", claim_of_9}, {"", objection_of_9}, {claim_of_9, "\a"}});
    const std::string heard = raw.line();
    CHECK((heard.starts_with("< frame 44F ") && heard.ends_with(" 00020001000000 >")));
    raw.write("< send 44E 6 0 4b 3 1 1 0 >");
    talker.play({{"", "44E#004B03010100"}, {"", "44B#00CB00"}});

    const sim::CanStatistics can = plant->statistics().can.at("dnet");
    REQUIRE(can.frames.size() == 4);
    CHECK((can.frames[0].is_from_client && !can.frames[1].is_from_client));
    CHECK(can.disturbances == 0);
    CHECK(plant->gateways().at(0).target == "slcan://127.30.1.1:4001");
    CHECK(plant->gateways().at(1).target == "socketcand://127.30.1.1:29536/can0");
}

TEST_CASE("a simulated bus is reached only at its own rate, which paces its frames") {
    const auto plant = plant_on_can().change("dnet", R"("baud": 125)").start();
    GatewayClient wrong;
    GatewayClient right;
    wrong.play({{claim_of_9, "\a"}});
    wrong.open("S6");
    right.open("S4");
    CHECK(wrong.command("t1230\r") == "z\r");
    right.play({{claim_of_9, objection_of_9}});
    CHECK(wrong.hears_nothing());

    const sim::CanStatistics can = plant->statistics().can.at("dnet");
    CHECK(can.disturbances == 2);
    REQUIRE(can.frames.size() == 2);
    const int bits_without_stuffing = 47 + 7 * 8;
    CHECK(can.frames[1].time - can.frames[0].time >= std::chrono::microseconds(8 * bits_without_stuffing));

    // A node that restarts at another rate is gone.
    right.play({{"44E#3E 4B 03 01 01 3E", "44B#3E CB 00"},
                {"44C#3E 0E 03 01 02", "44B#3E 8E 00"},
                {"44C#3E 10 03 01 02 02", "44B#3E 90"},
                {"44C#3E 05 01 01", "44B#3E 85"}});
    CHECK(right.hears_nothing());
}

TEST_CASE("a simulated gateway may be mute, add timestamps and split its lines") {
    const auto plant = plant_on_can("", R"("mute": true, "timestamps": true, "split": true)").start();
    GatewayClient client;
    client.write("C\rS6\rO\r");
    client.send(claim_of_9);
    const std::string line = client.line();
    CHECK(line.starts_with("t44F780010078563412"));
    CHECK(line.size() == 5 + 14 + 4 + 1);
}

TEST_CASE("a simulated gateway loses and garbles frames and hangs up as scripted") {
    const auto plant = plant_on_can("", R"("faults": [{"kind": "lose-from-client", "at_frame": 1},
        {"kind": "lose-to-client", "at_frame": 1, "count": 2}, {"kind": "garble", "at_frame": 3, "every": 3},
        {"kind": "hang-up", "at_frame": 5}])")
                           .start();
    GatewayClient first;
    first.open();
    first.play({{claim_of_9, ""},
                {claim_of_9, ""},
                {claim_of_9, ""},
                {claim_of_9, "?4F#80010078563412"},
                {claim_of_9, objection_of_9}});
    first.send(claim_of_9);
    CHECK(first.next() == GatewayClient::hung_up);

    GatewayClient second;
    second.open();
    second.play({{claim_of_9, "?4F#80010078563412"}, {claim_of_9, objection_of_9}});
    CHECK(plant->statistics().can.at("dnet").frame_count == 14);
}

TEST_CASE("a mistake about CAN in a plant file is named with its place") {
    struct Row {
        std::string entry, change, cause;
    };
    const std::vector<Row> rows{
        {"dnet", R"("baud": 1000)", "networks[1].baud must be 125, 250 or 500"},
        {"dnet", R"("gateways": [])", "nothing could reach the plant"},
        {"dnet", R"("gateways": [{"protocol": "can"}])", "gateways[0].protocol must be one of slcan"},
        {"dnet", R"("gateways": [{"protocol": "slcan", "listen": "127.0.0.9"}])", "address and a port"},
        {"dnet", R"("gateways": [{"protocol": "socketcand", "listen": "127.0.0.9", "interface": "a b"}])",
         "interface must be a name"},
        {"dnet", R"("gateways": [{"protocol": "slcan", "listen": "127.0.0.9:29536"},
                                 {"protocol": "socketcand", "listen": "127.0.0.9"}])",
         "where another listens"},
        {"lan", R"("baud": 125)", "networks[0].baud is not known"},
        {"sensor", R"("can": {"body_format": "8"})", "devices[0].can.body_format must be one of 8/8"},
        {"sensor", R"("can": {"ucmm_group": 2})", "must be 1 or 3"},
        {"sensor", R"("can": {"master": 64})", "from 0 to 63"},
        {"sensor", R"("can": {"poll_ms": 10})", "needs a master"},
        {"sensor", R"("can": {"ucm": true})", "devices[0].can.ucm is not known"}};
    for (const Row& row : rows)
        CHECK(error_of(sim::parse_plant(plant_on_can().change(row.entry, row.change).text())) ==
              Has{row.cause});
    CHECK(error_of(sim::parse_plant(plant_on_can("", R"("faults": [{"kind": "drop"}])").text())) ==
          Has{"gateways[0].faults[0].kind must be one of"});
}

TEST_CASE("a simulated gateway listens only on loopback unless it is told otherwise") {
    if (!needs(has_private_network(), "a network namespace")) return;
    const auto plant = sim::parse_plant(
        plant_on_can()
            .change("dnet", R"("gateways": [{"protocol": "slcan", "listen": "192.0.2.1:4001"}])")
            .text());
    CHECK(error_of(sim::Simulator::start(plant.value(), sim::Simulator::Addresses::loopback_only)) ==
          Has{"--any-address"});
}

TEST_CASE("sim names its CAN gateways and the load on their bus") {
    Process simulator(program({"sim", "--json", write_scratch_file("plant.json", plant_on_can().text())}));
    wait_until([&] { return simulator.out() == Has{"slcan://127.30.1.1:4001"}; });
    GatewayClient client;
    client.open();
    client.play({{"44E#3E 4B 03 01 01 3E", "44B#3E CB 00"}});
    simulator.signal(SIGINT);
    CHECK(Json::parse(lines_of(simulator.wait().out).back())["can"] == Json::parse(R"(
        [{"network": "dnet", "frames": 2, "disturbances": 0, "connections": {"open": 1, "peak": 1}}])"));
}

}  // namespace
}  // namespace fieldframe::test
