#include "tests/formats/powerlink/fixtures.hpp"

namespace fieldframe::test::od {
namespace {

TEST_CASE("powerlink: a file goes into a project, and comes out as an XDC that differs only by what was set") {
    const std::string project = project_with("powerlink://line1,12", example_path("powerlink-sensor.xdd"));
    run_ok(
        {"project", "set", project, "unit", "Medium=Oil", "Alarm level=505 mm", "NetworkName=Tanks & pumps"});
    CHECK(run_program({"project", "set", project, "unit", "Level=1"}).exit_code == 2);
    CHECK(run_ok({"device", "decode", project, "unit", "0xFF01"}).out == Has{"No usable echo"});
    const std::string xdc = scratch_file("unit.xdc").string();
    run_ok({"device", "export", project, "unit", "-o", xdc});
    std::string expected = replaced(sensor_text(), R"(Ref="P_Medium")", R"(Ref="P_Medium" actualValue="0x02")");
    expected = replaced(expected, R"(Ref="P_Alarm")", R"(Ref="P_Alarm" actualValue="0x03E8")");
    expected = replaced(
        expected, "<Diagnostic>",
        R"(<deviceCommissioning networkName="Tanks &amp; pumps" nodeID="12" nodeName="unit" nodeType="CN"/>
        <Diagnostic>)");
    CHECK(read_file(xdc) == expected);
    CHECK(run_ok({"describe", xdc, "--json"}).json()["kind"] == "powerlink-xdc");
}

TEST_CASE("powerlink: an XDC is changed in place, with its quotes and prefixes") {
    const std::string text = R"(<?xml version='1.0' encoding='ISO-8859-1'?>
<p:ISO15745ProfileContainer xmlns:p="http://www.ethernet-powerlink.org"><p:ObjectList>
  <p:Object index="2000" name="actualValue='1'>" dataType="0009" accessType="rw" actualValue = 'old' />
  <p:Object index="2001" dataType="0005" accessType="rw" actualValue="7"/></p:ObjectList>
  <p:NetworkManagement/></p:ISO15745ProfileContainer>)";
    CHECK(xdd_of(text)->export_as("xdc", {}).value() == text);
    const std::string first =
        xdd_of(text)->export_as("xdc", {{{"0x2000", "ä'<"}, {"0x2001", natural(7)}}, 240}).value();
    const std::string management = R"(<p:NetworkManagement>
    <p:deviceCommissioning networkName="POWERLINK" nodeID="240" nodeName="Node 240" nodeType="MN"/>
  </p:NetworkManagement>)";
    CHECK(first == replaced(replaced(replaced(text, "ISO-8859-1", "UTF-8"), "old", "ä&apos;&lt;"),
                            "<p:NetworkManagement/>", management));
    CHECK(
        xdd_of(first)->export_as("xdc", {{}, 3, "left"}).value() ==
        replaced(first, R"("240" nodeName="Node 240" nodeType="MN")", R"("3" nodeName="left" nodeType="CN")"));
    CHECK(xdd_of(text)->layout({.address = 255}).errors() == Words{"the node id 255 is not from 1 to 254"});
}

TEST_CASE("powerlink: vendors' files load with all their entries, and are written back byte for byte") {
    const Words files = corpus_files("powerlink");
    const Json counts = independent_counts(files);
    for (const std::string& file : files) {
        CAPTURE(file);
        const std::string text = read_file(file);
        const Device device = xdd_of(text);
        const description::Contents contents = device->contents();
        CHECK(contents.parameters.parameters.size() == counts[file].get<std::size_t>());
        CHECK(device->layout({}).errors() == Words{});
        CHECK((device->export_as("xdc", {contents.values}) == text));
    }
}

}  // namespace
}  // namespace fieldframe::test::od
