#include "tests/support/checks.hpp"
#include "tests/support/plant_builder.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {
namespace {

Finished send(Words arguments) {
    arguments.insert(arguments.begin(), "send");
    return run_program(std::move(arguments));
}

Words write_to_drive(const Words& more) {
    Words words{"send", "127.30.0.1,1,3,2,5", "0x10", "0x93", "62", "9", "--data", "31 00"};
    words.insert(words.end(), more.begin(), more.end());
    return words;
}

Json audit_trail() { return run_program({"audit", "--json"}).json()["writes"]; }

TEST_CASE("send reads any attribute through any route") {
    const auto plant = small_plant().start();
    const Finished name = send({"127.30.0.1/bp/3/dnet/12", "Get_Attribute_Single", "1", "1", "7"});
    CHECK(name.exit_code == 0);
    CHECK(name.out == Has{"06 76 61 6C 76 65 73"});
    CHECK(name.out == Has{"Product name: \"valves\""});

    const Json serial = send({"127.30.0.1,1,0", "0x0E", "epath:200124013006", "--json", "--connected"}).json();
    CHECK((serial["data"] == "00100000" && serial["status"] == 0));
    const auto connections = plant->statistics().devices["plc"].connections;
    CHECK((connections.peak == 1 && connections.now == 0));
}

TEST_CASE("a failure of send names the hop and the status and what to try") {
    const auto plant = small_plant()
                           .network("dead", "devicenet", R"("offline": true)")
                           .card("idle", "rack", 5, "dead", 0)
                           .start();
    const std::vector<std::pair<std::string, std::string>> rows{
        {"127.30.0.2", "127.30.0.2 refuses connections on TCP port 44818"},
        {"127.30.0.1,1,3,2,9",
         "Hop 2 of 2 failed: 127.30.0.1,1,3 got no answer from address 9 on port 2 (status 0x01/0x0204: "
         "unconnected request timed out). Check the address"},
        {"127.30.0.1,1,2,2,9", "127.30.0.1 got no answer from address 2 on port 1"},
        {"127.30.0.1,1,9", "127.30.0.1 has nothing at address 9 on port 1 (status 0x01/0x0312"},
        {"127.30.0.1,1,3,4,9",
         "Hop 2 of 2 failed: 127.30.0.1,1,3 cannot route to address 9 on port 4 (status 0x01/0x0311"},
        {"127.30.0.1,1,5,2,9",
         "127.30.0.1,1,5 says that the network on port 2 is offline (status 0x01/0x0800"}};
    for (const auto& [path, explanation] : rows) {
        const Finished failed = send({path, "0x0E", "1", "1", "1"});
        CHECK(failed.exit_code == 3);
        CHECK(failed.err == Has{explanation});
    }
    const Json error = send({"127.30.0.1,1,3,2,9", "1", "1", "1", "--json"}).json()["error"];
    CHECK((error["hop"] == 2 && error["general"] == 1 && error["extended"] == 0x0204));

    const Finished refused = send({"127.30.0.1,1,0", "0x0E", "1", "1", "99"});
    CHECK(refused.exit_code == 3);
    CHECK(refused.err == Has{"127.30.0.1,1,0 was reached, and answered Get_Attribute_Single 0x01/1/99 with "
                             "status 0x14: attribute not supported. Check"});
    CHECK(send({"127.30.0.1,1,3,2,64", "1", "1", "1"}).err ==
          Has{"64 is no address on port 2 (DeviceNet), which takes a number from 0 to 63"});
}

TEST_CASE("send passes through a hop that will not say what its ports are") {
    const auto plant =
        small_plant().change("scanner", R"("device_type": 43, "quirks": ["no-port-object"])").start();
    CHECK(send({"127.30.0.1,1,3,2,12", "0x0E", "1", "1", "7"}).out == Has{"valves"});
}

TEST_CASE("a write is refused with no terminal or with --read-only before anything is sent") {
    const auto plant = small_plant().start();
    for (const Words& flags : {Words{}, Words{"--read-only", "--yes"}}) {
        const Finished refused = run_program(write_to_drive(flags));
        CHECK(refused.exit_code == 2);
        CHECK(refused.err == Has{flags.empty() ? "give --yes" : "--read-only refuses"});
    }
    CHECK(plant->statistics().devices["enet"].tcp_connections == 0);
}

TEST_CASE("a write shows the change and reads back and lands in the audit trail") {
    use_fresh_home();
    const auto plant = small_plant().start();
    const Finished written = run_program(write_to_drive({"--yes"}));
    CHECK(written.exit_code == 0);
    CHECK(written.err == Has{"Write to drive (serial 0x00001004) at 127.30.0.1,1,3,2,5"});
    CHECK(written.err == Has{"now:  10 00\n  new:  31 00"});
    CHECK(written.out == Has{"Read back: 31 00"});

    const Json writes = audit_trail();
    REQUIRE(writes.size() == 1);
    CHECK((writes[0]["path"] == "127.30.0.1,1,3,2,5" && writes[0]["old_value"] == "10 00" &&
           writes[0]["new_value"] == "31 00"));
    CHECK(writes[0]["outcome"] == "done; reads back as 31 00");
}

TEST_CASE("on a terminal a write waits for a yes") {
    const auto plant = small_plant().start();
    for (const std::string answer : {"\n", "y\n"}) {
        Process asking(program(write_to_drive({})), Process::Terminal::attached);
        wait_until([&] { return asking.err() == Has{"[y/N]"}; });
        CHECK(plant->statistics().devices["drive"].writes == 0);
        asking.type(answer);
        CHECK(asking.wait().exit_code == (answer == "y\n" ? 0 : 2));
    }
    CHECK(plant->statistics().devices["drive"].writes == 1);
}

TEST_CASE("a value that does not read back is a failure") {
    // It says yes to the write, and keeps the old value.
    const auto plant =
        small_plant()
            .change("drive",
                    R"("replies": [{"object": "0x93/62/9", "service": "0x10", "reply": "90 00 00 00"}])")
            .start();
    const Finished written = run_program(write_to_drive({"--yes"}));
    CHECK(written.exit_code == 3);
    CHECK(written.err == Has{"does not read back"});
}

TEST_CASE("a write whose answer is lost is not repeated and its outcome is called unknown") {
    use_fresh_home();
    // The drive's first three requests read its identity, its ports and the old value.
    const auto plant =
        small_plant().change("drive", R"("faults": [{"kind": "late", "at_request": 4, "ms": 20000}])").start();
    const Finished written = run_program(write_to_drive({"--yes"}));
    CHECK(written.exit_code == 3);
    CHECK(written.err == Has{"was not repeated and may have been carried out"});
    CHECK(plant->statistics().devices["drive"].writes == 1);
    CHECK(audit_trail().at(0)["outcome"].get<std::string>() == Has{"unknown"});
}

TEST_CASE("nothing is written if the audit trail cannot be") {
    const auto plant = small_plant().start();
    Words command = program(write_to_drive({"--yes"}));
    command.insert(command.begin(), {"env", "FIELDFRAME_HOME=" + write_scratch_file("not-a-folder", "")});
    const Finished written = run(command);
    CHECK(written.exit_code == 2);
    CHECK(written.err == Has{"the write was not sent, because the audit trail"});
    CHECK(plant->statistics().devices["drive"].writes == 0);
}

TEST_CASE("a write is not handed to a gateway that ignores the route") {
    const auto plant =
        PlantBuilder().device("io", "lan", "127.30.0.1", R"("quirks": ["ignores-route"])").start();
    const Finished reset = send({"127.30.0.1,1,3", "Reset", "1", "1", "--yes"});
    CHECK(reset.exit_code == 2);
    CHECK(reset.err == Has{"answered by its gateway io"});
    CHECK(plant->statistics().devices["io"].writes == 0);
}

}  // namespace
}  // namespace fieldframe::test
