#include "tests/monitor/meter.hpp"

namespace fieldframe::test {
namespace {

TEST_CASE("monitor reads the inputs, and shows them by name and scaled") {
    const auto plant = meter_plant().start();
    const Monitored seen = monitor_json({meter_host, "--count", "2", "--interval", "100ms", "--read-only"});
    CHECK(seen.exit_code == 0);
    CHECK(seen.events("values").size() == 2);
    CHECK(seen.event("values")["data"] == Json{{"Assem100", "85FF000020400100"}});
    CHECK((seen.value("Temperature") == -12.3 && seen.value("Flow") == 2.5 && seen.value("Alarm") == 1));
    CHECK(entry_with(seen.event("started")["members"], "name", "Alarm")["position"] == 48);
    CHECK(seen.event("ended")["samples"] == 2);

    // The valve is in another assembly, which is then read too.
    const Words lines = lines_of(run_ok({"monitor", meter_host, "valve", "Param1", "--count", "1"}).out);
    REQUIRE(lines.size() == 1);
    CHECK(lines[0].substr(lines[0].find('\t')) == "\tValve=40 %\tTemperature=-12.3 degC");
    CHECK(plant->statistics().devices["meter"].writes == 0);
    CHECK(plant->statistics().devices["meter"].io.connections.peak == 0);
}

TEST_CASE("monitor reads behind DeviceNet, and leaves its connections to the master") {
    use_example_catalog();
    const auto plant = described_plant(R"("values": {"Actual speed": -1020, "Running": 1})").start();
    const Monitored seen = monitor_json({drive_path, "--count", "1"});
    CHECK((seen.value("Actual speed") == -1020 && seen.value("Running") == 1 && seen.value("Faulted") == 0));
    const Finished polled = run_program({"monitor", drive_path, "--connection", "poll"});
    CHECK(polled.exit_code == 2);
    CHECK(polled.err == Has{"only by the master"});
}

TEST_CASE("monitor shows bytes where it knows no members, or cannot trust them") {
    const auto plant =
        meter_plant(R"("attributes": [{"object": "4/100/3", "value": "01 02 03"}])")
            .device("plain", "lan", "127.30.0.8", R"("attributes": [{"object": "4/7/3", "value": "AB CD"}])")
            .start();
    const Monitored shorter = monitor_json({meter_host, "--count", "1"});
    CHECK(shorter.value("Measurements") == "01 02 03");
    CHECK(shorter.err == Has{"3 bytes in the device and 8 in the description"});

    CHECK(run_program({"monitor", "127.30.0.8"}).err == Has{"give the number of an assembly"});
    CHECK(monitor_json({"127.30.0.8", "--channel", "7", "--count", "1"}).value("Assembly 7") == "AB CD");
    const Finished absent = run_program({"monitor", "127.30.0.8", "--channel", "8"});
    CHECK(absent.exit_code == 3);
    CHECK(absent.err == Has{"class or instance unknown"});
}

TEST_CASE("monitor takes a scale from the device, and reads a large assembly over an explicit connection") {
    const std::string eds = write_scratch_file("tank.eds", eds_text({}, R"([Params]
Param1 = 0, 6, "20 64 24 01 30 01", 0x003C, 0xC7, 2, "Level", "m", "", 0, 60000, 300, 1, 1, 1, 0, 0, 2, 0, 0;
Param2 = 0, 6, "20 64 24 02 30 01", 0x0000, 0xC7, 2, "Divisor", "", "", 1, 1000, 1;
[Assembly]
Assem1 = "Tank", "20 04 24 01 30 03", 600, 0x0000, , , 4784, , 16, Param1;
)"));
    const auto plant =
        PlantBuilder().described("tank", "lan", "127.30.0.1", eds, R"("values": {"Divisor": 8})").start();
    CHECK(monitor_json({"127.30.0.1", "Level", "--description", eds, "--count", "1"}).value("Level") ==
          300.0 / 8);
    const sim::Gauge connections = plant->statistics().devices["tank"].connections;
    CHECK((connections.peak == 1 && connections.now == 0));
}

TEST_CASE("monitor reads no faster than its interval, and with --changes prints only what is new") {
    const auto plant = meter_plant().start();
    const auto requests = [&] { return plant->statistics().devices["meter"].requests; };
    REQUIRE(monitor_json({meter_host, "--count", "1"}).exit_code == 0);
    const std::size_t for_one_sample = requests();
    CHECK(monitor_json({meter_host, "--changes", "--interval", "100ms", "--for", "500ms"})
              .events("values")
              .size() == 1);
    CHECK(requests() <= 2 * for_one_sample + 5);
}

TEST_CASE("monitor ends with the cause when its device goes") {
    auto plant = meter_plant().start();
    Process running(program({"monitor", meter_host, "--json", "--interval", "100ms", "--timeout", "1"}));
    wait_until([&] { return running.out() == Has{"\"event\":\"values\""}; });
    plant.reset();
    const Monitored ended{running.wait()};
    CHECK(ended.exit_code == 3);
    CHECK(ended.event("ended")["error"]["kind"] == "unreachable");
}

TEST_CASE("monitor redraws one table on a terminal") {
    const auto plant = meter_plant().start();
    Words command = program({"monitor", meter_host, "--count", "2", "--interval", "100ms"});
    command.insert(command.begin(), {"sh", "-c", R"(exec "$@" >&2)", "-"});
    const Finished shown = Process(command, Process::Terminal::attached).wait();
    CHECK(shown.err == Has{"Param1  Temperature  -12.3 degC"});
    CHECK(shown.err == Has{"\x1B[5A"});  // a heading, three values and the time
}

TEST_CASE("monitor refuses a wrong order") {
    const auto plant = meter_plant().start();
    const std::vector<std::pair<Words, std::string_view>> rows{
        {{"--interval", "99ms"}, "100 ms or more"},
        {{"--for", "soon"}, "must be a time"},
        {{"--count", "0"}, "a number from 1"},
        {{"--rpi", "20"}, "need --connection"},
        {{"--connection", "input-only", "--rpi", "0"}, "must be a time"},
        {{"--connection", "input-only", "--rpi", "9.9"}, "below 10 ms"},
        {{"--connection", "input-only", "--rpi", "2s"}, "1000 ms or less"},
        {{"--connection", "input-only", "--channel", "Commands"}, "the one or the other"},
        {{"--connection", "Nonesuch"}, "it has Connection1"},
        {{"Pressure"}, "there are Temperature, Flow, Alarm"},
    };
    for (auto [words, reason] : rows) {
        words.insert(words.begin(), {"monitor", meter_host});
        const Finished refused = run_program(words);
        CHECK(refused.err == Has{reason});
        CHECK(refused.exit_code == 2);
    }
    CHECK(plant->statistics().devices["meter"].io.connections.peak == 0);
}

}  // namespace
}  // namespace fieldframe::test
