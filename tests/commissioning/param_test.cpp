#include "tests/support/checks.hpp"
#include "tests/support/commissioning.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {
namespace {

TEST_CASE("parameters are read by id or name in engineering units through any route") {
    use_example_catalog();
    const auto plant = described_plant(R"("attributes": [
        {"object": "0x0F/3/1", "value": "E2 04"}, {"object": "0x0F/5/1", "value": "01"},
        {"object": "0x0F/2/1", "value": "7B 00"}, {"object": "0x0F/6/1", "value": "64 00"},
        {"object": "0x0F/10/1", "value": "F6 FF"}, {"object": "0x64/300/1", "value": "2C 01"}])")
                           .start();
    const Json accel = parameter_at(drive_path, "ACCEL TIME");
    CHECK(
        (accel["id"] == "Param3" && accel["value"] == 12.5 && accel["raw"] == 1250 && accel["text"].is_null()));
    CHECK((accel["units"] == "s" && accel["minimum"] == 0.1 && accel["maximum"] == 600));
    CHECK(parameter_at(drive_path, "param5")["text"] == "Coast");
    CHECK(parameter_at(drive_path, "Motor current")["value"] == 1.23);
    CHECK(parameter_at(drive_path, "Heatsink temperature")["value"] == 30);
    CHECK(parameter_at(drive_path, "Jog frequency")["value"] == 3);
    CHECK(parameter_at(drive_path, "Node address")["value"] == 5);
    CHECK(parameter_at(sensor_path, "Sensitivity")["text"] == "Medium");
    CHECK(run_ok({"param", "get", drive_path, "Param3"}).out == Has{"Time from standstill"});
    CHECK(run_ok({"param", "list", drive_path, "--json"}).json()["parameters"].size() == 30);
    CHECK(plant->statistics().devices["drive"].writes == 0);
}

TEST_CASE("set writes the right bytes and saves them and lands in the audit trail") {
    use_example_catalog();
    const auto plant = described_plant().start();
    run_ok({"param", "set", drive_path, "accel time=12,5", "Stop mode=dc brake", "Speed loop gain=0.1",
            "Location=Tür 3", "Temperature warning=20", "Fault mask=Overcurrent+Phase loss", "--yes"});
    CHECK(plant->statistics().devices["drive"].saves == 1);
    run_ok({"send", drive_path, "Reset", "1", "1", "--yes"});
    CHECK(attribute_at(drive_path, "0x0F/3/1") == "E204");
    CHECK(attribute_at(drive_path, "0x0F/5/1") == "02");
    CHECK(attribute_at(drive_path, "0x0F/11/1") == "ECFF");
    CHECK(attribute_at(drive_path, "0x0F/12/1") == "CDCCCC3D");
    CHECK(attribute_at(drive_path, "0x0F/13/1") == "0554FC722033");
    CHECK(attribute_at(drive_path, "0x0F/14/1") == "1100");

    const Json entry =
        entry_with(run_ok({"audit", "--json"}).json()["writes"], "action", "set Accel time (Param3)");
    CHECK((entry["old_value"] == "10 s" && entry["new_value"] == "12.5 s" &&
           entry["outcome"] == "done; reads back"));
    CHECK((entry["path"] == drive_path && entry["requests"] == "10 03 20 0F 24 03 30 01 E2 04"));
    CHECK((!entry["user"].get<std::string>().empty() && !entry["time"].get<std::string>().empty()));

    run_ok({"param", "set", sensor_path, "On delay=20", "--yes"});
    CHECK(plant->statistics().devices["sensor"].writes == 1);  // and no Save
}

TEST_CASE("one bad value among several means exit code 2 and no write at all") {
    use_example_catalog();
    const auto plant = described_plant().start();
    const std::vector<std::pair<Words, std::string>> rows{
        {{"Accel time=601", "--yes"}, "it takes 0.1 to 600 s"},
        {{"Stop mode=3", "--yes"}, "it takes Ramp, Coast, DC brake"},
        {{"Output frequency=1", "--yes"}, "is read-only"},
        {{"Run forward=1", "--yes"}, "output data, which is never written"},
        {{"time=1", "--yes"}, "there is Accel time (Param3)"},
        {{"Param4=2", "--yes"}, "is given twice"},
        {{"Location=€", "--yes"}, "Latin-1"},
        {{"Accel time", "--yes"}, "must be NAME=VALUE"},
        {{"--yes", "--read-only"}, "--read-only"},
        {{}, "give --yes"}};
    for (const auto& [more, cause] : rows) {
        Words words{"param", "set", drive_path, "Decel time=5"};
        words.insert(words.end(), more.begin(), more.end());
        const Finished refused = run_program(words);
        CHECK(refused.exit_code == 2);
        CHECK(refused.err == Has{cause});
    }
    CHECK(plant->statistics().devices["drive"].writes == 0);
}

