#include "tests/support/checks.hpp"
#include "tests/support/commissioning.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {
namespace {

Finished set_address(const std::string& path, Words settings) {
    settings.insert(settings.begin(), {"address", "set", path, "--yes", "--json"});
    return run_program(settings);
}

Json audit_trail() { return run_ok({"audit", "--json"}).json()["writes"]; }

TEST_CASE("address set moves a device and restarts it and reads it back") {
    use_fresh_home();
    const auto plant = PlantBuilder().device("drive", "lan", "127.30.0.1", R"("restart_ms": 300)").start();
    const Finished asked = run_program({"address", "set", "127.30.0.1", "ip=127.30.1.10"});
    CHECK(asked.exit_code == 2);
    CHECK(asked.err == Has{"IP address: 127.30.0.1 -> 127.30.1.10"});
    CHECK(asked.err == Has{"It will be restarted"});
    CHECK(set_address("127.30.0.1", {"ip=127.30.1.10", "--read-only"}).exit_code == 2);
    CHECK(plant->statistics().devices["drive"].writes == 0);

    const Finished done = set_address("127.30.0.1", {"ip=127.30.1.10/16", "gateway=127.30.0.254", "name=M1a"});
    REQUIRE_MESSAGE(done.exit_code == 0, done.err);
    CHECK(done.json()["after"]["path"] == "127.30.1.10");
    CHECK(attribute_at("127.30.1.10", "0xF5/1/5") == "0A011E7F0000FFFFFE001E7F00000000000000000000");
    CHECK(attribute_at("127.30.1.10", "0xF5/1/6") == "03004D316100");
    CHECK(run_program({"address", "show", "127.30.0.1"}).exit_code == 3);
    const Json entry = entry_with(audit_trail(), "action", "IP address");
    CHECK(entry["old_value"] == "127.30.0.1");
    CHECK(entry["outcome"] == "done; reads back as 127.30.1.10");

    CHECK(set_address("127.30.1.10", {"ip=127.30.1.10"}).json()["state"] == "unchanged");
    CHECK(plant->statistics().devices["drive"].writes == 3);  // the name, the configuration and Reset
}

TEST_CASE("address set refuses what would harm the network and writes nothing") {
    const auto plant =
        small_plant()
            .device("dials", "lan", "127.30.0.2", R"("switches": true)")
            .device("busy", "lan", "127.30.0.3", R"("status": "0x0061")")
            .device("shy", "lan", "127.30.0.4", R"("quirks": ["udp-only"])")
            .device("live", "lan", "127.30.0.5", R"("status": "0x0060")")
            .device("flaky", "dnet", 20, R"("faults": [{"kind": "drop", "at_request": 1, "count": 3}])")
            .change("valves", R"("switches": true)")
            .start();
    const std::pair<Words, std::string_view> cases[] = {
        {{"127.30.0.1", "ip=127.30.0.2"}, "127.30.0.2 is in use"},
        {{"127.30.0.1", "ip=127.30.0.4"}, "127.30.0.4 is in use"},
        {{"127.30.0.5", "ip=127.30.0.9"}, "a controller owns it"},
        {{"127.30.0.1,1,3,2,5", "node=20"}, "20 is in use by flaky"},
        {{"127.30.0.1", "ip=127.0.0.1"}, "in use by this computer"},
        {{"127.30.0.1", "ip=127.30.0.0"}, "is the network address of 127.30.0.0/24"},
        {{"127.30.0.1", "ip=127.30.0.255"}, "is the broadcast address"},
        {{"127.30.0.1", "gateway=127.31.0.1"}, "outside the subnet"},
        {{"127.30.0.1", "ip=127.30.0.9", "method=dhcp"}, "only with the method static"},
        {{"127.30.0.1", "node=4"}, "no setting \"node\""},
        {{"127.30.0.2", "ip=127.30.0.9"}, "switches on the device set it"},
        {{"127.30.0.3", "ip=127.30.0.9"}, "a controller owns it"},
        {{"127.30.0.1,1,3,2,5", "node=12"}, "12 is in use by valves"},
        {{"127.30.0.1,1,3,2,5", "node=0"}, "0 is in use by scanner"},
        {{"127.30.0.1,1,3", "node=5"}, "5 is in use by drive"},
        {{"127.30.0.1,1,3,2,5", "node=64"}, "0 to 63"},
        {{"127.30.0.1,1,3,2,5", "baud_rate=1000"}, "125 or 250 or 500"},
        {{"127.30.0.1,1,3,2,12", "node=13"}, "switches on the device set it"},
        {{"127.30.0.1,1,3,2,12", "baud_rate=125"}, "switches on the device set it"},
    };
    for (const auto& [words, cause] : cases) {
        const Finished refused = set_address(words.front(), {words.begin() + 1, words.end()});
        CHECK(refused.err == Has{cause});
        CHECK(refused.exit_code == 2);
    }
    for (const auto& [name, device] : plant->statistics().devices) CHECK(device.writes == 0);
    CHECK(run_ok({"address", "show", "127.30.0.2"}).out == Has{"fixed: switches on the device set it"});
}

TEST_CASE("a DeviceNet node takes a MAC ID at once and a baud rate at its reset") {
    const auto plant = small_plant()
                           .change("dnet", R"("active_node_table": true)")
                           .change("drive", R"("restart_ms": 300)")
                           .start();
    const Finished moved = set_address("127.30.0.1,1,3,2,5", {"node=7"});
    REQUIRE_MESSAGE(moved.exit_code == 0, moved.err);
    const Scanned scanned = scan_json({"127.30.0.1"});
    CHECK(scanned.device("127.30.0.1,1,3,2,7")["product_name"] == "drive");
    CHECK_FALSE(scanned.paths().contains("127.30.0.1,1,3,2,5"));

    CHECK(set_address("127.30.0.1,1,3,2,7", {"baud_rate=250"}).err == Has{"disturbs the whole bus"});
    CHECK(attribute_at("127.30.0.1,1,3,2,7", "3/1/2") == "01");
    const Finished lost = run_program({"address", "reset", "127.30.0.1,1,3,2,7", "--yes", "--wait", "1"});
    CHECK(lost.exit_code == 3);
    CHECK(lost.err == Has{"then not found at 127.30.0.1,1,3,2,7"});
}

TEST_CASE("a card is given an address through its backplane or through a bridge") {
    const auto plant =
        small_plant()
            .network("cell", "ethernet-ip", R"("remote": true)")
            .network("dark", "ethernet-ip", R"("remote": true, "offline": true)")
            .card("uplink", "rack", 5, "cell", "127.31.0.1", R"("quirks": ["new-address-at-once"])")
            .card("spare", "rack", 6, "dark", "127.32.0.1", R"("quirks": ["new-address-at-once"])")
            .device("robot", "cell", "127.31.0.2", R"("quirks": ["new-address-at-once"])")
            .start();
    CHECK(set_address("127.30.0.1,1,5", {"ip=127.31.0.2"}).err == Has{"in use by robot"});
    CHECK(set_address("127.30.0.1,1,5,2,127.31.0.2", {"ip=127.31.0.3"}).json()["after"]["path"] ==
          "127.30.0.1,1,5,2,127.31.0.3");
    CHECK(set_address("127.30.0.1,1,5", {"ip=127.31.0.2"}).json()["after"]["path"] == "127.30.0.1,1,5");
    const Finished unplugged = set_address("127.30.0.1,1,6", {"ip=127.32.0.9"});
    CHECK(unplugged.err == Has{"cannot search its Ethernet"});
    CHECK(unplugged.exit_code == 0);
}

TEST_CASE("an address change says what the device holds when a write goes wrong") {
    const auto change = [](std::string_view behaviour) {
        const auto plant = PlantBuilder().device("drive", "lan", "127.30.0.1", behaviour).start();
        const Finished finished = set_address("127.30.0.1", {"ip=127.30.0.9", "--wait", "1"});
        return fmt::format("{} {} after {}", finished.exit_code, finished.json().value("state", ""),
                           plant->statistics().devices["drive"].writes);
    };
    CHECK(change(R"("faults": [{"kind": "refuse", "at_write": 1}])") == "3 unchanged after 1");
    CHECK(change(R"("faults": [{"kind": "refuse", "at_write": 2}])") == "3 mixed after 2");
    CHECK(change(R"("faults": [{"kind": "restart", "at_write": 1, "ms": 1}])") == "3 mixed after 1");
    CHECK(change(R"("quirks": ["new-address-at-once"], "faults": [{"kind": "mute", "at_write": 1}])") ==
          "0 changed after 1");
}

TEST_CASE("the address of a bridge that will not route to itself is not free") {
    const auto plant = small_plant().change("scanner", R"("quirks": ["refuses-own-address"])").start();
    CHECK(set_address("127.30.0.1,1,3,2,5", {"node=0"}).err == Has{"0 is in use by the bridge itself"});
    CHECK(plant->statistics().devices["drive"].writes == 0);
}

TEST_CASE("an address that is stored and not yet in use is finished or undone or refused") {
    const auto stuck_plant = [] {
        auto plant = PlantBuilder()
                         .device("drive", "lan", "127.30.0.1",
                                 R"("restart_ms": 50, "faults": [{"kind": "refuse", "at_write": 2}])")
                         .device("other", "lan", "127.30.0.2", R"("restart_ms": 50)")
                         .start();
        REQUIRE(set_address("127.30.0.1", {"ip=127.30.0.9"}).json()["state"] == "mixed");
        return plant;
    };
    for (const auto& [setting, path] :
         {std::pair("ip=127.30.0.9", "127.30.0.9"), std::pair("ip=127.30.0.1", "127.30.0.1"),
          std::pair("gateway=127.30.0.254", "127.30.0.9")}) {
        const auto plant = stuck_plant();
        const Finished finished = set_address("127.30.0.1", {setting});
        REQUIRE_MESSAGE(finished.exit_code == 0, finished.err);
        CHECK((finished.json()["after"]["path"] == path && finished.json()["after"]["needs_reset"] == false));
    }
    const auto plant = stuck_plant();
    REQUIRE(set_address("127.30.0.2", {"ip=127.30.0.9"}).exit_code == 0);
    CHECK(run_program({"address", "reset", "127.30.0.1", "--yes"}).err == Has{"127.30.0.9 is in use"});
}

TEST_CASE("a reset restores the defaults with or without the address") {
    const auto plant = small_plant().start();
    REQUIRE(set_address("127.30.0.1,1,3,2,5", {"node=7"}).exit_code == 0);
    run_ok({"send", "127.30.0.1,1,3,2,7", "0x10", "0x93/62/9", "--data", "22 00", "--yes"});
    const Words reset{"address", "reset", "127.30.0.1,1,3,2,7", "--yes", "--wait", "1", "--json", "--type"};
    const auto state_after = [&](const std::string& type) {
        Words words = reset;
        words.push_back(type);
        return run_ok(words).json()["state"];
    };
    CHECK(state_after("defaults-but-address") == "changed");
    CHECK(attribute_at("127.30.0.1,1,3,2,7", "0x93/62/9") == "1000");
    CHECK(state_after("defaults") == "gone");
    CHECK(attribute_at("127.30.0.1,1,3,2,5", "3/1/1") == "05");
}

TEST_CASE("an address that is taken while the user thinks is not written") {
    const auto plant = PlantBuilder().device("drive", "lan", "127.30.0.1").start();
    Process asking(program({"address", "set", "127.30.0.1", "ip=127.30.0.9"}), Process::Terminal::attached);
    wait_until([&] { return asking.err() == Has{"Go ahead?"}; });
    const auto newcomer = PlantBuilder().device("other", "lan", "127.30.0.9").start();
    asking.type("y\n");
    CHECK(asking.wait().err == Has{"127.30.0.9 is in use"});
    CHECK(plant->statistics().devices["drive"].writes == 0);
}

}  // namespace
}  // namespace fieldframe::test
