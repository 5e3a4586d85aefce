#include <csignal>

#include "tests/support/checks.hpp"
#include "tests/support/commissioning.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {
namespace {

/// Of a drive with five settings changed: Param3, 4, 5, 12 and 13. Its address and commands are changed too.
std::string backup_of_tuned_drive() {
    use_example_catalog();
    const auto plant =
        described_plant(R"("serial": 77, "values": {"Accel time": 12.5, "Decel time": 3, "Stop mode": "Coast",
        "Speed loop gain": 0.1, "Location": "Infeed", "Run forward": 1, "Speed reference": 900},
        "attributes": [{"object": "3/1/2", "value": "01", "settable": true}])")
            .start();
    const std::string file = scratch_file("drive.json");
    run_ok({"backup", drive_path, "-o", file});
    CHECK(plant->statistics().devices["drive"].writes == 0);
    return file;
}

std::string edited_copy(const std::string& backup, const std::string& id, const Json& fields) {
    Json document = Json::parse(read_file(backup));
    for (Json& parameter : document["parameters"]) {
        if (parameter["id"] == id) parameter.update(fields);
    }
    return write_scratch_file("edited.json", document.dump());
}

/// What a restore says of each of its five changes.
Words holdings(const Json& result) {
    Words holds;
    for (const Json& change : result["changes"]) holds.push_back(change["holds"]);
    return holds;
}

TEST_CASE("a drive is backed up and swapped for a blank one and restored and compares equal") {
    const std::string backup = backup_of_tuned_drive();
    const auto plant = described_plant().start();
    const Finished before = run_program({"compare", drive_path, backup, "--json"});
    CHECK(before.exit_code == 1);
    CHECK(before.json()["differences"].size() == 5);
    const Json accel = entry_with(before.json()["differences"], "id", "Param3");
    CHECK((accel["a"]["value"] == 10 && accel["b"]["value"] == 12.5));

    const Finished preview = run_program({"restore", drive_path, backup});
    CHECK(preview.exit_code == 2);
    CHECK(preview.err == Has{"Stop mode (Param5): Ramp -> Coast"});
    CHECK(preview.err == Has{"Baud rate (Param16) is left alone"});
    CHECK(preview.err == Has{"another unit, serial 0x0000004D"});
    CHECK(plant->statistics().devices["drive"].writes == 0);

    run_ok({"restore", drive_path, backup, "--yes"});
    CHECK(plant->statistics().devices["drive"].writes == 5 + 1);  // what differs, and Save
    run_ok({"send", drive_path, "Reset", "1", "1", "--yes"});
    CHECK(attribute_at(drive_path, "0x0F/3/1") == "E204");
    CHECK(attribute_at(drive_path, "3/1/2") == "02");
    CHECK(attribute_at(drive_path, "4/20/3") == "00000000");
    run_ok({"compare", backup, drive_path});
    CHECK(run_ok({"restore", drive_path, backup}).out == Has{"Nothing to write"});

    const std::string second = scratch_file("second.json");
    run_ok({"backup", drive_path, "-o", second});
    run_ok({"compare", backup, second});
    CHECK(run_program({"compare", drive_path, sensor_path}).out == Has{"different products"});
}

TEST_CASE("restore refuses another product and a running device and a faulty file before any write") {
    const std::string backup = backup_of_tuned_drive();
    const auto plant = described_plant(R"("status": "0x0061")").start();
    const std::string text = read_file(backup);
    const std::vector<std::tuple<std::string, std::string, std::string>> rows{
        {sensor_path, backup, "is for Conveyor drive (vendor 65535, type 2, product 380)"},
        {drive_path, backup, "give --running"},
        {drive_path, edited_copy(backup, "Param4", {{"raw", 1}, {"value", 0.01}}), "it takes 0.1 to 600 s"},
        {drive_path, edited_copy(backup, "Param4", {{"value", 4}}),
         "is given as 4, but its raw value 300 means 3"},
        {drive_path, edited_copy(backup, "Param5", {{"text", "Ramp"}}), "means Coast"},
        {drive_path, edited_copy(backup, "Param4", {{"raw", Json::array()}}), "must be a number or a text"},
        {drive_path, write_scratch_file("cut.json", text.substr(0, text.size() / 2)), "it is not JSON"},
        {drive_path, write_scratch_file("new.json", R"({"format": 2, "kind": "fieldframe-backup"})"),
         "it has format 2"},
        {drive_path, SOURCE_DIR "/examples/demo-plant.json", "not a Fieldframe backup"}};
    for (const auto& [path, file, cause] : rows) {
        const Finished refused = run_program({"restore", path, file, "--yes"});
        CHECK(refused.exit_code == 2);
        CHECK(refused.err == Has{cause});
    }
    CHECK(plant->statistics().devices["drive"].writes + plant->statistics().devices["sensor"].writes == 0);
    run_ok({"restore", drive_path, backup, "--yes", "--running"});
}

