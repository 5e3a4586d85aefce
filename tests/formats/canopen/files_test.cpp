#include "dtms/canopen/format/canopen.hpp"
#include "tests/support/dictionary.hpp"

namespace fieldframe::test::od {
namespace {

Device canopen_file(const std::string& path) { return loaded(canopen::read_canopen, {read_file(path)}); }

bool has_python_canopen() { return needs(!environment("FIELDFRAME_CANOPEN").empty(), "FIELDFRAME_CANOPEN"); }

Json python_readings(const Words& files) {
    Words command{"env", "PYTHONPATH=" + environment("FIELDFRAME_CANOPEN"), "/usr/bin/python3", "-B",
                  SOURCE_DIR "/tests/formats/canopen/python_canopen.py"};
    command.insert(command.end(), files.begin(), files.end());
    return run(command).json();
}

/// From the example file to a project, to edited values, to a DCF.
std::string edited_valve() {
    const std::string project = project_with("canopen://can1,5", example_path("canopen-valve.eds"));
    run_ok({"project", "set", project, "unit", "Heartbeat time=250", "0x2002=-7", "Location=Tank 4",
            "0x2004sub2=75", "Baudrate=250", "0x1A00sub2=0x10010008", "0x1A00sub0=2"});
    CHECK(run_program({"project", "set", project, "unit", "0x2002=101"}).exit_code == 2);
    CHECK(run_program({"project", "set", project, "unit", "0x1A00sub2=0x20020010"}).err == Has{"not mappable"});
    const std::string dcf = scratch_file("unit.dcf").string();
    run_ok({"device", "export", project, "unit", "-o", dcf});
    return dcf;
}

/// Where python-canopen has a value, and ours is another.
Words differences(const Device& device, const Json& reading) {
    std::map<std::string, Parameter> ours;
    for (Parameter& each : device->parameters({.address = 5}).parameters) ours[each.id] = std::move(each);
    Words found;
    for (const Json& entry : reading["entries"]) {
        const Parameter& own = ours.at(entry[0]);
        const Json& theirs = entry[3].is_null() ? entry[2] : entry[3];
        if (theirs.is_null() || theirs == Json("")) continue;
        if (theirs != raw_to_json(own.default_value) || entry[1] != (own.access == Access::read_write))
            found.push_back(own.id);
    }
    return found;
}

TEST_CASE("canopen: a file goes into a project, and comes out as a DCF with the values set") {
    const std::string dcf = edited_valve();
    CHECK(read_file(dcf) == Has{"[DeviceComissioning]\r\nNodeID=5\r\nNodeName=unit\r\nBaudrate=250\r\n"});
    const Json described = run_ok({"describe", dcf, "--json"}).json();
    CHECK(described["kind"] == "canopen-dcf");
    CHECK(described["findings"] == Json::array());
    CHECK((canopen_file(dcf)->contents().values == RawValues{{"0x1017", natural(250)},
                                                             {"0x1A00sub0", natural(2)},
                                                             {"0x1A00sub2", natural(0x10010008)},
                                                             {"0x2002", raw_integer(-7)},
                                                             {"0x2003", "Tank 4"},
                                                             {"0x2004sub2", natural(75)}}));
}

TEST_CASE("canopen: python-canopen finds the values set in our DCF") {
    if (!has_python_canopen()) return;
    const Json reading = python_readings({edited_valve()}).at(0);
    CHECK((reading.at("node_id") == 5 && reading.at("bit_rate") == 250000));
    Json values;
    for (const Json& entry : reading.at("entries")) {
        if (!entry[3].is_null()) values[entry[0].get<std::string>()] = entry[3];
        if (entry[0] == "0x1800sub1") CHECK(entry[2] == 0x185);
    }
    CHECK(
        values.dump() ==
        R"({"0x1017":250,"0x1A00sub0":2,"0x1A00sub2":268501000,"0x2002":-7,"0x2003":"Tank 4","0x2004sub2":75})");
}

TEST_CASE("canopen: vendors' files load with all their entries, which a DCF keeps") {
    const Words files = corpus_files("canopen");
    const Json counts = independent_counts(files);
    const auto defaults = [](const Device& device) {
        std::map<std::string, std::optional<RawValue>> found;
        for (const Parameter& each : device->parameters({.address = 5}).parameters)
            found[each.id + each.type] = each.default_value;
        return found;
    };
    for (const std::string& file : files) {
        CAPTURE(file);
        const Device device = canopen_file(file);
        CHECK(device->contents().parameters.parameters.size() == counts[file].get<std::size_t>());
        CHECK(device->layout({.address = 5}).errors() == Words{});
        const Device again = loaded(canopen::read_canopen, {device->export_as("dcf", {.address = 5}).value()});
        CHECK((defaults(again) == defaults(device)));
        CHECK(again->summary().identity.vendor_id == device->summary().identity.vendor_id);
    }
}

TEST_CASE("canopen: python-canopen reads vendors' files, and our DCF of each, as we do") {
    if (!has_python_canopen()) return;
    // It runs the two numbers of a time together, and leaves a negative default in hex unsigned.
    const std::map<std::string, Words> known{{"lelycore-sdev.dcf", {"0x200C", "0x200D"}},
                                             {"schneider-402.eds", {"0x2022sub1"}}};
    std::vector<Device> devices;
    Words pairs;
    for (const std::string& file : corpus_files("canopen")) {
        const Device& device = devices.emplace_back(canopen_file(file));
        pairs.insert(pairs.end(),
                     {write_scratch_file("ours.dcf", device->export_as("dcf", {.address = 5}).value()), file});
    }
    const Json readings = python_readings(pairs);
    for (std::size_t at = 0; at < devices.size(); ++at) {
        const Device& device = devices[at];
        const std::string& file = pairs[2 * at + 1];
        const Json &of_ours = readings.at(2 * at), &of_vendors = readings.at(2 * at + 1);
        CAPTURE(file);
        REQUIRE(of_ours.is_object());
        CHECK(of_ours["entries"].size() == device->contents().parameters.parameters.size());
        CHECK(differences(device, of_ours) == Words{});
        // It passes over the values of compact objects.
        if (of_vendors.is_null() || read_file(file).find("Value]") != std::string::npos) continue;
        const auto expected = known.find(std::filesystem::path(file).filename().string());
        CHECK(differences(device, of_vendors) == (expected == known.end() ? Words{} : expected->second));
    }
}

}  // namespace
}  // namespace fieldframe::test::od
