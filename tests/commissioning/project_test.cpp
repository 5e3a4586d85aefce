#include <fstream>

#include "tests/support/checks.hpp"
#include "tests/support/commissioning.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {
namespace {

Json devices_of(const std::string& project) {
    return Json::parse(read_file(project + "/project.json"))["devices"];
}

/// The drive is tagged M1, and all three devices are uploaded.
std::string uploaded_project() {
    use_example_catalog();
    const std::string project = scratch_file("line");
    const auto plant = described_plant(R"("values": {"Accel time": 12.5})")
                           .change("sensor", R"("values": {"On delay": 20})")
                           .start();
    run_ok({"scan", "127.30.0.1", "--save", project});
    run_ok({"project", "tag", project, drive_path, "M1"});
    run_ok({"project", "note", project, "m1", "Belt is new"});
    run_ok({"project", "upload", project});
    return project;
}

TEST_CASE("a rescan of the same plant leaves the project as it is") {
    const std::string project = uploaded_project();
    const std::string before = read_file(project + "/project.json");
    const auto plant = described_plant(R"("status": "0x0061")").start();
    run_ok({"scan", "--save", project});
    CHECK(read_file(project + "/project.json") == before);
    CHECK(before == Has{R"({"id":"Param3","name":"Accel time","value":12.5,"units":"s","raw":1250},)"
                        "\n"});
}

TEST_CASE("tags and notes and data sets outlast whatever happens to their device") {
    const std::string project = uploaded_project();
    const Json data_set = entry_with(devices_of(project), "tag", "M1")["data_set"];
    const std::vector<std::tuple<std::string, std::string, std::string>> rows{
        {R"("serial": 99)", "present", drive_path},
        {R"("serial": 99, "address": 20)", "present", "127.30.0.1,1,3,2,20"},
        {R"("serial": 98, "address": 21, "product_code": 1)", "missing", "127.30.0.1,1,3,2,20"},
        {R"("serial": 98, "address": 20, "product_code": 1)", "displaced", "127.30.0.1,1,3,2,20"},
        {R"("serial": 99)", "present", drive_path}};
    for (const auto& [change, state, path] : rows) {
        CAPTURE(change);
        const auto plant = described_plant(change).start();
        run_ok({"scan", "--save", project});
        const Json drive = entry_with(devices_of(project), "tag", "M1");
        CHECK((drive["state"] == state && drive["path"] == path && drive["serial"] == "0x00000063"));
        CHECK((drive["notes"] == "Belt is new" && drive["data_set"] == data_set));
    }
}

TEST_CASE("a scan of other targets says nothing of the rest of the project") {
    const std::string project = uploaded_project();
    const auto plant = PlantBuilder().device("new", "lan", "127.30.0.2").start();
    run_ok({"scan", "127.30.0.2", "--save", project});
    CHECK(devices_of(project).size() == 6);
    CHECK(entry_with(devices_of(project), "tag", "M1")["state"] == "present");
}

TEST_CASE("a device that a scan did not ask for is not missing") {
    const std::string project = uploaded_project();
    const std::string before = read_file(project + "/project.json");
    const auto plant = described_plant().start();
    run_ok({"scan", "--save", project, "--max-hops", "1"});
    CHECK(read_file(project + "/project.json") == before);
}

TEST_CASE("field F: a rescan asks known devices first and again before it calls one missing") {
    use_fresh_home();
    const std::string project = scratch_file("line");
    PlantBuilder builder = small_plant().change("valves", R"("address": 60)");
    {
        const auto plant = builder.start();
        run_ok({"scan", "127.30.0.1", "--save", project});
    }
    const auto plant = builder.device("new", "dnet", 2)
                           .change("dnet", R"("absent_ms": 10)")
                           .change("drive", R"("faults": [{"kind": "drop", "at_request": 1}])")
                           .start();
    const std::string stream = run_ok({"scan", "--save", project, "--stream"}).out;
    CHECK(stream.find("\"valves\"") < stream.find("\"new\""));
    CHECK(entry_with(devices_of(project), "product_name", "drive")["state"] == "present");
}

TEST_CASE("a device is planned and set offline and downloaded on another computer") {
    use_example_catalog();
    const std::string project = scratch_file("line");
    run_ok({"project", "add", project, drive_path, "conveyor drive", "--tag", "M1"});
    run_ok({"project", "add", project, block_path, SOURCE_DIR "/examples/eds/io-block.eds"});
    use_fresh_home();
    run_ok({"project", "set", project, "M1", "Accel time=12,5"});
    run_ok({"project", "set", project, block_path, "Pulse stretch=258", "RPI=5000"});
    CHECK(run_program({"project", "set", project, "M1", "Decel time=1", "Accel time=0"}).exit_code == 2);
    const Json stored =
        run_ok({"project", "get", project, "M1", "Param3", "Param4", "--json"}).json()["parameters"];
    CHECK((stored[0]["value"] == 12.5 && stored[1]["value"] == 10 && stored[1]["is_default"] == true));

    const auto plant = described_plant(R"("values": {"Decel time": 3})").start();
    CHECK(run_ok({"project", "download", project, "--yes"}).err == Has{"RPI (Param10) is left alone"});
    CHECK(attribute_at(drive_path, "0x0F/3/1") == "E204");
    CHECK(attribute_at(drive_path, "0x0F/4/1") == "2C01");  // what was never set is not reset
    CHECK(attribute_at(block_path, "4/102/3") == "41000201");
    CHECK(run_ok({"audit", project, "--json"}).json()["writes"].size() == 3);
    CHECK(run_ok({"audit", "--json"}).json()["writes"].empty());

    run_ok({"scan", "--save", project});
    CHECK(entry_with(devices_of(project), "tag", "M1")["state"] == "present");
    CHECK(run_ok({"param", "get", "M1", "Accel time", "--project", project}).out == Has{"12.5 s"});
    run_ok({"project", "upload", project, block_path});
    CHECK(run_ok({"project", "get", project, block_path, "RPI"}).out == Has{"= 5000 us"});
}

TEST_CASE("download takes one device or a branch or the plant") {
    const std::string project = uploaded_project();
    const auto written = [&](Words scope) {
        const auto plant = described_plant().start();
        scope.insert(scope.begin(), {"project", "download", project, "--yes"});
        run_program(scope);
        auto devices = plant->statistics().devices;
        return fmt::format("drive {}, sensor {}", devices["drive"].writes, devices["sensor"].writes);
    };
    CHECK(written({"M1"}) == "drive 2, sensor 0");
    CHECK(written({"127.30.0.1,1,3"}) == "drive 0, sensor 0");
    CHECK(written({"127.30.0.1,1,3", "--branch"}) == "drive 2, sensor 1");
    CHECK(written({}) == "drive 2, sensor 1");
}

TEST_CASE("a wrong device stops a download before any write and an absent one stops only itself") {
    const std::string project = uploaded_project();
    {
        const auto plant = described_plant().change("sensor", R"("product_code": 44)").start();
        CHECK(run_program({"project", "download", project, "--yes"}).exit_code == 2);
        CHECK(plant->statistics().devices["drive"].writes == 0);
    }
    const auto plant = described_plant(R"("address": 30)").start();
    const std::string before = read_file(project + "/project.json");
    CHECK(run_program({"project", "download", project, "--yes"}).exit_code == 3);
    CHECK(parameter_at(sensor_path, "On delay")["value"] == 20);
    CHECK(run_program({"project", "upload", project}).exit_code == 3);
    CHECK(read_file(project + "/project.json") == before);
}

TEST_CASE("one device's data set never goes to or comes from another device of the project") {
    use_example_catalog();
    const std::string project = scratch_file("line");
    PlantBuilder builder =
        described_plant(R"("values": {"Accel time": 1})").described("twin", "dnet", 8, "demo:drive.eds");
    {
        const auto plant = builder.start();
        run_ok({"scan", "127.30.0.1", "--save", project});
        run_ok({"project", "tag", project, drive_path, "M1"});
        run_ok({"project", "upload", project});
    }
    const auto plant = builder.change("drive", R"("network": "lan", "address": "127.30.0.9")")
                           .change("twin", R"("address": 5)")
                           .start();
    for (const char* cause : {"but its device 127.30.0.1,1,3,2,8 answers there", "is displaced"}) {
        CHECK(run_program({"project", "download", project, "M1", "--yes"}).err == Has{cause});
        CHECK(run_program({"project", "upload", project, "M1"}).err == Has{cause});
        CHECK(run_program({"param", "set", "M1", "Param3=2", "--yes", "--project", project}).err == Has{cause});
        CHECK(run_program({"send", "M1", "Reset", "1", "1", "--yes", "--project", project}).err == Has{cause});
        run_ok({"scan", "--save", project});
    }
    CHECK(plant->statistics().devices["twin"].writes == 0);
    CHECK(run_ok({"project", "get", project, "M1", "Param3"}).out == Has{"= 1 s"});
}

TEST_CASE("a value that was set offline under another scale is refused and the scale is not written") {
    const std::string file = write_scratch_file("x.eds", eds_text({}, R"([Params]
        Param1 = 0, 6, "20 64 24 01 30 01", 0, 0xC7, 2, "Scale", "", "", 1, 100, 10;
        Param2 = 0, 6, "20 64 24 02 30 01", 0x0C, 0xC7, 2, "Limit", "A", "", , , 0, 1, 1, 1, 0, 0, 1, 0, 0, 0;)"));
    const std::string project = scratch_file("line");
    run_ok({"project", "add", project, "127.30.0.1", file});
    run_ok({"project", "set", project, "127.30.0.1", "Limit=7"});
    const auto plant =
        PlantBuilder().described("device", "lan", "127.30.0.1", file, R"("values": {"Scale": 100})").start();
    CHECK(run_program({"project", "download", project, "--yes"}).err ==
          Has{"means 0.7 in this device; its scale is in Param1"});
    CHECK(plant->statistics().devices["device"].writes == 0);
    CHECK(run_program({"param", "set", "127.30.0.1", "Scale=10", "--project", project}).err ==
          Has{"Limit (Param2) changes too"});
}

TEST_CASE("a data set whose DTM is missing and fields that are not known are kept untouched") {
    const std::string project = uploaded_project();
    Json document = Json::parse(read_file(project + "/project.json"));
    const Json foreign{{"dtm", "acme"}, {"blob", {1, 2, 3}}};
    document["site"] = "Hall 2";
    document["devices"][2].update({{"data_set", foreign}, {"colour", "red"}});
    std::ofstream(project + "/project.json") << document;

    const auto plant = described_plant().start();
    run_ok({"scan", "--save", project});
    CHECK(run_program({"project", "upload", project}).err == Has{"belongs to the DTM acme"});
    CHECK(run_program({"project", "set", project, "M1", "Param3=1"}).exit_code == 2);
    const Json drive = entry_with(devices_of(project), "tag", "M1");
    CHECK((drive["data_set"] == foreign && drive["colour"] == "red"));
    CHECK(read_file(project + "/project.json") == Has{"Hall 2"});
}

TEST_CASE("a saved plant is simulated device for device with its data sets") {
    use_example_catalog();
    const std::string project = scratch_file("demo");
    const auto scanned_devices = [](Words more) {
        more.emplace_back("127.20.0.0/24");
        std::set<std::string> devices;
        const Json found = scan_json(more).json();
        for (const Json& each : found["devices"])
            devices.insert(
                Json{each["path"], each["other_paths"], each["serial"], each["product_name"]}.dump());
        return devices;
    };
    std::set<std::string> original;
    for (const std::string& source : {std::string(SOURCE_DIR "/examples/demo-plant.json"), project}) {
        const Process simulator(program({"sim", source}));
        wait_until([&] { return simulator.out() == Has{"listening"}; });
        if (source == project) {
            CHECK(scanned_devices({}) == original);
            CHECK(parameter_at("127.20.0.10,1,3,2,2", "Location")["value"] == "Infeed");
        } else {
            original = scanned_devices({"--save", project});
            run_ok({"project", "upload", project, "127.20.0.10,1,3", "--branch"});
        }
    }
}

TEST_CASE("a planned plant is simulated on loopback with the gateways that its paths imply") {
    use_example_catalog();
    const std::string project = scratch_file("line");
    run_ok({"project", "add", project, "192.0.2.5,1,3,2,12", "drive.eds"});
    run_ok({"project", "set", project, "192.0.2.5,1,3,2,12", "Accel time=2"});
    Process simulator(program({"sim", project}));
    wait_until([&] { return simulator.out() == Has{"listening"}; });
    CHECK(simulator.err() == Has{"192.0.2.5 is simulated at 127.0.2.5"});
    CHECK(parameter_at("127.0.2.5,1,3,2,12", "Accel time")["value"] == 2);
}

}  // namespace
}  // namespace fieldframe::test
