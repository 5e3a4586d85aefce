#include "comm/sim/plant_file.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/plant_builder.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {
namespace {

TEST_CASE("a mistake in a plant file is named with its place") {
    struct Row {
        std::string entry, change, cause;
    };
    const std::vector<Row> rows{
        {"drive", R"("address": 64)", "devices[4].address must be a whole number from 0 to 63"},
        {"drive", R"("address": 12)", "12 is taken by valves"},
        {"drive", R"("network": "dnot")", "\"dnot\" is not among the networks"},
        {"drive", R"("serial": -1)", "devices[4].serial must be a whole number"},
        {"drive", R"("vendor_id": null)", "devices[4].vendor_id is missing"},
        {"drive", R"("revision": "3")", "MAJOR.MINOR"},
        {"drive", R"("product_name": "駆動")", "Latin-1"},
        {"drive", R"("product": "pf525")", "is not among the products"},
        {"drive", R"("latancy_ms": 5)", "devices[4].latancy_ms is not known"},
        {"drive", R"("quirks": ["udp_only"])", "none of udp-only"},
        {"drive", R"("limits": {"when_full": "wait"})", "devices[4].limits.when_full must be one of"},
        {"drive", R"("faults": [{"kind": "late"}])", "devices[4].faults[0].ms is missing"},
        {"drive", R"("attributes": [{"object": "1", "value": "00"}])", "CLASS/INSTANCE"},
        {"drive", R"("name": "plc")", "that of an earlier device"},
        {"dnet", R"("kind": "profibus")", "networks[2].kind must be"},
        {"dnet", R"("umax": 5)", "networks[2].umax is not known"},
        {"lan", R"("remote": true)", "nothing could reach the plant"}};
    for (const Row& row : rows)
        CHECK(error_of(sim::parse_plant(small_plant().change(row.entry, row.change).text())) == Has{row.cause});
    CHECK(error_of(sim::parse_plant(R"({"format": 2})")) == Has{"format 2"});
    CHECK(error_of(sim::parse_plant("[]")) == Has{"must be a JSON object"});
}

TEST_CASE("the manual describes every quirk and its example is a plant") {
    const std::string manual = read_file(SOURCE_DIR "/docs/simulator.md");
    for (const std::string& name : sim::quirk_names()) {
        CAPTURE(name);
        CHECK(manual.find("`" + name + "`") != std::string::npos);
    }
    const std::size_t start = manual.find("```json\n") + 8;
    CHECK(error_of(sim::parse_plant(manual.substr(start, manual.find("```", start) - start))).empty());
}

}  // namespace
}  // namespace fieldframe::test
