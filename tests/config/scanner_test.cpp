// The config commands, as a user runs them.

#include "tests/support/checks.hpp"
#include "tests/support/commissioning.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {
namespace {

const std::string block_eds = SOURCE_DIR "/examples/eds/io-block.eds";

class Planned {
  public:
    Planned() { use_fresh_home(); }
    explicit Planned(std::string saved) : folder(std::move(saved)) {}

    Planned& plan(const std::string& path, const std::string& tag, const std::string& file) {
        run_ok({"project", "add", folder, path, file, "--tag", tag});
        return *this;
    }
    Planned& plan(const std::string& path, const std::string& tag, int product, std::string_view sections) {
        return plan(path, tag, write_scratch_file("made.eds", eds_text({.product_code = product}, sections)));
    }

    [[nodiscard]] Finished config(const std::string& verb, Words words = {}) const {
        words.insert(words.begin(), {"config", verb, folder});
        words.emplace_back("--json");
        return run_program(words);
    }
    Json ok(const std::string& verb, Words words = {}) const {  // NOLINT(modernize-use-nodiscard)
        const Finished done = config(verb, std::move(words));
        REQUIRE_MESSAGE(done.exit_code == 0, done.out, done.err);
        return done.json();
    }
    /// It must leave the project as it was.
    [[nodiscard]] std::string refusal(const Words& command) const {
        const std::string before = read_file(folder + "/project.json");
        Words words = command;
        words.insert(words.begin() + 2, folder);
        const Finished done = run_program(words);
        CHECK(done.exit_code == 2);
        CHECK(read_file(folder + "/project.json") == before);
        return done.err;
    }
    /// "TAG ID IN OUT" for each entry, with a size and an offset for each direction.
    [[nodiscard]] Words layout() const {
        Words entries;
        for (const Json shown = config("show").json(); const Json& list : shown["scan_lists"]) {
            for (const Json& each : list["entries"]) {
                const auto range = [](const Json& flow) {
                    return fmt::format("{}@{}", flow["size"].dump(), flow.value("offset", Json()).dump());
                };
                entries.push_back(fmt::format("{} {} {} {}", each.value("tag", ""), each.value("id", ""),
                                              range(each["input"]), range(each["output"])));
            }
        }
        return entries;
    }
    [[nodiscard]] std::string findings() const {
        std::string text;
        for (const Json shown = config("show").json(); const Json& each : shown["findings"])
            text += fmt::format("{} {}: {}\n", each.value("severity", ""), each.value("path", ""),
                                each.value("message", ""));
        return text;
    }

