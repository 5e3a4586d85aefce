#include <csignal>

#include "tests/support/checks.hpp"
#include "tests/support/plant_builder.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {
namespace {

TEST_CASE("bad input gets one clear line and exit code 2 and nothing is sent") {
    const auto plant = small_plant().start();
    const auto file = [](std::string_view content) { return write_scratch_file("input", content); };
    const std::vector<std::pair<Words, std::string>> rows{
        {{}, "name a command"},
        {{"frobnicate"}, "frobnicate"},
        {{"scan"}, "name what to scan"},
        {{"scan", "127.30.0.1", "127.30.0.1,1"}, "port 1 has no address"},
        {{"scan", "127.30.0.1", "127.0.0.0/8"}, "at most 65,536"},
        {{"scan", "127.30.0.0/16", "127.31.0.0/24"}, "at most 65,536"},
        {{"scan", "127.30.0.1", "--remote", "nonsense"}, "--remote: bad range"},
        {{"scan", "127.30.0.1", "--broadcast", "no-such-interface"}, "no interface \"no-such-interface\""},
        {{"scan", "127.30.0.1", "--pace", "wild"}, "--pace"},
        {{"scan", "127.30.0.1", "--timeout", "soon"}, "--timeout"},
        {{"scan", "127.30.0.1", "--trace", "/no/such/folder/t.pcapng"}, "cannot write the trace"},
        {{"scan", "@/no/such/file"}, "cannot be opened"},
        {{"scan", "@" + file("127.30.0.1\n127.30.0.300\n")}, "line 2"},
        {{"scan", "@" + file("# nothing\n")}, "names no target"},
        {{"send", "127.30.0.1", "0x0E", "1"}, "CLASS INSTANCE"},
        {{"send", "127.30.0.1", "fetch", "1", "1"}, "service \"fetch\""},
        {{"send", "127.30.0.1", "0x0E", "1", "1", "--data", "123"}, "odd number"},
        {{"sim", file("{\"format\": 1,\n \"devices\": [}")}, "line 2"},
        {{"sim", file(R"({"format": 7})")}, "format 7"},
        {{"sim", file(PlantBuilder().device("io", "lan", "192.0.2.1").text())}, "not a loopback address"},
        {{"sim", "/"}, "is no project"},
        {{"dtm", "list", "--plugins", file("[]")}, "must be a JSON object"},
        {{"dtm", "list", "--plugins", file(R"({"format": 2, "plugins": []})")}, "format 2"},
        {{"dtm", "list", "--plugins", file(R"({"format": 1, "plugins": [{"name": "a"}]})")},
         "plugins[0].library is missing"}};
    for (const auto& row : rows) {
        CAPTURE(row.first);
        const Finished finished = run_program(row.first);
        CHECK(finished.exit_code == 2);
        CHECK(finished.out.empty());
        CHECK(lines_of(finished.err).size() == 1);
        CHECK(finished.err == Has{row.second});
    }
    CHECK(plant->statistics().devices["enet"].tcp_connections == 0);
}

TEST_CASE("a failure is JSON too when JSON is asked for") {
    const Finished finished = run_program({"scan", "127.30.0.1,1", "--json"});
    CHECK(finished.json()["error"]["kind"] == "bad-input");
}

TEST_CASE("a scan that finds nothing says what it tried and the likely causes") {
    const Scanned scanned = scan_json({"127.30.0.1-3"});
    CHECK(scanned.exit_code == 3);
    CHECK(scanned.paths().empty());
    for (const auto* part :
         {"no device was found at 127.30.0.1-3", "3 addresses", "UDP", "TCP on port 44818", "firewall"})
        CHECK(scanned.err == Has{part});
}

TEST_CASE("Ctrl-C prints what was found as provisional") {
    const auto plant = small_plant().change("dnet", R"("absent_ms": 4000)").start();
    Process scan(program({"scan", "127.30.0.1", "--json"}));
    wait_until([&] { return !plant->statistics().empty_probes["dnet"].empty(); });
    scan.signal(SIGINT);
    const Scanned scanned{scan.wait()};
    CHECK(scanned.exit_code == 0);
    CHECK(scanned.json()["state"] == "provisional");
    CHECK(scanned.device("127.30.0.1,1,3")["ports"][1]["state"] == "incomplete");
    CHECK(scanned.problem_paths() == Paths{});
    CHECK(plant->statistics().devices["enet"].sessions.now == 0);
}

TEST_CASE("with --stream each device is a line of JSON as soon as it is found") {
    const auto plant = small_plant().change("dnet", R"("absent_ms": 60)").start();
    Process scan(program({"scan", "127.30.0.1", "--stream"}));
    wait_until([&] { return scan.out() == Has{"127.30.0.1,1,3,2,5"}; });
    CHECK_FALSE(plant->statistics().empty_probes["dnet"].contains("63"));

    Paths paths;
    for (const std::string& line : lines_of(scan.wait().out)) paths.insert(Json::parse(line)["path"]);
    CHECK(paths == small_plant_paths());
    CHECK(Json::parse(
              lines_of(run_program({"scan", "127.30.0.1,1,0", "--stream", "--json"}).out).at(1))["state"] ==
          "final");
}

TEST_CASE("on a terminal devices appear live and their names stay text") {
    const auto plant = small_plant()
                           .change("dnet", R"("absent_ms": 20)")
                           .change("plc", R"("product_name": "a\u001B[31m\u009B")")
                           .start();
    const Finished scan = Process(program({"scan", "127.30.0.1"}), Process::Terminal::attached).wait();
    CHECK(scan.err == Has{"scanner (serial 0x00001002)"});
    CHECK(scan.err == Has{"Ctrl-C stops"});
    CHECK(scan.err == Has{"a\\x1B[31m\\x9B"});
    CHECK(scan.out == Has{"a\\x1B[31m\\x9B"});
}

TEST_CASE("the simulator tells the load that it bore when it is stopped") {
    Process simulator(program(
        {"sim", write_scratch_file("plant.json", small_plant().change("dnet", R"("absent_ms": 10)").text()),
         "--json"}));
    wait_until([&] { return simulator.out() == Has{"\n"}; });
    CHECK(scan_json({"127.30.0.1"}).paths() == small_plant_paths());
    CHECK(run_program({"sim", write_scratch_file("again.json", small_plant().text())}).err ==
          Has{"Another simulator"});

    simulator.signal(SIGTERM);
    const Finished stopped = simulator.wait();
    CHECK(stopped.exit_code == 0);
    const Json load = Json::parse(lines_of(stopped.out).at(1))["load"];
    CHECK(std::ranges::find_if(load, [](const Json& each) {
              return each["device"] == "scanner";
          })->at("peak_in_flight_by_port")["2"] == 2);
}

}  // namespace
}  // namespace fieldframe::test
