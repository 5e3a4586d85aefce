#include "tests/diagnosis/ring_plant.hpp"
#include "tests/interop/tshark.hpp"
#include "tests/support/commissioning.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {
namespace {

Words addresses_of(const Json& stations) {
    Words addresses;
    for (const Json& each : stations) addresses.push_back(each["address"]);
    return addresses;
}

/// Each as "NAME PORT - NAME PORT STATE", with its ends in order.
Paths cables_in(const Json& diagnosis) {
    Paths cables;
    for (const Json& cable : diagnosis["cables"]) {
        std::multiset<std::string> ends;
        for (const Json& end : cable["ends"])
            ends.emplace(trim(end["station"].value("name", "?") + " " + end["port"].get<std::string>()));
        CHECK(cables.insert(join({ends.begin(), ends.end()}, " - ") + " " + cable["state"].get<std::string>())
                  .second);
    }
    return cables;
}

TEST_CASE("a ring is located wherever it is broken") {
    const std::string project = project_saved_from(ring_plant(4));
    run_ok({"project", "tag", project, "127.30.0.3", "Pump"});
    const Words labels{"ring1 (127.30.0.1)", "ring2 (127.30.0.2)", "Pump (127.30.0.3)", "ring4 (127.30.0.4)"};
    for (std::size_t cable = 1; cable <= 4; ++cable) {
        CAPTURE(cable);
        const auto plant =
            ring_plant(4).change("lan", fmt::format(R"("broken_cables": ["c{}"])", cable)).start();
        const Finished finished = run_program({"diagnose", project, "--interval", "0", "--json"});
        CHECK(finished.exit_code == 1);
        const Json diagnosis = finished.json();
        REQUIRE(diagnosis["rings"].size() == 1);
        CHECK(addresses_of(diagnosis["rings"][0]["members"]) ==
              Words{"127.30.0.1", "127.30.0.2", "127.30.0.3", "127.30.0.4"});
        CHECK(addresses_of(diagnosis["rings"][0]["break_between"]) ==
              Words{fmt::format("127.30.0.{}", cable), fmt::format("127.30.0.{}", cable % 4 + 1)});
        REQUIRE(diagnosis["findings"].size() == 1);
        CHECK(diagnosis["findings"][0]["message"] ==
              fmt::format("The ring is broken between {} and {}.", labels[cable - 1], labels[cable % 4]));
        CHECK(diagnosis["cables"].size() == 4);
        CHECK(entry_with(diagnosis["cables"], "state", "broken")["ends"][0]["station"]["label"] ==
              labels[cable - 1]);
    }
}

TEST_CASE("a closed ring is no finding and a member that is cut off is named") {
    const std::string project = project_saved_from(ring_plant(5));
    {
        const auto plant = ring_plant(5).start();
        const Json diagnosis = run_ok({"diagnose", project, "--interval", "0", "--json"}).json();
        CHECK(diagnosis["findings"].empty());
        CHECK(diagnosis["rings"][0]["state"] == "normal");
    }
    const auto plant = ring_plant(5).change("lan", R"("broken_cables": ["c2", "c3"])").start();
    const Finished finished = run_program({"diagnose", "127.30.0.1", "--project", project, "--interval", "0"});
    CHECK(finished.out ==
          Has{"broken between ring2 (127.30.0.2) and ring4 (127.30.0.4). Cut off: ring3 (127.30.0.3)."});
}

TEST_CASE("a ring is broken where a member has been taken out") {
    const auto plant = ring_plant(4).remove("ring3").start();
    CHECK(run_program({"diagnose", "127.30.0.1", "--interval", "0"}).out ==
          Has{"broken between 127.30.0.2 and 127.30.0.4."});
    CHECK_THROWS_WITH(void(ring_plant(2).change("lan", R"("broken_cables": ["c9"])").start()),
                      doctest::Contains("\"c9\" has 0 ends"));
}

TEST_CASE("no cable is called up where a second break may lie") {
    const std::vector<std::pair<const char*, Words>> rows{
        {R"("c1", "c2")", {"unknown", "unknown", "unknown", "unknown"}},
        {R"("c1", "c4")", {"broken", "unknown", "unknown", "broken"}},
        {R"("c2", "c3")", {"up", "broken", "broken", "up"}}};
    for (const auto& [cut, expected] : rows) {
        const auto plant = ring_plant(4).change("lan", fmt::format(R"("broken_cables": [{}])", cut)).start();
        const Json diagnosis = run_program({"diagnose", "127.30.0.1", "--interval", "0", "--json"}).json();
        Words states;
        for (const Json& cable : diagnosis["cables"]) states.push_back(cable["state"]);
        CHECK(states == expected);
    }
}

TEST_CASE("two machines that repeat their addresses have a ring each") {
    PlantBuilder plant = small_plant();
    Words targets{"scan"};
    for (const int slot : {4, 5}) {
        const std::string cell = fmt::format("cell{}", slot);
        plant.network(cell, "ethernet-ip", R"("remote": true, "broken_cables": ["a"])")
            .card(cell + "-card", "rack", slot, cell, "127.31.0.1");
        for (const auto& [host, role] : {std::pair(8, "node"), std::pair(9, "supervisor")})
            plant.device(cell + role, cell, fmt::format("127.31.0.{}", host),
                         fmt::format(R"("ring": "{}", "links": [{{"cable": "a"}}, {{"cable": "b"}}])", role));
        targets.push_back(fmt::format("127.30.0.1,1,{},2,127.31.0.8", slot));
    }
    const auto simulator = plant.start();
    const std::string project = scratch_file("line");
    targets.insert(targets.end(), {"--save", project});
    run_ok(targets);
    const Finished finished = run_program({"diagnose", project, "--interval", "0"});
    CHECK(finished.out == Has{"diagnose 127.30.0.1,1,4,2,127.31.0.9."});
    CHECK(finished.out == Has{"diagnose 127.30.0.1,1,5,2,127.31.0.9."});
}

TEST_CASE("a ring member points to its supervisor and nothing is sent there") {
    const auto plant = ring_plant(3).change("lan", R"("broken_cables": ["c2"])").start();
    const Finished finished = run_program({"diagnose", "127.30.0.2", "--interval", "0"});
    CHECK(finished.exit_code == 1);
    CHECK(finished.out == Has{"Its supervisor knows where: diagnose 127.30.0.1."});
    CHECK(plant->statistics().devices["ring1"].requests == 0);
}

TEST_CASE("neighbours become cables that Graphviz draws") {
    const auto wired = [] {
        return ring_plant(2, true)
            .change(
                "ring1",
                R"("links": [{"cable": "c1"}, {"cable": "c2"}, {"cable": "drop"}], "product_name": "\"A\\N")")
            .device("panel", "lan", "127.30.0.7",
                    R"("lldp": true, "links": [{"cable": "drop", "half_duplex": true}])");
    };
    const std::string project = project_saved_from(wired());
    const auto plant = wired().start();
    const Json diagnosis = run_program({"diagnose", project, "--interval", "0", "--json"}).json();
    CHECK(cables_in(diagnosis) == Paths{R"("A\N Port 1 - ring2 Port 2 up)", R"("A\N Port 2 - ring2 Port 1 up)",
                                        R"("A\N Port 3 - panel Port 1 duplex-mismatch)"});
    CHECK(entry_with(diagnosis["findings"], "kind", "duplex-mismatch")["path"] == "127.30.0.7");

    const std::string dot = run_program({"diagnose", project, "--interval", "0", "--format", "dot"}).out;
    const Finished drawn = run({"dot", "-Tsvg", write_scratch_file("cabling.dot", dot)});
    CHECK((drawn.exit_code == 0 && drawn.err.empty()));
    CHECK(drawn.out == Has{R"(>&quot;A\N (127.30.0.1)<)"});
    CHECK(drawn.out == Has{"<title>station0&#45;&#45;station2</title>"});
}

TEST_CASE("tshark reads the same ring and links as a diagnosis does") {
    const auto plant = ring_plant(3)
                           .change("lan", R"("broken_cables": ["c2"])")
                           .change("ring1", R"("quirks": ["no-multiple-service"],
                                   "links": [{"cable": "c1", "speed": 10, "half_duplex": true, "forced": true}, {"cable": "c3"}])")
                           .start();
    const std::string trace = scratch_file("diagnosis.pcapng");
    const Json diagnosis =
        run_program({"diagnose", "127.30.0.1", "--interval", "0", "--json", "--trace", trace}).json();
    const auto field = [&](const std::string& name) { return tshark(trace, name, {name}); };
    CHECK(tshark(trace, "_ws.malformed", {"frame.number"}) == Words{});
    CHECK(tshark(trace, "cip.dlr.lanp1.ip_addr || cip.dlr.lanp2.ip_addr",
                 {"cip.dlr.lanp1.ip_addr", "cip.dlr.lanp2.physical_address"}) ==
          Words{"127.30.0.2|", "|02:00:00:00:00:03"});
    CHECK(addresses_of(diagnosis["rings"][0]["break_between"]) == Words{"127.30.0.2", "127.30.0.3"});
    CHECK(field("cip.dlr.rppl.ip_addr") == Words{join(addresses_of(diagnosis["rings"][0]["members"]), ",")});
    CHECK(tshark(trace, "cip.elink.iflags", {"cip.elink.iflags.duplex", "cip.elink.iflags.neg_status"}) ==
          Words{"0|4", "1|3"});
    CHECK(field("cip.elink.interface_speed") == Words{"10", "100"});
    const Json links = diagnosis["devices"][0]["health"]["links"];
    CHECK(links[0]["summary"] == "10 Mbit/s, half duplex, forced");
    CHECK(links[1]["summary"] == "100 Mbit/s, full duplex, negotiated");
}

}  // namespace
}  // namespace fieldframe::test
