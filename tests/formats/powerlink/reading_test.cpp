#include "dtms/powerlink/format/model.hpp"
#include "tests/formats/powerlink/fixtures.hpp"
#include "topology/parameter_value.hpp"

namespace fieldframe::test::od {
namespace {

/// With one UNSIGNED64, or whatever `type` says, that refers to "X".
Device referring_to(const std::string& process, std::string_view type = R"(dataType="001B")") {
    return xdd_of(
        xdd_text("<ApplicationProcess>" + process + "</ApplicationProcess>",
                 fmt::format(R"(<Object index="2100" name="Setup" objectType="9"><SubObject subIndex="01"
                               name="Word" {} accessType="rw" uniqueIDRef="X"/></Object>)",
                             type)));
}

const std::string packed_parameters = R"(
    <struct name="Half" uniqueID="Half"><varDeclaration name="Bits" size="4"><BITSTRING/></varDeclaration></struct>
    <parameter uniqueID="Register"><UINT/><defaultValue value="1"/></parameter>
    <parameter uniqueID="Size"><USINT/><defaultValue value="1"/></parameter>
    <parameter uniqueID="Kind"><dataTypeIDRef uniqueIDRef="Half"/><defaultValue value="2"/></parameter>)";

TEST_CASE("powerlink: P1, a group of parameters makes up a value by bit offsets") {
    const Device device = referring_to(packed_parameters + R"(<parameterGroup uniqueID="X">
        <parameterRef uniqueIDRef="Register" bitOffset="0"/>
        <parameterGroup uniqueID="Inner" bitOffset="16"><parameterRef uniqueIDRef="Size"/></parameterGroup>
        <parameterRef uniqueIDRef="Kind" bitOffset="24"/></parameterGroup>)");
    CHECK(listed(device->summary().findings) == "");
    CHECK((parameter(device, "0x2100sub1").default_value == natural(0x0000000002010001)));
    CHECK(rows(device->layout({{{"0x2100sub1", natural(0xF3040005)}}}), "fields") ==
          Words{"0x2100sub1|Register|0|16|5", "0x2100sub1|Size|16|8|4", "0x2100sub1|Kind|24|4|3"});
}

TEST_CASE("powerlink: a conditional group counts only when its parameter has that value") {
    const Device device = referring_to(packed_parameters + R"(<parameterGroup uniqueID="X">
        <parameterRef uniqueIDRef="Size" actualValue="3"/>
        <parameterGroup conditionalUniqueIDRef="Size" conditionalValue="1" bitOffset="8"><parameterRef uniqueIDRef="Kind"/></parameterGroup>
        <parameterGroup conditionalUniqueIDRef="Size" conditionalValue="0x3" bitOffset="12"><parameterRef uniqueIDRef="Kind"/></parameterGroup>
        </parameterGroup>)");
    CHECK((device->contents().values == RawValues{{"0x2100sub1", natural(0x2003)}}));
}

TEST_CASE("powerlink: P2, a feature's name gives its attribute") {
    CHECK(powerlink::feature_attribute("D_SDO_MaxParallelConnections_U32") == "SDOMaxParallelConnections");
}

TEST_CASE("powerlink: templates, enumerations, ranges, units and scaling reach the parameter") {
    const Device sensor = xdd_of(sensor_text());
    CHECK(listed(sensor->summary().findings) == "");
    CHECK((sensor->summary().identity.product_code == 34U && sensor->summary().identity.device_type == 0x194U));
    const Parameter alarm = parameter(sensor, "0x2003"), medium = parameter(sensor, "0x2002");
    CHECK(to_string(reading_of(alarm, alarm.default_value.value(), {})) == "1000 mm");  // (1990 + 10) * 0.5
    CHECK((alarm.type == "UNSIGNED16" && alarm.access == Access::read_write && alarm.maximum == natural(4000)));
    CHECK(range_text(medium, {}) == "Water, Oil");
    const auto errors = [&](const std::string& id, const RawValue& raw) {
        return join(sensor->layout({{{id, raw}}, 1}).errors(), ";");
    };
    CHECK(errors("0x2003", natural(8)) == "");
    CHECK(errors("0x2003", natural(7)) == Has{"between their steps"});
    CHECK(errors("0x1E50", "127.0.0.1") == "");
    CHECK(errors("0x1E50", "127.0.0.256") == Has{"no IP_ADDRESS"});
}

TEST_CASE("powerlink: arrays, structures and variables give a parameter its type") {
    const Device whole =
        referring_to(R"(<array uniqueID="A"><subrange lowerLimit="1" upperLimit="3"/><INT/></array>
        <struct uniqueID="S"><varDeclaration name="Flags" size="8"><BITSTRING/></varDeclaration>
        <varDeclaration name="Gains"><dataTypeIDRef uniqueIDRef="A"/></varDeclaration></struct>
        <parameter uniqueID="X"><dataTypeIDRef uniqueIDRef="S"/></parameter>)",
                     "");
    CHECK((parameter(whole, "0x2100sub1").type == "DOMAIN" && parameter(whole, "0x2100sub1").width == 56));
    const Device variable =
        referring_to(R"(<varDeclaration uniqueID="V" initialValue="-3"><DINT/></varDeclaration>
        <parameter uniqueID="X"><variableRef><variableIDRef uniqueIDRef="V"/></variableRef></parameter>)",
                     "");
    CHECK((parameter(variable, "0x2100sub1").default_value == raw_integer(-3)));
}

