#include "dtms/interbus/format/interbus.hpp"

#include "tests/support/profiles.hpp"
#include "topology/parameter_input.hpp"

namespace fieldframe::test::profiles {
namespace {

/// The example module with more in its communication entity, and with templates.
std::string module_with(const std::string& entity, const std::string& templates = "") {
    return with(with(example("interbus-module"), "</communicationEntity>", entity + "</communicationEntity>"),
                "<DeviceManager>",
                "<DeviceManager><datatypeTemplateList>" + templates + "</datatypeTemplateList>");
}

std::string typed_by(int template_number) {
    return fmt::format(
        "<parameterDescription uniqueID='P' access='RW'><label>P</label><accessPath>16</accessPath><datatype>"
        "<datatypeInstance ref='//datatypeTemplate[{}]'/></datatype></parameterDescription>",
        template_number);
}

TEST_CASE("FDCML adds the offset after the gain and keeps to its steps") {
    const auto device = opened(interbus::read_device, example("interbus-module"));
    CHECK(listed(device->summary().findings).empty());
    CHECK((device->summary().identity.product_code == 0x0411 &&
           device->summary().identity.catalog_number == "FF-IBT"));
    const Parameter limit = parameter_in(device->contents().parameters, "Limit");
    CHECK(to_string(reading_of(limit, *limit.default_value, {})) == "80 °C");  // -40 + 1200 * 0.1
    CHECK(range_text(limit, {}) == "-40 to 160 °C");
    CHECK(device->layout({{{"Limit", raw_integer(655)}}}).errors().empty());
    CHECK(device->layout({{{"Limit", raw_integer(656)}}}).errors().at(0) == Has{"which are 0.5 apart"});
}

TEST_CASE("FDCML's templates and function view give types and limits") {
    const auto device =
        opened(interbus::read_device,
               with(module_with(typed_by(2), R"(
        <endianess type="little"/>
        <datatypeTemplate><label>Small</label><subrangeType initialValue="-2"><int/><subrange lowerLimit="-5" upperLimit="5"/></subrangeType></datatypeTemplate>
        <datatypeTemplate><label>Pair</label><structuredType>
          <varDeclaration><label>a</label><uses ref="//datatypeTemplate[label='Small']"/></varDeclaration>
          <varDeclaration><label>b</label><word/><subrange lowerLimit="1" upperLimit="3"/></varDeclaration>
        </structuredType></datatypeTemplate>)"),
                    "<DeviceFunction/>", R"(<DeviceFunction><externalSchema><functionView><parameterList>
        <parameter name="Gains" paramID="G" accessCategory="readWrite" dataType="array"><membersList numberOfMembers="2">
          <member name="Gain" memberID="m" dataType="real"><defaultValue>1.5</defaultValue><highLimit>9</highLimit><actualValue>2</actualValue></member>
        </membersList></parameter></parameterList></functionView></externalSchema></DeviceFunction>)"));
    CHECK(listed(device->summary().findings).empty());
    const description::Contents contents = device->contents();
    CHECK(range_text(parameter_in(contents.parameters, "P.a"), {}) == "-5 to 5");
    CHECK(parameter_in(contents.parameters, "P.b").width == 48);
    CHECK(parameter_in(contents.parameters, "G.2").default_value == RawValue(1.5));
    CHECK(parameter_in(device->parameters({}), "G.2").default_value == RawValue(2.0));
    CHECK(rows_in(device->layout({}), "parameter-channel") ==
          Words{"|0x2100|2|Limit|B0 04", "|0x0010|1|P.a|FE FF"});
}

TEST_CASE("FDCML's relations enable and disable and change other elements") {
    const auto device = opened(interbus::read_device, module_with(R"(<cfgItemList>
        <uncommittedCfgItem uniqueID="Wide"><label>Wide</label><no default="YES"><label>Off</label></no>
          <yes><label>On</label><relations><enable ref="//*[@uniqueID='Flags']"/><disable ref="//*[@uniqueID='PD_1']"/>
          <change ref="//*[@uniqueID='CFG_1']"><uint>64</uint></change></relations></yes></uncommittedCfgItem>
        <uncommittedCfgItem uniqueID="Flags" enabled="NO">
          <enumeration multipleSelection="YES" default="YES"><label>A</label><byte>0x01</byte></enumeration>
          <enumeration multipleSelection="YES"><label>B</label><byte>0x04</byte></enumeration></uncommittedCfgItem></cfgItemList>)"));
    const description::Setup wide{{{"Wide", raw_integer(1)}}};
    CHECK_THROWS(parameter_in(device->parameters({}), "Flags"));
    CHECK(parse_value(parameter_in(device->parameters(wide), "Flags"), "A+B", {}) == raw_integer(5));
    CHECK((device->layout({}).facts["input_bits"] == 32 && device->layout(wide).facts["input_bits"] == 64));
    CHECK((rows_in(device->layout({}), "process-data").size() == 1 &&
           rows_in(device->layout(wide), "process-data").empty()));
}

TEST_CASE("an INTERBUS network profile gives the bus settings that the device profile lacks") {
    const std::string network =
        R"(<ISO15745Profile xmlns="http://www.fdcml.org/IBCommNetworkProfile"><ProfileHeader>
        <ProfileIdentification>FF-IBT</ProfileIdentification></ProfileHeader><ProfileBody><TransportLayers>
        <physicalLayerInterface baud500k="supported" baud2M="supported" baud8M="supported" baud16M="notSupported"/>
        <physicalLayerInterface baud500k="supported" baud2M="supported" baud8M="notSupported" baud16M="notSupported"/>
        <dataLinkLayerInterface><parameterChannel length="2"/></dataLinkLayerInterface></TransportLayers>
        <NetworkManagement><networkAccessType><slave><slaveConfigurationElements inLen="16" outLen="8"/></slave></networkAccessType>
        <assignedIDCode>220</assignedIDCode></NetworkManagement></ProfileBody></ISO15745Profile>)";
    const auto device = opened(interbus::read_device, example("interbus-module"), network);
    CHECK(range_text(parameter_in(device->parameters({}), "Baud"), {}) == "500 kbit/s, 2 Mbit/s");
    CHECK(rows_in(device->layout({}), "bus") == Words{"ID code|220", "Input bits|32", "Output bits|8",
                                                      "Parameter channel bytes|2", "Baud rate|500 kbit/s"});
    CHECK(listed(device->summary().findings) == Has{"CFG_1: the network profile says 16"});
    CHECK(opened(interbus::read_device, network)->summary().kind == "interbus-network-profile");
}

TEST_CASE("an FDCML file's faults are reported with their lines") {
    for (const auto& [piece, other, finding] : std::initializer_list<std::array<std::string_view, 3>>{
             {"1-2,4", "2-1", "a slot is left out"},
             {"1-2,4", "1-9999", "slots are left out: a device may have 256"},
             {"='Reaction'", "='None'", "the reference"},
             {">243<", ">256<", "CFG_1: \"256\" is not a value of the type usint"},
             {"direction=\"Q\"", "", "process data is left out"},
             {"interbus-module.xml\"", "gone.xml\"", "the module \"gone.xml\" is not in"}}) {
        const std::string text = example("interbus-coupler");
        CHECK(listed(opened(interbus::read_device, with(text, piece, other))->summary().findings) ==
              Has{fmt::format(" {}: {}", line_with(text, piece), finding)});
    }
    check_saved_forms(interbus::read_device, with(example("interbus-coupler"), ">243<", ">x<"));
    CHECK(interbus::read_device({example("pnet-meter"), {}}).error().code == Errc::unsupported);
    CHECK(interbus::read_device({"<a xmlns='http://www.fdcml.org'/>", {}}).error().code == Errc::bad_input);
}

TEST_CASE("an FDCML template that holds itself ends at a limit") {
    const std::string member =
        "<varDeclaration><label>m</label><uses ref='//datatypeTemplate[1]'/></varDeclaration>";
    const auto findings = [&](std::size_t members) {
        const std::string pattern = "<datatypeTemplate><structuredType>" + repeated(member, members) +
                                    "</structuredType></datatypeTemplate>";
        return listed(opened(interbus::read_device, module_with(typed_by(1), pattern))->summary().findings);
    };
    CHECK(findings(1) == Has{"nest more than 8 deep"});
    CHECK(findings(50) == Has{"expand to more than 1 MiB"});
}

TEST_CASE("an INTERBUS station goes from its files to a project to modules and values to an export") {
    const std::string project = project_with("interbus://ring1,5", "interbus-coupler");
    run_ok({"project", "set", project, "T", "Slot2=Temperature input", "Slot4=Temperature input",
            "Slot4.Limit=25.5", "Fault reaction=Off"});
    Layout layout;
    from_json(run_ok({"device", "show", project, "T", "--json"}).json(), layout);
    // The coupler's own inputs end in byte 1, and each module has 4 bytes, with its value in the last two.
    CHECK(rows_in(layout, "process-data") ==
          Words{"input|1.3|1|boolean||Supply low", "input|4.0|16|int|Slot2|Temperature",
                "input|8.0|16|int|Slot4|Temperature", "output|0.0|8|byte||Control"});
    CHECK((layout.facts["input_bits"] == 80 && layout.facts["id_code"] == 243));
    CHECK(run_ok({"device", "export", project, "T"}).out ==
          "Slot,Index,Subindex,Parameter,Bytes\r\n,0x2000,0,PAR_1,00\r\n"
          "Slot2,0x2100,2,Slot2.Limit,04 B0\r\nSlot4,0x2100,2,Slot4.Limit,02 8F\r\n");
    CHECK(run_program({"project", "set", project, "T", "Baud=2 Mbit/s"}).err ==
          Has{"Slot2 does not run at 2 Mbit/s"});
}

}  // namespace
}  // namespace fieldframe::test::profiles
