#include "tests/support/checks.hpp"
#include "tests/support/plant_builder.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {
namespace {

/// Scans one Ethernet device with the given behaviour, beside an ordinary one that must not suffer.
Scanned scan_odd_device(std::string_view behaviour) {
    const auto plant = PlantBuilder()
                           .device("odd", "lan", "127.30.0.1", behaviour)
                           .device("plain", "lan", "127.30.0.2")
                           .start();
    Scanned scanned = scan_json({"127.30.0.1-2"});
    CHECK(scanned.device("127.30.0.2")["product_name"] == "plain");
    CHECK(scanned.problem("127.30.0.2").empty());
    return scanned;
}

TEST_CASE("field 1: a ListIdentity reply whose header says length 0") {
    const std::string name = "PowerFlex 700 480V 22A          ";
    const std::string reply = "6300" + std::string(44, '0') +
                              "01 00 0C 00 42 00 01 00 00 02 AF 12 C0 00 02 0A" + std::string(16, '0') +
                              "01 00 7B 00 68 00 6E 03 61 00 01 00 00 A0 20 " +
                              to_hex(Writer().text(name).u8(0xFF).take());
    REQUIRE(hex(reply).size() == 96);
    const Scanned scanned = scan_odd_device(R"("list_identity_reply": ")" + reply + '"');
    const Json drive = scanned.device("127.30.0.1");
    CHECK((drive["device_type"] == 0x7B && drive["product_code"] == 0x68 && drive["serial"] == "0xA0000001"));
    CHECK(drive["product_name"] == "PowerFlex 700 480V 22A");
    CHECK(scanned.problem("127.30.0.1") == Has{"states a length of 0 where 72 bytes follow"});
    CHECK(scan_odd_device(R"("quirks": ["zero-length-header"])").device("127.30.0.1")["product_name"] == "odd");
}

TEST_CASE("field 2: a second item in the ListIdentity reply") {
    const Scanned scanned = scan_odd_device(R"("quirks": ["extra-identity-item"])");
    CHECK(scanned.device("127.30.0.1")["product_name"] == "odd");
    CHECK(scanned.problem_paths() == Paths{});
}

TEST_CASE("field 3: the address that answered is used and the advertised one only shown") {
    for (const std::string advertised : {"0.0.0.0", "127.30.0.77"}) {
        const auto plant = small_plant()
                               .change("enet", R"("advertises": ")" + advertised + '"')
                               .device("decoy", "lan", "127.30.0.77")
                               .start();
        const Scanned scanned = scan_json({"127.30.0.1"});
        CHECK(scanned.paths() == small_plant_paths());
        CHECK(scanned.device("127.30.0.1")["advertised_address"] == advertised);
        CHECK(plant->statistics().devices["decoy"].tcp_connections == 0);
    }
}

TEST_CASE("field 4: the two byte orders of an IP address") {
    const auto plant = small_plant()
                           .network("cell", "ethernet-ip", R"("remote": true)")
                           .card("old", "rack", 5, "cell", "192.0.2.10", R"("quirks": ["no-port-object"])")
                           .start();
    CHECK(run_program({"send", "127.30.0.1,1,5", "0x0E", "0xF5", "1", "5"}).out ==
          Has{"0A 02 00 C0 00 FF FF FF"});
    const Scanned scanned = scan_json({"127.30.0.1"});
    CHECK(scanned.device("127.30.0.1,1,5")["ports"][0]["address"] == "192.0.2.10");
    CHECK_FALSE(scanned.device("127.30.0.1").contains("advertised_address"));
}

TEST_CASE("field 5: broadcast replies are heard whether they are spread over two seconds or come at once") {
    if (!needs(has_private_network(), "a network namespace")) return;
    for (const auto* behaviour : {"", R"("quirks": ["answers-broadcast-at-once"])"}) {
        PlantBuilder builder = small_plant().change("lan", R"("broadcast": "127.255.255.255")");
        for (int host = 100; host < 200; ++host)
            builder.device(std::to_string(host), "lan", "127.30.0." + std::to_string(host), behaviour);
        const auto plant = builder.start();
        CHECK(scan_json({"--broadcast", "lo"}).paths().size() == builder.device_count());
    }
}

TEST_CASE("field 5: a device that delays unicast replies too is found on UDP alone") {
    CHECK(scan_odd_device(R"("quirks": ["delays-unicast-identity", "udp-only"])")
              .device("127.30.0.1")["product_name"] == "odd");
}

TEST_CASE("field 6 and 8: a failed interface and an off-subnet device cost nothing else") {
    if (!needs(has_private_network(), "a network namespace")) return;
    // Both ends of the cable are here and hear the same devices. The third interface is down.
    const Finished wired =
        run({"sh", "-ec",
             "PATH=$PATH:/usr/sbin; ip link add one type veth peer name two;"
             "ip link add unused type veth peer name spare;"
             "ip address add 192.0.2.1/24 dev one; ip address add 192.0.2.2/24 dev two;"
             "ip address add 203.0.113.1/24 dev unused; ip address add 198.51.100.7/32 dev lo;"
             "ip link set one up; ip link set two up"});
    if (!needs(wired.err != Has{"Unknown device type"}, "veth in the kernel")) return;
    REQUIRE_MESSAGE(wired.exit_code == 0, wired.err);
    const PlantBuilder builder = PlantBuilder()
                                     .change("lan", R"("broadcast": "192.0.2.255")")
                                     .device("near", "lan", "192.0.2.2")
                                     .device("stray", "lan", "198.51.100.7");
    Process simulator(program({"sim", write_scratch_file("plant.json", builder.text()), "--any-address"}));
    wait_until([&] { return simulator.out() == Has{"listening"}; });

    const Scanned scanned = scan_json({"--broadcast", "unused", "--broadcast", "one", "--broadcast", "two"});
    CHECK(scanned.paths() == Paths{"192.0.2.2", "198.51.100.7"});
    CHECK(scanned.problem("unused") == Has{"could not be sent"});
    CHECK(scanned.problem("198.51.100.7") == Has{"outside this computer's subnet"});
}

TEST_CASE("field 7: where broadcasts do not arrive the scan says what it tried and a range works") {
    if (!needs(has_private_network(), "a network namespace")) return;
    const auto plant = small_plant().start();
    const Scanned scanned = scan_json({"--broadcast", "lo"});
    CHECK(scanned.exit_code == 3);
    CHECK(scanned.err == Has{"a broadcast on lo from 127.0.0.1"});
    CHECK(scanned.err == Has{"name an address range"});
    CHECK(scan_json({"127.30.0.0/29"}).paths() == small_plant_paths());
}

TEST_CASE("field 9 and F: revision and serial and a Latin-1 name are read as they are") {
    const Json device =
        scan_odd_device(
            R"("revision": "2.10", "serial": "0xC0FFEE42", "product_name": "Förderband 1766-L32BXB B/10.00")")
            .device("127.30.0.1");
    CHECK(device["revision"] == Json({{"major", 2}, {"minor", 10}}));
    CHECK(device["serial"] == "0xC0FFEE42");
    CHECK(device["product_name"] == "Förderband 1766-L32BXB B/10.00");
}

TEST_CASE("field F: a device that answers on UDP only or on TCP only") {
    const Scanned udp = scan_odd_device(R"("quirks": ["udp-only"])");
    CHECK(udp.device("127.30.0.1")["product_name"] == "odd");
    CHECK(udp.problem("127.30.0.1") == Has{"refuses connections on TCP port 44818"});

    const auto plant = small_plant().change("enet", R"("quirks": ["tcp-only"])").start();
    CHECK(scan_json({"127.30.0.1-2"}).paths() == small_plant_paths());
}

TEST_CASE("a device that garbles ListIdentity is identified through a session") {
    for (const std::string reply :
         {"63 00", "DEADBEEF DEADBEEF DEADBEEF DEADBEEF DEADBEEF DEADBEEF DEADBEEF"}) {
        const Scanned scanned = scan_odd_device(R"("list_identity_reply": ")" + reply + '"');
        CHECK(scanned.device("127.30.0.1")["product_name"] == "odd");
        CHECK(scanned.problem("127.30.0.1") == Has{"did not answer ListIdentity as it should"});
    }
}

TEST_CASE("--timeout lengthens the wait for a slow link") {
    const auto plant = PlantBuilder().device("slow", "lan", "127.30.0.1", R"("latency_ms": 2600)").start();
    const Scanned scanned = scan_json({"127.30.0.1-2", "--timeout", "4"});
    CHECK(scanned.paths() == Paths{"127.30.0.1"});
    CHECK(scanned.problem_paths() == Paths{});
}

}  // namespace
}  // namespace fieldframe::test
