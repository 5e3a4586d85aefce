#include <fstream>

#include "tests/fdt/fixtures.hpp"

namespace fieldframe::test {
namespace {

const std::string adapter_path = "127.30.0.7";
const std::string module_path = "127.30.0.7,1,2";
const std::string drive_file = "/device-127.30.0.1_1_3_2_5.xml";
const std::string adapter_file = "/device-127.30.0.7.xml";
const std::string input_channel_file = "/device-127.30.0.7-assem100.xml";
const std::string block_eds = SOURCE_DIR "/examples/eds/io-block.eds";

/// The three example devices on DeviceNet, with a block on Ethernet that has another as its module.
std::string configured_project() {
    use_example_catalog();
    const std::string project = project_saved_from(described_plant(R"("values": {"Accel time": 12.5})"));
    {
        const auto plant = described_plant(R"("values": {"Accel time": 12.5})").start();
        run_ok({"project", "upload", project, drive_path});
    }
    run_ok({"project", "tag", project, drive_path, "M1"});
    run_ok({"project", "note", project, "M1", "Belt <new>\n\x01 ü"});
    run_ok({"project", "add", project, adapter_path, block_eds, "--tag", "Rack"});
    run_ok({"project", "add", project, module_path, block_eds});
    run_ok({"project", "set", project, "Rack", "Pulse stretch=300"});
    run_ok({"config", "add", project, "M1", "poll"});
    run_ok({"config", "add", project, block_path, "change-of-state", "inhibit=4", "rpi=250"});
    run_ok({"config", "add", project, "Rack"});
    run_ok({"config", "remove", project, "Rack", "C1"});
    run_ok({"config", "add", project, "Rack", "Connection1", "rpi=50", "keying=exact"});
    run_ok({"config", "add", project, module_path, "Connection1"});
    run_ok({"config", "channel", project, "Rack", "Assem100", "--tag", "Rack:I", "--protect"});
    return project;
}

TEST_CASE("fdt: an export imports as the same project on a computer with no catalogue") {
    const std::string project = configured_project();
    const std::string folder = exported(project);
    CHECK(xmllint_faults(folder) == "");
    use_fresh_home();
    const std::string copy = scratch_file("copy");
    CHECK(run_ok({"fdt", "import", copy, folder, "--json"}).json()["added"] == 7);
    CHECK(project_text_of(copy) == project_text_of(project));
    CHECK(names_in(copy + "/descriptions") == names_in(project + "/descriptions"));
    CHECK(run_ok({"fdt", "import", project, folder, "--json"}).json()["unchanged"] == 7);
    // The values travel in the standard's documents, and not beside them.
    CHECK_FALSE(read_file(folder + "/topology.xml") == Has{"Accel time"});

    // From examples/eds, and the choices above.
    const std::string drive = folder + drive_file;
    CHECK(xpath(drive, "//{DtmVariable}[@name='Param3']/{Value}//@number") == "1250");
    const auto unit_of = [&](const std::string& id) {
        return xpath(drive, "//{DtmVariable}[@name='" + id + "']/{Unit}//@string");
    };
    CHECK(unit_of("Param3") == "0.01 s");
    CHECK(unit_of("Param24") == "V");
    CHECK(unit_of("Param2") == "");   // Its divisor is another parameter.
    CHECK(unit_of("Param11") == "");  // It has an offset.
    CHECK(xpath(drive, "//{BusInformation}/{MasterSlaveBus}/@busAddress") == "5");
    CHECK(xpath(folder + adapter_file, "//@busAddress") == adapter_path);
    const std::string speed = "//{AssemblyMemberDefinition}[@{id}='Param20']/{CIPObjectAddress}/*/@";
    CHECK(xpath(drive, fmt::format("concat({0}classId, '/', {0}instanceId, '/', {0}attributeId)", speed)) ==
          "42/1/7");
    CHECK(xpath(folder + adapter_file, "count(//{AssemblyMemberDefinition}/{CIPObjectAddress})") == "0");
    CHECK(xpath(drive, "//{PolledIOConnection}[@{nodeId}='C1']//{ProducedAssemblyReference}//@instanceId") ==
          "70");
    CHECK(xpath(folder + "/device-127.30.0.1_1_3_2_6.xml",
                "//{CurrentConnections}//{COSConnection}//@expectedPacketRate") == "250");
    const std::string adapter = folder + adapter_file;
    const std::string current = "//{CurrentConnections}/{CIPConnection}[@{nodeId}='C2']";
    CHECK(xpath(adapter, "count(/{FDT}/{DtmDevice}/{ExportedVariables}//{DtmVariable})") == "10");
    CHECK(xpath(adapter, current + "/@{ePath}") == "200424662C652C64");
    CHECK(xpath(adapter, current + "/{Target2OriginatorParameters}/@rpi") == "50000");
    CHECK(xpath(adapter, current + "/{Originator2TargetParameters}//@realTimeTransferFormat") == "4");
    CHECK(xpath(adapter, "//@{configurationData}") == "41002C01");
    CHECK(xpath(adapter, "//{Module}[@slot=2]//{DtmVariables}[@name='Connections']/*/@name") == "Slot2/C1");
    CHECK(xpath(adapter, "count(//{CIPConnection}[@{nodeId}='Slot2/C1'])") == "1");
    CHECK(xpath(adapter, "//{AssemblyMemberDefinition}[@{id}='Param8']/@{tag}") == "Short circuit");
    const std::string channel = folder + input_channel_file;
    CHECK(xpath(channel, "//{AssemblyMember}[@memberPosition=8]//@{idref}") == "Param8");
    CHECK(xpath(channel, "concat(//@frameApplicationTag, //@protectedByChannelAssignment, //@assemblySize)") ==
          "Rack:I12");

    // One device's documents alone give a new device its values, connections and assignments.
    run_ok({"project", "add", copy, "127.30.0.8", block_eds});
    run_ok({"fdt", "import", copy, adapter, channel, "--device", "127.30.0.8"});
    const Json twin = device_in(copy, "127.30.0.8");
    const Json original = device_in(copy, adapter_path);
    CHECK(entry_with(twin["data_set"]["parameters"], "id", "Param6") == original["data_set"]["parameters"][0]);
    CHECK(twin["io"]["channels"] == original["io"]["channels"]);
    CHECK(twin["io"]["connections"].size() == 1);
    CHECK(xpath(exported(copy) + "/device-127.30.0.8.xml", current + "/{Target2OriginatorParameters}/@rpi") ==
          "50000");
}

TEST_CASE(
    "fdt: an import takes edits of the documents, and changes nothing if any part is wrong or protected") {
    const std::string project = configured_project();
    const std::string folder = exported(project);
    const std::string before = project_text_of(project);
    const std::string outside = write_scratch_file("outside.eds", read_file(block_eds));
    const std::string own = "fdt:nodeId=\"C2\"";
    const std::vector<std::array<std::string, 5>> rows{
        {drive_file, "number=\"1250\"", "number=\"60001\"", "", "Accel time (Param3)"},
        {drive_file, "name=\"Param3\"", "name=\"Param99\"", "<ExportedVariables",
         "is no parameter of the device"},
        {drive_file, "</FDT>", "", "", "device-127.30.0.1_1_3_2_5.xml: line "},
        {drive_file, "productCode=\"", "productCode=\"1", "", "and the device at 127.30.0.1,1,3,2,5 is"},
        {drive_file, "tag=\"M1\"", "tag=\"rack\"", "", "would both have the tag"},
        {adapter_file, "rpi=\"50000\"", "rpi=\"1\"", own, "RPI must be 2 ms or more"},
        {adapter_file, "2C652C64", "2C652C65", own, "its ePath is"},
        {drive_file, "majorRevision=\"4", "majorRevision=\"5", "", "it is for major revision 5"},
        {drive_file, "\"Accel time", "\"Decel time", "<ExportedVariables", "is \"Accel time\" in the device's"},
        {adapter_file, "TransportTypeExclusiveOwner transportTypeExclusiveOwner",
         "TransportTypeListenOnly transportTypeListenOnly", own, "its ownership"},
        {adapter_file, "class1=", "class3=", own, "its transport class"},
        {adapter_file, "class1=", "server=\"1\" class1=", own, "its TriggerAndTransport"},
        {adapter_file, "Format=\"4", "Format=\"1", own, "its realTimeTransferFormat"},
        {adapter_file, "fixedSize", "variableSize", own, "fixed or variable size"},
        {adapter_file, "idref=\"Assem101", "idref=\"Assem100", own, "its Format"},
        {adapter_file, "idref=\"Assem102", "idref=\"Assem100", own, "its Config2"},
        {adapter_file, "Exclusive owner", "Other", own, "does not offer it"},
        {adapter_file, own, "fdt:nodeId=\"C9\"", "", "protected"},
        {input_channel_file, "Assignment=\"1\"", "Assignment=\"0\"", "", "protected"},
        {input_channel_file, "Rack:I", "Other", "", "protected"},
        {input_channel_file, "id=\"Assem100\"", "id=\"Assem9\"", "", "has no channel"},
        {"/topology.xml", "description=\"", "description=\"../", "", "none of the files that were given"},
        {"/topology.xml", "description=\"", "description=\"" + outside + "\" x=\"", "", "'x' is not allowed"},
        {"/topology.xml", "path=\"127.30.0.1,1,3\"", "path=\"127.30.0.1\"", "", "two devices have this path"}};
    for (const auto& [file, old, now, after, why] : rows) {
        const Finished refused =
            run_program({"fdt", "import", project, edited_export(folder, file, old, now, after)});
        CHECK(refused.exit_code == 2);
        CHECK(refused.err == Has{why});
        CHECK(project_text_of(project) == before);
    }
    const std::string fresh = scratch_file("fresh");
    CHECK(run_program({"fdt", "import", fresh, edited_export(folder, drive_file, "</FDT>", "")}).exit_code ==
          2);
    CHECK_FALSE(std::filesystem::exists(fresh));

    const std::string slower = edited_export(folder, adapter_file, "rpi=\"50000\"", "rpi=\"80000\"", own);
    const std::string edited = edited_export(slower, drive_file, "number=\"1250\"", "number=\"400\"");
    CHECK(run_ok({"fdt", "import", project, edited, "--json"}).json()["changed"] == 2);
    CHECK(run_ok({"project", "get", project, "M1", "Accel time"}).out == Has{"4 s"});
    CHECK(xpath(exported(project) + adapter_file, "//{CIPConnection}[@{nodeId}='C2']/*/@rpi") == "80000");
}

TEST_CASE("fdt: a CompoNet node is reached by vector F2, and keeps its I/O and safety ids through an export") {
    use_fresh_home();
    PlantBuilder builder;
    builder.network("rack", "backplane", R"("slots": 3)").network("bits", "componet");
    builder.card("enet", "rack", 0, "lan", "127.30.0.1").card("master", "rack", 2, "bits", "master");
    const auto plant = builder.device("lamps", "bits", "word-out-5").start();
    CHECK(run_ok({"fdt", "exchange", samples_folder + "/connect-request.xml", "--channel", "127.30.0.1,1,2,2"})
              .out == Has{"productName=\"lamps\""});

    const std::string project = scratch_file("line");
    const std::string node = "127.30.0.1,1,2,2,word-out-5";
    run_ok({"scan", "127.30.0.1", "--save", project});
    run_ok({"config", "add", project, node, "output-bits=16"});
    const std::string file = "/device-127.30.0.1_1_2_2_word-out-5.xml";
    const std::string folder = edited_export(exported(project), file, "CIPNode ",
                                             R"(CIPNode scId="0102030405060708090A" unId="A1A2" )");
    CHECK(xpath(folder + file, "//@extendedIdentifier") == "0045");
    CHECK(xpath(folder + file, "//@busAddress") == "0");
    CHECK(xpath(folder + file, "concat(//@compoNetIOLengthUnit, ' ', //@compoNetIOLength)") == "2 1");
    const std::string copy = scratch_file("copy");
    run_ok({"fdt", "import", copy, folder});
    CHECK(device_in(copy, node)["io"]["connections"] == device_in(project, node)["io"]["connections"]);
    CHECK(xpath(exported(copy) + file, "concat(//@scId, ' ', //@unId)") == "0102030405060708090A A1A2");
}

TEST_CASE("fdt: a data set whose DTM is missing passes through an export untouched") {
    use_example_catalog();
    const std::string project = project_saved_from(described_plant());
    Json stored = Json::parse(project_text_of(project));
    stored["devices"].back()["data_set"] = {{"dtm", "acme"}, {"parameters", Json::array({"kept", 7})}};
    stored["devices"].back()["from_the_future"] = true;
    std::ofstream(project + "/project.json") << json_file_text(stored);
    const std::string copy = scratch_file("copy");
    run_ok({"fdt", "import", copy, exported(project)});
    CHECK(device_in(copy, sensor_path) == device_in(project, sensor_path));
}

}  // namespace
}  // namespace fieldframe::test
