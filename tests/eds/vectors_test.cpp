// The figures of the examples in ISO 15745-2.

#include "dtms/eds/format/values.hpp"
#include "tests/eds/fixtures.hpp"

namespace fieldframe::test {
namespace {

TEST_CASE("E1: commas part fields and braces make one") {
    const auto read = load(R"([Shapes] $ remark
        A=a, b, c; B=a, b, c, d;
        C= $ remark
           a, $ remark
           b, c;
        D= a, b,
           c, d;
        E= 1, {1,2,3}; F= { 44, {22,33,11} }; 65535_Own= a, b;)");
    const auto& entries = read.other_sections.at(0).entries;
    std::vector<std::size_t> counts;
    for (const eds::OtherEntry& entry : entries) counts.push_back(entry.fields.size());
    CHECK(counts == std::vector<std::size_t>{3, 4, 3, 4, 2, 1, 2});
    CHECK(entries.at(5).fields.at(0) == "{44,{22,33,11}}");
    CHECK(entries.at(6).keyword == "65535_own");
}

TEST_CASE("E2: strings are fitted and joined and translated") {
    const auto read =
        load("[Params]" + param(1, "0xDA,1", R"(8,8,"123AB")") + param(2, "0xDA,1", R"(0,8,"I23ABCDEFGG")") +
             param(3, "0xD0,1", "0,20,\"ABC\" $ remark\n\"123\" \"XYZ\"") +
             param(4, "0xC6,1", R"(,,0,,,,,,,,,,{3, {"eng",0xD0,4,"Size"}, {"spa",0xD5,1000,L"Tama\u00F1o"},
                                                 {"deu",0xD0,4,"Größe"}})"));
    CHECK(read.parameters.at(0).instance.default_value == RawValue("   123AB"));
    CHECK(read.parameters.at(1).instance.default_value == RawValue("I23ABCDE"));
    CHECK(read.parameters.at(2).instance.default_value == RawValue("ABC123XYZ"));
    CHECK(read.parameters.at(3).names ==
          std::vector<eds::Translation>{{"eng", "Size"}, {"spa", "Tamaño"}, {"deu", "Größe"}});
    CHECK(eds::details_of(read)["translations"][0]["name"][2]["text"] == "Größe");
    CHECK(eds::fit_string("größer", 4) == "größ");
}

TEST_CASE("E3: the file and the device are identified") {
    const auto read =
        load_whole(R"([File] DescText = "A file"; CreateDate = 04-03-94; CreateTime = 17:51:44; Revision = 2.1;
        [Device] VendCode = 65535; VendName = "Maker, Inc."; ProdType = 0; ProdTypeStr = "Generic"; ProdCode = 42;
        MajRev = 1; MinRev = 1; ProdName = "Smart-Widget"; Catalog = "1499-DVG"; Icon = "a.ico";)");
    CHECK(read.identity == Identity{65535, 0, 42, Revision{1, 1}, {}, {}, "Smart-Widget"});
    CHECK(read.file_revision == Revision{2, 1});
    CHECK(read.vendor_name == "Maker, Inc.");
    CHECK(read.catalog_number == "1499-DVG");
    CHECK(read.icon_file == "a.ico");
    CHECK(read.file.created == "1994-04-03 17:51:44");
    CHECK(findings_of(read) == Has{"warning 1: CreateDate"});
}

TEST_CASE("E4 and E5: parameters have a class and groups and scaling") {
    const auto read = load(R"([ParamClass] MaxInst = 3; Descriptor = 0x0E; CfgAssembly = 3; [Params]
        Param1 = 0, 1, "20 02", 0x0E94, 1, 1, "First", "V", "", 0, 5, 1, 1, 1, 1, 0, 0, 0, 0, 0, 2;
        Param2 = 0, 6, "20 04 24 01 30 03", 0x0A94, 1, 1, "Second", "Hz", "", 0, 2, 0, 1, 1, 1, 0, , , , , 2;
        Param3 = 0, , , 0x0082, 8, 1, "Third", "", "", 3, 12, 3, , , , , ;
        Enum3 = 3, "stop", 8, "slow", 12, "fast";
        [Groups] Group1 = "Setup", 2, 1, 2; Group2 = "Monitor", 2, 2, 3; Group3 = "Maintenance", 2, 1, 3;)");
    CHECK(read.parameter_class->max_instances == 3);
    CHECK(read.parameter_class->descriptor == 0x0E);
    CHECK(read.parameter_class->configuration_assembly == 3);
    std::vector<std::string> groups;
    for (const ParameterGroup& group : read.groups)
        groups.push_back(group.name + " " + join(group.members, " "));
    CHECK(groups == std::vector<std::string>{"Setup Param1 Param2", "Monitor Param2 Param3",
                                             "Maintenance Param1 Param3"});

    const auto& first = read.parameters.at(0);
    CHECK(cip::to_parameter(first.instance).access == Access::read_only);
    CHECK(first.instance.minimum == raw_integer(0));
    CHECK(first.instance.maximum == raw_integer(5));
    CHECK(shown_as(first, first.instance.default_value) == 1);
    CHECK(first.instance.link_path == hex("20 02"));
    CHECK(first.link == eds::ParameterEntry::Link::none);
    CHECK(findings_of(read) == Has{"warning 2: Param1: its path has 2 bytes, not 1"});
    CHECK(findings_of(read) == Has{"warning 2: Param1 (and 1 more) sets descriptor bits"});
    CHECK(read.parameters.at(1).link == eds::ParameterEntry::Link::path);
    CHECK(read.parameters.at(2).link == eds::ParameterEntry::Link::none);
    CHECK(read.parameters.at(2).instance.default_value == raw_integer(3));
    CHECK(choices_of(read.parameters.at(2)) == "3=stop 8=slow 12=fast");
}

TEST_CASE("E6: members fill an assembly from its lowest bit") {
    const auto read =
        load("[Params]" + param(1, "2,2", "0,2,1") + param(2, "2,2", "0,2,2") +
             R"([Assembly] Assem5 = "Setup", "20 04 24 05 30 03", 1,,,, 4, Param1, 3, Param2, 1, ;)");
    const auto flat = eds::flatten_assemblies(read).at(0);
    CHECK(flat.default_data == hex("21"));
    CHECK(flat.object == ObjectId{4, 5, 3});
    CHECK(flat.members == std::vector<eds::PlacedParameter>{{0, 0, 4, 0}, {1, 4, 3, 0}});
    CHECK(flat.is_sound);
    CHECK(findings_of(read).empty());
}

TEST_CASE("E7 and E8: a chassis has ports and slots") {
    const auto read = load("[Params]" + param(1, "8,1", "0,4,0,0,0,0,0,0,0,0,0,0", 4) +
                           R"(Enum1 = 0,"n/a",1,"0",2,"1",3,"2",4,"3";
        [Port] Port1 = DeviceNet, "A", "20 03 24 01", 2; Port2 = 65535_Chassis, "B", "20 9A 24 01", 1;
        [Modular] DefineSlotsInRack = 5; SlotDisplayRule = Param1;)");
    CHECK(eds::ports_of(read) ==
          std::vector<Port>{{2, 5, "devicenet", true}, {1, 1, "backplane", true, {}, NodeRange{0, 4}}});
    CHECK(read.ports.at(1).type_name == "65535_chassis");
    CHECK(choices_of(read.parameters.at(read.modular->slot_display_parameter.value())) ==
          "0=n/a 1=0 2=1 3=2 4=3");
    CHECK(findings_of(read).empty());
}

TEST_CASE("E9: a module names its racks") {
    const auto read = load(R"([Modular] Width = 1; Rack1 = 65535, 101, 1, 1, 1,,, 1, 2, 3, 4;
        Rack2 = 65535, 101, 2, 1, 1,,,, 1, 2, 3, 4, 5, 6, 7; ExternalID = "12 34";)");
    CHECK(read.modular->width == 1);
    CHECK(read.modular->racks.at(0).slots == std::vector<std::uint16_t>{1, 2, 3, 4});
    CHECK(read.modular->racks.at(1).chassis == eds::ChassisKey{65535, 101, 2, {1, 1}});
    CHECK(read.modular->racks.at(1).slots.size() == 7);
    CHECK(read.modular->external_id == hex("12 34"));
    CHECK(findings_of(read) == "warning 1: Rack1: slot 1 stands in a reserved field\n");
}

TEST_CASE("E10: an adapter can be asked for its modules") {
    for (const std::string keyword : {"ExternalIDExactMatch", "ExternIDExactMatch"}) {
        const Json modular = eds::details_of(load(R"([Modular] Width = 1; Rack1 = 65535, 101, 1, 1, 1,,,, 0;
            Query = "20 04 24 07 30 03",1,2,"FF FF"; GenericID = "00 00";)" +
                                                  keyword + "= No;"))["modular"];
        CHECK(modular["racks"][0]["slots"].dump() == "[0]");
        CHECK(modular["query"].dump() ==
              R"({"path":"20 04 24 07 30 03","service":1,"bytes_per_module":2,"empty_slot":"FF FF"})");
        CHECK(modular["generic_id"] == "00 00");
        CHECK(modular["is_exact_match"] == false);
    }
}

TEST_CASE("E11: the texts of EnumPar count up from the minimum") {
    const auto read = load("[Params]" + param(2, "8,1", "1,3,1", 2) + param(3, "3,2", "-1,0,0", 2) +
                           R"([EnumPar] Param2 = "short", "medium", "long"; Param3 = "light", "dark";)");
    REQUIRE(read.parameters.size() == 2);
    CHECK(choices_of(read.parameters[0]) == "1=short 2=medium 3=long");
    CHECK(choices_of(read.parameters[1]) == "-1=light 0=dark");
}

const std::string three_each_way = R"(
    Input1 = 1, 1, 3, "a", 6, "20 04 24 20 30 03", ""; Input2 = 2, 0, 3, "b", 6, "20 04 24 21 30 03", "";
    Input3 = 3, 0, 3, "c", 6, "20 04 24 22 30 03", ""; Output1 = 1, 0, 1, "d", 6, "20 04 24 10 30 03", "";
    Output2 = 2, 0, 1, "e", 6, "20 04 24 11 30 03", ""; Output3 = 3, 0, 1, "f", 6, "20 04 24 12 30 03", "";)";

