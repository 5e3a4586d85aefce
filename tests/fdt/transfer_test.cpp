// Documents that go into another device, or into a project that has changed since their export.

#include "tests/fdt/fixtures.hpp"

namespace fieldframe::test {
namespace {

const std::string first_host_file = "/device-127.30.0.7.xml";

/// Its connection has the slot in its path, and 2 to 8 bytes of inputs. Assem9 has no path.
const std::string slotted_sections = R"([Params]
Param1 = 0,,,0,0xC7,2,"Input size","","",2,8,2;
Param2 = 0,,"",0x44,0xC7,2,"Level","m","",0,500,0, 1,1,1,0, 0,0,0,0, 1;
[ParamClass]
MaxInst = 2; Descriptor = 0x01; CfgAssembly = 0;
[Assembly]
Assem9 = "Loose",,2,0,,, 16,Param2;
[Connection Manager]
Connection1 = 0x02010002, 0x44640305, ,0,, ,Param1,, ,, ,, "Data", "", "20 04 24 01 2C C6 2C SLOT";
)";

/// Modules of one kind in slots 2 and 4, of which the first has a connection.
std::string project_with_modules() {
    use_example_catalog();
    const std::string project = project_saved_from(described_plant());
    const std::string eds = write_scratch_file("module.eds", eds_text({}, slotted_sections));
    for (const char* path : {"127.30.0.1,1,2", "127.30.0.1,1,4"})
        run_ok({"project", "add", project, path, eds});
    run_ok({"config", "add", project, "127.30.0.1,1,2", "Connection1"});
    return project;
}

std::string project_with_hosts(const std::vector<std::string>& descriptions) {
    use_example_catalog();
    const std::string project = project_saved_from(described_plant());
    int host = 7;
    for (const std::string& text : descriptions)
        run_ok(
            {"project", "add", project, fmt::format("127.30.0.{}", host++), write_scratch_file("a.eds", text)});
    return project;
}

void check_import_refused(const std::string& project, Words operands, const std::string& why) {
    const std::string before = project_text_of(project);
    operands.insert(operands.begin(), {"fdt", "import", project});
    const Finished refused = run_program(operands);
    CHECK(refused.exit_code == 2);
    CHECK(refused.err == Has{why});
    CHECK(project_text_of(project) == before);
}

TEST_CASE("fdt: no value goes into a parameter that only has the same number") {
    const std::string one = numbered_parameters(2);
    const std::string other = replaced(one, "Value 1", "Brake off");
    const std::string project =
        project_with_hosts({eds_text({}, one), eds_text({.major = 2}, other), eds_text({.minor = 2}, other)});
    run_ok({"project", "set", project, "127.30.0.7", "Param1=9"});
    const std::string folder = exported(project);
    const std::string file = folder + first_host_file;
    check_import_refused(project, {file, "--device", "127.30.0.8"},
                         "major revision 1, and the device at 127.30.0.8 has 2");
    check_import_refused(project, {file, "--device", "127.30.0.9"}, "Value 1 (Param1) is \"Brake off\"");
    check_import_refused(project_with_hosts({eds_text({.major = 2}, other)}), {folder},
                         "the project has major revision 2 at 127.30.0.7");

    std::string bare = replaced(read_file(file), "descriptor=\"Value 1\"", "");
    run_ok({"fdt", "import", project, write_scratch_file("a.xml", bare), "--device", "127.30.0.7"});
    const std::size_t identity = bare.find("<cip:CIPDeviceIdentity");
    bare.erase(identity, bare.find("/>", identity) + 2 - identity);
    check_import_refused(project, {write_scratch_file("a.xml", bare), "--device", "127.30.0.8"},
                         "needs its descriptor");
}

TEST_CASE("fdt: another device gets the values that equal their defaults too, and the same device does not") {
    const std::string eds = eds_text({}, numbered_parameters(3));
    const std::string project = project_with_hosts({eds, eds});
    run_ok({"project", "set", project, "127.30.0.7", "Param2=9"});
    const std::string folder = exported(project);
    const auto import_into = [&](const std::string& file, const std::string& path) {
        return run_ok({"fdt", "import", project, folder + file, "--device", path, "--json"}).json();
    };
    CHECK(import_into(first_host_file, "127.30.0.7")["unchanged"] == 1);
    CHECK(import_into("/device-127.30.0.1_1_3_2_5.xml", drive_path)["unchanged"] == 1);
    import_into(first_host_file, "127.30.0.8");
    const Json twin = device_in(project, "127.30.0.8");
    std::vector<int> values;
    for (const Json& each : twin["data_set"]["parameters"]) values.push_back(each["raw"]);
    CHECK(values == std::vector{1, 9, 3});
}

TEST_CASE("fdt: a module's document goes into another slot, and its connection gets a place that stays") {
    const std::string project = project_with_modules();
    const std::string folder = exported(project);
    const std::string file = "/device-127.30.0.1_1_2.xml";
    const std::string twin_file = "/device-127.30.0.1_1_4.xml";
    const std::string path = "//{CurrentConnections}//@{ePath}";
    CHECK(xpath(folder + file, path) == "200424012CC62C02");
    check_import_refused(project,
                         {edited_export(folder, file, "2C02", "2C05", "CurrentConnections") + file, "--device",
                          "127.30.0.1,1,4"},
                         "its ePath is");
    run_ok({"fdt", "import", project, folder + file, "--device", "127.30.0.1,1,4"});
    const std::string both = exported(project);
    CHECK(xpath(both + twin_file, path) == "200424012CC62C04");
    const Json twin = device_in(project, "127.30.0.1,1,4")["io"]["connections"][0]["input"];
    CHECK(twin["offset"] == 2);
    CHECK(twin["size"] == 2);

    const auto grown = [&](const std::string& name) {
        return edited_export(both, name, "constValue=\"2\"", "constValue=\"6\"", "CurrentConnections");
    };
    check_import_refused(project, {grown(file)}, "from byte 2 on, overlap those of C1");
    run_ok({"fdt", "import", project, grown(twin_file)});
    const Json larger = device_in(project, "127.30.0.1,1,4")["io"]["connections"][0]["input"];
    CHECK(larger["offset"] == 2);
    CHECK(larger["size"] == 6);

    // The first export has no connection in slot 4.
    const std::string removal = "127.30.0.1,1,4: The connection Connection1 (C1) is removed.";
    CHECK(run_ok({"fdt", "import", project, folder}).err == Has{removal});
    run_ok({"fdt", "import", project, both});
    CHECK(run_ok({"fdt", "import", project, folder + twin_file, "--device", "127.30.0.1,1,4"}).err ==
          Has{removal});
}

TEST_CASE("fdt: an assembly with no path offers no service, and a scaled member has no plain unit") {
    // A connection's path could imply the assembly's.
    const std::string sections = slotted_sections.substr(0, slotted_sections.find("[Connection Manager]"));
    const std::string folder = exported(project_with_hosts({eds_text({}, sections)}));
    CHECK(xmllint_faults(folder) == "");
    CHECK(xpath(folder + "/device-127.30.0.7-assem9.xml",
                "concat(count(//{Service}), ' ', //@serviceCode, ' ', //@serviceName, //@ePath)") ==
          "1 0 None");
    const std::string file = folder + first_host_file;
    const std::string level = "//{AssemblyMemberDefinition}[@{id}='Param2']";
    CHECK(xpath(file, level + "/{Scaling}/@precision") == "1");
    CHECK(xpath(file, "count(" + level + "/{Unit})") == "0");
    CHECK(xpath(file, "concat(" + level + "//@classId, '/', " + level + "//@instanceId)") == "15/2");
}

TEST_CASE("fdt: an import knows a device by its serial number, whatever its state and notes") {
    use_example_catalog();
    const std::string project = project_saved_from(small_plant());
    run_ok({"project", "tag", project, drive_path, "M1"});
    const std::string while_present = exported(project);
    const std::string behind = scratch_file("behind");
    run_ok({"fdt", "import", behind, while_present});
    {
        const auto plant = small_plant().change("drive", R"("product_code": 999, "serial": 4242)").start();
        run_ok({"scan", "127.30.0.1", "--save", project});
    }
    const std::string displaced = project_text_of(project);
    REQUIRE(displaced == Has{"displaced"});
    const std::string while_displaced = exported(project);

    run_ok({"project", "note", project, "M1", "On the shelf"});
    CHECK(run_ok({"fdt", "import", project, while_displaced, "--json"}).json()["added"] == 0);
    CHECK(project_text_of(project) == displaced);
    CHECK(run_ok({"fdt", "import", project, while_present}).err == Has{"stays displaced"});
    CHECK(project_text_of(project) == displaced);
    CHECK(run_ok({"fdt", "import", behind, while_displaced, "--json"}).json()["added"] == 1);
    CHECK(project_text_of(behind) == displaced);
}

}  // namespace
}  // namespace fieldframe::test
