#include <fstream>

#include "tests/support/checks.hpp"
#include "tests/support/commissioning.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {
namespace {

Json catalog_entries() { return run_ok({"catalog", "list", "--json"}).json()["entries"]; }

std::string gzipped(const std::string& name, std::string_view content) {
    return run({"gzip", "-c", write_scratch_file(name, content)}).out;
}

TEST_CASE("describe gives identity and parameters and findings with its exit codes") {
    const Json drive = run_ok({"describe", SOURCE_DIR "/examples/eds/drive.eds", "--json", "--strict"}).json();
    CHECK((drive["format"] == 1 && drive["kind"] == "cip-eds" && drive["identity"]["product_code"] == 380));
    CHECK((drive["modules"] == Json::array() && drive["findings"] == Json::array()));
    const Json accel = entry_with(drive["parameters"], "id", "Param3");
    CHECK((accel["name"] == "Accel time" && accel["units"] == "s" && accel["default"] == 10.0));

    const std::string faulty = write_scratch_file("x.eds", eds_text({}, "[Groups]\nGroup1 = \"G\", 1, 7;"));
    CHECK(run_ok({"describe", faulty}).out == Has{"x.eds:7: error: "});
    CHECK(run_program({"describe", faulty, "--strict"}).exit_code == 1);

    const Finished other = run_program({"describe", write_scratch_file("x.eds", "%PDF-1.4")});
    CHECK(other.exit_code == 2);
    CHECK(other.err == Has{"it seems to be a PDF document, and no other DTM reads it"});
}

TEST_CASE("field 35: folders and nested archives are searched and a bad file does not stop the rest") {
    use_fresh_home();
    const auto folder = scratch_file("");
    const auto packed = scratch_file("");
    std::ofstream(packed / "DEEP.EDS") << eds_text({.product_code = 3});
    std::ofstream(packed / "manual.pdf") << "%PDF-1.4";
    REQUIRE(run({"env", "-C", packed, "sh", "-ec", "zip -qm inner.zip DEEP.EDS; zip -q \"$0\" *",
                 folder / "vendor.zip"})
                .exit_code == 0);
    std::ofstream(folder / "a-page.eds") << "<html>Sign in to download</html>";
    std::ofstream(folder / "b-cut.zip") << read_file(folder / "vendor.zip").substr(0, 60);
    std::ofstream(folder / "plain.eds") << eds_text({.product_code = 2});

    const Finished added = run_program({"catalog", "add", folder});
    CHECK(added.exit_code == 1);
    CHECK(added.err == Has{"a-page.eds was not added: it is not a CIP EDS: it seems to be an HTML page"});
    CHECK(added.err == Has{"b-cut.zip was not added: it is a damaged zip archive"});
    CHECK(added.err == Has{"Added 2 descriptions; 2 refused; 1 other file passed over."});
    CHECK(run_ok({"catalog", "add", folder / "plain.eds"}).err == Has{"1 there already"});
    CHECK(run_program({"catalog", "add", folder / "none.eds"}).exit_code == 2);
    CHECK(entry_with(catalog_entries(), "file", "DEEP.EDS")["identity"]["product_code"] == 3);

    CHECK(run_program({"catalog", "remove", "deep.eds", "none"}).exit_code == 2);
    CHECK(catalog_entries().size() == 2);
    run_ok({"catalog", "remove", "product 3"});
    CHECK(catalog_entries().size() == 1);
}

TEST_CASE("the scan shows each device's match or the nearest revision or that there is none") {
    use_fresh_home();
    for (const auto& [major, minor] : {std::pair(2, 2), {2, 5}, {2, 9}, {5, 1}})
        run_ok({"catalog", "add",
                write_scratch_file(fmt::format("{}.{}.eds", major, minor), eds_text({1, major, minor}))});
    const std::vector<std::tuple<std::string, std::string, std::string>> rows{{"2.5", "exact", "2.5.eds"},
                                                                              {"2.8", "compatible", "2.5.eds"},
                                                                              {"2.1", "compatible", "2.2.eds"},
                                                                              {"3.1", "nearest", "2.9.eds"},
                                                                              {"4.1", "nearest", "5.1.eds"}};
    PlantBuilder plant;
    plant.device("other type", "lan", "127.30.0.9", R"("vendor_id": 9, "device_type": 2, "revision": "2.5")");
    for (std::size_t index = 0; index < rows.size(); ++index) {
        const std::string& revision = std::get<0>(rows[index]);
        plant.device(revision, "lan", fmt::format("127.30.0.{}", index + 1),
                     R"("vendor_id": 9, "revision": ")" + revision + '"');
    }
    const auto simulator = plant.start();
    const Json devices = scan_json({"127.30.0.1-9"}).json()["devices"];
    for (const auto& [revision, match, file] : rows) {
        const Json found = entry_with(devices, "product_name", revision)["description"];
        CHECK((found["match"] == match && found["file"] == file));
    }
    CHECK(entry_with(devices, "product_name", "other type")["description"]["match"] == "none");
    CHECK(run_ok({"scan", "127.30.0.4"}).out == Has{"nearest 2.9"});
    CHECK(run_ok({"param", "list", "127.30.0.4"}).err == Has{"The nearest, 2.9.eds, is for revision 2.9"});
}

TEST_CASE("a bridge with no Port object takes its ports from its EDS") {
    use_fresh_home();
    const auto plant =
        PlantBuilder()
            .network("dnet", "devicenet")
            .device("bridge", "lan", "127.30.0.1", R"("vendor_id": 9, "quirks": ["no-port-object"],
                                   "ports": [{"network": "dnet", "address": 1, "port": 7}])")
            .device("node", "dnet", 9)
            .start();
    CHECK(scan_json({"127.30.0.1"}).paths() == Paths{"127.30.0.1"});
    run_ok({"catalog", "add", write_scratch_file("bridge.eds", eds_text({}, R"([Port]
        Port1 = TCP, "Ethernet", "20 F5 24 01", 2;
        Port2 = DeviceNet, "Line", "20 03 24 01", 7;)"))});
    const Scanned scanned = scan_json({"127.30.0.1"});
    CHECK(scanned.paths() == Paths{"127.30.0.1", "127.30.0.1,7,9"});
    CHECK(scanned.problem_paths() == Paths{});
}

TEST_CASE("field F: the EDS in a device is pulled as it is or as two gzip members") {
    use_fresh_home();
    const std::string packed =
        gzipped("../own.eds", eds_text({.product_code = 8})) + gzipped("own.ico", "icon");
    const std::string large =
        write_scratch_file("large.eds", eds_text({.product_code = 9}, numbered_parameters(1000)));
    REQUIRE(read_file(large).size() > 256 * 255);  // so that the transfer number wraps
    const auto plant = described_plant(fmt::format(R"("files": [{{"instance": 200, "content": "{}"}}])",
                                                   to_hex(as_bytes(packed))))
                           .described("large", "lan", "127.30.0.2", large, R"("stores_description": true)")
                           .start();
    CHECK(run_ok({"catalog", "pull", drive_path}).err == Has{"does not suit Conveyor drive"});
    run_ok({"catalog", "pull", "127.30.0.2"});
    CHECK(entry_with(catalog_entries(), "file", "own.eds")["identity"]["product_code"] == 8);
    CHECK(run_ok({"catalog", "add", large}).err == Has{"1 there already"});

    const Finished none = run_program({"catalog", "pull", sensor_path});
    CHECK(none.exit_code == 3);
    CHECK(none.err == Has{"offers no EDS"});
    CHECK(plant->statistics().devices["drive"].writes == 0);
}

TEST_CASE("an upload with a wrong checksum adds nothing") {
    use_fresh_home();
    const auto plant = described_plant(R"("replies": [
        {"object": "0x37/200", "service": 75, "reply": "CB 00 00 00 06 00 00 00 FF"},
        {"object": "0x37/200", "service": 79, "reply": "CF 00 00 00 00 04 5B 46 69 6C 65 5D C9 FD"}])")
                           .start();
    CHECK(run_program({"catalog", "pull", drive_path}).err == Has{"its checksum is wrong"});
    CHECK(catalog_entries().empty());
}

TEST_CASE("each vendor's EDS can be catalogued and simulated and read and backed up") {
    if (!needs(!environment("FIELDFRAME_CORPUS").empty(), "FIELDFRAME_CORPUS")) return;
    use_fresh_home();
    const std::string folder = environment("FIELDFRAME_CORPUS") + "/cip-eds";
    const Json added = run_ok({"catalog", "add", folder, "--json"}).json();
    CHECK(added["files"].size() == 42);
    for (const Json& file : added["files"]) {
        const std::string source = file["source"];
        CAPTURE(source);
        if (std::filesystem::file_size(source) > 150'000) continue;
        const auto plant = PlantBuilder().described("device", "lan", "127.30.0.1", source).start();
        const Json listed =
            run_ok({"param", "list", "127.30.0.1", "--description", source, "--json"}).json()["parameters"];
        CHECK(listed.size() == file["entry"]["parameter_count"].get<std::size_t>());
        const std::string backup = scratch_file("backup.json");
        if (run_program({"backup", "127.30.0.1", "-o", backup, "--description", source}).exit_code == 2)
            continue;
        CHECK(run_program({"compare", "127.30.0.1", backup, "--description", source}).exit_code == 0);
    }
}

}  // namespace
}  // namespace fieldframe::test
