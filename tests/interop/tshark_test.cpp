#include <csignal>

#include "tests/interop/tshark.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/commissioning.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {
namespace {

/// Wireshark warns of each refused connection, which a sweep is full of.
constexpr auto anything_wrong = "_ws.malformed || (_ws.expert.severity >= warning && !(tcp.flags.reset == 1))";

TEST_CASE("tshark decodes a scan with the right routes and nothing malformed") {
    if (!needs(has_private_network(), "a network namespace")) return;
    const auto plant = small_plant()
                           .network("cell", "ethernet-ip", R"("remote": true)")
                           .card("uplink", "rack", 5, "cell", "192.0.2.1")
                           .device("robot", "cell", "192.0.2.140")
                           .start();
    const std::string trace = scratch_file("scan.pcapng");
    REQUIRE(scan_json({"127.30.0.1-3", "--remote", "192.0.2.140", "--trace", trace}).paths().size() == 7);
    CHECK(tshark(trace, anything_wrong, {"frame.number", "_ws.expert.message"}) == Words{});

    Paths expected{"1,2|5|192.0.2.140"};
    for (int slot = 0; slot < 7; ++slot) expected.insert(fmt::format("1|{}|", slot));
    for (int node = 0; node < 64; ++node) expected.insert(fmt::format("1,2|3,{}|", node));
    const Words routes = tshark(trace, "cip.cm.sc == 0x52 && tcp.dstport == 44818",
                                {"cip.port", "cip.linkaddress.byte", "cip.linkaddress.string"});
    CHECK(Paths(routes.begin(), routes.end()) == expected);

    CHECK(tshark(trace, "enip.lir.name", {"ip.src", "enip.lir.name", "enip.lir.serial", "enip.sinaddr"}) ==
          Words{"127.30.0.1|enet|0x00001001|127.30.0.1"});
    const Words names = tshark(trace, "cip.id.product_name", {"cip.id.product_name"});
    CHECK(Paths(names.begin(), names.end()) ==
          Paths{"drive", "enet", "plc", "robot", "scanner", "uplink", "valves"});
    CHECK_FALSE(tshark(trace, "cip.msp.num_services == 2 && tcp.srcport == 44818", {"frame.number"}).empty());
    // A silent address is tried twice by UDP and once by TCP.
    CHECK(tshark(trace, "ip.dst == 127.30.0.2", {"ip.proto"}) == Words{"17", "17", "6"});
}

TEST_CASE("tshark decodes the writing of a parameter and the upload of a file") {
    use_example_catalog();
    const auto plant = described_plant(R"("stores_description": true)").start();
    const std::string writing = scratch_file("set.pcapng");
    const std::string upload = scratch_file("pull.pcapng");
    run_ok({"param", "set", drive_path, "Jog frequency=12.5", "--yes", "--trace", writing});
    run_ok({"catalog", "pull", drive_path, "--trace", upload});
    for (const std::string& trace : {writing, upload})
        CHECK(tshark(trace, anything_wrong, {"frame.number", "_ws.expert.message"}) == Words{});
    // Each is inside an Unconnected Send to the Connection Manager.
    CHECK(tshark(writing, "(cip.sc == 0x10 || cip.sc == 0x16) && tcp.dstport == 44818",
                 {"cip.sc", "cip.class", "cip.instance", "cip.data"}) ==
          Words{"0x52,0x10|0x06,0x64|0x01,0x012c|e204", "0x52,0x16|0x06,0x0f|0x01,0x00|"});
    const std::size_t packets = (read_file(SOURCE_DIR "/examples/eds/drive.eds").size() + 254) / 255;
    CHECK(tshark(upload, "cip.sc == 0x4f && cip.class == 0x37 && tcp.dstport == 44818", {"frame.number"})
              .size() == packets);
}

TEST_CASE("tshark decodes a class 3 connection from both ends") {
    if (!needs(has_private_network(), "a network namespace")) return;
    const std::string ours = scratch_file("client.pcapng");
    const std::string theirs = scratch_file("simulator.pcapng");
    const std::string file = write_scratch_file(
        "plant.json", small_plant().change("scanner", R"("quirks": ["no-large-forward-open"])").text());
    Process simulator(program({"sim", file, "--trace", theirs}));
    wait_until([&] { return simulator.out() == Has{"listening"}; });
    REQUIRE(run_program({"send", "127.30.0.1,1,3,2,12", "0x0E", "1", "1", "7", "--connected", "--trace", ours})
                .exit_code == 0);
    simulator.signal(SIGINT);
    simulator.wait();

    for (const std::string& trace : {ours, theirs}) {
        CHECK(tshark(trace, anything_wrong, {"frame.number", "_ws.expert.message"}) == Words{});
        // To the Forward Close tshark adds the path of the open that it matches.
        CHECK(tshark(trace, "cip.cm.conn_serial_num && tcp.dstport == 44818",
                     {"cip.cm.sc", "cip.port", "cip.linkaddress.byte", "cip.cm.fwo.consize",
                      "cip.cm.fwo.transport"}) ==
              Words{"0x5b|1,2|3,12|4002,4002|3", "0x54|1,2|3,12|504,504|3", "0x4e|1,2,1,2|3,12,3,12||"});
        CHECK(tshark(trace, "enip.command == 0x70 && tcp.srcport == 44818",
                     {"cip.seq", "cip.id.product_name"}) == Words{"1|valves"});
    }
}

}  // namespace
}  // namespace fieldframe::test
