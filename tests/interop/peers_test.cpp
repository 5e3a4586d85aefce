#include "tests/support/checks.hpp"
#include "tests/support/commissioning.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {
namespace {

// Stacks that are in no package. docs/testing.md says how to point these tests at them.

bool has_opener() {
    return needs(has_private_network() && !environment("FIELDFRAME_OPENER").empty(),
                 "FIELDFRAME_OPENER and a network namespace");
}

/// OpENer keeps files in its working folder, and takes port 44818 on every address.
Words opener_command() {
    return {"env", "-C", scratch_file("").string(), environment("FIELDFRAME_OPENER"), "lo"};
}

void wait_for_device(const std::string& path) {
    wait_until([&] { return run_program({"send", path, "0x0E", "1", "1", "1"}).exit_code == 0; });
}

TEST_CASE("OpENer is found and identified and takes a class 3 connection") {
    if (!has_opener()) return;
    const Process opener(opener_command());
    wait_for_device("127.0.0.1");
    const Scanned scanned = scan_json({"127.0.0.1"});
    CHECK(scanned.paths() == Paths{"127.0.0.1"});
    CHECK(scanned.problem_paths() == Paths{});
    const Json device = scanned.device("127.0.0.1");
    CHECK((device["vendor_id"] == 1 && device["device_type"] == 12 && device["product_code"] == 65001));
    CHECK(device["product_name"] == "OpENer PC");
    CHECK(run_program({"send", "127.0.0.1", "0x0E", "1", "1", "7", "--connected"}).out == Has{"\"OpENer PC\""});
}

TEST_CASE("OpENer's configuration assembly is written by its own EDS") {
    if (!has_opener() || !needs(!environment("FIELDFRAME_CORPUS").empty(), "FIELDFRAME_CORPUS")) return;
    const Process opener(opener_command());
    wait_for_device("127.0.0.1");
    run_ok({"catalog", "add", environment("FIELDFRAME_CORPUS") + "/cip-eds/rockwell-opener_sample_app.eds"});
    run_ok({"param", "set", "127.0.0.1", "Config Data=0x5A", "--yes"});
    CHECK(attribute_at("127.0.0.1", "4/151/3") == "5A000000000000000000");
    CHECK(run_program({"param", "set", "127.0.0.1", "Output Data=1", "--yes"}).exit_code == 2);
}

TEST_CASE("OpENer's TCP/IP and Ethernet Link objects read as its interface is set up") {
    if (!has_opener()) return;
    const Words set_up{"sh", "-ec", R"(ip link add opener address 02:12:34:56:78:9A type veth peer name other
        ip address add 192.0.2.7/26 dev opener; ip link set opener up; ip link set other up)"};
    REQUIRE(run(set_up).exit_code == 0);
    Words command = opener_command();
    command.back() = "opener";
    const Process opener(command);
    wait_for_device("192.0.2.7");
    const Json health =
        run_program({"diagnose", "192.0.2.7", "--interval", "0", "--json"}).json()["devices"][0]["health"];
    CHECK(health["status"] == "good");
    CHECK(health["address"] == "192.0.2.7");
    REQUIRE(health["links"].size() == 1);
    CHECK(health["links"][0]["mac"] == "02:12:34:56:78:9A");
    // OpENer states these, whatever its interface does.
    CHECK(health["links"][0]["summary"] == "100 Mbit/s, full duplex, negotiated");
    CHECK((health["symptoms"].empty() && !health.contains("ring")));
    const Json settings = run_ok({"address", "show", "192.0.2.7", "--json"}).json()["settings"];
    CHECK(entry_with(settings, "id", "ip")["value"] == "192.0.2.7");
    CHECK(entry_with(settings, "id", "mask")["value"] == "255.255.255.192");
}

TEST_CASE("OpENer's identity is read through a cpppo router") {
    if (!has_opener() || !needs(!environment("FIELDFRAME_CPPPO").empty(), "FIELDFRAME_CPPPO")) return;
    const Process opener(opener_command());
    const std::string settings =
        write_scratch_file("router.cfg", "[UCMM]\nRoute = {\"1/2\": \"127.0.0.1:44818\"}\n");
    const Process router({"env", "PYTHONPATH=" + environment("FIELDFRAME_CPPPO"), "python3", "-m",
                          "cpppo.server.enip", "--address", "127.0.0.1:44820", "--config", settings,
                          "Tag=INT"});
    wait_for_device("127.0.0.1");
    wait_for_device("127.0.0.1:44820");
    CHECK(run_program({"send", "127.0.0.1:44820,1,2", "0x0E", "1", "1", "7"}).out == Has{"\"OpENer PC\""});
    CHECK(scan_json({"127.0.0.1:44820,1,2"}).device("127.0.0.1:44820,1,2")["product_code"] == 65001);
}

}  // namespace
}  // namespace fieldframe::test