TEST_CASE("powerlink: texts come from a linked text resource") {
    const std::string text = replaced(
        replaced(sensor_text(), R"(<label lang="en">Water</label>)", R"(<labelRef dictID="D" textID="W"/>)"),
        "<ApplicationProcess>",
        R"(<dictionary lang="en" dictID="D"><file URI="texts.xml"/></dictionary><ApplicationProcess>)");
    const Device alone = xdd_of(text);
    CHECK(listed(alone->summary().findings) == Has{"\"texts.xml\" are missing"});
    const FileSet files{
        text,
        {{alone->summary().links.at(0).id, "texts.xml",
          R"(<textResource lang="en"><textEntry textID="W">Brine</textEntry></textResource>)"}}};
    CHECK(range_text(parameter(loaded(powerlink::read_powerlink, files), "0x2002"), {}) == "Brine, Oil");
}

TEST_CASE("powerlink: a mapping has offsets, and keeps within the device's features") {
    const Device sensor = xdd_of(sensor_text());
    const auto mapping = [&](std::uint64_t second, std::uint64_t third = 0) {
        return sensor->layout(
            {{{"0x1A00sub0", natural(third ? 3 : 2)}, {"0x1A00sub2", second}, {"0x1A00sub3", third}}, 1});
    };
    CHECK(rows(mapping(0x0008002000002001), "pdo-mapping") ==
          Words{"TPDO1|0x1A00sub1|0|16|0x2000|Level", "TPDO1|0x1A00sub2|32|8|0x2001|Temperature"});
    CHECK(mapping(0x0008002000002001).facts["transmit_bytes"] == 5);
    CHECK(mapping(0x0008000800002001).errors() == Words{"TPDO1 has objects that overlap at bit 8"});
    CHECK(mapping(0x00082E9000002001).errors() == Words{"TPDO1 has 11928 bits, and at most 11920 fit"});
    CHECK(mapping(0x0008001000002001, 0x0008001800002001).errors() ==
          Words{"TPDO1 maps 3 objects, and the device takes 2"});
}

TEST_CASE("powerlink: errors are decoded") {
    const Device sensor = xdd_of(sensor_text());
    const std::pair<std::string_view, Words> table[] = {
        {"0xFF01", {"0xFF01: No usable echo"}},
        {"ff01 0x070000000002", {"0xFF01: No usable echo", "Cause: Deposit", "Attempts: 7"}},
        {"0x8245 9", {"0x8245: SoC lost too often", "additional information: 0x0000000000000009"}},
        {"01 10 01 FF 00 00 00 00 00 00 00 00 03 00 00 00 00 01 00 00",
         {"0xFF01: No usable echo", "Cause: 3", "Attempts: 1", "the error is active"}},
        {"08 00 01 00 00 00 00 00", {"bit 3: temperature", "bit 16: Overfilled"}}};
    for (const auto& [input, lines] : table) CHECK(sensor->decode(input, {}).value() == lines);
    for (const char* input : {"", "01 02 03", "0x10000", "zzzz"})
        CHECK_FALSE(sensor->decode(input, {}).has_value());
}

TEST_CASE("powerlink: encoding, line ends and letter case make no difference") {
    const std::string text =
        replaced(replaced(sensor_text(), ">Oil<", ">Öl<"), R"(defaultValue="1000")", R"(defaultValue="x")");
    const std::string expected = meaning(xdd_of(text));
    CHECK((expected == Has{"Öl"} && expected == Has{"warning 57: 0x1006"}));
    for (const std::string& form : saved_forms(text)) {
        CHECK(meaning(xdd_of(form)) == expected);
        CHECK(meaning(xdd_of(xdd_of(form)->export_as("xdc", {}).value())) == expected);
    }
    CHECK(lower_case(meaning(xdd_of(lower_case(text)))) == lower_case(expected));
}

TEST_CASE("powerlink: faults are reported with their line, and the rest loads") {
    const auto findings = [](const Device& device) { return listed(device->summary().findings); };
    CHECK(findings(referring_to("")) == "error 3: nothing has the uniqueID \"X\"\n");
    CHECK(findings(xdd_of(xdd_text("", R"(<Object index="10000"/>)"))) ==
          Has{"error 3: \"10000\" is no index"});
    const std::string parameter_of_t0 =
        R"(<parameter uniqueID="X"><dataTypeIDRef uniqueIDRef="T0"/></parameter>)";
    CHECK(findings(referring_to(parameter_of_t0 +
                                R"(<derived uniqueID="T0"><dataTypeIDRef uniqueIDRef="T0"/></derived>)")) ==
          Has{"error 2: the data type of \"X\" holds itself"});
    std::string bomb = parameter_of_t0 + R"(<derived uniqueID="T14"><BOOL/></derived>)";
    for (int level = 0; level < 14; ++level) {
        const std::string member =
            fmt::format(R"(<varDeclaration name="{:3000}"><dataTypeIDRef uniqueIDRef="T{}"/></varDeclaration>)",
                        "", level + 1);
        bomb += fmt::format(R"(<struct uniqueID="T{0}">{1}{1}{1}{1}</struct>)", level, member);
    }
    CHECK(findings(referring_to(bomb)) == Has{"past the limit of 32 MiB"});

    const Device cut = xdd_of(sensor_text().substr(0, sensor_text().find(R"(<Object index="1800")")));
    CHECK(cut->contents().parameters.parameters.size() == 2);
    CHECK(findings(cut) == Has{"the rest of the file is left out"});
    CHECK(error_of(cut->export_as("xdc", {})) == Has{"damaged"});
    CHECK(powerlink::read_powerlink({"[FileInfo]"}).error().code == Errc::unsupported);
    CHECK(xdd_of(replaced(sensor_text(), "sensor.xdd", "sensor.XPD"))->summary().kind == "powerlink-xpd");
}

}  // namespace
}  // namespace fieldframe::test::od
