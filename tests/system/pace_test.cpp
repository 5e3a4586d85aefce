#include "tests/support/checks.hpp"
#include "tests/support/plant_builder.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {
namespace {

/// Two Ethernet cards in one chassis, whose buses together want more than one gateway may carry.
PlantBuilder crowded_plant() {
    return small_plant()
        .change("rack", R"("slots": 17, "absent_ms": 30)")
        .change("dnet", R"("absent_ms": 15)")
        .network("dnet2", "devicenet", R"("absent_ms": 15)")
        .network("cnet", "controlnet", R"("absent_ms": 15)")
        .network("cell", "ethernet-ip", R"("remote": true, "absent_ms": 15)")
        .card("enet2", "rack", 2, "lan", "127.30.0.2")
        .card("scanner2", "rack", 4, "dnet2", 0)
        .card("cnb", "rack", 5, "cnet", 1)
        .card("uplink", "rack", 6, "cell", "192.0.2.1");
}

TEST_CASE("a scan only reads and keeps the load limits of its pace") {
    struct Row {
        std::string pace;
        std::size_t gateway, bridge, device_net;
    };
    for (const Row& row : {Row{"normal", 8, 4, 2}, Row{"gentle", 1, 1, 1}, Row{"fast", 16, 8, 4}}) {
        CAPTURE(row.pace);
        const PlantBuilder builder = crowded_plant();
        const auto plant = builder.start();
        CHECK(scan_json({"127.30.0.1", "--remote", "192.0.2.1-60", "--pace", row.pace}).paths().size() ==
              builder.device_count());
        auto devices = plant->statistics().devices;
        // A busy computer may not quite fill the gateway, but gets beyond the next slower pace.
        CHECK(devices["enet"].in_flight.peak <= row.gateway);
        CHECK(devices["enet"].in_flight.peak > row.gateway / 2);
        CHECK(devices["enet"].sessions.peak <= row.gateway);
        CHECK(devices["cnb"].routed[2].peak <= row.bridge);
        CHECK(devices["uplink"].routed[2].peak <= row.bridge);
        CHECK(devices["scanner"].routed[2].peak == row.device_net);
        for (const auto& device : devices) CHECK(device.second.writes == 0);
    }
}

TEST_CASE("each empty address is probed once though two cards lead to it") {
    // Cards so slow that their ports are read only after the head start of landmarks.
    const std::string slow = R"("latency_ms": 20)";
    const auto plant = crowded_plant().change("enet", slow).change("enet2", slow).start();
    CHECK(scan_json({"127.30.0.1-2"}).problem_paths() == Paths{});
    std::map<std::string, std::size_t> probes;
    for (const auto& [network, addresses] : plant->statistics().empty_probes) {
        for (const auto& [address, count] : addresses) probes[network] += count;
    }
    CHECK(probes.size() == 4);
    CHECK(probes["rack"] == 17 - 7);
    CHECK(probes["dnet"] == 64 - 3);
    CHECK(probes["dnet2"] == 64 - 1);
    CHECK(probes["cnet"] == 99 - 1);
}

TEST_CASE("the search is narrowed by chassis size and node range and UMAX and the active node table") {
    for (const std::string quirks :
         {R"(["no-node-range"])", R"(["no-backplane-object"])", R"(["no-port-object"])"}) {
        const auto plant = small_plant()
                               .change("enet", R"("quirks": )" + quirks)
                               .change("dnet", R"("active_node_table": true)")
                               .network("cnet", "controlnet", R"("umax": 8)")
                               .card("cnb", "rack", 5, "cnet", 1)
                               .device("last", "cnet", 8)
                               .start();
        CHECK(scan_json({"127.30.0.1"}).paths().size() == 7);
        auto probes = plant->statistics().empty_probes;
        CHECK(probes["rack"].size() == 7 - 4);
        CHECK(probes["cnet"].size() == 8 - 2);
        CHECK(probes["dnet"].empty());
    }
}

TEST_CASE("modules and nodes that need a second to answer are found") {
    const std::string slow = R"("latency_ms": 1000)";
    const auto plant = small_plant()
                           .change("plc", slow)
                           .change("drive", slow)
                           .device("hmi", "lan", "127.30.0.2", slow)
                           .start();
    const Scanned scanned = scan_json({"127.30.0.1-2"});
    CHECK(scanned.paths().size() == small_plant_paths().size() + 1);
    CHECK(scanned.problem_paths() == Paths{});
}

TEST_CASE("busy slows a scan down and never means absent") {
    PlantBuilder builder =
        small_plant().change("dnet", R"("absent_ms": 10)").change("rack", R"("absent_ms": 20)");
    builder.change("enet", R"("limits": {"buffers": 3})")
        .change("drive", R"("faults": [{"kind": "busy", "count": 3}])");
    builder.change(
        "scanner",
        R"("ports": [{"network": "rack", "address": 3}, {"network": "dnet", "address": 0, "buffers": 1}])");
    const auto plant = builder.start();
    const Scanned scanned = scan_json({"127.30.0.1"});
    CHECK(scanned.paths() == small_plant_paths());
    CHECK(scanned.problem_paths() == Paths{});
    const std::size_t refusals = plant->statistics().devices["scanner"].busy;
    CHECK((refusals > 0 && refusals < 20));
}

TEST_CASE("a device that stays busy is reported as busy") {
    const auto plant = small_plant().change("plc", R"("faults": [{"kind": "busy", "every": 1}])").start();
    const Scanned scanned = scan_json({"127.30.0.1"});
    CHECK(scanned.problem_paths() == Paths{"127.30.0.1,1,0"});
    CHECK(scanned.problem("127.30.0.1,1,0") == Has{"is busy (status 0x02"});
    CHECK(plant->statistics().devices["plc"].requests < 20);
}

TEST_CASE("a scan gets by with few open files") {
    PlantBuilder builder;
    for (int host = 1; host <= 100; ++host) {
        const std::string name = std::to_string(host);
        builder.network("rack" + name, "backplane", R"("absent_ms": 20)")
            .card(name, "rack" + name, 0, "lan", "127.30.0." + name);
        builder.device("module" + name, "rack" + name, 9);
    }
    const auto plant = builder.start();
    const Scanned scanned{run({"prlimit", "--nofile=80", PROGRAM, "scan", "--json", "127.30.0.0/24"})};
    CHECK(scanned.paths().size() == 200);
    CHECK(scanned.problem_paths() == Paths{});
}

}  // namespace
}  // namespace fieldframe::test
