#include "tests/support/checks.hpp"
#include "tests/support/commissioning.hpp"
#include "topology/epath.hpp"

namespace fieldframe::test {
namespace {

PlantBuilder componet_plant() {
    PlantBuilder plant;
    plant.network("rack", "backplane", R"("slots": 3)").network("bits", "componet");
    plant.card("enet", "rack", 0, "lan", "127.30.0.1").card("master", "rack", 2, "bits", "master");
    plant.described("block", "bits", "word-in-5", "demo:io-block.eds", R"("values": {"Inputs": {"raw": 129}})");
    plant.device("lamps", "bits", "word-out-5").device("switch", "bits", "bit-in-127");
    return plant.device("coil", "bits", "bit-out-0").device("repeater", "bits", "repeater-63");
}

TEST_CASE("the extended identifier 0045 is CompoNet's word output device at node 5") {
    const NodeId identifier = ExtendedIdentifier("\x00\x45", 2);  // IEC TR 62453-51-20, A.3
    CHECK(to_string(identifier) == "word-out-5");
    CHECK(parse_node_id("Word-Out-5").value() == identifier);
    CHECK(encode_route({{2, identifier}}) == hex("12 02 00 45"));
    for (std::uint16_t mac_id = 0; mac_id <= componet::master_mac_id; ++mac_id)
        REQUIRE(componet::mac_id_of(parse_node_id(to_string(componet::address_of(mac_id))).value()) == mac_id);
    CHECK(to_string(parse_node_id("hex:01C1").value()) == "hex:01C1");
    for (const char* wrong : {"word-in-64", "bit-out-128", "repeater-", "word-5", "word-in--1"})
        CHECK(error_of(parse_node_id(wrong)) == Has{"word-in-N"});
}

TEST_CASE("a CompoNet is scanned, two requests at a time, and its devices are reached by kind and node") {
    use_example_catalog();
    const auto plant = componet_plant().start();
    const std::string bus = "127.30.0.1,1,2,2,";
    const Scanned scanned = scan_json({"127.30.0.1"});
    CHECK(scanned.paths() == Paths{"127.30.0.1", "127.30.0.1,1,2", bus + "word-in-5", bus + "word-out-5",
                                   bus + "bit-in-127", bus + "bit-out-0", bus + "repeater-63"});
    CHECK(scanned.problem_paths() == Paths{});
    CHECK(scanned.device(bus + "word-out-5")["product_name"] == "lamps");
    CHECK(scanned.device(bus + "word-out-5")["network"] == "componet");
    CHECK(plant->statistics().devices["master"].routed[2].peak <= 2);
    // 2 x 64 word addresses, 2 x 128 bit addresses and 64 for repeaters, less the five that are taken.
    CHECK(plant->statistics().empty_probes["bits"].size() == 448 - 5);

    CHECK(run_ok({"monitor", bus + "word-in-5", "Inputs", "--count", "1"}).out == Has{"Input 0 + Input 7"});
    const Finished bare = run_program({"send", bus + "5", "0x0E", "1", "1", "1"});
    CHECK(bare.exit_code == 2);
    CHECK(bare.err == Has{"which takes word-in-N"});
}

}  // namespace
}  // namespace fieldframe::test
