// The program on a simulated bus. Each command spends 2.5 s on joining it, so a test asks much of one.

#include <csignal>

#include "tests/comm/gateway_client.hpp"
#include "tests/interop/tshark.hpp"
#include "tests/support/commissioning.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {
namespace {

const std::string by_slcan = "slcan://127.30.1.1:4001";
const std::string by_socketcand = "socketcand://127.30.1.1/can0";
constexpr auto with_ucmm = R"("can": {"ucmm": true, "body_format": "8/16"})";

/// "sensor" at 9 is a Group 2 only node.
PlantBuilder mixed_bus(std::string_view gateway = "") {
    return plant_on_can("", gateway)
        .device("wide", "dnet", 1, R"("can": {"ucmm": true, "body_format": "16/16"})")
        .device("grouped", "dnet", 2, R"("can": {"ucmm": true, "body_format": "8/16", "ucmm_group": 1})")
        .device("sparse", "dnet", 3, R"("can": {"body_format": "16/8"}, "quirks": ["no-get-attributes-all"])")
        .device("proxied", "dnet", 4, R"("can": {"master": 0, "poll_ms": 50})")
        .device("locked", "dnet", 5, R"("can": {"master": 0, "proxy": false, "poll_ms": 50})")
        .device("new", "dnet", 63);
}

Words on_can(Words words) {
    words.insert(words.end(), {"--baud", "500"});
    return words;
}

void check_left_in_peace(const sim::Simulator& plant) {
    const auto bus = plant.statistics().can.at("dnet");
    CHECK(bus.connections.now == 0);
    CHECK(bus.disturbances == 0);
}

/// Backs node 63 up, changes it, restores it, moves it to 12, and compares.
void commission_on_the_bench(const std::string& eds) {
    use_fresh_home();
    run_ok({"catalog", "add", eds});
    const auto plant = plant_on_can()
                           .described("new", "dnet", 63, eds, R"("serial": 7, "can": {"body_format": "8/16"})")
                           .start();
    const std::string backup = scratch_file("node.json");
    run_ok(on_can({"backup", by_slcan + ",63", "-o", backup}));
    CHECK(Json::parse(read_file(backup))["parameters"].size() >= 5);
    CHECK(plant->statistics().devices["new"].writes == 0);

    const Json moved =
        run_ok(on_can({"address", "set", by_slcan + ",63", "node=12", "--yes", "--json"})).json();
    CHECK(moved["after"]["path"] == by_slcan + ",12");
    CHECK(run_ok({"compare", by_socketcand + ",12", backup, "--json"}).json()["differences"].empty());
    CHECK(plant->statistics().devices["new"].writes == 1);
    check_left_in_peace(*plant);
}

TEST_CASE("a scan through a CAN gateway finds every kind of node, and tshark reads its trace") {
    const auto plant = mixed_bus(R"("split": true, "timestamps": true)").start();
    const std::string trace = scratch_file("can.pcapng");
    const Scanned scanned = scan_json(on_can({by_slcan, "--trace", trace}));
    REQUIRE_MESSAGE(scanned.exit_code == 0, scanned.err);
    const std::map<int, Json> names{{1, "wide"},  {2, "grouped"},  {3, "sparse"}, {4, "proxied"},
                                    {5, nullptr}, {9, "SENSOR-1"}, {63, "new"}};
    CHECK(scanned.paths().size() == names.size());
    for (const auto& [node, name] : names) {
        const Json device = scanned.device(fmt::format("{},{}", by_slcan, node));
        CHECK(device["product_name"] == name);
        CHECK(device["network"] == "devicenet");
        CHECK(device.contains("owned_by") == (node == 4 || node == 5));
    }
    CHECK(scanned.device(by_slcan + ",4")["owned_by"]["address"] == 0);
    CHECK(scanned.problem_paths() == Paths{by_slcan + ",5"});
    for (const auto& [name, device] : plant->statistics().devices) CHECK(device.writes == 0);
    check_left_in_peace(*plant);

    CHECK(tshark(trace, "_ws.malformed || !devicenet", {"frame.number"}).empty());
    CHECK(tshark(trace, "devicenet.dup_mac_id.vendor",
                 {"devicenet.src_mac_id", "devicenet.dup_mac_id.vendor"}) == Words(2, "62|0xfffe"));
    CHECK(tshark(trace, "devicenet.open_message.actual_body_format && devicenet.src_mac_id == 1",
                 {"devicenet.dest_mac_id", "devicenet.open_message.actual_body_format"})
              .at(0) == "62|2");
}

TEST_CASE("a project from a CAN gateway verifies, and shows a node that is gone") {
    const std::string project = scratch_file("line");
    auto plant = mixed_bus().start();
    CHECK(run_ok({"scan", by_socketcand, "--save", project}).out == Has{"owned by the master at node 0"});
    CHECK(run_ok({"project", "list", project}).out == Has{"SENSOR-1"});
    plant.reset();
    plant = mixed_bus().remove("sensor").start();
    const Finished verified = run_program({"verify", project, "--json"});
    CHECK(verified.exit_code == 1);
    CHECK(entry_with(verified.json()["findings"], "kind", "missing")["path"] == by_socketcand + ",9");
}

TEST_CASE("a new node is backed up, moved from 63 to 12 and compares equal") {
    commission_on_the_bench(SOURCE_DIR "/examples/eds/drive.eds");
}

TEST_CASE("a node of a vendor's EDS is backed up, moved from 63 to 12 and compares equal") {
    const std::string corpus = environment("FIELDFRAME_CORPUS");
    if (needs(!corpus.empty(), "FIELDFRAME_CORPUS"))
        commission_on_the_bench(corpus + "/cip-eds/vat-476297.eds");
}

TEST_CASE("a parameter is set through a CAN gateway in fragments, and a node is diagnosed") {
    use_example_catalog();
    const auto plant = plant_on_can().described("drive", "dnet", 5, "demo:drive.eds", with_ucmm).start();
    const std::string drive = by_socketcand + ",5";
    run_ok({"param", "set", drive, "Location=Infeed belt 2", "--yes"});
    CHECK(parameter_at(drive, "Location")["value"] == "Infeed belt 2");
    CHECK(run_ok({"diagnose", drive}).out == Has{"500 kbit/s"});
    check_left_in_peace(*plant);
}

TEST_CASE("a node is not moved to an address on its bus that is taken, or ours") {
    const auto plant = mixed_bus().start();
    for (const auto& [node, cause] : {std::pair("node=5", "is present, and owned"), {"node=62", "--mac"}}) {
        const Finished refused = run_program({"address", "set", by_socketcand + ",1", node, "--yes"});
        CHECK(refused.err == Has{cause});
        CHECK(refused.exit_code != 0);
    }
    CHECK(plant->statistics().devices["wide"].writes == 0);
}

TEST_CASE("a chassis behind a node at a CAN gateway is scanned") {
    const auto plant = plant_on_can()
                           .network("rack", "backplane", R"("slots": 4)")
                           .card("scanner", "rack", 1, "dnet", 0)
                           .device("plc", "rack", 0)
                           .start();
    CHECK(scan_json({by_socketcand + ",0"}).paths() == Paths{by_socketcand + ",0", by_socketcand + ",0,1,0"});
}

TEST_CASE("a clash of addresses stops us, and --mac gets past it") {
    const auto plant = plant_on_can(with_ucmm).device("squatter", "dnet", 62, R"("serial": 66)").start();
    const Finished stopped = run_program({"scan", by_socketcand});
    CHECK(stopped.exit_code == 3);
    CHECK(stopped.out + stopped.err == Has{"serial 0x00000042) has the address 62"});
    const auto frames = plant->statistics().can.at("dnet").frames;
    CHECK(std::ranges::count_if(frames, &sim::BusFrame::is_from_client) == 1);
    CHECK(run_ok({"send", by_socketcand + ",9", "14", "1", "1", "7", "--mac", "61"}).out == Has{"SENSOR-1"});
}

TEST_CASE("a wrong rate is noticed on a busy bus before a frame is sent") {
    const auto plant = mixed_bus().start();
    const Finished stopped = run_program({"scan", by_slcan, "--baud", "250"});
    CHECK(stopped.exit_code == 3);
    CHECK(stopped.out + stopped.err == Has{"--baud is probably wrong"});
    check_left_in_peace(*plant);
}

TEST_CASE("a project with a CAN adapter is simulated behind a gateway") {
    use_example_catalog();
    const std::string project = scratch_file("bench");
    run_ok({"project", "add", project, "can://can0,7", "drive.eds"});
    Process simulator(program({"sim", project}));
    wait_until([&] { return (simulator.out() + simulator.err()).find("Ctrl-C") != std::string::npos; });
    const std::string target = "socketcand://127.255.0.1:4001/can0";
    CHECK(simulator.err() == Has{"can://can0 is simulated at " + target});
    CHECK(parameter_at(target + ",7", "Jog frequency")["value"] == 5);
}

TEST_CASE("a mistake about a CAN gateway is named before a frame is sent") {
    const auto plant = plant_on_can().start();
    const std::pair<Words, std::string_view> rows[] = {
        {{"scan", by_slcan}, "give --baud"},
        {{"scan", by_slcan, "--baud", "1000"}, "125, 250 or 500"},
        {{"scan", by_socketcand, "--mac", "64"}, "0 to 63"},
        {{"scan", "socketcand://127.30.1.1"}, "such as can0"},
        {{"send", by_socketcand + ",64", "14", "1", "1", "1"}, "0 to 63"},
        {{"send", by_socketcand + ",62", "14", "1", "1", "1"}, "our own address"}};
    for (const auto& [words, cause] : rows) {
        const Finished refused = run_program(words);
        CHECK(refused.err == Has{cause});
        CHECK(refused.exit_code == 2);
    }
    const std::string file = write_scratch_file("notes.txt", "kept");
    const std::pair<std::string, std::string_view> unusable[] = {{"slcan://127.30.1.1:4002", "refused"},
                                                                 {"socketcand://127.30.1.1/can7", "can7"},
                                                                 {"slcan://" + file, "serial"},
                                                                 {"can://nosuchcan", "nosuchcan"}};
    for (const auto& [gateway, cause] : unusable) {
        const Finished failed = run_program(on_can({"send", gateway + ",9", "14", "1", "1", "1"}));
        CHECK(failed.err == Has{cause});
        CHECK(failed.exit_code == 3);
    }
    CHECK(read_file(file) == "kept");
    CHECK(plant->statistics().can.at("dnet").frame_count == 0);
}

TEST_CASE("Ctrl-C releases the explicit connection of a Group 2 only node") {
    use_example_catalog();
    const auto plant =
        plant_on_can().described("drive", "dnet", 5, "demo:drive.eds", R"("latency_ms": 100)").start();
    Process listing(program({"param", "list", by_socketcand + ",5"}));
    wait_until([&] { return plant->statistics().devices["drive"].requests >= 3; });
    REQUIRE(plant->statistics().can.at("dnet").connections.now == 1);
    listing.signal(SIGINT);
    CHECK(listing.wait().exit_code != 0);
    check_left_in_peace(*plant);
}

TEST_CASE("parameters are read in full through a gateway that loses and garbles frames") {
    use_example_catalog();
    const auto plant = plant_on_can("", R"("faults": [{"kind": "garble", "at_frame": 25},
                                          {"kind": "lose-from-client", "at_frame": 40}])")
                           .described("drive", "dnet", 5, "demo:drive.eds", with_ucmm)
                           .start();
    const Json listed = run_ok(on_can({"param", "list", by_slcan + ",5", "--json"})).json();
    for (const Json& parameter : listed["parameters"]) CHECK_FALSE(parameter.contains("error"));
    CHECK(entry_with(listed["parameters"], "name", "Accel time")["value"] == 10);
    CHECK(plant->statistics().can.at("dnet").frame_count > 80);
}

TEST_CASE("an slcan adapter is used on a serial line, also one that answers no command") {
    const auto plant = plant_on_can(with_ucmm, R"("mute": true)").start();
    // The far end of a pseudo-terminal is wired to the simulated gateway.
    Process wire({"/usr/bin/python3", SOURCE_DIR "/tests/devicenet/serial_wire.py", "127.30.1.1", "4001"});
    wait_until([&] { return wire.out().ends_with('\n'); });
    const std::string node = fmt::format("slcan://{},9", lines_of(wire.out()).at(0));
    CHECK(run_ok(on_can({"send", node, "14", "1", "1", "7"})).out == Has{"SENSOR-1"});
    check_left_in_peace(*plant);
}

}  // namespace
}  // namespace fieldframe::test
