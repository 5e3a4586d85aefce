#include "tests/support/checks.hpp"
#include "tests/support/plant_builder.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {
namespace {

TEST_CASE("nmap reads the simulator's identity on TCP and on UDP") {
    if (!needs(has_private_network(), "a network namespace")) return;
    const auto plant = small_plant()
                           .change("enet", R"("revision": "11.2", "product_code": 166, "serial": "0x00C0FFEE")")
                           .start();
    for (const auto* transport : {"-sT", "-sU"}) {
        const Finished nmap =
            run({"nmap", "-n", "-Pn", transport, "-p", "44818", "--script", "enip-info", "127.30.0.1"});
        for (const auto* line :
             {"type: Communications Adapter (12)", "Allen-Bradley (1)", "productName: enet",
              "serialNumber: 0x00c0ffee", "productCode: 166", "revision: 11.2", "deviceIp: 127.30.0.1"}) {
            CHECK(nmap.out == Has{line});
        }
    }
}

TEST_CASE("node-drivers reads the simulator through two hops") {
    if (!needs(has_private_network(), "a network namespace")) return;
    const auto plant = small_plant().start();
    const auto read_node = [](const std::string& node) {
        const Finished client = run(
            {"node", SOURCE_DIR "/tests/interop/node_drivers_client.js", "127.30.0.1", "1", "3", "2", node});
        REQUIRE_MESSAGE(client.exit_code == 0, client.err);
        return client.json();
    };
    const Json present = read_node("12");
    CHECK(present["tcp"].dump() == Has{"\"enet\""});
    CHECK(present["udp"] == present["tcp"]);
    CHECK(present["routed"]["identity"].dump() == Has{"\"valves\""});
    CHECK(present["routed"]["identity"].dump() == Has{std::to_string(0x1003)});
    CHECK(present["routed"]["port"].dump() == Has{"DeviceNet"});
    CHECK(read_node("9")["routed"].dump() == Has{"Timeout"});
}

}  // namespace
}  // namespace fieldframe::test
