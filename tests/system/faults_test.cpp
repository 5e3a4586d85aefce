#include "tests/support/checks.hpp"
#include "tests/support/plant_builder.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {
namespace {

/// The small plant with a second DeviceNet beside the first, and a second gateway that shares nothing.
PlantBuilder plant_with_bystanders() {
    return small_plant()
        .change("dnet", R"("absent_ms": 10)")
        .device("late-node", "dnet", 60)
        .network("dnet2", "devicenet", R"("absent_ms": 10)")
        .card("scanner2", "rack", 4, "dnet2", 0)
        .device("neighbour", "dnet2", 60)
        .network("rack2", "backplane")
        .card("enet2", "rack2", 0, "lan", "127.30.0.2")
        .device("bystander", "rack2", 5);
}

TEST_CASE("a gateway that restarts in mid-scan is scanned whole once it is back") {
    const PlantBuilder builder = plant_with_bystanders().change(
        "enet", R"("faults": [{"kind": "restart", "at_request": 40, "ms": 1000}])");
    const auto plant = builder.start();
    const Scanned scanned = scan_json({"127.30.0.1-2"});
    CHECK(scanned.paths().size() == builder.device_count());
    CHECK(scanned.problem_paths() == Paths{});
}

TEST_CASE("a gateway that goes away for good costs only what is behind it") {
    for (const std::string fault : {R"("kind": "restart", "ms": 600000)", R"("kind": "unplug")"}) {
        const auto plant =
            plant_with_bystanders().change("enet", R"("faults": [{"at_request": 60, )" + fault + "}]").start();
        const Scanned scanned = scan_json({"127.30.0.1-2"});
        CHECK(scanned.device("127.30.0.2,1,5")["product_name"] == "bystander");
        CHECK(scanned.problem_paths() == Paths{"127.30.0.1,1,3", "127.30.0.1,1,4"});
        CHECK(scanned.problem("127.30.0.1,1,3") ==
              Has{"Devices behind port 2 (DeviceNet) may be missing. It stopped answering."});
    }
}

TEST_CASE("a bridge that is pulled in mid-scan does not make its nodes look absent") {
    for (const std::string quirks : {"[]", R"(["no-remaining-path-size"])"}) {
        const auto plant = plant_with_bystanders()
                               .change("enet", R"("quirks": )" + quirks)
                               .change("scanner", R"("faults": [{"kind": "unplug", "at_request": 30}])")
                               .start();
        const Scanned scanned = scan_json({"127.30.0.1-2"});
        CHECK(scanned.device("127.30.0.1,1,4,2,60")["product_name"] == "neighbour");
        CHECK(scanned.device("127.30.0.1,1,3,2,5")["product_name"] == "drive");
        CHECK(scanned.problem_paths() == Paths{"127.30.0.1,1,3"});
        CHECK(scanned.problem("127.30.0.1,1,3") == Has{"got no answer from address 3 on port 1"});
    }
}

TEST_CASE("a request that is lost before the last hop is made again") {
    PlantBuilder builder =
        small_plant().change("scanner", R"("faults": [{"kind": "drop", "at_request": 10, "every": 9}])");
    for (int node = 20; node < 60; ++node) builder.device(std::to_string(node), "dnet", node);
    const auto plant = builder.start();
    CHECK(scan_json({"127.30.0.1"}).paths().size() == builder.device_count());
}

TEST_CASE("a reply that comes too late in mid-scan is asked for again and credited to nobody else") {
    const PlantBuilder builder = plant_with_bystanders().change(
        "enet", R"("faults": [{"kind": "late", "at_request": 4, "count": 3, "ms": 3500}])");
    const auto plant = builder.start();
    const Scanned scanned = scan_json({"127.30.0.1-2"});
    CHECK(scanned.paths().size() == builder.device_count());
    CHECK(scanned.device("127.30.0.1,1,0")["product_name"] == "plc");
    CHECK(scanned.device("127.30.0.1,1,3")["product_name"] == "scanner");
    CHECK(scanned.problem_paths() == Paths{});
}

TEST_CASE("a network that is offline or answers strangely is one problem") {
    const auto plant = plant_with_bystanders()
                           .change("dnet", R"("offline": true)")
                           .change("dnet2", R"("absent_status": "0x031C")")
                           .start();
    const Scanned scanned = scan_json({"127.30.0.1"});
    CHECK(scanned.json()["problems"].size() == 2);
    CHECK(scanned.problem("127.30.0.1,1,3") == Has{"offline (status 0x01/0x0800"});
    CHECK(scanned.problem("127.30.0.1,1,4") == Has{"devices may be missing at 1, 2, 3"});
    CHECK(scanned.device("127.30.0.1,1,4,2,60")["product_name"] == "neighbour");
}

}  // namespace
}  // namespace fieldframe::test