/// The bytes that a type of connection has by default: "poll 2/3".
std::string default_sizes(const eds::IoInfo& info, std::size_t index) {
    const eds::IoConnection& connection = info.connections.at(index);
    return fmt::format("{} {}/{}", to_string(connection.kind),
                       info.inputs.at(connection.default_input - 1).size,
                       info.outputs.at(connection.default_output - 1).size);
}

TEST_CASE("E12: poll and strobe have their own defaults") {
    const auto read =
        load("[IO_Info] Default = 0x0001; PollInfo = 3, 2, 3; StrobeInfo = 3, 1, 4;" + three_each_way +
             R"(Output4 = 1, 1, 2, "g", 4, "20 0E 24 01", ""; Output5 = 1, 1, 2, "h", 4, "20 0E 24 02", "";
                              Output6 = 0, 0, 2, "i", 4, "20 0E 24 03", "";)");
    CHECK(eds::details_of(read)["io_info"]["default_types"].dump() == R"(["poll"])");
    CHECK(default_sizes(*read.io_info, 0) == "poll 2/3");
    CHECK(default_sizes(*read.io_info, 1) == "strobe 1/1");
    CHECK(read.io_info->inputs.size() == 3);
    CHECK(outputs_of(read) == "0x04/16/3 0x04/17/3 0x04/18/3 0x0E/1 0x0E/2 0x0E/3");
    CHECK(read.networks == std::vector<std::string>{"devicenet"});
}

TEST_CASE("E13: a strobed sensor ignores its output bit") {
    const auto read = load(R"([IO_Info] Default = 2; StrobeInfo = 0x0002
        1, 1; Input1 = 1, 2, 2, "a", 4, "20 0E 24 01", "";
        Output1 = 0, 0, 2, "b", 6, "20 0E 24 01", "";)");
    CHECK(default_sizes(*read.io_info, 0) == "strobe 1/0");
    CHECK(read.io_info->inputs.at(0).significant_bits == 2);
    CHECK(findings_of(read) ==
          "warning 2: a comma is missing before \"1\"\nwarning 3: Output1: its path has 4 bytes, not 6\n");
}

TEST_CASE("E14: poll and change of state combine") {
    const auto read =
        load("[IO_Info] Default = 0x0005; PollInfo = 5, 2, 2; COSInfo = 5, 1, 1;" + three_each_way);
    CHECK(eds::details_of(read)["io_info"]["default_types"].dump() == R"(["poll","change-of-state"])");
    CHECK(default_sizes(*read.io_info, 0) == "poll 2/2");
    CHECK(default_sizes(*read.io_info, 1) == "change-of-state 1/1");
}

}  // namespace
}  // namespace fieldframe::test
