#include "tests/support/checks.hpp"
#include "tests/support/plant_builder.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {
namespace {

Paths small_plant_and(const Paths& more) {
    Paths paths = small_plant_paths();
    paths.insert(more.begin(), more.end());
    return paths;
}

/// Slot 5 of the small plant leads to 192.0.2.0/24, which only that card reaches.
PlantBuilder plant_with_remote_ethernet() {
    return small_plant()
        .network("cell", "ethernet-ip", R"("remote": true, "absent_ms": 10)")
        .network("bank", "backplane", R"("slots": 3)")
        .card("uplink", "rack", 5, "cell", "192.0.2.1")
        .device("robot", "cell", "192.0.2.40")
        .card("adapter", "bank", 0, "cell", "192.0.2.140")
        .device("slice", "bank", 1);
}

TEST_CASE("Ethernet behind a bridge is shown but not entered without --remote") {
    const auto plant = plant_with_remote_ethernet().start();
    const Scanned scanned = scan_json({"127.30.0.1"});
    CHECK(scanned.paths() == small_plant_and({"127.30.0.1,1,5"}));
    const Json port = scanned.device("127.30.0.1,1,5")["ports"][1];
    CHECK((port["address"] == "192.0.2.1" && port["state"] == "not-scanned"));
    CHECK(port["note"].get<std::string>() == Has{"--remote"});
    CHECK(plant->statistics().devices["uplink"].routed.empty());
}

TEST_CASE("with --remote the named addresses of the bridge's subnet are walked and no others") {
    const auto plant = plant_with_remote_ethernet().start();
    const Scanned scanned = scan_json(
        {"--remote", "192.0.2.38-41", "--remote", "192.0.2.140", "--remote", "198.51.100.0/28", "127.30.0.1"});
    CHECK(scanned.paths() ==
          small_plant_and({"127.30.0.1,1,5", "127.30.0.1,1,5,2,192.0.2.40", "127.30.0.1,1,5,2,192.0.2.140",
                           "127.30.0.1,1,5,2,192.0.2.140,1,1"}));
    CHECK(scanned.device("127.30.0.1,1,5,2,192.0.2.40")["network"] == "ethernet-ip");
    CHECK(plant->statistics().empty_probes["cell"].size() == 3);
    CHECK(plant->statistics().empty_probes["lan"].empty());

    const Json port =
        scan_json({"127.30.0.1", "--remote", "198.51.100.0/28"}).device("127.30.0.1,1,5")["ports"][1];
    CHECK(port["note"] == "--remote names no address of its subnet 192.0.2.0/24");
}

TEST_CASE("a path as target lists that device and what is behind it") {
    const auto plant = small_plant().start();
    const Scanned scanned = scan_json({"127.30.0.1,1,3", "127.30.0.1,1,6"});
    CHECK(scanned.paths() == Paths{"127.30.0.1,1,3", "127.30.0.1,1,3,2,5", "127.30.0.1,1,3,2,12"});
    CHECK(scanned.device("127.30.0.1,1,3")["network"] == "backplane");
    CHECK(scanned.problem("127.30.0.1,1,6") == Has{"got no answer from address 6"});
}

TEST_CASE("targets may be names and other TCP ports and come from a file in any encoding") {
    const auto plant =
        PlantBuilder().device("named", "lan", "127.0.0.1").device("proxied", "lan", "127.30.0.2:44819").start();
    std::string utf16 = "\xFF\xFE";
    for (const char letter :
         std::string_view("localhost\r\n127.30.0.2:44819 # behind a proxy\r\n127.30.0.9\r\n"))
        utf16 += {letter, '\0'};
    const Scanned scanned = scan_json({"@" + write_scratch_file("targets.txt", utf16)});
    CHECK(scanned.paths() == Paths{"127.0.0.1", "127.30.0.2:44819"});
    CHECK(scanned.problem("127.30.0.9") == Has{"No answer"});
}

TEST_CASE("the hop limit stops a scan and says so") {
    const auto plant = small_plant().start();
    const Scanned scanned = scan_json({"127.30.0.1", "--max-hops", "1"});
    CHECK(scanned.paths() == Paths{"127.30.0.1", "127.30.0.1,1,0", "127.30.0.1,1,3"});
    CHECK(scanned.problem("127.30.0.1,1,3") == Has{"Raise --max-hops"});
}

TEST_CASE("field 30: a chassis with gaps and nothing in slot 0") {
    for (const auto* empty_slots : {R"("absent_status": "0x0312")", R"("absent_ms": 100)"}) {
        const auto plant = PlantBuilder()
                               .network("rack", "backplane", empty_slots)
                               .card("enet", "rack", 1, "lan", "127.30.0.1",
                                     R"("quirks": ["no-port-object", "no-backplane-object"])")
                               .device("plc", "rack", 8)
                               .device("last", "rack", 16)
                               .start();
        const Scanned scanned = scan_json({"127.30.0.1"});
        CHECK(scanned.paths() == Paths{"127.30.0.1", "127.30.0.1,1,8", "127.30.0.1,1,16"});
        CHECK(scanned.problem_paths() == Paths{});
    }
}

TEST_CASE("slice I/O of unknown length is followed past slot 16") {
    PlantBuilder bank;
    bank.network("bank", "backplane", R"("slots": 64)")
        .card("adapter", "bank", 0, "lan", "127.30.0.1",
              R"("quirks": ["no-node-range", "no-backplane-object"])");
    for (int slot = 1; slot <= 22; ++slot) bank.device("slice" + std::to_string(slot), "bank", slot);
    const auto plant = bank.start();
    CHECK(scan_json({"127.30.0.1"}).paths().size() == 23);
    CHECK(plant->statistics().empty_probes["bank"].size() == 1);
}

TEST_CASE("field 31: port numbers are learned from the device") {
    const auto plant =
        PlantBuilder()
            .network("a2", "ethernet-ip", R"("remote": true)")
            .device("drive", "a2", "192.0.2.7")
            .device("plc", "lan", "127.30.0.1",
                    R"("port": 3, "ports": [{"port": 4, "network": "a2", "address": "192.0.2.1"}])")
            .start();
    CHECK(scan_json({"127.30.0.1", "--remote", "192.0.2.1-9"}).paths() ==
          Paths{"127.30.0.1", "127.30.0.1,4,192.0.2.7"});
}

TEST_CASE("field 32: a bridge is walked whatever it hides of its Port object and is listed once") {
    for (const std::string quirks :
         {R"(["port-object-hidden-from-backplane"])", R"(["no-port-object"])", R"(["no-port-list"])",
          R"(["port-list-without-class-entry"])", R"(["no-port-object", "refuses-own-address"])"}) {
        CAPTURE(quirks);
        const std::string behaviour = R"("quirks": )" + quirks;
        const auto plant = small_plant()
                               .change("enet", behaviour)
                               .change("scanner", behaviour)
                               .network("cnet", "controlnet")
                               .card("cnb", "rack", 4, "cnet", 3, behaviour)
                               .device("far", "cnet", 99)
                               .start();
        const Scanned scanned = scan_json({"127.30.0.1"});
        CHECK(scanned.paths() == small_plant_and({"127.30.0.1,1,4", "127.30.0.1,1,4,2,99"}));
        CHECK(scanned.problem_paths() == Paths{});
        CHECK(scanned.device("127.30.0.1,1,4,2,99")["network"] == "controlnet");
    }
}

TEST_CASE("a linking device with no Port object is asked which port leads to DeviceNet") {
    const auto plant =
        PlantBuilder()
            .network("dnet", "devicenet")
            .device("node", "dnet", 9)
            .device(
                "link", "lan", "127.30.0.1",
                R"("device_type": 12, "quirks": ["no-port-object"], "ports": [{"port": 3, "network": "dnet", "address": 62}])")
            .start();
    CHECK(scan_json({"127.30.0.1"}).paths() == Paths{"127.30.0.1", "127.30.0.1,3,9"});
}

TEST_CASE("field 33: a controller behind ControlNet in a plant that loops") {
    const auto plant = PlantBuilder()
                           .network("near", "backplane")
                           .network("far", "backplane")
                           .network("out", "controlnet")
                           .network("back", "controlnet")
                           .card("enet", "near", 0, "lan", "127.30.0.1")
                           .card("a", "near", 14, "out", 1)
                           .card("b", "far", 3, "out", 10)
                           .card("c", "far", 4, "back", 1)
                           .card("d", "near", 15, "back", 2)
                           .device("plc", "far", 0)
                           .start();
    const Scanned scanned = scan_json({"127.30.0.1"});
    CHECK(scanned.paths().size() == 6);
    CHECK(scanned.device("127.30.0.1,1,14,2,10,1,0")["other_paths"] == Json({"127.30.0.1,1,15,2,1,1,0"}));
}

TEST_CASE("field 34: a router's error is taken under either service code and with no remaining size") {
    const auto plant = small_plant()
                           .change("enet", R"("quirks": ["errors-under-embedded-service"])")
                           .change("scanner", R"("quirks": ["no-remaining-path-size"])")
                           .start();
    const Scanned scanned = scan_json({"127.30.0.1"});
    CHECK(scanned.paths() == small_plant_paths());
    CHECK(scanned.problem_paths() == Paths{});
    CHECK(run_program({"send", "127.30.0.1,3,0", "1", "1", "1"}).err ==
          Has{"Hop 1 of 1 failed: 127.30.0.1 cannot route"});
    CHECK(run_program({"send", "127.30.0.1,1,3,2,9", "1", "1", "1"}).err ==
          Has{"the reply does not say which"});
}

TEST_CASE("field F: a device that answers for every address is one device") {
    for (const auto* serial : {R"("serial": 5)", R"("serial": 0)"}) {
        const auto plant = PlantBuilder()
                               .device("echo", "lan", "127.30.0.1",
                                       R"("device_type": 12, "quirks": ["no-port-object", "ignores-route"])")
                               .change("echo", serial)
                               .start();
        const Scanned scanned = scan_json({"127.30.0.1"});
        CHECK(scanned.paths() == Paths{"127.30.0.1"});
        CHECK(scanned.device("127.30.0.1")["other_paths"].empty());
        CHECK(scanned.device("127.30.0.1")["ports"].empty());
    }
}

TEST_CASE("field F: devices with serial 0 or one serial under two vendors stay different") {
    PlantBuilder builder = small_plant();
    builder.change("drive", R"("serial": 0)")
        .change("valves", R"("serial": 0)")
        .change("enet", R"("serial": 0)");
    builder.card("twin", "rack", 2, "lan", "127.30.0.9", R"("serial": 0)");
    builder.device("one", "lan", "127.30.0.2", R"("serial": 7)")
        .device("other", "lan", "127.30.0.3", R"("serial": 7, "vendor_id": 26)");
    const auto plant = builder.start();
    CHECK(scan_json({"127.30.0.1-3"}).paths() ==
          small_plant_and({"127.30.0.1,1,2", "127.30.0.2", "127.30.0.3"}));

    // Both cards are targets now, and the modules between them prove which chassis they share.
    const Scanned both = scan_json({"127.30.0.1", "127.30.0.9"});
    CHECK(both.paths() == small_plant_and({"127.30.0.9"}));
    CHECK(both.device("127.30.0.9")["other_paths"] == Json({"127.30.0.1,1,2"}));
}

TEST_CASE("field F: a node that the bridge lists is asked again before it is called missing") {
    const auto plant = small_plant()
                           .change("dnet", R"("active_node_table": true)")
                           .change("drive", R"("faults": [{"kind": "drop", "count": 2}])")
                           .change("valves", R"("faults": [{"kind": "unplug"}])")
                           .start();
    const Scanned scanned = scan_json({"127.30.0.1"});
    CHECK(scanned.device("127.30.0.1,1,3,2,5")["product_name"] == "drive");
    CHECK(scanned.problem_paths() == Paths{"127.30.0.1,1,3,2,12"});
    CHECK(scanned.problem("127.30.0.1,1,3,2,12") ==
          Has{"lists it as active, but it did not answer in 3 tries"});
}

}  // namespace
}  // namespace fieldframe::test
