#include "tests/support/checks.hpp"
#include "tests/support/online_frame.hpp"
#include "tests/support/plant_builder.hpp"
#include "topology/multiple_service.hpp"

namespace fieldframe::test {
namespace {

/// Thirty attributes of 40 bytes each, filled with their own number.
std::string large_attributes() {
    Json attributes = Json::array();
    for (std::uint8_t id = 1; id <= 30; ++id)
        attributes.push_back({{"object", fmt::format("0x64/1/{}", id)}, {"value", to_hex(Buffer(40, id))}});
    return R"("attributes": )" + attributes.dump();
}

void check_batch_of_large_attributes(OnlineFrame& online, const frame::Location& device,
                                     std::uint64_t connection = 0) {
    std::vector<Buffer> reads;
    for (std::uint16_t id = 1; id <= 30; ++id) reads.push_back(encode_request(read_request({0x64, 1, id})));
    const Reply packet =
        online.transact(device, multiple_service_packet(reads), connection, DTM_REQUEST_BATCH).value();
    const auto replies = unpack_messages(packet.data).value();
    REQUIRE(replies.size() == reads.size());
    for (std::uint8_t id = 1; id <= 30; ++id)
        CHECK(decode_reply(replies[id - 1]).value() ==
              Reply{Service::get_attribute_single, {}, Buffer(40, id)});
}

TEST_CASE("field 10 and 11: a device that does not route is a leaf however it says so") {
    for (const std::string quirks :
         {"", R"(, "no-unconnected-send")", R"(, "no-unconnected-send", "refuses-by-encapsulation")"}) {
        CAPTURE(quirks);
        const auto plant =
            PlantBuilder()
                .device("micro", "lan", "127.30.0.1",
                        R"("vendor_id": 9, "device_type": 14, "quirks": ["no-port-object")" + quirks + "]")
                .start();
        const Scanned scanned = scan_json({"127.30.0.1"});
        CHECK(scanned.paths() == Paths{"127.30.0.1"});
        CHECK(scanned.problem_paths() == Paths{});
        CHECK(plant->statistics().devices["micro"].requests < 10);
        CHECK(run_program({"send", "127.30.0.1", "0x0E", "1", "1", "7"}).out == Has{"micro"});
    }
}

TEST_CASE("field 10: a device that keeps silent about what it lacks is listed and left alone") {
    const std::string silent =
        R"("vendor_id": 9, "device_type": 12, "quirks": ["no-port-object", "no-unconnected-send", "refuses-by-silence"])";
    const auto plant =
        small_plant().device("switch", "lan", "127.30.0.2", silent).change("valves", silent).start();
    const Scanned scanned = scan_json({"127.30.0.1-2"});
    CHECK(scanned.paths().size() == small_plant_paths().size() + 1);
    CHECK(scanned.problem("127.30.0.2") == Has{"Its ports could not be read"});
    CHECK(plant->statistics().devices["switch"].requests < 12);
    CHECK(plant->statistics().devices["valves"].requests < 12);
}

TEST_CASE("field 12 and 21: a write ends with its last data byte and the device judges its length") {
    const auto plant = PlantBuilder().device("drive", "lan", "127.30.0.1").start();
    const auto write = [](std::size_t size) {
        return run_program({"send", "127.30.0.1", "0x10", "0xF5", "1", "5", "--yes", "--json", "--data",
                            to_hex(Buffer(size))})
            .json()["status"];
    };
    CHECK(write(21) == 0x13);
    CHECK(write(22) == 0);
    CHECK(write(23) == 0x15);
}

TEST_CASE("field 13 and 14 and 19: old devices are read attribute by attribute with narrow paths") {
    const std::string old =
        R"("quirks": ["no-get-attributes-all", "no-get-attribute-list", "no-multiple-service", "narrow-paths-only")";
    for (const auto* way : {"]", R"(, "refuses-by-encapsulation"])"}) {
        const auto plant = small_plant()
                               .change("enet", old + way)
                               .change("scanner", old + way)
                               .change("drive", old + way)
                               .start();
        const Scanned scanned = scan_json({"127.30.0.1"});
        CHECK(scanned.paths() == small_plant_paths());
        CHECK(scanned.problem_paths() == Paths{});
        CHECK(scanned.device("127.30.0.1,1,3,2,5")["serial"] == "0x00001004");
        CHECK(scan_json({"127.30.0.1,1,3,2,5"}).device("127.30.0.1,1,3,2,5")["product_name"] == "drive");
    }
    const auto plant = small_plant().change("enet", old + "]").start();
    CHECK(run_program({"send", "127.30.0.1", "0x0E", "epath:210001002500010031000100"}).err ==
          Has{"status 0x04"});
    CHECK(run_program({"send", "127.30.0.1", "3", "1", "1", "--data", "0100 0100"}).err == Has{"status 0x08"});
}

TEST_CASE("field 15: a refused size or Large Forward Open is tried smaller and remembered") {
    const std::vector<std::pair<std::string, int>> rows{
        {R"("quirks": ["no-large-forward-open"])", 504},
        {R"("quirks": ["no-large-forward-open", "refuses-by-encapsulation"])", 504},
        {R"("limits": {"connection_size": 1994})", 1994},
        {R"("limits": {"connection_size": 300})", 300}};
    for (const auto& [behaviour, size] : rows) {
        const auto plant = small_plant().change("enet", behaviour).start();
        OnlineFrame online;
        const auto plc = online.reach("127.30.0.1,1,0");
        for (int time = 0; time < 2; ++time) {
            const Json opened =
                Json::parse(online.call(plc, frame::ChannelOperation::connect).value().document);
            CHECK(opened["size"] == size - 2);
            CHECK(online.read(plc, {1, 1, 6}, opened["connection"]) == "00 10 00 00");
        }
        CHECK(plant->statistics().devices["enet"].refused == 1);
    }
}

TEST_CASE("field 16: all works unconnected where Forward Open is refused") {
    const auto plant = small_plant().change("enet", R"("quirks": ["no-forward-open"])").start();
    CHECK(scan_json({"127.30.0.1"}).paths() == small_plant_paths());
    OnlineFrame online;
    const auto enet = online.reach("127.30.0.1");
    for (int time = 0; time < 2; ++time)
        CHECK(online.call(enet, frame::ChannelOperation::connect).error().reason == Has{"Send unconnected"});
    CHECK(plant->statistics().devices["enet"].refused == 2);
    CHECK(online.read(enet, {1, 1, 1}) == "01 00");
}

TEST_CASE("a batch takes one request where the device has Multiple Service Packet") {
    const auto plant = small_plant().change("plc", large_attributes()).start();
    OnlineFrame online;
    check_batch_of_large_attributes(online, online.reach("127.30.0.1,1,0"));
    CHECK(plant->statistics().devices["plc"].requests == 1);
}

TEST_CASE("field 17: without Multiple Service Packet a batch goes one by one and the device is asked once") {
    for (const std::string way : {"", R"(, "refuses-by-encapsulation")", R"(, "refuses-by-silence")"}) {
        const std::string behaviour = large_attributes() + R"(, "quirks": ["no-multiple-service")" + way + "]";
        const auto plant =
            small_plant().device("micro", "lan", "127.30.0.2", behaviour).change("drive", behaviour).start();
        OnlineFrame online;
        for (const auto* path : {"127.30.0.2", "127.30.0.1,1,3,2,5", "127.30.0.2", "127.30.0.1,1,3,2,5"}) {
            check_batch_of_large_attributes(online, online.reach(path));
        }
        CHECK(plant->statistics().devices["micro"].refused == 1);
        CHECK(plant->statistics().devices["drive"].refused == 1);
    }
}

TEST_CASE("field 18: a batch whose reply does not fit is halved and partial data is never taken") {
    for (const std::string quirks : {"[]", R"(["partial-packed-replies"])"}) {
        const auto plant =
            small_plant()
                .change("plc", large_attributes() + R"(, "limits": {"reply_size": 500}, "quirks": )" + quirks)
                .start();
        OnlineFrame online;
        const auto plc = online.reach("127.30.0.1,1,0");
        check_batch_of_large_attributes(online, plc);
        CHECK(plant->statistics().devices["plc"].requests == 2 + 5);  // 30 and 15 are refused, then 7 at a time
        check_batch_of_large_attributes(online, plc, online.connect(plc));
    }
}

TEST_CASE("field 20: a router that wants a longer timeout gets it") {
    const auto plant = small_plant().change("enet", R"("limits": {"least_timeout_ms": 5024})").start();
    const Scanned scanned = scan_json({"127.30.0.1"});
    CHECK(scanned.paths() == small_plant_paths());
    CHECK(scanned.problem_paths() == Paths{});
}

TEST_CASE("a short or oversized or nonsensical reply costs that one device and is a problem") {
    const std::string header = "00000000 00000000 0000000000000000 00000000";
    for (const std::string& garbage :
         {std::string(R"("reply": "81")"), std::string(R"("reply": "0E 00 00 00")"),
          std::string(R"("reply": "CC 00 00 00 01")"), R"("frame": "6F00 FFFF )" + header + '"',
          std::string(R"("frame": "6F 00 10")"), R"("frame": ")" + std::string(64, 'E') + '"'}) {
        CAPTURE(garbage);
        const std::string replies =
            R"("replies": [{"object": "1/1", )" + garbage + R"(}, {"object": "1/1/1", )" + garbage + "}]";
        const auto plant = small_plant().change("plc", replies).start();
        const Scanned scanned = scan_json({"127.30.0.1"});
        CHECK(scanned.exit_code == 0);
        CHECK(scanned.paths() ==
              Paths{"127.30.0.1", "127.30.0.1,1,3", "127.30.0.1,1,3,2,5", "127.30.0.1,1,3,2,12"});
        CHECK(scanned.problem_paths() == Paths{"127.30.0.1,1,0"});
        CHECK(scanned.problem("127.30.0.1,1,0") == Has{"cannot be read"});
    }
}

TEST_CASE("whatever answers is listed with all that could be learned from it") {
    Json refusals = Json::array({{{"object", "1/1"}, {"reply", "81 00 0F 00"}}});
    for (int attribute = 1; attribute <= 7; ++attribute)
        refusals.push_back({{"object", fmt::format("1/1/{}", attribute)}, {"reply", "8E 00 0F 00"}});
    const auto plant =
        small_plant()
            .change("plc", R"("attributes": [{"object": "1/1", "value": "01 00 0E"}])")
            .change(
                "drive",
                R"("quirks": ["no-get-attributes-all"], "replies": [{"object": "1/1/6", "reply": "8E 00 14 00"}])")
            .change("valves", R"("replies": )" + refusals.dump())
            .start();
    const Scanned scanned = scan_json({"127.30.0.1"});
    CHECK(scanned.paths() == small_plant_paths());
    CHECK(scanned.device("127.30.0.1,1,0")["serial"] == "0x00001000");
    CHECK(scanned.problem("127.30.0.1,1,0") == Has{"ends after 3 bytes"});
    CHECK(scanned.device("127.30.0.1,1,3,2,5")["serial"].is_null());
    CHECK(scanned.device("127.30.0.1,1,3,2,5")["product_name"] == "drive");
    CHECK(scanned.device("127.30.0.1,1,3,2,12")["vendor_id"].is_null());
    CHECK(scanned.problem("127.30.0.1,1,3,2,12") == Has{"status 0x0F: not permitted"});
}

TEST_CASE("a bridge that misstates its ports or ranges is walked whole all the same") {
    const std::vector<std::pair<std::string, std::string>> rows{{"0xF4/0/9", "00 00 00 00 01 00 01"},
                                                                {"0xF4/0/9", ""},
                                                                {"0xF4/0/8", "FF FF"},
                                                                {"0xF4/2/7", "02 05"},
                                                                {"0xF4/2/7", "12 FF 31"},
                                                                {"0xF4/2/8", "00 00 FF FF"},
                                                                {"0xF4/2/8", "3F 00 00 00"},
                                                                {"0xF4/2/8", "20 00 30 00"},
                                                                {"3/1/13", "FF"},
                                                                {"3/1/13", "00 00 00 00 00 00 00 00"}};
    for (const auto& row : rows) {
        CAPTURE(row.first + " = " + row.second);
        const auto plant =
            small_plant()
                .change("scanner", fmt::format(R"("attributes": [{{"object": "{}", "value": "{}"}}])",
                                               row.first, row.second))
                .start();
        CHECK(scan_json({"127.30.0.1"}).paths() == small_plant_paths());
    }
}

}  // namespace
}  // namespace fieldframe::test