TEST_CASE("a parameter that means something else in this revision is left out and said so") {
    const std::string backup = edited_copy(backup_of_tuned_drive(), "Param4", {{"name", "Boost voltage"}});
    const auto plant = described_plant().start();
    const Finished restored = run_program({"restore", drive_path, backup, "--yes"});
    CHECK(restored.exit_code == 1);
    CHECK(restored.err == Has{"Boost voltage (Param4) CANNOT be written"});
    CHECK(attribute_at(drive_path, "0x0F/4/1") == "E803");
}

TEST_CASE("numbers of one major revision never reach other parameters of the next by way of the generic DTM") {
    const auto revision = [](int major, std::string_view first, int precision) {
        return write_scratch_file("x.eds", eds_text({.major = major}, fmt::format(R"([ParamClass]
            MaxInst = 2; Descriptor = 3; CfgAssembly = 0;
            [Params] Param1 = 0, , "", 0, 0xC7, 2, "{}", "", "", 0, 60000, 5;
            Param2 = 0, , "", 0x44, 0xC7, 2, "Decel time", "s", "", 0, 60000, 1000, 1, 1, 1, 0, 0, 0, 0, 0, {};)",
                                                                                  first, precision)));
    };
    use_fresh_home();
    const std::string old = revision(1, "Accel time", 2);
    run_ok({"catalog", "add", old});
    const auto plant = PlantBuilder()
                           .described("old", "lan", "127.30.0.1", old, R"("values": {"Param1": 300})")
                           .described("renamed", "lan", "127.30.0.2", revision(2, "Max speed", 2),
                                      R"("values": {"Param1": 300})")
                           .described("blank", "lan", "127.30.0.3", revision(2, "Max speed", 2))
                           .described("rescaled", "lan", "127.30.0.4", revision(2, "Accel time", 1))
                           .start();
    const std::string backup = scratch_file("old.json");
    run_ok({"backup", "127.30.0.1", "-o", backup});
    CHECK(run_program({"compare", backup, "127.30.0.2"}).out == Has{"Accel time / Max speed"});
    CHECK(run_program({"compare", backup, "127.30.0.4", "--json"}).json()["differences"].size() == 2);
    CHECK(run_program({"restore", "127.30.0.3", backup, "--yes"}).exit_code == 1);
    CHECK(run_program({"restore", "127.30.0.4", backup, "--yes"}).exit_code == 2);
    CHECK(plant->statistics().devices["blank"].writes + plant->statistics().devices["rescaled"].writes == 0);
}

