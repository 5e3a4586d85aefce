#include <csignal>

#include "tests/monitor/meter.hpp"

namespace fieldframe::test {
namespace {

sim::IoStatistics io_of(const sim::Simulator& plant, const std::string& device = "meter") {
    return plant.statistics().devices[device].io;
}

bool was_left_cleanly(const sim::IoStatistics& io, std::size_t connections = 1) {
    return io.connections.now == 0 && io.closed == connections && io.timed_out == 0 && io.consumed_in_run == 0;
}

void wait_for_values(const Process& running) {
    wait_until([&] { return running.out() == Has{"\"event\":\"values\""}; });
}

TEST_CASE("an input-only connection brings each change, configures nothing, and is closed") {
    const auto plant = meter_plant(swinging_temperature).start();
    const Monitored seen =
        monitor_json({meter_host, "--connection", "input-only", "--changes", "--count", "10", "--read-only"});
    CHECK(seen.exit_code == 0);
    CHECK(seen.event("started")["connection"]["rpi_ms"] == 20);
    CHECK(seen.event("started")["connection"]["multicast_group"].is_null());
    REQUIRE(seen.events("values").size() == 10);
    Json before;
    for (const Json& sample : seen.events("values")) {
        const Json now = entry_with(sample["values"], "name", "Temperature")["raw"];
        CHECK((now != before && now >= -123 - 300 && now <= -123 + 300));
        before = now;
    }
    CHECK(seen.value("Flow") == 2.5);
    CHECK(seen.event("ended")["closed"] == true);
    CHECK(was_left_cleanly(io_of(*plant)));
    CHECK(io_of(*plant).consumed > 0);
    CHECK(io_of(*plant).configurations.empty());
    CHECK(run_ok({"audit", "--json"}).json()["writes"].empty());
}

TEST_CASE("a connection is routed to a module") {
    const auto plant = meter_plant().start();
    CHECK(monitor_json({"127.30.0.1,1,2", "--connection", "Reader", "--rpi", "12.5", "--count", "1"})
              .value("Temperature") == -12.3);
    CHECK(was_left_cleanly(io_of(*plant, "module")));
}

TEST_CASE("a listen-only connection needs a producer, and takes its inputs by multicast") {
    if (!needs(has_private_network(), "a network namespace")) return;
    const auto plant = meter_plant().change("module", R"("status": "0x0061")").start();
    const Finished alone = run_program({"monitor", meter_host, "--connection", "listen-only"});
    CHECK(alone.exit_code == 3);
    CHECK(alone.err == Has{"0x01/0x0119"});
    CHECK(alone.err == Has{"take an input-only one"});

    const Finished owned =
        run_program({"monitor", "127.30.0.1,1,2", "--connection", "listen-only", "--count", "1"});
    CHECK(owned.exit_code == 2);
    CHECK(owned.err == Has{"give --running"});
    CHECK(io_of(*plant, "module").connections.peak == 0);

    const Monitored seen = monitor_json(
        {"127.30.0.1,1,2", "--connection", "listen-only", "--rpi", "5", "--count", "1", "--running"});
    CHECK(seen.event("started")["connection"]["multicast_group"] == "239.192.1.0");
    CHECK(seen.value("Flow") == 2.5);
    // 239.192.1.0 + 32 x (9 - 1)
    CHECK(monitor_json({meter_host, "--connection", "input-only", "--multicast", "--count", "1"})
              .event("started")["connection"]["multicast_group"] == "239.192.2.0");
}

TEST_CASE("two programs hold connections side by side, and Ctrl-C or a closed pipe ends each cleanly") {
    const auto plant = meter_plant().start();
    const Words words{"monitor", meter_host, "--json", "--connection", "input-only", "--interval",
                      "100ms",   "--for",    "60"};
    Process first(program(words));
    wait_for_values(first);
    // The first has the usual UDP port, so this one must name its own.
    Words piped = program(words);
    piped.insert(piped.begin(), {"bash", "-o", "pipefail", "-c", R"("$@" | head -n 2)", "-"});
    const Monitored second{run(piped)};
    CHECK(second.exit_code == 0);
    CHECK(second.value("Flow") == 2.5);

    first.signal(SIGINT);
    const Monitored ended{first.wait()};
    CHECK(ended.exit_code == 0);
    CHECK(ended.event("ended")["closed"] == true);
    CHECK(io_of(*plant).connections.peak == 2);
    CHECK(was_left_cleanly(io_of(*plant), 2));
}

TEST_CASE("lost and repeated packets are counted, and silence ends the connection") {
    const auto plant =
        meter_plant(R"("io_faults": {"lose_every": 5, "repeat_every": 7, "stop_after": 49})").start();
    const Monitored seen =
        monitor_json({meter_host, "--connection", "input-only", "--rpi", "16", "--for", "60"});
    CHECK(seen.exit_code == 3);
    const Json end = seen.event("ended");
    CHECK(end["error"]["message"].get<std::string>() == Has{"no more came for 2.0 s"});  // 16 ms x 4 x 2^5
    // Of 49, nine are multiples of 5 and seven of 7. Number 35 is lost once and comes once. The first few may
    // be quicker than the Forward Open's reply.
    const Json& packets = end["packets"];
    const auto missed_at_first = 49 - packets["received"].get<int>() - packets["lost"].get<int>();
    int lost = 0;
    int repeated = 0;
    for (int number = missed_at_first + 1; number <= 49; ++number) {
        if (number % 5 == 0 && number != 35) ++lost;
        if (number % 7 == 0 && number != 35) ++repeated;
    }
    CHECK(missed_at_first >= 0);
    CHECK((packets["lost"] == lost && lost > 0));
    CHECK((packets["stale"] == repeated && repeated > 0));
    // No old value is passed off as a new one meanwhile.
    std::set<int> received_by_then;
    for (const Json& sample : seen.events("values"))
        received_by_then.insert(sample["packets"]["received"].get<int>());
    CHECK(received_by_then.size() == seen.events("values").size());
    CHECK(io_of(*plant).connections.now == 0);
}

TEST_CASE("each refusal of a connection comes with what to try") {
    const auto with_point = [](std::string_view fields) {
        return fmt::format(
            R"("io_connections": [{{"kind": "input-only", "path": "20 04 24 66 2C C6 2C 64", {}}}])", fields);
    };
    const std::vector<std::tuple<std::string, std::string_view, std::string_view>> rows{
        {R"("limits": {"io_connections": 0})", "0x01/0x0113", "no room for one more"},
        {with_point(R"("input_size": 6)"), "0x01/0x0128", "It wants 8 bytes"},
        {with_point(R"("input_size": 8, "least_rpi_ms": 50)"), "0x01/0x0111", "Try another RPI"},
        {with_point(R"("input_size": 8, "point_to_point": false)"), "0x01/0x0108",
         "Try another of its connections"},
        {R"("io_connections": [{"kind": "input-only", "path": "20 04 24 01", "input_size": 8}])", "0x01/0x0117",
         "lacks the assemblies"},
        {R"("quirks": ["no-forward-open"])", "0x08", "read the assembly instead"},
    };
    for (const auto& [more, status, advice] : rows) {
        const auto plant = meter_plant(more).start();
        const Finished refused =
            run_program({"monitor", meter_host, "--connection", "input-only", "--count", "1"});
        CHECK(refused.err == Has{status});
        CHECK(refused.err == Has{advice});
        CHECK(refused.exit_code == 3);
    }
}

TEST_CASE("outputs are taken only as a write, and then only idled") {
    const auto plant = meter_plant().change("module", R"("status": "0x0061")").start();
    const std::vector<std::pair<Words, std::string_view>> rows{
        {{meter_host, "--connection", "Owner", "--yes"}, "give --take-outputs"},
        {{meter_host, "--connection", "Owner", "--take-outputs"}, "give --yes"},
        {{meter_host, "--connection", "Owner", "--take-outputs", "--yes", "--read-only"}, "--read-only"},
        {{meter_host, "--connection", "Reader", "--configure"}, "give --yes"},
        {{meter_host, "--connection", "Modeless owner", "--take-outputs", "--yes"},
         "no way to mark them as idle"},
        {{meter_host, "--connection", "Safe inputs", "--take-outputs", "--yes"}, "never opens"},
        {{"127.30.0.1,1,2", "--connection", "Owner", "--take-outputs", "--yes"}, "give --running"},
    };
    for (auto [words, reason] : rows) {
        words.insert(words.begin(), {"monitor", "--count", "1"});
        const Finished refused = run_program(words);
        CHECK(refused.err == Has{reason});
        CHECK(refused.exit_code == 2);
    }
    CHECK(io_of(*plant).connections.peak == 0);

    const Monitored owned = monitor_json({meter_host, "--connection", "Owner", "--take-outputs", "--yes",
                                          "--count", "2", "--interval", "100ms"});
    CHECK(owned.err == Has{"Take its outputs by Owner"});
    CHECK(owned.value("Flow") == 2.5);
    CHECK((io_of(*plant).owners.peak == 1 && io_of(*plant).consumed > 0));
    CHECK(was_left_cleanly(io_of(*plant)));
    CHECK(run_program(
              {"monitor", "127.30.0.1,1,2", "--connection", "Owner", "--take-outputs", "--yes", "--running"})
              .err == Has{"A controller owns its outputs"});

    const Json writes = run_ok({"audit", "--json"}).json()["writes"];
    REQUIRE(writes.size() == 2);
    CHECK(entry_with(writes, "path", meter_host)["outcome"] == "done: the connection was opened and closed");
    CHECK(entry_with(writes, "path", "127.30.0.1,1,2")["outcome"].get<std::string>().starts_with("refused"));
}

TEST_CASE("settings that a device cannot give come from the project, and defaults are owned up to") {
    const std::string eds = write_scratch_file("offline.eds", eds_text({}, R"([Params]
        Param1 = 0,,,0,0xC6,1,"Layout","","",0,9,0; Param2 = 0,,,0,0xC6,1,"Filter","","",0,9,7;
        [Assembly] Assem1 = "Setup",,,,,, 8,Param1, 8,Param2;
        [Connection Manager] Connection1 = 0x02010002, 0x44640305, ,0,, ,2,, ,, ,Assem1, "In", "", "20 04 24 66 2C C6 2C 64";)"));
    use_fresh_home();
    run_ok({"catalog", "add", eds});
    const PlantBuilder builder = PlantBuilder().described("block", "lan", "127.30.0.1", eds);
    const std::string project = project_saved_from(builder);
    run_ok({"project", "set", project, "127.30.0.1", "Layout=1"});
    const auto plant = builder.start();
    const Finished shown =
        run_program({"monitor", "127.30.0.1", "--project", project, "--connection", "In", "--configure"});
    CHECK(shown.err == Has{"Replace its configuration with 01 07."});
    CHECK(shown.err == Has{"That resets 1 setting to the default"});
    CHECK(shown.exit_code == 2);
}

TEST_CASE("configuration data is sent only as a write, with the device's present settings") {
    const auto plant = meter_plant(R"("values": {"Range": 513})").start();
    const Monitored seen =
        monitor_json({meter_host, "--connection", "Reader", "--configure", "--yes", "--count", "1"});
    CHECK(seen.exit_code == 0);
    CHECK(io_of(*plant).configurations == std::vector<Buffer>{hex("01 02")});
    CHECK(run_ok({"audit", "--json"}).json()["writes"][0]["new_value"] ==
          "Replace its configuration with 01 02.");
}

}  // namespace
}  // namespace fieldframe::test
