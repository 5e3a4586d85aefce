#include "tests/interop/tshark.hpp"
#include "tests/monitor/meter.hpp"

namespace fieldframe::test {
namespace {

constexpr auto any_complaint = "_ws.malformed || _ws.expert.severity >= warning";
constexpr auto forward_open_request = "cip.cm.sc == 0x54 && tcp.dstport == 44818";

std::set<std::string> distinct(const Words& lines) { return {lines.begin(), lines.end()}; }

TEST_CASE("tshark decodes a routed class 1 connection from its Forward Open to its Forward Close") {
    const auto plant = meter_plant().start();
    const std::string trace = scratch_file("monitor.pcapng");
    const Monitored seen = monitor_json({"127.30.0.1,1,2", "--connection", "Owner", "--take-outputs", "--yes",
                                         "--rpi", "25", "--count", "2", "--trace", trace});
    REQUIRE_MESSAGE(seen.exit_code == 0, seen.err);
    CHECK(tshark(trace, any_complaint, {"frame.number", "_ws.expert.message"}) == Words{});
    // Outputs: a count, a header and 1 byte. Inputs: a count and 8 bytes. Both are point-to-point, of class 1.
    CHECK(tshark(trace, forward_open_request,
                 {"cip.cm.otrpi", "cip.cm.torpi", "cip.cm.fwo.consize", "cip.cm.fwo.type",
                  "cip.cm.fwo.transport", "cip.linkaddress.byte", "cip.connpoint", "cip.ekey.vendor"}) ==
          Words{"25000|25000|7,10|2,2|1|2|0x65,0x64|0x0009"});
    CHECK(tshark(trace, "cip.cm.sc && tcp.srcport == 44818 && cip.cm.sc != 0x52",
                 {"cip.cm.sc", "cip.genstat"}) == Words{"0x54|0x00", "0x4e|0x00"});
    CHECK(
        distinct(tshark(trace, "cipio", {"ip.src", "udp.srcport", "cip.32bitheader.run_idle", "cipio.data"})) ==
        Paths{"127.30.0.1|2222||85ff000020400100", "127.0.0.1|2222|0x00000000|00"});
}

/// OpENer takes UDP port 2222 on every address, so it gets a network of its own, at the far end of a cable.
constexpr auto opener_behind_a_cable = R"(echo ready
    for try in $(seq 300); do ip link show far >/dev/null 2>&1 && break; sleep 0.1; done
    ip address add 192.0.2.7/26 dev far; ip link set far up; ip link set lo up
    ip route add 224.0.0.0/4 dev far; exec "$0" far)";

TEST_CASE("OpENer's input-only connection is held for a minute by its own EDS, and closed") {
    const bool has_all = has_private_network() && !environment("FIELDFRAME_OPENER").empty() &&
                         !environment("FIELDFRAME_CORPUS").empty();
    if (!needs(has_all, "FIELDFRAME_OPENER, FIELDFRAME_CORPUS and a network namespace")) return;
    const Process opener({"env", "-C", scratch_file("").string(), "unshare", "--net", "sh", "-ec",
                          opener_behind_a_cable, environment("FIELDFRAME_OPENER")});
    wait_until([&] { return opener.out() == Has{"ready"}; });
    REQUIRE(run({"sh", "-ec",
                 "ip link add near type veth peer name far netns $0; ip address add 192.0.2.1/26 dev near; ip "
                 "link set near up",
                 std::to_string(opener.id())})
                .exit_code == 0);
    wait_until([] { return run_program({"send", "192.0.2.7", "0x0E", "1", "1", "1"}).exit_code == 0; });
    run_ok({"catalog", "add", environment("FIELDFRAME_CORPUS") + "/cip-eds/rockwell-opener_sample_app.eds"});
    // It echoes its outputs in its inputs.
    run_ok(
        {"send", "192.0.2.7", "0x10", "4", "150", "3", "--data", "5A" + std::string(60, '0') + "C3", "--yes"});
    CHECK(monitor_json({"192.0.2.7", "--count", "1"}).value("Input Data[31]") == 0xC3);

    const std::string trace = scratch_file("opener.pcapng");
    const Monitored seen = monitor_json(
        {"192.0.2.7", "--connection", "input-only", "--for", "60s", "--read-only", "--trace", trace});
    REQUIRE_MESSAGE(seen.exit_code == 0, seen.err);
    MESSAGE(json_text(seen.event("ended")));
    CHECK(seen.event("started")["connection"]["rpi_ms"] == 30);
    CHECK((seen.value("Input Data[0]") == 0x5A && seen.value("Input Data[31]") == 0xC3));
    const Json end = seen.event("ended");
    CHECK((end["seconds"] >= 60 && end["closed"] == true));
    CHECK((end["packets"]["lost"] == 0 && end["packets"]["malformed"] == 0 && end["packets"]["stale"] == 0));
    // 60 s at 30 ms are 2,000. OpENer's own timer runs slow on a busy computer.
    CHECK((end["packets"]["received"] > 1000 && end["packets"]["sent"] <= 2010));

    CHECK(tshark(trace, any_complaint, {"frame.number", "_ws.expert.message"}) == Words{});
    CHECK(tshark(trace, forward_open_request,
                 {"cip.cm.otrpi", "cip.cm.torpi", "cip.cm.fwo.consize", "cip.connpoint"}) ==
          Words{"30000|30000|2,34|0x98,0x64"});
    CHECK(tshark(trace, "cip.cm.sc && tcp.srcport == 44818", {"cip.cm.sc", "cip.genstat"}) ==
          Words{"0x54|0x00", "0x4e|0x00"});
    const Words inputs = tshark(trace, "cipio && ip.src == 192.0.2.7", {"cipio.data"});
    CHECK(inputs.size() >= end["packets"]["received"]);
    CHECK(distinct(inputs) == Paths{"5a" + std::string(60, '0') + "c3"});

    // Its listen-only connection is multicast, and needs another to be open.
    CHECK(run_program({"monitor", "192.0.2.7", "--connection", "listen-only"}).err == Has{"0x01/0x0119"});
    const Process producer(
        program({"monitor", "192.0.2.7", "--connection", "input-only", "--multicast", "--for", "30s"}));
    wait_until([&] { return !producer.out().empty(); });
    CHECK(monitor_json({"192.0.2.7", "--connection", "listen-only", "--count", "2", "--running"})
              .value("Input Data[0]") == 0x5A);
}

}  // namespace
}  // namespace fieldframe::test
