#include "dtms/canopen/format/canopen.hpp"
#include "tests/support/profiles.hpp"
#include "topology/parameter_value.hpp"

namespace fieldframe::test::profiles {
namespace {

const std::string encoder = "canopen-encoder-cofdcml";

TEST_CASE("COFDCML gives an object dictionary by its decimal indices") {
    const auto device = opened(canopen::read_canopen, example(encoder));
    const description::Summary& summary = device->summary();
    CHECK(listed(summary.findings) == "");
    CHECK((summary.kind == "canopen-cofdcml" && summary.identity.vendor_id == 65535 &&
           summary.identity.product_code == 505));
    const description::ParameterSet set = device->parameters({.address = 5});
    CHECK(range_text(parameter_in(set, "0x1017"), {}) == "0 to 30000 ms");
    CHECK(parameter_in(set, "0x1018sub0").default_value == raw_integer(2));
    CHECK(parameter_in(set, "0x1018sub2").default_value == raw_integer(505));
    CHECK(parameter_in(set, "0x1800sub1").default_value == raw_integer(0x185));
    CHECK(parameter_in(set, "0x2000").choices.at(1).text == "Anticlockwise");
    CHECK(parameter_in(set, "0x6004").access == Access::read_only);
    CHECK(device->layout({.address = 5}).facts["transmit_bytes"] == 4);
    check_saved_forms(canopen::read_canopen, with(example(encoder), "4119", "x"));
}

TEST_CASE("a CANopen network profile gives the rates and the commissioning") {
    const std::string network =
        R"(<ISO15745Profile xmlns="http://www.can-cia.org/xml/canopen/commnetworkprofile/">
        <ProfileHeader><ProfileIdentification>FF-CE5</ProfileIdentification></ProfileHeader><ProfileBody>
        <TransportLayers><cfgItemList><CANopenDedicatedCfgCategory><CANopenBaudRate><BaudRate10 Supported="No"/>
          <BaudRate250 Supported="Yes"/><BaudRate800 supported="Yes"/></CANopenBaudRate>
          <CANopenDeviceCommissioning><BaudRate>BaudRate800</BaudRate></CANopenDeviceCommissioning>
        </CANopenDedicatedCfgCategory></cfgItemList></TransportLayers>
        <ApplicationLayers><CANopenDummyMappingDataTypes><dmUnsigned8 supported="Yes"/></CANopenDummyMappingDataTypes></ApplicationLayers>
        <NetworkManagement><CANopenDeviceCommissioning><NodeId>9</NodeId></CANopenDeviceCommissioning></NetworkManagement>
        </ProfileBody></ISO15745Profile>)";
    const auto device = opened(canopen::read_canopen, example(encoder), network);
    CHECK(range_text(parameter_in(device->parameters({}), "Baudrate"), {}) == "250 kbit/s, 800 kbit/s");
    const std::string dcf = device->export_as("dcf", {}).value();
    for (const std::string_view line : {"NodeID=9\r", "Baudrate=800\r", "Dummy0004=0\r", "Dummy0005=1\r"})
        CHECK(dcf == Has{line});
    CHECK(opened(canopen::read_canopen, network)->summary().unusable == Has{"it is a network profile"});
}

TEST_CASE("a COFDCML file's faults are reported with their lines") {
    const std::string text = example(encoder);
    for (const auto& [piece, other, finding] : std::initializer_list<std::array<std::string_view, 3>>{
             {"\"8192\"", "\"65536\"", "the object \"65536\" is left out"},
             {"paramID=\"beat\"/>", "paramID=\"none\"/>",
              "0x1017: the sub-object \"0\" with the parameter \"none\""},
             {"\"direction\" accessCategory=\"readWrite\"", "\"direction\"",
              "0x2000 has no known access type"}}) {
        CHECK(listed(opened(canopen::read_canopen, with(text, piece, other))->summary().findings) ==
              Has{fmt::format(" {}: {}", line_with(text, piece), finding)});
    }
}

TEST_CASE("a COFDCML device goes from its file to a project to edited values to a DCF") {
    const std::string project = project_with("canopen://line,12", encoder);
    run_ok({"project", "set", project, "T", "Heartbeat time=250"});
    const std::string dcf = run_ok({"device", "export", project, "T"}).out;
    CHECK(dcf == Has{"NodeID=12\r"});
    const Json again = run_ok({"describe", write_scratch_file("encoder.dcf", dcf), "--json"}).json();
    CHECK(entry_with(again["parameters"], "id", "0x1017")["name"] == "Heartbeat time");
    CHECK(dcf == Has{"ParameterValue=0x00FA\r"});
}

}  // namespace
}  // namespace fieldframe::test::profiles