TEST_CASE("on a terminal set shows the change and writes only on yes") {
    use_example_catalog();
    const auto plant = described_plant().start();
    for (const auto& [answer, bytes] : {std::pair("n\n", "E803"), {"y\n", "F401"}}) {
        Process setting(program({"param", "set", drive_path, "Param3=5"}), Process::Terminal::attached);
        wait_until([&] { return setting.err() == Has{"[y/N]"}; });
        CHECK(setting.err() == Has{"Accel time (Param3): 10 s -> 5 s"});
        setting.type(answer);
        setting.wait();
        CHECK(attribute_at(drive_path, "0x0F/3/1") == bytes);
    }
}

TEST_CASE("a value that someone changes while the user thinks is not overwritten") {
    use_example_catalog();
    const auto plant = described_plant().start();
    Process setting(program({"param", "set", drive_path, "Param3=5"}), Process::Terminal::attached);
    wait_until([&] { return setting.err() == Has{"[y/N]"}; });
    run_ok({"param", "set", drive_path, "Param3=7", "--yes"});
    setting.type("y\n");
    CHECK(setting.wait().exit_code == 3);
    CHECK(parameter_at(drive_path, "Param3")["value"] == 7);
}

TEST_CASE("a value that does not read back is a failure and the others are put back") {
    use_example_catalog();
    const auto plant =
        described_plant(
            R"("attributes": [{"object": "0x0F/4/1", "value": "E8 03", "settable": true, "ignores_writes": true}])")
            .start();
    const Finished failed =
        run_program({"param", "set", drive_path, "Param3=5", "Param4=6", "--yes", "--json"});
    CHECK(failed.exit_code == 3);
    CHECK(failed.err == Has{"Decel time (Param4) was written as 6 s, and reads back as 10 s"});
    CHECK(failed.json()["state"] == "put-back");
    CHECK(attribute_at(drive_path, "0x0F/3/1") == "E803");
    CHECK(plant->statistics().devices["drive"].saves == 0);
}

TEST_CASE(
    "field 39: a parameter with no link path lives in its assembly and only a configuration one is written") {
    use_example_catalog();
    const auto plant =
        described_plant()
            .change("block",
                    R"("attributes": [{"object": "4/102/3", "value": "C1 A5 34 12", "settable": true}])")
            .start();
    CHECK(parameter_at(block_path, "Pulse stretch")["value"] == 0x1234);
    run_ok({"param", "set", block_path, "Input filter=16 ms", "Fault action=Use fault value", "--yes"});
    CHECK(attribute_at(block_path, "4/102/3") == "D4A53412");  // 4 | 2 << 3, and the other bits as they were
    CHECK(plant->statistics().devices["block"].writes == 1);

    const Json rpi = parameter_at(block_path, "RPI");
    CHECK((rpi["access"] == "offline-only" && rpi["value"].is_null()));
    CHECK(run_program({"param", "set", block_path, "RPI=5000", "--yes"}).err == Has{"is offline-only"});
    CHECK(run_program({"param", "set", block_path, "Outputs=1", "--yes"}).err == Has{"output data"});
    CHECK(plant->statistics().devices["block"].writes == 1);
}