    std::string folder = scratch_file("project").string();
};

Planned scanned_plant() {
    use_example_catalog();
    Planned project(project_saved_from(
        described_plant().device("plc", "rack", 0).described("far", "lan", "127.30.0.2", "demo:io-block.eds")));
    for (const auto& [path, tag] : {std::pair{drive_path, "drive"},
                                    {block_path, "block"},
                                    {"127.30.0.2", "far"},
                                    {"127.30.0.1,1,0", "plc"}})
        run_ok({"project", "tag", project.folder, path, tag});
    return project;
}

TEST_CASE("a scanned plant gets its scan lists and bus load and routes and map") {
    const Planned project = scanned_plant();
    project.ok("add", {"drive", "rpi=50", "output-rpi=10"});
    project.ok("add", {"block", "change-of-state", "inhibit=20"});
    run_ok({"project", "set", project.folder, "far", "Pulse stretch=258"});
    project.ok("add", {"far", "scanner=plc", "rpi=4ms", "keying=off"});
    CHECK(project.layout() == Words{"drive C1 4@0 4@0", "block C1 2@4 1@4", "far C1 2@0 1@0"});

    const Json lists = project.ok("show")["scan_lists"];
    // At worst a frame has 55 bits with no data, 65 with 1 byte, 75 with 2 and 95 with 4.
    constexpr double bits = 100 * (95 + 95) + 50 * (75 + 55 + 65 + 55);
    CHECK(lists[0]["scanner"] == "127.30.0.1,1,3");
    CHECK(lists[0]["packets_per_second"] == 100 * 2 + 50 * 4);
    CHECK(lists[0]["bus_loads"][0]["percent"].get<double>() == doctest::Approx(100 * bits / 125'000));
    // Out of the controller to the card in slot 1, and out of its Ethernet port.
    const Json routed = lists[1]["entries"][0];
    CHECK(routed["route"] == "1,1,2,127.30.0.2");
    CHECK(routed["forward_open_path"] ==
          "01 01 12 0A 31 32 37 2E 33 30 2E 30 2E 32 20 04 24 66 2C 65 2C 64 80 02 41 00 02 01");
    CHECK(lists[1]["packets_per_second"] == 2 * 250);
    CHECK(project.ok("show", {"plc"})["scan_lists"].size() == 1);

    project.ok("channel", {"block", "Input data", "--tag", "=Gate"});
    const std::string csv = run_ok({"config", "map", project.folder, "--format", "csv"}).out;
    CHECK(csv == Has{"\"127.30.0.1,1,3\",2,input,0,2,1,\"127.30.0.1,1,3,2,5\",drive,C1,Assem70,,Param22,"
                     "Running,BOOL,\r\n"});
    CHECK(csv ==
          Has{",input,2,0,16,\"127.30.0.1,1,3,2,5\",drive,C1,Assem70,,Param20,Actual speed,INT,rpm\r\n"});
    CHECK(csv ==
          Has{",input,5,0,1,\"127.30.0.1,1,3,2,6\",block,C1,Assem100,'=Gate,Param8,Short circuit,BOOL,\r\n"});

    run_ok({"project", "tag", project.folder, "plc", "Main"});
    CHECK(project.ok("show", {"Main"})["scan_lists"][0]["entries"].size() == 1);
    CHECK(project.refusal({"config", "add", "drive", "poll"}) == Has{"cannot have poll beside poll"});
    CHECK(project.refusal({"config", "add", "block", "Connection2"}) == Has{"no connection for DeviceNet"});
    CHECK(project.refusal({"config", "add", "far"}) == Has{"only one owner"});
    CHECK(project.refusal({"config", "set", "drive", "C1", "scanner=Main"}) == Has{"is not on its network"});
    CHECK(project.refusal({"config", "set", "far", "C1", "rpi=soon"}) == Has{"must be a time"});
    CHECK(project.refusal({"config", "set", "far", "C1", "speed=1"}) == Has{"there are rpi,"});
    CHECK(project.refusal({"config", "set", "far", "C1", "Input filter=Off"}) == Has{"project set"});
    CHECK(project.refusal({"config", "remove", "far", "C9"}) == Has{"it has C1"});

    CHECK(project.ok("defaults")["configured"] == Json{sensor_path});
    project.ok("set", {"drive", "C1", "rpi=1", "input-size=15"});
    // Two full fragments of 135 bits, one of 2 bytes, and the poll.
    CHECK(project.findings() == Has{"warning 127.30.0.1,1,3: Its DeviceNet is loaded to 91 % at 500 kbit/s"});
}

const std::string sizable_eds =
    R"([Params] Param1 = 0,,,0,0xC7,2,"Size","","",1,64,2; Param2 = 0,,,0,0xC6,1,"Point","","",1,9,1;
    [Assembly] Assem1 = "In",,64;
    [Connection Manager] Connection1 = 0x02010002, 0x44640305, ,0,, ,Param1,Assem1, ,, ,, "In", "", "20 04 24 01 2C C6 2C [Param2]";
    [Capacity] MaxIOConnections = 2; TSpec1 = TxRx, 2, 400; TSpec2 = TxRx, 62, 100;)";

TEST_CASE("edits keep ids and offsets and leave a protected channel alone") {
    Planned project;
    project.plan("127.30.0.2", "b", 1, sizable_eds).plan("127.30.0.1", "a", 1, sizable_eds);
    project.ok("add", {"b"});
    project.ok("add", {"a", "input-size=4"});
    project.ok("add", {"a", "Point=7"});
    CHECK(project.layout() == Words{"a C1 4@4 0@null", "a C2 2@2 0@null", "b C1 2@0 0@null"});
    CHECK(project.ok("show")["scan_lists"][0]["entries"][1]
              .value("forward_open_path", "")
              .ends_with("2C C6 2C 07"));

    project.ok("remove", {"a", "C1"});
    project.ok("add", {"a"});
    project.ok("set", {"b", "c1", "input-size=3"});
    CHECK(project.layout() == Words{"a C2 2@2 0@null", "a C3 2@4 0@null", "b C1 3@6 0@null"});
    CHECK(project.refusal({"config", "set", "b", "C1", "input-offset=3"}) == Has{"overlap"});

    project.ok("channel", {"a", "Assem1", "--protect"});
    for (const Words& edit : {Words{"config", "set", "a", "C2", "input-size=1"},
                              Words{"config", "set", "a", "C2", "input-offset=20"},
                              Words{"config", "remove", "a", "C3"}, Words{"project", "remove", "a"}})
        CHECK(project.refusal(edit) == Has{"Assem1 of 127.30.0.1, which is protected"});
    project.ok("set", {"a", "C2", "rpi=100"});
    run_ok({"project", "set", project.folder, "a", "Size=9"});
    CHECK(project.layout() == Words{"a C2 2@2 0@null", "a C3 2@4 0@null", "b C1 3@6 0@null"});
    CHECK(project.findings() == Has{"C2 has an input size of 2 bytes, and by Param1 in the data set it is 9"});
    project.ok("channel", {"a", "Assem1", "--release"});
    project.ok("remove", {"a", "C3"});
}

TEST_CASE("a scan list follows its controller and a displaced device keeps its place") {
    use_example_catalog();
    const auto plant_with = [](const char* first, const char* second) {
        return PlantBuilder()
            .device("first", "lan", first)
            .device("second", "lan", second)
            .described("b", "lan", "127.30.0.4", "demo:io-block.eds");
    };
    const Planned project(project_saved_from(
        plant_with("127.30.0.1", "127.30.0.2").described("a", "lan", "127.30.0.3", "demo:io-block.eds")));
    project.ok("add", {"127.30.0.3", "scanner=127.30.0.1"});
    {
        const auto plant = plant_with("127.30.0.2", "127.30.0.1")
                               .device("stranger", "lan", "127.30.0.3", R"("serial": 99)")
                               .start();
        run_ok({"scan", "--save", project.folder});
    }
    project.ok("add", {"127.30.0.4", "scanner=Scanner1"});
    CHECK(project.config("show").json()["scan_lists"][0]["scanner"] == "127.30.0.2");
    CHECK(project.layout() == Words{" C1 2@2 1@1"});
    CHECK(project.findings() == "warning 127.30.0.3: C1 is left out: the device is displaced.\n");
    CHECK(project.refusal({"project", "remove", "Scanner1"}) == Has{"it is the scanner of 2 devices"});
    CHECK(project.refusal({"project", "tag", "Scanner1", ""}) == Has{"must keep a tag"});
}

TEST_CASE("two connections to one consuming point are two owners whatever their formats") {
    Planned project;
    project.plan("127.30.0.1", "a", 1, R"([Connection Manager]
        Connection1 = 0x04010002, 0x44640405, ,2,, ,2,, ,, ,, "Short", "", "20 04 24 01 2C 66 2C 64";
        Connection2 = 0x04010002, 0x44640405, ,2,, ,8,, ,, ,, "Long", "", "20 04 24 01 2C 66 2C 65";
        Connection3 = 0x04010002, 0x44640405, ,2,, ,8,, ,, ,, "Other", "", "20 04 24 01 2C 67 2C 65";)");
    project.ok("add", {"a", "Short"});
    CHECK(project.refusal({"config", "add", "a", "Long"}) == Has{"only one owner"});
    project.ok("add", {"a", "Other"});
    project.ok("set", {"a", "C1", "Long"});
    CHECK(project.layout() == Words{"a C1 8@12 2@0", "a C2 8@4 2@2"});
}

TEST_CASE("connections and packets are held against the capacity of devices and scanners") {
    Planned project;
    project.plan("127.30.0.1", "a", 1, sizable_eds)
        .plan("127.30.0.2", "plc", 2, "[Capacity] MaxCIPConnections = 1;");
    // Halfway between the two sizes the limit is 250 a second, and for a heartbeat 400: 100/250 + 100/400.
    project.ok("add", {"a", "input-size=32", "rpi=10", "scanner=plc"});
    CHECK(project.findings().empty());
    project.ok("add", {"a", "rpi=25", "scanner=plc"});
    CHECK(project.findings() ==
          "error 127.30.0.2: It would have 2 CIP connections, and its description allows 1.\n"
          "warning 127.30.0.1: It would handle 280 packets a second, which is 85 % of what its description "
          "allows. Lengthen the RPIs.\n");
    project.ok("add", {"a", "rpi=25"});
    CHECK(project.findings() ==
          Has{"error 127.30.0.1: It would have 3 I/O connections, and its description allows 2."});
    CHECK(project.findings() == Has{"error 127.30.0.1: It would handle 360 packets a second, which is 105 %"});
    CHECK(project.config("show").exit_code == 1);

    project.plan("127.30.0.3", "c", block_eds).ok("add", {"c", "Listen only"});
    CHECK(project.findings() == Has{"C1 only listens"});
    project.ok("add", {"c", "delivery=multicast"});
    CHECK(project.findings().find("only listens") == std::string::npos);
}

TEST_CASE("modules go into slots by the Modular rules and get their adapter's proxies") {
    Planned project;
    project.plan("127.30.0.1", "adapter", 1,
                 R"([Modular] Rack1 = 9,7,50,1,1,,,,0; [Params] Param1 = 0,,,0,0xC8,4,"State","","",,,0;
        [Assembly] Assem1 = "All",,,,,, 32,Param1, ,ProxyAssem1; ProxyAssem1 = "Data",,,,,,ModuleMemberList;
        [Connection Manager] ProxyConnect1 = 0x02010002, 0x44640305, ,0,, ,,Assem1, ,, ,, "Direct", "", "01 SLOT 20 04 24 03 2C 04 2C 02";)");
    run_ok(
        {"catalog", "add",
         write_scratch_file("rack.eds", eds_text({.product_code = 50}, "[Modular] DefineSlotsInRack = 6;"))});
    const std::string wide = write_scratch_file(
        "wide.eds", eds_text({.product_code = 2}, R"([Modular] Width = 2; Rack1 = 9,7,50,1,1,,,,1,2,3,5;
        [Params] Param1 = 0,,,0,0xC7,2,"Level","mm","",,,0; [Assembly] ProxiedAssem1 = "Data",,,,,, 16,Param1; [Connection Manager] ProxiedConnect1 = ,,,0;)"));
    const std::string foreign = write_scratch_file(
        "foreign.eds", eds_text({.product_code = 3}, "[Modular] Width = 1; Rack1 = 9,7,51,1,1,,,,1;"));
    project.plan("127.30.0.1,1,2", "level", wide);
    CHECK(project.refusal({"project", "add", "127.30.0.1,1,4", wide}) ==
          Has{"may sit only in slot 1, 2, 3, 5"});
    CHECK(project.refusal({"project", "add", "127.30.0.1,1,1", wide}) ==
          Has{"2 slots wide, and slot 2 is taken"});
    CHECK(project.refusal({"project", "add", "127.30.0.1,1,3", wide}) ==
          Has{"the module in slot 2 is 2 slots wide"});
    CHECK(project.refusal({"project", "add", "127.30.0.1,1,5", wide}) == Has{"its chassis ends with slot 5"});
    CHECK(project.refusal({"project", "add", "127.30.0.1,1,1", foreign}) ==
          Has{"no chassis that its adapter fits"});

    project.ok("add", {"level"});
    const Json entry = project.ok("show")["scan_lists"][0]["entries"][0];
    CHECK(entry["input"]["size"] == 4 + 2);
    CHECK(entry["forward_open_path"] == "01 02 34 04 09 00 07 00 02 00 81 01 20 04 24 03 2C 04 2C 02");
    const Json level = entry_with(project.ok("map")["maps"][0]["rows"], "name", "Level");
    CHECK((level["byte"] == 4 && level["units"] == "mm"));
}

TEST_CASE("a CompoNet node's I/O is stated in bits") {
    Planned project;
    project.plan("127.30.0.1", "master", 1, "[Port] Port1 = CompoNet,\"Net\",,2;")
        .plan("127.30.0.1,2,hex:0045", "out", 2, "");
    project.ok("add", {"out", "output-bits=16"});
    CHECK(project.ok("list", {"out"})["connections"][0]["chosen"]["componet"] ==
          Json::parse(R"({"device_category": 2, "output": {"unit": 2, "length": 1}})"));
    project.ok("set", {"out", "C1", "input-bits=2"});
    CHECK(project.layout() == Words{"out C1 1@0 2@0"});
    CHECK(project.ok("map")["maps"][0]["rows"][0]["bits"] == 2);
    CHECK(project.refusal({"config", "set", "out", "C1", "rpi=5"}) == Has{"input-bits"});
}

TEST_CASE("a safety device's SCID and UNID are read as tshark reads them") {
    use_fresh_home();
    // 1 January 2004 is day 11688 since 1972, and noon is 43,200,000 ms.
    const PlantBuilder builder =
        PlantBuilder()
            .device("safe", "lan", "127.30.0.1",
                    R"("attributes": [{"object": "0x39/1/26", "value": "78 56 34 12 00 2E 93 02 A8 2D"},
                    {"object": "0x39/1/27", "value": "04 03 02 01 A8 2D 05 00 00 00"}])")
            .device("plain", "lan", "127.30.0.2");
    const Planned project(project_saved_from(builder));
    const auto plant = builder.start();
    const std::string trace = scratch_file("safety.pcapng").string();
    const Json safety = project.ok("safety", {"127.30.0.1", "--read-only", "--trace", trace})["safety"];
    CHECK(safety["scid_text"] == "CRC 0x12345678 of 2004-01-01T12:00:00Z");
    CHECK(safety["unid_text"] == "safety network number 2DA8_0102_0304, node 0x00000005");
    const std::string decoded = run({"tshark", "-r", trace, "-V"}).out;
    CHECK(decoded == Has{"Safety Configuration Identifier"});
    CHECK(decoded == Has{"Target UNID"});
    CHECK(project.ok("list", {"127.30.0.1"})["safety"] == safety);
    CHECK(project.config("safety", {"127.30.0.2"}).err == Has{"probably no safety device"});
}

TEST_CASE("faulty I/O settings in a project are named") {
    Planned project;
    project.plan("127.30.0.1", "a", block_eds).ok("add", {"a", "rpi=4"});
    Json stored = Json::parse(read_file(project.folder + "/project.json"));
    stored["devices"][0]["io"]["connections"][0]["input"]["rpi"] = -4;
    std::filesystem::copy_file(write_scratch_file("edited", stored.dump()), project.folder + "/project.json",
                               std::filesystem::copy_options::overwrite_existing);
    CHECK(project.refusal({"config", "add", "a"}) == Has{"io is faulty: rpi must be a whole number"});
}

}  // namespace
}  // namespace fieldframe::test
