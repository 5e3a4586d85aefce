#include <random>

#include "tests/support/checks.hpp"
#include "tests/support/commissioning.hpp"
#include "tests/support/online_frame.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {
namespace {

const std::string scanner_path = "127.30.0.1,1,3";
const std::string valves_path = scanner_path + ",2,12";

/// Each finding as "KIND PATH".
Words findings_in(const Finished& finished, const char* list = "findings") {
    const Json document = finished.json();
    Words findings;
    for (const Json& each : document.at(list))
        findings.push_back(each["kind"].get<std::string>() + " " + each["path"].get<std::string>());
    CHECK(finished.exit_code == (findings.empty() ? 0 : 1));
    return findings;
}

Words verify_project(const std::string& project, Words options = {}) {
    options.insert(options.begin(), {"verify", project, "--json"});
    return findings_in(run_program(options));
}

TEST_CASE("each kind of drift is reported as exactly that and can be accepted") {
    const std::vector<std::pair<PlantBuilder, Words>> rows{
        {small_plant(), {}},
        {small_plant().remove("valves"), {"missing " + valves_path}},
        {small_plant().device("extra", "lan", "127.30.0.7"), {"new 127.30.0.7"}},
        {small_plant().change("valves", R"("serial": 777)"), {"replaced " + valves_path}},
        {small_plant().change("valves", R"("product_code": 999)"), {"wrong-product " + valves_path}},
        {small_plant().change("valves", R"("revision": "1.2")"), {"firmware " + valves_path}},
        {small_plant().change("valves", R"("address": 13)"), {"moved " + scanner_path + ",2,13"}},
        {small_plant().change(
             "scanner", R"("ports": [{"network": "rack", "address": 3}, {"network": "dnet", "address": 1}])"),
         {"moved " + scanner_path}},
        {small_plant().change("valves", R"("address": 5)").change("drive", R"("address": 12)"),
         {"moved " + drive_path, "moved " + valves_path}},
        {small_plant().change(
             "enet",
             R"("ports": [{"network": "rack", "address": 1}, {"network": "lan", "address": "127.30.0.4"}])"),
         {"moved 127.30.0.4"}}};
    for (const auto& [plant, expected] : rows) {
        const std::string project = project_saved_from(small_plant());
        const std::string before = read_file(project + "/project.json");
        const auto simulator = plant.start();
        CHECK(verify_project(project) == expected);
        CHECK(read_file(project + "/project.json") == before);
        run_ok({"project", "accept", project});
        CHECK(verify_project(project) == Words{});
        for (const auto& [name, device] : simulator->statistics().devices) CHECK(device.writes == 0);
    }
}

TEST_CASE("all behind a dead gateway or network is one finding and is not accepted as gone") {
    const std::vector<std::tuple<PlantBuilder, Words, std::size_t>> rows{
        {small_plant().remove("scanner"), {"missing " + scanner_path, "unreachable " + scanner_path}, 2},
        {small_plant().change("dnet", R"("offline": true)"), {"unreachable " + scanner_path}, 2},
        {small_plant().device("panel", "lan", "127.30.0.8").remove("enet"),
         {"missing 127.30.0.1", "unreachable 127.30.0.1", "new 127.30.0.8"},
         4}};
    for (auto [plant, expected, hidden] : rows) {
        const std::string project = project_saved_from(small_plant());
        const auto simulator = plant.start();
        const Finished verified = run_program({"verify", project, "--json"});
        CHECK(findings_in(verified) == expected);
        const Json blockage = entry_with(verified.json()["findings"], "kind", "unreachable");
        CHECK(blockage["behind"].size() == hidden);
        CHECK(blockage["message"].get<std::string>() == Has{"unreachable behind"});
        std::erase(expected, "new 127.30.0.8");
        CHECK(findings_in(run_program({"project", "accept", project, "--json"}), "left") == expected);
        CHECK(verify_project(project) == expected);
    }
}

TEST_CASE("no lost request lets a replaced device pass") {
    const std::string project = project_saved_from(small_plant());
    const auto verify_with = [&](const std::string& fault) {
        const auto plant =
            small_plant()
                .change(
                    "valves",
                    R"("serial": 7, "quirks": ["no-get-attributes-all", "no-multiple-service"], "faults": [)" +
                        fault + "]")
                .start();
        return verify_project(project);
    };
    for (int request = 2; request <= 7; ++request)
        CHECK(verify_with(fmt::format(R"({{"kind": "drop", "at_request": {}, "count": 2}})", request)) ==
              Words{"replaced " + valves_path});
    CHECK(verify_with(R"({"kind": "unplug", "at_request": 4})") == Words{"unreachable " + valves_path});
}

TEST_CASE("a gateway that dies while values are compared is one finding") {
    use_example_catalog();
    const std::string project = project_saved_from(described_plant());
    std::size_t requests = 0;
    {
        const auto plant = described_plant().start();
        run_ok({"verify", project});
        requests = plant->statistics().devices["scanner"].requests;
        run_ok({"project", "upload", project});
    }
    const auto plant =
        described_plant()
            .change("scanner",
                    fmt::format(R"("faults": [{{"kind": "unplug", "at_request": {}}}])", requests + 2))
            .start();
    const Finished verified = run_program({"verify", project, "--parameters", "--json"});
    CHECK(findings_in(verified) == Words{"unreachable " + scanner_path});
    CHECK(verified.json()["findings"][0]["behind"].size() == 3);
}

TEST_CASE("a lost route is one finding while another reaches the devices") {
    const std::string project = project_saved_from(plant_with_two_cards());
    const auto cable_pulled =
        plant_with_two_cards()
            .network("nowhere", "ethernet-ip", R"("remote": true)")
            .change(
                "enet",
                R"("ports": [{"network": "rack", "address": 1}, {"network": "nowhere", "address": "127.30.0.1"}])");
    for (const auto& [plant, expected] :
         {std::pair(cable_pulled, "unreachable 127.30.0.1"),
          std::pair(plant_with_two_cards().remove("enet"), "missing 127.30.0.1")}) {
        const auto simulator = plant.start();
        CHECK(verify_project(project) == Words{expected});
    }
}

TEST_CASE("a second route that is lost or changed is found") {
    const auto linked = [] {
        return small_plant()
            .network("cnet", "controlnet", R"("umax": 4)")
            .network("far", "backplane", R"("slots": 4)")
            .card("near-cnet", "rack", 4, "cnet", 1)
            .card("far-cnet", "far", 1, "cnet", 2)
            .card("far-enet", "far", 0, "lan", "127.30.0.3");
    };
    const std::string project = project_saved_from(linked());
    const std::vector<std::pair<PlantBuilder, Words>> rows{
        {linked(), {}},
        {linked().change("cnet", R"("offline": true)"),
         {"unreachable 127.30.0.1,1,4", "unreachable 127.30.0.3,1,1"}},
        {linked().change("far-cnet",
                         R"("ports": [{"network": "far", "address": 1}, {"network": "cnet", "address": 3}])"),
         {"moved 127.30.0.1,1,4,2,3"}}};
    for (const auto& [plant, expected] : rows) {
        const auto simulator = plant.start();
        CHECK(verify_project(project) == expected);
    }
}

TEST_CASE("devices that are missing or have no serial number follow their gateway") {
    const auto plant = [] { return small_plant().change("drive", R"("serial": 0)"); };
    const std::string project = project_saved_from(plant());
    run_ok({"project", "tag", project, drive_path, "M1"});
    const auto simulator =
        plant()
            .change(
                "enet",
                R"("ports": [{"network": "rack", "address": 1}, {"network": "lan", "address": "127.30.0.4"}])")
            .remove("valves")
            .start();
    CHECK(verify_project(project) == Words{"moved 127.30.0.4", "missing 127.30.0.4,1,3,2,12"});
    run_ok({"project", "accept", project});
    const Json devices = run_ok({"project", "list", project, "--json"}).json()["devices"];
    CHECK(devices.size() == 4);
    CHECK(entry_with(devices, "path", "127.30.0.4,1,3,2,5")["tag"] == "M1");
}

TEST_CASE("a replacement inherits from the device that was there last") {
    const std::string project = project_saved_from(small_plant());
    run_ok({"project", "tag", project, drive_path, "OLD"});
    run_ok({"project", "tag", project, valves_path, "LAST"});
    for (const char* change : {R"("address": 5)", R"("address": 5, "serial": 777)"}) {
        const auto simulator = small_plant().change("valves", change).remove("drive").start();
        run_ok({"project", "accept", project});
    }
    CHECK(entry_with(run_ok({"project", "list", project, "--json"}).json()["devices"], "serial",
                     "0x00000309")["tag"] == "LAST");
}

TEST_CASE("a device with no session free is not missing and one that is named and silent is") {
    const auto plant = small_plant().device("panel", "lan", "127.30.0.8",
                                            R"("quirks": ["tcp-only"], "limits": {"sessions": 1})");
    const std::string project = scratch_file("line");
    auto simulator = plant.start();
    run_ok({"scan", "127.30.0.8", valves_path, "--save", project});
    {
        OnlineFrame holder;
        std::ignore = holder.read(holder.reach("127.30.0.8"), {1, 1, 1});
        CHECK(verify_project(project) == Words{"unreachable 127.30.0.8"});
    }
    simulator.reset();
    simulator = small_plant().remove("valves").start();
    CHECK(verify_project(project) == Words{"missing " + valves_path, "missing 127.30.0.8"});
}

TEST_CASE("the keying decides which revisions and products pass") {
    const std::string project = project_saved_from(small_plant().change("valves", R"("revision": "3.4")"));
    const std::vector<std::tuple<std::string, std::size_t, std::size_t, std::size_t>> rows{
        {R"("revision": "3.5")", 1, 0, 0},
        {R"("revision": "3.3")", 1, 1, 0},
        {R"("revision": "4.4")", 1, 1, 0},
        {R"("revision": "3.4", "serial": 777)", 1, 1, 0},
        {R"("revision": "3.4", "product_code": 999)", 1, 1, 0}};
    for (const auto& [change, exact, compatible, off] : rows) {
        const auto simulator = small_plant().change("valves", change).start();
        CHECK(verify_project(project).size() == exact);
        CHECK(verify_project(project, {"--keying", "compatible"}).size() == compatible);
        CHECK(verify_project(project, {"--keying", "off"}).size() == off);
    }
    CHECK(run_program({"verify", project, "--keying", "loose"}).err == Has{"exact, compatible or off"});
}

TEST_CASE("changed values are found with --parameters and only among those that the project has") {
    use_example_catalog();
    const std::string project = project_saved_from(described_plant());
    run_ok({"project", "set", project, drive_path, "Accel time=10", "Stop mode=Ramp"});
    const auto simulator = described_plant(R"("values": {"Accel time": 4, "Decel time": 4})").start();
    CHECK(verify_project(project) == Words{});
    const Finished verified = run_program({"verify", project, "--parameters", "--json"});
    REQUIRE(findings_in(verified) == Words{"parameters " + drive_path});
    CHECK(verified.json()["findings"][0]["message"] == "Conveyor drive: Accel time is 4 s in place of 10 s.");
    run_ok({"project", "accept", project, "--parameters"});
    CHECK(verify_project(project, {"--parameters"}) == Words{});
    CHECK(run_ok({"project", "get", project, drive_path, "Accel time"}).out == Has{"4 s"});
}

TEST_CASE("each device gets its configuredState and accepting loses no tag and no plan") {
    use_example_catalog();
    const std::string project = project_saved_from(small_plant());
    run_ok({"project", "tag", project, valves_path, "V1"});
    run_ok({"project", "add", project, sensor_path, "sensor.eds"});
    auto simulator = small_plant().device("extra", "dnet", 20).remove("valves").start();
    const auto state_of = [&](const std::string& path) {
        return entry_with(run_program({"verify", project, "--json"}).json()["devices"], "path",
                          path)["configured_state"];
    };
    CHECK(state_of(drive_path) == "configuredAndPhysicallyAvailable");
    CHECK(state_of(valves_path) == "configuredAndNotPhysicallyAvailable");
    CHECK(state_of(scanner_path + ",2,20") == "availableButNotConfigured");
    CHECK(findings_in(run_program({"project", "accept", project, "--json"}), "left") ==
          Words{"missing " + sensor_path});
    CHECK(state_of(valves_path) == "notApplicable");

    simulator.reset();
    const std::string before = read_file(project + "/project.json");
    CHECK(run_program({"project", "accept", project}).exit_code == 3);
    CHECK(read_file(project + "/project.json") == before);
    simulator = small_plant().start();
    run_program({"project", "accept", project});
    CHECK(entry_with(run_ok({"project", "list", project, "--json"}).json()["devices"], "path",
                     valves_path)["tag"] == "V1");
}

TEST_CASE("a device that misses a whole scan is asked again before it is called missing") {
    const std::string project = project_saved_from(plant_with_two_cards());
    const auto plant =
        plant_with_two_cards().change("valves", R"("faults": [{"kind": "drop", "at_request": 1, "count": 5}])");
    auto simulator = plant.start();
    CHECK(verify_project(project) == Words{});

    simulator.reset();
    simulator = plant.start();
    CHECK(run_ok({"scan", "--save", project}).err == Has{"1 missing"});
}

TEST_CASE("an unchanged plant verifies clean 20 times running while replies are randomly late") {
    PlantBuilder plant = plant_with_two_cards().device("panel", "lan", "127.30.0.8");
    const std::string project = project_saved_from(plant);
    std::mt19937 random(44818);
    for (const char* name : {"enet", "second", "plc", "scanner", "drive", "valves", "panel"}) {
        Json faults = Json::array();
        for (int count = 0; count < 3; ++count)
            faults.push_back({{"kind", "late"},
                              {"at_request", 1 + random() % 20},
                              {"every", 23 + random() % 200},
                              {"ms", 1 + random() % 300}});
        // Now and then one is later than any wait.
        faults.push_back({{"kind", "late"}, {"at_request", 1 + random() % 20}, {"ms", 6000}});
        plant.change(name, R"("faults": )" + faults.dump());
    }
    const auto simulator = plant.start();
    for (int round = 0; round < 20; ++round) CHECK(verify_project(project) == Words{});
}

TEST_CASE("xmllint reads the JUnit report and a hostile name stays text") {
    const std::string project = project_saved_from(small_plant());
    run_ok({"project", "tag", project, scanner_path, "<a b=\"]]>&\uFFFF\x01"});
    const auto simulator = small_plant().remove("scanner").start();
    const Finished verified = run_program({"verify", project, "--format", "junit"});
    CHECK(verified.exit_code == 1);
    const auto query = [file = write_scratch_file("report.xml", verified.out)](const std::string& xpath) {
        return std::string(trim(run({"xmllint", "--xpath", xpath, file}).out));
    };
    CHECK(query("concat(//testsuite/@tests, ' ', //testsuite/@failures, ' ', //testsuite/@skipped)") ==
          "5 1 2");
    CHECK(query("concat(count(//testcase), ' ', count(//failure), ' ', count(//skipped))") == "5 1 2");
    CHECK(query("string(//testcase[failure/@type='missing']/@name)") ==
          scanner_path + " <a b=\"]]>&\uFFFD\\x01");
}

}  // namespace
}  // namespace fieldframe::test
