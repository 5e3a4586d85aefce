#include <csignal>

#include "tests/interop/tshark.hpp"
#include "tests/support/commissioning.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {
namespace {

/// "old" asks by BOOTP, and "new" and "stranger" by DHCP.
PlantBuilder unaddressed_plant() {
    return PlantBuilder()
        .change("lan", R"("interface": "lo")")
        .device("old", "lan", nullptr,
                R"("method": "bootp", "mac": "00:00:BC:00:00:01", "quirks": ["static-forgets-address"])")
        .device("new", "lan", nullptr, R"("method": "dhcp", "mac": "00:00:BC:00:00:02")")
        .device("stranger", "lan", nullptr, R"("method": "dhcp", "mac": "00:00:BC:00:00:03")")
        .device("running", "lan", "127.30.0.1");
}

Words asking_devices() {
    const Json heard = run_ok({"address", "listen", "lo", "--wait", "1.2", "--json"}).json();
    Words macs;
    for (const Json& each : heard["requests"]) macs.push_back(each["mac"]);
    std::ranges::sort(macs);
    return macs;
}

Finished run_shell(const std::string& script) {
    return run({"sh", "-ec", "PATH=$PATH:/usr/sbin:/sbin; " + script});
}

TEST_CASE("BOOTP and DHCP devices keep their assigned addresses through a power cycle") {
    if (!needs(has_private_network(), "a network namespace")) return;
    use_fresh_home();
    const auto plant = unaddressed_plant().start();
    const std::string list = write_scratch_file("line.csv",
                                                "Line "
                                                "1\nMAC;IP;Mask;Name\n0000.bc00.0001;127.30.0.11;255.255.255.0;"
                                                "M1\n00-00-BC-00-00-02;127.30.0.12;24;\n");
    const std::string trace = scratch_file("assign.pcapng");
    const Json done = run_ok({"address", "assign", "lo", list, "--gateway", "127.30.0.254", "--yes", "--json",
                              "--trace", trace})
                          .json();
    CHECK(entry_with(done["assignments"], "ip", "127.30.0.11")["device"]["product_name"] == "old");
    CHECK(entry_with(done["assignments"], "ip", "127.30.0.12")["state"] == "static");

    // Nobody answers now, so only a stored address can come back.
    run_ok({"send", "127.30.0.12", "Reset", "1", "1", "--yes"});
    run_ok({"address", "reset", "127.30.0.11", "--yes"});
    CHECK(asking_devices() == Words{"00:00:BC:00:00:03"});
    CHECK(attribute_at("127.30.0.11", "0xF5/1/5") == "0B001E7F00FFFFFFFE001E7F00000000000000000000");
    CHECK(attribute_at("127.30.0.11", "0xF5/1/6") == "02004D31");
    CHECK(attribute_at("127.30.0.12", "0xF5/1/3") == "00000000");
    const Json trail = run_ok({"audit", "--json"}).json()["writes"];
    CHECK(entry_with(trail, "action", "Address by BOOTP to 00:00:BC:00:00:01 on lo")["outcome"] == "done");

    CHECK(tshark(trace, "dhcp && (_ws.malformed || _ws.expert.severity >= warning)", {"_ws.expert.message"}) ==
          Words{});
    const Words replies =
        tshark(trace, "dhcp.type == 2",
               {"dhcp.option.dhcp", "dhcp.ip.your", "dhcp.option.subnet_mask", "dhcp.option.router",
                "dhcp.option.dhcp_server_id", "dhcp.option.hostname", "dhcp.hw.mac_addr", "udp.length"});
    CHECK(Paths(replies.begin(), replies.end()) ==
          Paths{"|127.30.0.11|255.255.255.0|127.30.0.254||M1|00:00:bc:00:00:01|308",
                "2|127.30.0.12|255.255.255.0|127.30.0.254|127.0.0.1||00:00:bc:00:00:02|308",
                "5|127.30.0.12|255.255.255.0|127.30.0.254|127.0.0.1||00:00:bc:00:00:02|308"});
}

TEST_CASE("an address that is only leased is lost at a power cycle and can be made static later") {
    if (!needs(has_private_network(), "a network namespace")) return;
    const auto plant = unaddressed_plant().start();
    run_ok({"address", "assign", "lo", "0000bc000001=127.30.0.11/24", "0000bc000002=127.30.0.12/24",
            "--keep-dynamic", "--yes"});
    CHECK(attribute_at("127.30.0.11", "0xF5/1/3") == "01000000");
    CHECK(run_ok({"address", "assign", "lo", "0000bc000002=127.30.0.12/24", "--yes"}).err ==
          Has{"It has the address already"});
    for (const auto* path : {"127.30.0.11", "127.30.0.12"}) run_ok({"send", path, "Reset", "1", "1", "--yes"});
    CHECK(asking_devices() == Words{"00:00:BC:00:00:01", "00:00:BC:00:00:03"});
}

TEST_CASE("a list that is run again leaves a device at work alone") {
    if (!needs(has_private_network(), "a network namespace")) return;
    const auto plant =
        PlantBuilder()
            .device("drive", "lan", "127.30.0.1", R"("mac": "00:00:BC:00:00:05", "status": "0x0061")")
            .start();
    const std::string list = write_scratch_file("list.csv", "MAC;IP;Cabinet\n0000bc000005;127.30.0.1;4");
    const Finished again = run_ok({"address", "assign", "lo", list, "--yes"});
    CHECK(again.out == Has{"127.30.0.1/24  static"});
    CHECK(again.err == Has{"These columns are not used: Cabinet."});
    CHECK(run_program({"address", "assign", "lo", "0000bc000005=127.30.0.1/16", "--yes"}).err ==
          Has{"with other settings"});
    CHECK(run_program({"address", "assign", "lo", "0000bc000005=127.30.0.1,M1", "--yes"}).err ==
          Has{"a controller owns it"});
    CHECK(plant->statistics().devices["drive"].writes == 0);
}

TEST_CASE("nothing is assigned without consent or while one row is bad") {
    if (!needs(has_private_network(), "a network namespace")) return;
    const auto plant = unaddressed_plant().start();
    const std::string good = "0000bc000001=127.30.0.11/24";
    const std::pair<Words, std::string_view> cases[] = {
        {{good}, "give --yes"},
        {{good, "--yes", "--read-only"}, "--read-only refuses"},
        {{good, "0000bc000002=127.30.0.255/24", "--yes"}, "is the broadcast address"},
        {{good, "0000bc000002=127.30.0.1/24", "--yes"},
         "127.30.0.1 is in use by the host with the MAC address"},
        {{good, "0000bc0002=127.30.0.12", "--yes"}, "does not start with a MAC address"},
    };
    for (auto [words, cause] : cases) {
        words.insert(words.begin(), {"address", "assign", "lo"});
        const Finished refused = run_program(words);
        CHECK(refused.err == Has{cause});
        CHECK(refused.exit_code == 2);
    }
    CHECK(run_program({"address", "assign", "eth9", good, "--yes"}).err == Has{"no interface \"eth9\""});
    CHECK(asking_devices().size() == 3);

    const Finished absent =
        run_program({"address", "assign", "lo", "0000bc000009=127.30.0.19", "--yes", "--wait", "0.2"});
    CHECK(absent.exit_code == 3);
    CHECK(absent.err == Has{"It did not ask for an address"});
    Process waiting(program({"address", "assign", "lo", "0000bc000009=127.30.0.19", "--yes"}));
    wait_until([&] { return waiting.err() == Has{"Listening"}; });
    waiting.signal(SIGINT);
    CHECK(waiting.wait().err == Has{"It was cancelled before"});
}

TEST_CASE("udhcpc gets its address across a cable and an unlisted one gets nothing") {
    if (!needs(has_private_network(), "a network namespace")) return;
    Process far({"unshare", "--net", "sh", "-c", "echo $$; exec sleep 100"});
    wait_until([&] { return far.out().ends_with('\n'); });
    const std::string id(trim(far.out()));
    const std::string there = "nsenter --net=/proc/" + id + "/ns/net ";
    const Finished cabled =
        run_shell(fmt::format("ip link add near type veth peer name far netns {0}; ip address add 192.0.2.1/24 "
                              "dev near; ip link set near up; "
                              "{1} ip link set far up; {1} ip address add 192.0.2.77/24 dev far",
                              id, there));
    REQUIRE_MESSAGE(cabled.exit_code == 0, cabled.err);
    const std::string script = write_scratch_file(
        "bound", "#!/bin/sh\n[ $1 != bound ] || echo $ip $subnet $router $hostname $serverid\n");
    const auto ask_as = [&](std::string_view mac, int tries) {
        return run_shell(fmt::format(
            "chmod +x {2}; {0} ip link set far address {1}; {0} busybox udhcpc -i far -s {2} -fnq -T 1 -t {3}",
            there, mac, script, tries));
    };

    // Only ARP tells the holder's MAC address, as that host has no EtherNet/IP.
    CHECK(run_program({"address", "assign", "near", "02:00:00:00:00:0A=192.0.2.77", "--yes"}).err ==
          Has{"192.0.2.77 is in use by the host with the MAC address"});
    Process server(program({"address", "assign", "near", "02:00:00:00:00:0A=192.0.2.10,M1", "--gateway",
                            "192.0.2.254", "--keep-dynamic", "--yes"}));
    wait_until([&] { return server.err() == Has{"Listening"}; });
    const Finished unlisted = ask_as("02:00:00:00:00:0B", 2);
    CHECK(unlisted.err == Has{"no lease"});
    CHECK(unlisted.out.empty());
    CHECK(ask_as("02:00:00:00:00:0A", 10).out == "192.0.2.10 255.255.255.0 192.0.2.254 M1 192.0.2.1\n");
    CHECK(server.wait().exit_code == 0);
    CHECK(run_shell("ip link delete near").exit_code == 0);
}

}  // namespace
}  // namespace fieldframe::test
