#include "tests/support/checks.hpp"
#include "tests/support/plant_builder.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {
namespace {

Json demo_plant() { return Json::parse(read_file(SOURCE_DIR "/examples/demo-plant.json")); }

/// A device of the plant file with its product's fields, and always with a list of ports.
Json filled_in(const Json& plant, const Json& entry) {
    Json device = plant["products"][entry["product"].get<std::string>()];
    device.update(entry);
    if (!device.contains("ports"))
        device["ports"] = Json::array({{{"network", entry["network"]}, {"address", entry["address"]}}});
    return device;
}

/// Finds the device at the end of a path by the plant file alone, with the kind of its last network.
std::pair<Json, std::string> follow_in_file(const Json& plant, const std::string& path) {
    const auto fields = split(path, ",");
    std::string network = "plant";
    Json at;
    for (std::size_t index = 0; index < fields.size(); index += 2) {
        if (index > 0) network = at["ports"].at(std::stoul(std::string(fields[index - 1])) - 1)["network"];
        const Json port{{"network", network},
                        {"address", index == 0 ? Json(fields[0]) : Json::parse(fields[index])}};
        at = nullptr;
        for (const Json& entry : plant["devices"]) {
            const Json device = filled_in(plant, entry);
            for (const Json& each : device["ports"]) {
                if (each["network"] == port["network"] && each["address"] == port["address"]) at = device;
            }
        }
        REQUIRE_MESSAGE(!at.is_null(), "the plant file has nothing at ", path);
    }
    const auto named =
        std::ranges::find_if(plant["networks"], [&](const Json& each) { return each["name"] == network; });
    return {at, named->at("kind")};
}

TEST_CASE("the scan of the demo plant equals its plant file device for device") {
    const Json plant = demo_plant();
    Process simulator(program({"sim", SOURCE_DIR "/examples/demo-plant.json"}));
    wait_until([&] { return simulator.out() == Has{"listening"}; });
    const Scanned scanned = scan_json({"127.20.0.0/24"});
    const Json result = scanned.json();
    CHECK(scanned.exit_code == 0);
    CHECK((result["format"] == 1 && result["state"] == "final"));
    CHECK(scanned.problem_paths() == Paths{});

    Paths names;
    for (const Json& found : result["devices"]) {
        CAPTURE(found.dump());
        const auto [expected, network] = follow_in_file(plant, found["path"]);
        CHECK(names.insert(expected["name"]).second);
        for (const auto* field : {"vendor_id", "device_type", "product_code", "serial", "product_name"})
            CHECK(found[field] == expected[field]);
        CHECK(found["revision"]["major"].dump() + "." + found["revision"]["minor"].dump() ==
              expected["revision"].get<std::string>());
        CHECK(found["status"] == parse_number(expected.value("status", "0x0030"), 0xFFFF).value());
        CHECK(found["network"] == network);
        for (const Json& other : found["other_paths"])
            CHECK(follow_in_file(plant, other).first["name"] == expected["name"]);
    }
    CHECK(names.size() == plant["devices"].size());
    CHECK(names.size() >= 60);

    // A chassis with two Ethernet cards, and a second chassis on its ControlNet.
    CHECK(scanned.device("127.20.0.10,1,0")["other_paths"] ==
          Json({"127.20.0.11,1,0", "127.20.0.20,1,2,2,1,1,0"}));
    CHECK(scanned.device("127.20.0.20,1,1")["other_paths"] ==
          Json({"127.20.0.10,1,4,2,2,1,1", "127.20.0.11,1,4,2,2,1,1"}));
}

TEST_CASE("without the controlnet DTM its bridges are listed and nothing that only it reaches") {
    Json list = Json::parse(read_file(SOURCE_DIR "/plugins.json"));
    REQUIRE(list["plugins"][4]["name"] == "controlnet");
    list["plugins"].erase(4);
    const Scanned scanned{run_program(
        {"demo", "--scan-only", "--json", "--plugins", write_scratch_file("plugins.json", list.dump())})};

    CHECK(scanned.exit_code == 0);
    CHECK(scanned.problem_paths() == Paths{"127.20.0.10,1,4", "127.20.0.20,1,2"});
    CHECK(scanned.problem("127.20.0.10,1,4") == Has{"no DTM serves this port"});
    CHECK(scanned.device("127.20.0.10,1,4")["product_name"] == "1756-CNB/E");
    CHECK(scanned.device("127.20.0.20,1,1")["other_paths"].empty());
    const std::size_t in_tank_rack_and_rinser = 6;
    CHECK(scanned.paths().size() == demo_plant()["devices"].size() - in_tank_rack_and_rinser);
}

TEST_CASE("the demo prints a tree with names for vendors and types and status") {
    const Finished demo = run_program({"demo", "--scan-only"});
    CHECK(demo.exit_code == 0);
    CHECK(demo.out == Has{"\n└─ Backplane, port 1, as slot 1\n   ├─ 127.20.0.10,1,0 "});
    CHECK(demo.out == Has{"\n   │  └─ DeviceNet, port 2, as node 0\n"});
    for (const auto* name :
         {"Festo", "Pneumatic valve", "! major recoverable fault", "also at 127.20.0.11,1,1"})
        CHECK(demo.out == Has{name});
    CHECK(run_program({"demo", "--print-plant"}).json() == demo_plant());
}

}  // namespace
}  // namespace fieldframe::test