TEST_CASE("a restore writes a lock last") {
    use_fresh_home();
    const std::string file = write_scratch_file("x.eds", eds_text({}, R"([Params]
        Param1 = 0, 6, "20 64 24 01 30 01", 0, 0xC6, 1, "Program Lock", "", "", , , 0;
        Param2 = 0, 6, "20 64 24 02 30 01", 0, 0xC6, 1, "Clock", "", "", , , 0;)"));
    run_ok({"catalog", "add", file});
    const auto plant =
        PlantBuilder()
            .described("locked", "lan", "127.30.0.1", file, R"("values": {"Param1": 1, "Param2": 1})")
            .described("blank", "lan", "127.30.0.2", file)
            .start();
    const std::string backup = scratch_file("locked.json");
    run_ok({"backup", "127.30.0.1", "-o", backup});
    run_ok({"restore", "127.30.0.2", backup, "--yes"});
    CHECK(run_ok({"audit", "--json"}).json()["writes"].back()["action"] == "set Program Lock (Param1)");
}

TEST_CASE("param save makes up for a Save that was cut off") {
    use_example_catalog();
    const auto plant = described_plant(R"("faults": [{"kind": "refuse", "at_write": 2, "count": 2}])").start();
    CHECK(run_program({"param", "set", drive_path, "Param3=1", "--yes"}).out ==
          Has{"fieldframe param save " + drive_path});
    CHECK(run_program({"param", "save", drive_path}).exit_code == 2);
    run_ok({"param", "save", drive_path, "--yes"});
    run_ok({"send", drive_path, "Reset", "1", "1", "--yes"});
    CHECK(attribute_at(drive_path, "0x0F/3/1") == "6400");
}

TEST_CASE("a restore that is refused at any write puts back what it had changed") {
    const std::string backup = backup_of_tuned_drive();
    const std::string blank = scratch_file("blank.json");
    for (int write = 1; write <= 6; ++write) {
        CAPTURE(write);
        const auto plant =
            described_plant(fmt::format(R"("faults": [{{"kind": "refuse", "at_write": {}}}])", write)).start();
        run_ok({"backup", drive_path, "-o", blank});
        const Finished failed = run_program({"restore", drive_path, backup, "--yes", "--json"});
        CHECK(failed.exit_code == 3);
        CHECK(failed.json()["state"] == (write == 1 ? "unchanged" : "put-back"));
        CHECK(holdings(failed.json()) == Words(5, "old"));
        run_ok({"compare", drive_path, blank});
    }
}

TEST_CASE("a restore that is cut off half-way says what the device holds") {
    const std::string backup = backup_of_tuned_drive();
    SUBCASE("the cable is pulled") {
        const auto plant = described_plant(R"("faults": [{"kind": "unplug", "at_write": 3}])").start();
        const Finished failed = run_program({"restore", drive_path, backup, "--yes", "--json"});
        CHECK(failed.exit_code == 3);
        CHECK(failed.err == Has{"HALF CHANGED"});
        CHECK((failed.json()["state"] == "unknown" && failed.json()["saved"] == false));
        CHECK(holdings(failed.json()) == Words{"new", "new", "unknown", "old", "old"});
        CHECK(plant->statistics().devices["drive"].writes == 3);
        CHECK(run_ok({"audit", "--json"}).json()["writes"].back()["outcome"].get<std::string>() ==
              Has{"unknown"});
    }
    SUBCASE("it takes no more writes") {
        const auto plant =
            described_plant(R"("faults": [{"kind": "refuse", "at_write": 3, "count": 100}])").start();
        const Finished failed = run_program({"restore", drive_path, backup, "--yes", "--json"});
        CHECK(failed.json()["state"] == "mixed");
        CHECK(holdings(failed.json()) == Words{"new", "new", "old", "old", "old"});
        CHECK(attribute_at(drive_path, "0x0F/4/1") == "2C01");
        CHECK(attribute_at(drive_path, "0x0F/5/1") == "00");
    }
    SUBCASE("a write is lost") {
        const auto plant = described_plant(R"("faults": [{"kind": "drop", "at_write": 3}])").start();
        CHECK(run_program({"restore", drive_path, backup, "--yes", "--json"}).json()["state"] == "put-back");
        CHECK(attribute_at(drive_path, "0x0F/3/1") == "E803");
    }
    SUBCASE("only a reply is lost") {
        const auto plant = described_plant(R"("faults": [{"kind": "mute", "at_write": 3}])").start();
        run_ok({"restore", drive_path, backup, "--yes"});
        CHECK(plant->statistics().devices["drive"].writes == 6);  // none was repeated
    }
}

TEST_CASE("a bridge that is busy now and then only slows a restore down") {
    const std::string backup = backup_of_tuned_drive();
    const auto plant = described_plant()
                           .change("scanner", R"("faults": [{"kind": "busy", "at_request": 2, "every": 2}])")
                           .start();
    run_ok({"restore", drive_path, backup, "--yes"});
    CHECK(plant->statistics().devices["drive"].writes == 6);
}

TEST_CASE("Ctrl-C during a restore puts back what was changed") {
    const std::string backup = backup_of_tuned_drive();
    const auto plant = described_plant(R"("latency_ms": 150)").start();
    Process restoring(program({"restore", drive_path, backup, "--yes", "--json"}));
    wait_until([&] { return plant->statistics().devices["drive"].writes > 0; });
    restoring.signal(SIGINT);
    const Finished ended = restoring.wait();
    CHECK(ended.exit_code == 3);
    CHECK(ended.json()["state"] == "put-back");
    CHECK(attribute_at(drive_path, "0x0F/3/1") == "E803");
}

TEST_CASE("a backup that fails leaves the old file alone and one with gaps says so") {
    const std::string backup = backup_of_tuned_drive();
    const std::string before = read_file(backup);
    CHECK(run_program({"backup", drive_path, "-o", backup}).exit_code == 3);
    CHECK(read_file(backup) == before);

    const auto plant = described_plant(R"("attributes": [{"object": "0x0F/4/1", "value": "01"}])").start();
    const Finished gaps = run_program({"backup", drive_path, "-o", backup});
    CHECK(gaps.exit_code == 1);
    CHECK(gaps.err == Has{"Decel time (Param4) is not in the backup"});
    CHECK(run_program({"compare", drive_path, backup}).out == Has{"Param4"});
    CHECK(run_program({"restore", drive_path, backup}).exit_code == 1);

    const std::string other = write_scratch_file("notes.txt", "Mine");
    CHECK(run_program({"backup", sensor_path, "-o", other}).exit_code == 2);
    CHECK(read_file(other) == "Mine");
}

}  // namespace
}  // namespace fieldframe::test