TEST_CASE("a link path into an assembly that is no configuration is never written") {
    const std::string file = write_scratch_file("x.eds", eds_text({}, R"([Params]
        Param1 = 0, 6, "20 04 24 96 30 03", 0, 0xC6, 1, "Outputs", "", "", , , 0;)"));
    const auto plant =
        PlantBuilder()
            .described("io", "lan", "127.30.0.1", file,
                       R"("attributes": [{"object": "4/150/3", "value": "00", "settable": true}])")
            .start();
    CHECK(run_program({"param", "set", "127.30.0.1", "Outputs=1", "--yes", "--description", file}).exit_code ==
          2);
    CHECK(plant->statistics().devices["io"].writes == 0);
}

TEST_CASE("a member of an output assembly is not written by its own link path either") {
    const std::string file = write_scratch_file("x.eds", eds_text({}, R"([Params]
        Param1 = 0, 6, "20 64 24 01 30 01", 0, 0xC6, 1, "Valves", "", "", , , 0;
        [Assembly] Assem150 = "Out", "", 1, , , , 8, Param1;
        [IO_Info] Output1 = 1, 0, 1, "Out", 6, "20 04 24 96 30 03", "";)"));
    const auto plant = PlantBuilder().described("io", "lan", "127.30.0.1", file).start();
    CHECK(run_program({"param", "set", "127.30.0.1", "Valves=1", "--yes", "--description", file}).err ==
          Has{"output data"});
    CHECK(plant->statistics().devices["io"].writes == 0);
}

TEST_CASE("a configuration that only a connection's path names is used if the device gives it at its size") {
    const std::string file = write_scratch_file("x.eds", eds_text({}, R"([Params]
        Param1 = 0, , , 0, 0xC7, 2, "Filter", "", "", , , 0;
        [Assembly] Assem170 = "Configuration", , 2, , , , 16, Param1;
        [Connection Manager]
        Connection1 = 0x04010002, 0x44640405, , 1, , , 1, , , , , Assem170, "Owner", "", "20 04 24 AA 2C 96 2C 64";)"));
    for (const auto& [value, access] : {std::pair("07 00", "read-write"), {"07 00 00", "offline-only"}}) {
        const auto plant =
            PlantBuilder()
                .described("io", "lan", "127.30.0.1", file,
                           fmt::format(R"("attributes": [{{"object": "4/170/3", "value": "{}"}}])", value))
                .start();
        CHECK(run_ok({"param", "get", "127.30.0.1", "Filter", "--description", file, "--json"})
                  .json()["parameters"][0]["access"] == access);
    }
}

TEST_CASE("an assembly of another size than its description says is neither read nor written") {
    use_example_catalog();
    const auto plant =
        described_plant()
            .change("block",
                    R"("attributes": [{"object": "4/102/3", "value": "00 00 00 00 00", "settable": true}])")
            .start();
    const Finished failed = run_program({"param", "set", block_path, "Pulse stretch=1", "--yes"});
    CHECK(failed.exit_code == 3);
    CHECK(failed.err == Has{"5 bytes in the device and 4 in the description"});
    CHECK(plant->statistics().devices["block"].writes == 0);
}

TEST_CASE("many parameters are read rightly and within the limits whatever the device refuses") {
    use_fresh_home();
    const std::string file = write_scratch_file("many.eds", eds_text({}, numbered_parameters(300)));
    run_ok({"catalog", "add", file});
    for (const std::string more :
         {"", R"("quirks": ["no-multiple-service"])", R"("limits": {"reply_size": 60})",
          R"("quirks": ["partial-packed-replies"], "limits": {"reply_size": 100})"}) {
        CAPTURE(more);
        const auto plant = described_plant().described("many", "dnet", 9, file, more).start();
        const Json listed = run_ok({"param", "list", "127.30.0.1,1,3,2,9", "--json"}).json()["parameters"];
        int right = 0;
        for (int number = 1; number <= 300; ++number) right += listed[number - 1]["value"] == number ? 1 : 0;
        CHECK(right == 300);
        CHECK(plant->statistics().devices["scanner"].routed[2].peak <= 2);
        if (more.empty()) CHECK(plant->statistics().devices["many"].requests < 20);
    }
}

TEST_CASE("a device with no EDS shows its standard objects and its Parameter object") {
    use_fresh_home();
    for (const char* more : {"", R"("quirks": ["no-get-attributes-all", "no-multiple-service"])"}) {
        const auto plant = described_plant(more).start();
        const Json listed = run_ok({"param", "list", drive_path, "--json"}).json();
        CHECK(listed["dtm"] == "cip-generic");
        CHECK(entry_with(listed["parameters"], "name", "Product name")["value"] == "Conveyor drive");
        CHECK(entry_with(listed["parameters"], "name", "Revision")["value"] == "4.2");
        CHECK(parameter_at("127.30.0.1", "IP address")["value"] ==
              "127.30.0.1, mask 255.255.255.0, gateway 0.0.0.0");
        CHECK(entry_with(listed["parameters"], "name", "MAC ID")["value"] == 5);
        CHECK(entry_with(listed["parameters"], "id", "Param5")["text"] == "Ramp");
        CHECK(entry_with(listed["parameters"], "name", "Run forward")["role"] == "output");
        run_ok({"param", "set", drive_path, "Accel time=12.5", "--yes"});
        CHECK(attribute_at(drive_path, "0x0F/3/1") == "E204");
        CHECK(plant->statistics().devices["drive"].saves == 1);
        CHECK(run_program({"backup", sensor_path, "-o", scratch_file("b.json")}).err == Has{"catalog pull"});
    }
}

}  // namespace
}  // namespace fieldframe::test
