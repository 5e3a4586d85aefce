#include <chrono>

#include "tests/comm/gateway_client.hpp"

namespace fieldframe::test {
namespace {

/// A running plant with a client on its bus.
struct OnCan : GatewayClient {
    explicit OnCan(std::unique_ptr<sim::Simulator> started) : plant(std::move(started)) { open(); }
    explicit OnCan(std::string_view sensor = "") : OnCan(plant_on_can(sensor).start()) {}

    void allocate() { play({{"44E#3E 4B 03 01 01 3E", "44B#3E CB 00"}}); }
    [[nodiscard]] std::size_t connections() const { return plant->statistics().can.at("dnet").connections.now; }
    [[nodiscard]] sim::DeviceStatistics sensor() const { return plant->statistics().devices.at("sensor"); }

    std::unique_ptr<sim::Simulator> plant;
};

TEST_CASE("a simulated node opens, serves and closes a UCMM connection as vector V14 has it") {
    OnCan can(R"("can": {"ucmm": true})");
    can.play({{"7BE#09 4B 02 30", "749#3E CB 00 01 0A 00"}, {"63E#09 0E 01 01 01", "649#3E 8E 01 00"}});
    CHECK(can.connections() == 1);
    can.play({{"7BE#09 4C 0A 00", "749#3E CC"}, {"44E#3E 4B 03 01 01 3E", ""}, {"63E#09 0E 01 01 01", ""}});
    CHECK(can.hears_nothing());
    CHECK(can.connections() == 0);
    CHECK(can.sensor().requests == 1);
}

TEST_CASE("a simulated Group 2 only node sends its name in fragments as vector V15 has it") {
    OnCan can;
    can.play({{"7BE#09 4B 02 30", ""},
              {"44E#3E 4B 03 01 01 3E", "44B#3E CB 00"},
              {"44C#3E 0E 01 01 07", "44B#BE 00 8E 08 53 45 4E 53"}});
    CHECK(can.hears_nothing());
    can.play({{"44C#BE C0 00", "44B#BE 81 4F 52 2D 31"}, {"44C#BE C1 00", ""}});
    CHECK(can.hears_nothing());
}

TEST_CASE("a simulated node answers a master as an outside slave stack did") {
    OnCan can(R"("address": 5, "vendor_id": "0x1234", "serial": "0x2345", "product_name": "WEATHER STATION",
                 "quirks": ["no-get-attributes-all"])");
    can.play({{"42E#004B03010100", "42B#00CB00"},
              {"42C#000E010101", "42B#008E3412"},
              {"42C#000E010107", "42B#80008E0F57454154"},
              {"42C#80C000", "42B#8041484552205354"},
              {"42C#80C100", "42B#80824154494F4E"},
              {"42C#80C200", ""},
              {"42C#00010101", "42B#009408FF"},
              {"42C#0010050109E803", "42B#0090E803"},
              {"42E#004C030101", "42B#00CC"}});
    CHECK(can.sensor().writes == 0);
    // After a Reset it claims its address.
    can.play({{"42E#004B03010100", "42B#00CB00"}, {"42C#00050101", "42B#0085"}, {"", "42F#00341245230000"}});
}

TEST_CASE("a simulated node that is moved claims its address as vector V13 has it before it answers") {
    OnCan can;
    can.play({{"44F#00 02 00 01 00 00 00", "44F#80 01 00 78 56 34 12"},
              {"44E#01 4B 03 01 01 01", "44B#01 CB 00"},
              {"44C#01 10 03 01 01 3E", "44B#01 90"},
              {"", "5F7#00 01 00 78 56 34 12"},
              {"5F6#01 4B 03 01 01 01", "5F7#00 01 00 78 56 34 12"}});
    CHECK(can.connections() == 0);
    CHECK(can.hears_nothing(GatewayClient::Wait(1100)));
    can.play({{"44E#01 4B 03 01 01 01", ""}, {"5F6#01 4B 03 01 01 01", "5F3#01 CB 00"}});
    CHECK(can.sensor().writes == 1);

    const auto frames = can.plant->statistics().can.at("dnet").frames;
    CHECK(frames.at(8).time - frames.at(6).time >= std::chrono::seconds(1));
}

TEST_CASE("a simulated node that is moved to a taken address falls silent") {
    OnCan can(plant_on_can().device("other", "dnet", 5, R"("vendor_id": 2, "serial": 3)").start());
    can.allocate();
    can.play({{"44C#3E 10 03 01 01 05", "44B#3E 90"},
              {"", "42F#00 01 00 78 56 34 12"},
              {"", "42F#80 02 00 03 00 00 00"}});
    CHECK(can.hears_nothing(GatewayClient::Wait(1100)));
}

TEST_CASE("a simulated Group 2 only node has one master at a time") {
    OnCan can;
    can.play({{"44E#3E 0E 01 01 01", "44B#3E 94 02 03"},
              {"44E#3E 4C 03 01 01", "44B#3E 94 0B 02"},
              {"44E#7E 4B 03 01 01 3E", "44B#7E CB 00"},
              {"44E#3E 4B 03 01 01 3E", "44B#3E 94 0B 02"},
              {"44E#01 4B 03 01 01 01", "44B#01 94 0C 01"},
              {"44E#01 4C 03 01 01", "44B#01 94 0C 01"},
              {"44C#7E 0E 03 01 05", "44B#7E 8E 01 3E"},
              {"44C#3E 0E 01", "44B#3E 94 13 FF"},
              {"44C#3E 4C 03 01 01", "44B#3E CC"},
              {"44E#01 4B 03 01 01 01", "44B#01 CB 00"}});
}

TEST_CASE("a simulated node that is owned is reached only through its master") {
    SUBCASE("which answers UCMM for it") {
        OnCan can(R"("can": {"master": 3})");
        can.play({{"44E#3E 4B 03 01 01 3E", "44B#3E 94 0C 01"},
                  {"7BE#09 4B 02 30", "749#3E CB 00 01 0A 00"},
                  {"63E#09 0E 03 01 05", "649#3E 8E 03 03"}});
    }
    SUBCASE("or does not") {
        OnCan can(R"("can": {"master": 3, "proxy": false})");
        can.play({{"7BE#09 4B 02 30", ""}, {"44E#3E 4B 03 01 01 3E", "44B#3E 94 0C 01"}});
        CHECK(can.connections() == 0);
    }
    SUBCASE("and polls it") {
        const auto plant = plant_on_can(R"("can": {"master": 3, "poll_ms": 5})").start();
        GatewayClient client;
        client.open();
        if (client.next() != "3C9#0000") client.play({{"", "3C9#0000"}});
        client.play({{"", "44D#0000"}, {"", "3C9#0000"}});
    }
}

TEST_CASE("a simulated node keeps to its body format, its message group and its few connections") {
    OnCan can(R"("can": {"ucmm": true, "ucmm_group": 1, "body_format": "16/8"})");
    can.play({{"7BE#09 4B 02 30", "749#3E 94 02 01"},
              {"7BE#09 4B 02 00", "749#3E CB 03 01 0A 00"},
              {"7BE#09 4B 02 00", "749#3E CB 03 01 0A 00"},
              {"03E#09 0E 01 00 01 01", "049#3E 8E 01 00"},
              {"7BE#09 4B 02 01", "749#3E CB 03 02 0B 00"},
              {"7BE#09 4B 02 02", "749#3E CB 03 03 0C 00"},
              {"7BE#09 4B 02 03", "749#3E CB 03 04 0D 00"},
              {"7BE#09 4B 02 04", "749#3E 94 02 02"},
              {"781#09 4C 0A 00", "749#01 94 16 FF"}});
}

TEST_CASE("a simulated node acknowledges fragments, and repeats its own once") {
    OnCan can(
        R"("attributes": [{"object": "0x64/1/1", "value": "00 00 00 00 00 00 00 00 00", "settable": true}])");
    can.allocate();
    can.play({{"44C#BE 00 10 64 01 01 01 02", "44B#BE C0 00"},
              {"44C#BE 82 09", ""},  // a gap
              {"44C#FE 00 10 64 01 01 01 02", "44B#FE C0 00"},
              {"44C#FE 41 03 04 05 06 07 08", "44B#FE C1 00"},
              {"44C#FE 41 03 04 05 06 07 08", "44B#FE C1 00"},
              {"44C#FE 82 09", "44B#FE C2 00"},
              {"", "44B#7E 90"},
              {"44C#3E 0E 64 01 01", "44B#BE 00 8E 01 02 03 04 05"},
              {"", "44B#BE 00 8E 01 02 03 04 05"}});
    CHECK(can.hears_nothing(GatewayClient::Wait(1100)));
    CHECK(can.sensor().writes == 1);
}

TEST_CASE("a simulated node drops a connection that is silent for four times its packet rate") {
    OnCan can;
    can.allocate();
    can.play({{"44C#3E 0E 05 01 09", "44B#3E 8E C4 09"}});
    const auto start = std::chrono::steady_clock::now();
    can.play({{"44C#3E 10 05 01 09 32 00", "44B#3E 90 32 00"}});
    wait_until([&] { return can.connections() == 0; });
    CHECK(std::chrono::steady_clock::now() - start >= std::chrono::milliseconds(200));
    can.play({{"44C#3E 0E 01 01 01", ""}, {"44E#01 4B 03 01 01 01", "44B#01 CB 00"}});
}

TEST_CASE("the faults of a simulated device strike at requests from CAN") {
    OnCan can(R"("faults": [{"kind": "drop", "at_request": 1}, {"kind": "busy", "at_request": 2},
                            {"kind": "restart", "at_request": 3, "ms": 20}])");
    can.allocate();
    can.play({{"44C#7E 0E 01 01 01", ""},
              {"44C#3E 0E 01 01 01", "44B#3E 94 02 FF"},
              {"44C#3E 0E 01 01 01", "44F#00 01 00 78 56 34 12"}});
    CHECK(can.connections() == 0);
}

TEST_CASE("a simulated bridge routes an Unconnected Send from CAN") {
    OnCan can(plant_on_can()
                  .network("rack", "backplane")
                  .card("scanner", "rack", 3, "dnet", 0)
                  .device("plc", "rack", 0, R"("vendor_id": 7)")
                  .start());
    // Transaction 0x1234 reads the vendor of slot 0.
    can.play({{"7BE#00 4B 02 30", "740#3E CB 00 01 0A 00"},
              {"63E#80 00 52 06 01 34 12 07", "640#BE C0 00"},
              {"63E#80 41 28 08 00 0E 03 20", "640#BE C1 00"},
              {"63E#80 42 01 24 01 30 01 01", "640#BE C2 00"},
              {"63E#80 83 00 01 00", "640#BE C3 00"},
              {"", "640#3E D2 34 12 00 00 07 00"}});
    CHECK(can.plant->statistics().devices.at("scanner").routed.at(1).peak == 1);
}

}  // namespace
}  // namespace fieldframe::test
