#include "tests/fdt/fixtures.hpp"

namespace fieldframe::test {
namespace {

Identity valves() { return {26, 27, 9, Revision{3, 1}, 0, 0x00A1B2C3, "Valve island"}; }

/// A plugins.json with ours, and last the DTM "acme", whose device type has these fields.
std::string plugins_with_vendor(const Json& fields) {
    Json type{{"id", "device"}, {"kind", "device"}};
    type.update(fields);
    const Json manifest{{"vendor", "Acme"}, {"version", "1"}, {"types", Json::array({type})}};
    setenv("TEST_DTM_MANIFEST", json_text(manifest).c_str(), 1);
    Json list = Json::parse(read_file(PLUGIN_DIR "/plugins.json"));
    list["plugins"].push_back({{"name", "acme"}, {"library", TEST_DTM_DIR "/vendor.so"}});
    return write_scratch_file("plugins.json", json_text(list));
}

std::string plugins_declaring(const std::string& identification) {
    return plugins_with_vendor({{"identifications", Json::array({Json::parse("{" + identification + "}")})}});
}

TEST_CASE("fdt: patterns must match the whole text, and nomatch overrules match") {
    const auto rule = parsed_as<fdt::DeviceTypes>(sample("types-ethernet-ip")).identifications.at(0);
    const std::vector<std::pair<std::function<void(Identity&)>, std::string>> rows{
        {[](Identity&) {}, ""},
        {[](Identity& device) { device.device_type = 2; }, ""},
        {[](Identity& device) { device.revision = Revision{5, 200}; }, ""},
        {[](Identity& device) { device.vendor_id = 260; }, "vendorID must be 26, and is 260"},
        {[](Identity& device) { device.device_type = 22; },
         R"(deviceType must be like "2" or "27", and is 22)"},
        {[](Identity& device) { device.product_code = 7; },
         R"(productCode must be like "\d" and unlike "7", and is 7)"},
        {[](Identity& device) { device.serial = 0xFF000001; },
         R"(serialNumber must be unlike "FF.*", and is FF000001)"},
        {[](Identity& device) { device.product_name.reset(); },
         R"(productName must be like "Valve.*", and is not known)"}};
    for (const auto& [change, why] : rows) {
        Identity device = valves();
        change(device);
        CHECK(fdt::mismatch(rule, device, "devicenet") == why);
    }
    CHECK(fdt::mismatch(rule, valves(), "componet") == Has{"busProtocol"});
}

TEST_CASE("fdt: an identification with no patterns is read as an electronic key") {
    const auto rule = parsed_as<fdt::DeviceTypes>(sample("types-devicenet")).identifications.at(0);
    Identity device = valves();
    CHECK(fdt::mismatch(rule, device, "devicenet") == "");
    CHECK(fdt::mismatch(rule, device, "backplane") == "");
    CHECK(fdt::mismatch(rule, device, "controlnet") == Has{"busProtocol must be protocol_CIP_DeviceNet"});
    device.revision->major = 4;
    CHECK(fdt::mismatch(rule, device, "devicenet") == "majorRevision must be 3, and is 4");
}

TEST_CASE("fdt: the DTM with the best support level is the one that really serves a device") {
    use_example_catalog();
    const auto plant = described_plant().device("stranger", "dnet", 9, R"("vendor_id": 26)").start();
    const std::string stranger = "127.30.0.1,1,3,2,9";
    const std::vector<std::array<std::string, 3>> rows{
        {R"("level": "identSupport")", stranger, "cip-generic"},
        {R"("level": "genericSupport")", stranger, "cip-generic"},
        {R"("level": "profileSupport", "vendor_id": 26)", stranger, "acme"},
        {R"("level": "profileSupport", "vendor_id": {"nomatch": "2."})", stranger, "cip-generic"},
        {R"("level": "specificSupport", "protocol": "protocol_CIP_EthernetIP")", stranger, "cip-generic"},
        {R"("level": "blockspecificProfileSupport")", drive_path, "eds"},
        {R"("level": "specificSupport", "product_name": [{"match": "Conveyor.*"}])", drive_path, "acme"}};
    for (const auto& [identification, path, winner] : rows) {
        INFO(std::string(identification));
        const std::string plugins = plugins_declaring(identification);
        CHECK(run_ok({"dtm", "explain", path, "--json", "--plugins", plugins}).json()["dtm"] == winner);
        // The test's DTM has no parameters, and the frame says so by its name.
        const Finished listed = run_program({"param", "list", path, "--json", "--plugins", plugins});
        CHECK((listed.exit_code == 0 ? listed.json().value("dtm", "") : listed.err) == Has{winner});
    }
}

TEST_CASE("fdt: the choice is explained for a project's device with no catalogue and no plant") {
    use_example_catalog();
    const std::string project = project_saved_from(described_plant());
    run_ok({"project", "tag", project, drive_path, "M1"});
    const auto plant = described_plant(R"("revision": "9.1")").start();
    const Json newer = run_ok({"dtm", "explain", drive_path, "--json"}).json();
    CHECK(newer["dtm"] == "cip-generic");
    CHECK(entry_with(newer["candidates"], "dtm", "eds")["mismatch"] == "majorRevision must be 4, and is 9");
    use_fresh_home();
    const std::string told = run_ok({"dtm", "explain", "m1", "--project", project}).out;
    CHECK(told == Has{"is served by eds"});
    CHECK(told == Has{"specificSupport, and cip-generic has only genericSupport"});
}

TEST_CASE("fdt: the documents of fdt types make a vendor's DTM serve the same devices") {
    use_example_catalog();
    const std::string folder = scratch_file("types");
    run_ok({"fdt", "types", "-o", folder});
    CHECK(xmllint_faults(folder) == "");
    CHECK(xpath(folder + "/cip-generic-componet.xml", "//@{idDTMSupportLevel}") == "genericSupport");
    CHECK(xpath(folder + "/eds-ethernet-ip.xml", "//{IdminorRevision}/{RegExpr}/@match") == ".*");
    CHECK(xpath(folder + "/eds-devicenet.xml", "count(//{CIPDeviceIdentity}[@minorRevision=0])") == "3");

    const auto plant = described_plant().start();
    const std::string plugins = plugins_with_vendor(
        {{"identification_documents", Json::array({read_file(folder + "/eds-devicenet.xml")})}});
    CHECK(run_ok({"dtm", "explain", sensor_path, "--plugins", plugins}).out ==
          Has{"but only reads a description"});
    CHECK(run_ok({"dtm", "explain", "127.30.0.1", "--plugins", plugins}).out ==
          Has{"is served by cip-generic"});
}

TEST_CASE("fdt: a DTM with a faulty identification is not loaded") {
    const std::vector<std::pair<std::string, std::string>> rows{
        {R"("level": "best")", "level must be specificSupport"},
        {R"("level": "specificSupport", "vendor": 26)", "vendor"},
        {R"("level": "specificSupport", "protocol": "devicenet")", "protocol_CIP_DeviceNet"},
        {R"("level": "specificSupport", "serial": {"match": "["})", "is wrong"}};
    for (const auto& [identification, fault] : rows) {
        const Json dtms =
            run_ok({"dtm", "list", "--json", "--plugins", plugins_declaring(identification)}).json()["dtms"];
        CHECK(dtms.back().value("error", "") == Has{fault});
    }
}

}  // namespace
}  // namespace fieldframe::test
