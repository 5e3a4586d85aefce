#include "tests/support/checks.hpp"
#include "tests/support/plant_builder.hpp"

namespace fieldframe::test {
namespace {

TEST_CASE("twins with one serial number at the same node of two networks are both listed") {
    const auto plant = small_plant()
                           .change("drive", R"("serial": 1)")
                           .network("second", "devicenet")
                           .card("other scanner", "rack", 4, "second", 0)
                           .device("twin", "second", 5, R"("serial": 1)")
                           .start();
    const Scanned scanned = scan_json({"127.30.0.1"});
    CHECK(scanned.device("127.30.0.1,1,3,2,5")["other_paths"].empty());
    CHECK(scanned.device("127.30.0.1,1,4,2,5")["other_paths"].empty());
    CHECK(scanned.out == Has{"same vendor, product and serial number"});
}

TEST_CASE("two gateways with one serial number are not taken for one without a word") {
    const auto plant = small_plant()
                           .change("enet", R"("serial": 5)")
                           .network("second", "backplane")
                           .card("twin", "second", 1, "lan", "127.30.0.2", R"("serial": 5)")
                           .start();
    CHECK(scan_json({"127.30.0.1-2"}).problem("127.30.0.1") == Has{"scan each address by itself"});
}

TEST_CASE("a module that is silent about Get_Attributes_All is identified at a path that was named") {
    const auto plant =
        small_plant().change("valves", R"("quirks": ["no-get-attributes-all", "refuses-by-silence"])").start();
    CHECK(scan_json({"127.30.0.1,1,3,2,12"}).device("127.30.0.1,1,3,2,12")["product_name"] == "valves");
}

TEST_CASE("a bridge of a generic type with no Port object is known by its DeviceNet object") {
    const auto plant =
        small_plant().change("scanner", R"("device_type": 43, "quirks": ["no-port-object"])").start();
    CHECK(scan_json({"127.30.0.1"}).paths() == small_plant_paths());
}

}  // namespace
}  // namespace fieldframe::test
