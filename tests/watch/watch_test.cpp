#include <csignal>
#include <fstream>

#include "tests/support/checks.hpp"
#include "tests/support/commissioning.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {
namespace {

const std::string bridge_path = "127.30.0.1,1,3";
const std::string island_path = bridge_path + ",2,12";

/// Each line as "EVENT KIND PATH".
Words changes_in(const std::string& out) {
    Words changes;
    for (const std::string& line : lines_of(out)) {
        const Json change = Json::parse(line);
        changes.push_back(join({change["event"], change["kind"], change["path"]}, " "));
    }
    return changes;
}

/// A process for each round, so that every round is a restart too.
Words one_round(const std::string& project, const PlantBuilder& plant, Words options = {}) {
    const auto simulator = plant.start();
    options.insert(options.begin(), {"watch", project, "--rounds", "1"});
    const Finished finished = run_program(options);
    REQUIRE_MESSAGE(finished.exit_code <= 1, finished.err);
    for (const auto& [name, device] : simulator->statistics().devices) CHECK(device.writes == 0);
    return changes_in(finished.out);
}

Json timeline_scans(const std::string& project) {
    return run_ok({"project", "timeline", project, "--json"}).json()["scans"];
}

Words scan_difference(const std::string& project, int from, int to) {
    const Finished finished =
        run_program({"project", "diff", project, std::to_string(from), std::to_string(to), "--json"});
    const Json document = finished.json();
    Words differences;
    for (const Json& each : document.at("differences"))
        differences.push_back(join({each["kind"], each["path"]}, " "));
    CHECK(finished.exit_code == (differences.empty() ? 0 : 1));
    return differences;
}

TEST_CASE("watch prints each change once and any two of its scans can be compared") {
    const std::string project = project_saved_from(small_plant());
    const std::vector<std::pair<PlantBuilder, Words>> rounds{
        {small_plant(), {}},
        {small_plant().change("valves", R"("status": "0x0461")"), {}},
        {small_plant().remove("valves"), {"appeared missing " + island_path}},
        {small_plant().remove("valves"), {}},
        {small_plant().change("valves", R"("serial": 7)"),
         {"cleared missing " + island_path, "appeared replaced " + island_path}},
        {small_plant().change("valves", R"("serial": 8)"), {"changed replaced " + island_path}},
        {small_plant(), {"cleared replaced " + island_path}}};
    for (const auto& [plant, expected] : rounds) CHECK(one_round(project, plant) == expected);

    Words scans;
    for (const Json& each : timeline_scans(project))
        scans.push_back(json_text({each["number"], each["rounds"], each["device_count"], each["finding_count"],
                                   each["change_count"]}));
    CHECK(scans == Words{"[1,2,5,0,0]", "[2,2,4,1,1]", "[3,1,5,1,2]", "[4,1,5,1,1]", "[5,1,5,0,1]"});
    CHECK(scan_difference(project, 1, 2) == Words{"missing " + island_path});
    CHECK(scan_difference(project, 2, 1) == Words{"new " + island_path});
    CHECK(scan_difference(project, 3, 4) == Words{"replaced " + island_path});
    CHECK(scan_difference(project, 1, 5) == Words{});
}

TEST_CASE("an outage hides findings and does not clear them") {
    const std::string project = project_saved_from(small_plant());
    const auto drifted = [] {
        return small_plant()
            .change("valves", R"("revision": "1.2")")
            .device("extra", "dnet", 9)
            .remove("drive");
    };
    CHECK(one_round(project, drifted()).size() == 3);
    CHECK(one_round(project, drifted().remove("scanner")) ==
          Words{"appeared missing " + bridge_path, "appeared unreachable " + bridge_path});
    CHECK(one_round(project, drifted().remove("scanner").remove("enet").device("lone", "lan", "127.30.0.99")) ==
          Words{"appeared missing 127.30.0.1", "appeared unreachable 127.30.0.1"});
    CHECK(one_round(project, drifted()) == Words{"cleared missing 127.30.0.1", "cleared unreachable 127.30.0.1",
                                                 "cleared missing " + bridge_path,
                                                 "cleared unreachable " + bridge_path});
    CHECK(scan_difference(project, 1, 2) == Words{"missing " + bridge_path, "unreachable " + bridge_path});
}

TEST_CASE("watch follows values and the difference of two scans has both") {
    use_example_catalog();
    const std::string project = project_saved_from(described_plant(R"("values": {"Accel time": 5})"));
    {
        const auto plant = described_plant(R"("values": {"Accel time": 5})").start();
        run_ok({"project", "upload", project, drive_path});
    }
    const auto round_with = [&](int seconds, const Words& options) {
        return one_round(project, described_plant(fmt::format(R"("values": {{"Accel time": {}}})", seconds)),
                         options);
    };
    CHECK(round_with(6, {"--parameters"}) == Words{"appeared parameters " + drive_path});
    CHECK(round_with(7, {"--parameters"}) == Words{"changed parameters " + drive_path});
    CHECK(round_with(5, {"--parameters"}) == Words{"cleared parameters " + drive_path});
    CHECK(run_program({"project", "diff", project, "1", "2"}).out == Has{"Accel time is 7 s in place of 6 s."});
    CHECK(run_program({"project", "diff", project, "2", "3"}).out == Has{"Accel time is 5 s in place of 7 s."});
    CHECK(round_with(6, {"--parameters"}).size() == 1);
    CHECK(round_with(6, {}) == Words{});
}

TEST_CASE("values that stayed as they were are no difference between two scans") {
    use_example_catalog();
    const std::string project = project_saved_from(described_plant());
    const auto changed = [] { return described_plant(R"("values": {"Accel time": 4})"); };
    const auto run_on = [](const PlantBuilder& plant, const Words& words) {
        const auto simulator = plant.start();
        run_ok(words);
    };
    run_on(described_plant(), {"project", "upload", project, drive_path});
    one_round(project, changed().change("dnet", R"("offline": true)"), {"--parameters"});
    one_round(project, changed(), {"--parameters"});
    one_round(project, changed().change("drive", R"("address": 9)"), {"--parameters"});
    run_on(changed(), {"project", "accept", project, "--parameters"});
    one_round(project, changed(), {"--parameters"});
    CHECK(scan_difference(project, 1, 2) ==
          Words{"new " + drive_path, "new " + block_path, "new " + sensor_path});
    CHECK(scan_difference(project, 2, 3) == Words{"moved " + bridge_path + ",2,9"});
    CHECK(scan_difference(project, 2, 4) == Words{});
}

TEST_CASE("a change that could not be printed is printed by the next watch") {
    const std::string project = project_saved_from(small_plant());
    CHECK(one_round(project, small_plant()) == Words{});
    {
        const auto plant = small_plant().remove("valves").start();
        CHECK(run({"sh", "-c", R"("$0" watch "$1" > /dev/full)", PROGRAM, project}).exit_code == 2);
    }
    CHECK(one_round(project, small_plant().remove("valves")) == Words{"appeared missing " + island_path});
    CHECK(one_round(project, small_plant().remove("valves")) == Words{});
}

TEST_CASE("a damaged history stops nothing that only reads the plant") {
    const std::string project = project_saved_from(small_plant());
    std::ofstream(project + "/history.db") << std::string(5000, 'x');
    const auto plant = small_plant().remove("valves").start();
    CHECK(run_program({"verify", project}).exit_code == 1);
    CHECK(run_program({"diagnose", project, "--interval", "0"}).exit_code == 1);
    const Finished watched = run_program({"watch", project, "--rounds", "1"});
    CHECK(changes_in(watched.out) == Words{"appeared missing " + island_path});
    CHECK(watched.err == Has{"If you move it away"});
    CHECK(read_file(project + "/history.db") == std::string(5000, 'x'));
}

TEST_CASE("the timeline keeps only so many scans and never reuses a number") {
    const std::string project = project_saved_from(small_plant());
    for (int serial = 1; serial <= 4; ++serial)
        one_round(project, small_plant().change("valves", fmt::format(R"("serial": {})", serial)),
                  {"--keep", "2"});
    const Json scans = timeline_scans(project);
    CHECK((scans.size() == 2 && scans[0]["number"] == 3 && scans[1]["number"] == 4));
    const Finished dropped = run_program({"project", "diff", project, "1", "4"});
    CHECK(dropped.exit_code == 2);
    CHECK(dropped.err == Has{"the timeline has no scan 1"});
}

TEST_CASE("a running watch outlives an outage and a damaged project and follows an acceptance") {
    const std::string project = project_saved_from(small_plant());
    const std::string file = project + "/project.json";
    const std::string saved = read_file(file);
    Process watch(program({"watch", project, "--interval", "20ms"}));
    const auto wait_for = [&](const std::string& change) {
        wait_until([&] {
            const std::string out = watch.out();
            return std::ranges::count(changes_in(out.substr(0, out.rfind('\n') + 1)), change) > 0;
        });
    };
    wait_for("appeared missing 127.30.0.1");
    CHECK(run_program({"watch", project}).err == Has{"is being watched already"});
    std::ofstream(file) << "{";
    wait_until([&] { return watch.err() == Has{"bad project"}; });
    const auto plant = small_plant().change("valves", R"("serial": 7)").start();
    std::ofstream(file) << saved;
    wait_for("appeared replaced " + island_path);
    run_ok({"project", "accept", project});
    wait_for("cleared replaced " + island_path);
    watch.signal(SIGTERM);
    const Finished finished = watch.wait();
    CHECK(finished.exit_code == 0);
    CHECK(changes_in(finished.out).size() == 6);
}

TEST_CASE("promtool accepts the metrics whatever a device is called") {
    const auto named = [] {
        return small_plant().change("drive", R"("product_name": "a\"b\\c\nd", "status": "0x0461")");
    };
    const std::string project = project_saved_from(named());
    const auto plant = named().remove("valves").start();
    Process watch(program({"watch", project, "--metrics", "0"}));
    wait_until([&] { return watch.out().ends_with('\n'); });
    const std::string said = watch.err();
    const std::string url = lines_of(said.substr(said.find("http:"))).front();
    const std::uint64_t requests = plant->statistics().devices["enet"].requests;
    const std::string metrics = run({"busybox", "wget", "-qO-", url}).out;
    CHECK(plant->statistics().devices["enet"].requests == requests);
    const Finished checked =
        run({"sh", "-c", R"(promtool check metrics < "$0")", write_scratch_file("metrics", metrics)});
    CHECK_MESSAGE(checked.exit_code == 0, checked.err);
    for (const auto* sample :
         {R"(fieldframe_watch_rounds_total{project="line"} 1)",
          R"(fieldframe_findings{project="line",kind="missing"} 1)",
          R"(fieldframe_findings{project="line",kind="new"} 0)",
          R"(fieldframe_devices_found{project="line"} 4)",
          R"(fieldframe_device_up{project="line",path="127.30.0.1,1,3,2,12",name="valves"} 0)",
          R"(fieldframe_device_faulted{project="line",path="127.30.0.1,1,3,2,5",name="a\"b\\c\\x0Ad"} 1)"})
        CHECK(metrics == Has{sample + std::string("\n")});
    CHECK(run({"busybox", "wget", "-qO-", "--header", "Host: other.example", url}).err == Has{"403"});
}

TEST_CASE("watch names bad input and its rounds end with verify's exit code") {
    const std::string project = project_saved_from(small_plant());
    const std::vector<std::pair<Words, std::string>> rows{
        {{"watch", project, "--interval", "0"}, "above 0"},
        {{"watch", project, "--interval", "5 minutes"}, "such as 30s"},
        {{"watch", project, "--keep", "0"}, "--keep"},
        {{"watch", project + "-typo"}, "is no project"},
        {{"project", "diff", project, "first", "2"}, "not the number of a scan"}};
    for (const auto& [words, message] : rows) {
        const Finished finished = run_program(words);
        CHECK(finished.exit_code == 2);
        CHECK(finished.err == Has{message});
    }
    CHECK(run_program({"watch", project, "--rounds", "1"}).exit_code == 1);
    const auto plant = small_plant().start();
    CHECK(run_ok({"watch", project, "--rounds", "3", "--interval", "1ms"}).err == Has{"3 rounds, 2 changes."});
}

}  // namespace
}  // namespace fieldframe::test
