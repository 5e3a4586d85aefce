// The facts and the slips of the examples in ISO 15745-5, with texts of our own.

#include "tests/formats/cclink/fixtures.hpp"

namespace fieldframe::test {
namespace {

constexpr std::string_view converter_csp = R"([File]
CreateDate = 1999/01/19; CreateTime = 18:50:00; ModTime = 13:30:00
Version = 1.0;
[Device]
VendName = Some maker
VendID = 0x0; StationType = 1; RemDevType = 0x4; DevModel = ADCONV1999; DevVer = A; Senyuu = 2; ErrReg = ;
[IO_Info_RX]
EntryNum = 8; BEntry1 = a, RX0, , done; BEntry2 = b, RX1, , done; BEntry3 = c, RX2, , done; BEntry4 = d, RX3, , done;
BEntry5 = e, RX18, , ; BEntry6 = f, RX19, , ; BEntry7 = g, RX1A, sound, faulty; BEntry8 = h, RX1B, , ;
[IO_Info_RY]
EntryNum = 5; BEntry1 = i, RY0, , ; BEntry2 = j, RY1, volts, amperes; BEntry3 = k, RY18; BEntry4 = l, RY19; BEntry5 = m, RY1A;
[IO_Info_RWw]
WEntry1 = first, RWw1, 2, PrmSet1, 0, , -, -, , , , ; WEntry2 = second, RWw2, 2, PrmSet2, 0, , -, -, , , , ;
WEntry3 = scale, RWw5, 3, , 0, , -, -, , , , ; WEntry4 = use, RWw6, 3, , 0, , -, -, , ;
[IO_RWw_Bit]
RegNo = 5; EntryNum = 4; BEntry1 = n, RWwBit0; BEntry2 = o, RWwBit1; BEntry3 = p, RWwBit2; BEntry4 = q, RWwBit3;
RegNo = 6; EntryNum = 4; BEntry1 = r, RWwBit0; BEntry2 = s, RWwBit1; BEntry3 = t, RWwBit1; BEntry4 = u, RWwBit1;
[IO_Info_RWr]
WEntry1 = v, RWr0, 1; WEntry2 = w, RWr1, 1; WEntry3 = x, RWr2, 1; WEntry4 = y, RWr3, 1; WEntry5 = z, RWr4, 1;
[PrmSet1] Default = PrmSetGrp1; GrpNum = 1; PrmSetGrp1 = one, 3, GrpItem1, ;
[PrmSet2] Default = PrmSetGrp2; GrpNum = 1; PrmSetGrp2 = two, 3, GrpItem2, ;
[GrpItem1]
PEntry1 = plain, , <-> | <RWw1>, 2, 0, , , Method1; PEntry2 = by count, , <-> | <RWw1>, 2, 0, 1 to 10000, , Method2;
PEntry3 = by time, , <-> | <RWw1>, 2, 0, 4 to 10000, , Method3;
[GrpItem2]
PEntry1 = plain, , <-> | <RWw1>, 2, 0, , , Method4; PEntry2 = by count, , <-> | <RWw1>, 2, 0, 1 to 10000, , Method5;
PEntry3 = by time, , <-> | <RWw1>, 2, 0, 4 to 10000, , Method6;
[Method]
Method1 = <RWw0Bit8> <RWw0Bit0> <RWw1>, <0> <0> <0>; Method2 = <RWw0Bit8> <RWw0Bit0> <RWw1>, <1> <0> <Input>;
Method3 = <RWw0Bit8> <RWw0Bit0> <RWw1>, <1> <1> <Input>; Method4 = <RWw0Bit9> <RWw0Bit1> <RWw2>, <0> <0> <0>;
Method5 = <RWw0Bit9> <RWw0Bit1> <RWw2>, <1> <0> <Input>;
)";

TEST_CASE("CSP C1: a whole file with the slips of the printed one") {
    const auto device = csp_from(converter_csp);
    const description::ProductIdentity& identity = device->summary().identity;
    CHECK((identity.vendor_id == 0U && identity.device_type == 4U && identity.product_name == "ADCONV1999" &&
           identity.version == "A"));
    const description::Contents contents = device->contents();
    const Json& details = contents.details;
    CHECK((details["keywords"]["version"] == "1.0" && details["keywords"]["createdate"] == "1999/01/19"));
    CHECK((details["stations"] == 2 && details["station_type"] == "remote device" &&
           details["device_type"] == "Analogue I/O"));
    CHECK(ids_in(contents.parameters) ==
          "RX0 RX1 RX2 RX3 RX18 RX19 RX1A RX1B RY0 RY1 RY18 RY19 RY1A RWw1 RWw2 RWw5Bit0 RWw5Bit1 "
          "RWw5Bit2 RWw5Bit3 RWw6Bit0 RWw6Bit1 RWr0 RWr1 RWr2 RWr3 RWr4 GrpItem1.PEntry1 GrpItem1.PEntry2 "
          "GrpItem1.PEntry3 "
          "GrpItem2.PEntry1 GrpItem2.PEntry2 GrpItem2.PEntry3");
    CHECK(entry_with(details["points"], "id", "RWw2")["link"] == "PrmSet2");
    CHECK(entry_with(details["points"], "id", "RWw5")["data_type"] == 3);
    CHECK(details["methods"].size() == 5);
    for (const char* finding :
         {"2 warning: modtime lacks its semicolon", "5 warning: vendname lacks its semicolon",
          "13 warning: WEntry1 (and 3 more) lacks a field", "17 error: BEntry4 is ignored",
          "23 warning: the default of PEntry2 is outside", "27 error: Method6 is not defined"})
        CHECK(findings_text(device->summary().findings) == Has{finding});

    // Station 3 starts at bit 2 * 32 and word 2 * 4.
    const Layout layout = device->layout(setup_with({{"GrpItem1.PEntry2", 50}}, 3));
    CHECK(row_for(layout, "RX1A") == "RX5A|RX1A|g||0: sound, 1: faulty|");
    CHECK(row_for(layout, "GrpItem1.PEntry2") ==
          "RWw9|GrpItem1.PEntry2|by count|50||RWw8Bit8 = 1; RWw8Bit0 = 0; RWw9 = 50");
}

TEST_CASE("CSP C2: a wrapper's file name has the model and its stations") {
    const auto wrapped = [](std::string_view name, const std::string& csp) {
        const std::string wrapper = fmt::format(R"(<ISO15745Profile><ProfileHeader><ISO15745Reference>
            <ProfileTechnology>CSP</ProfileTechnology></ISO15745Reference></ProfileHeader><ProfileBody>
            <ExternalProfileHandle><ProfileIdentification>{}</ProfileIdentification><ProfileRevision>1.1</ProfileRevision>
            </ExternalProfileHandle></ProfileBody></ISO15745Profile>)",
                                                name);
        return (csp.empty() ? csp_from(wrapper) : csp_from(wrapper, {{"csp", std::string(name), csp}}))
            ->summary();
    };
    const description::Summary alone = wrapped("ADCONV2000-64AD_2.csp", "");
    CHECK(alone.unusable == Has{"only wraps"});
    CHECK(
        (alone.links.at(0).location == "ADCONV2000-64AD_2.csp" && alone.links.at(0).matching["stations"] == 2));
    const description::Summary prefixed = wrapped("S-ABC-CC1_1.csp", csp_text("[Odd]", "CC1", 1));
    CHECK((prefixed.unusable.empty() && prefixed.identity.product_name == "CC1" && prefixed.links.size() == 1));
    CHECK(findings_text(prefixed.findings) ==
          "3 note: \"S-ABC-CC1_1.csp\", line 3: the section \"odd\" is not known\n");
    CHECK(wrapped("S-ABC-CC1_1.csp", csp_text("", "CC1", 2)).unusable ==
          Has{"it is for \"CC1\" with 2 stations"});
    CHECK(wrapped("S-ABC-CC1_1.csp", csp_text("", "CC2", 1)).unusable == Has{"it is for \"CC2\""});
}

TEST_CASE("CSP C3: comments and empty entries") {
    const auto device = csp_from(
        "[File]\nVersion = 1.1;\n[Device]\nVendName = X Corporation; # who; and = why\nVendID = 0x0;\n"
        "DevModel = AJ65BT-64AD;\nErrReg = ; # none\nBmpFile = no\\#2.bmp;");
    CHECK((device->summary().identity.vendor_name == "X Corporation" &&
           device->summary().identity.product_name == "AJ65BT-64AD"));
    const Json keywords = device->contents().details["keywords"];
    CHECK(
        (keywords["version"] == "1.1" && keywords["errreg"] == Json("") && keywords["bmpfile"] == "no#2.bmp"));
}

TEST_CASE("CSP C4: of entries that share a register, the first counts") {
    const std::pair<std::string, std::string_view> rows[] = {
        {"WEntry1 = A, RWw1+RWw2, 6; WEntry2 = B, RWw2, 0;", "A"},
        {"WEntry1 = A, RWw1, 0; WEntry2 = B, RWw1+RWw2, 6;", "A"},
        {"WEntry1 = A, RWw1, 0; WEntry2 = B, RWw1+RWw2, 6; WEntry3 = C, RWw2, 0;", "AC"},
        {"WEntry1 = A, RWw1, 7; WEntry2 = B, RWw2, 5; WEntry3 = C, RWw3, 4; WEntry4 = D, RWw3, 10;", "ACD"}};
    for (const auto& [entries, kept] : rows) {
        const auto device = csp_with("[IO_Info_RWw]" + entries);
        std::string names;
        for (const Parameter& each : device->parameters({}).parameters) names += each.name;
        CHECK(names == kept);
        CHECK(findings_text(device->summary().findings) == Has{"3 error: WEntry2 is ignored"});
    }
}

TEST_CASE("CSP C5: ranges and interlocks") {
    const auto device =
        csp_with("[IO_Info_RWw] WEntry1 = A, RWw0, 2, , , 100 150~200 300, , -, -, , <RYC:on><RXE:off>, , ;");
    CHECK(device->contents().details["points"][0]["ranges"] ==
          Json::parse("[[100, 100], [150, 200], [300, 300]]"));
    CHECK(row_for(device->layout(setup_with({}, 2)), "RWw0") ==
          "RWw4|RWw0|A|100||interlock RY2C on; interlock RX2E off");
    for (const int value : {100, 149, 150, 200, 201, 300})
        CHECK(device->layout(setup_with({{"RWw0", value}})).errors().empty() == (value % 50 == 0));
}

TEST_CASE("CSP C6: entries over several lines, 32 bits and bit registers") {
    const auto device = csp_from(csp_text(
        "[IO_Info_RWw]\nEntryNum = 5 ;\nWEntry1 = a, # name\n RWw0,\n 2,\n ,\n 0, # a, b\n ,\n -, -\n ,\n ,\n "
        ", ;\n"
        "WEntry2 = b, RWw1, 0, , 100, 0 to 300, %, -, -, , , ;\nWEntry3 = c, RWw2+RWw3, 6, , 0, , , -, -, , , "
        ";\n"
        "WEntry4 = d, RWw4+RWw5, 7, , 0, , , -, -, , , ;\nWEntry5 = e, RWw6+RWw7, 7, , 0, , , -, -, , , ;"));
    CHECK(ids_in(device->parameters({})) == "RWw0 RWw1 RWw2 RWw4 RWw6");
    CHECK(parameter_called(device->parameters({}), "RWw2").kind == ValueKind::signed_integer);
    CHECK(device->layout(setup_with({{"RWw2", -2}, {"RWw6", 0x10002}})).facts["rww_data"] ==
          Json::array({0, 100, 0xFFFE, 0xFFFF, 0, 0, 2, 1}));

    const std::string bits =
        "BEntry1 = a, RWwBit0; BEntry2 = b, RWwBit1; BEntry3 = c, RWwBit2; BEntry4 = d, RWwBit3;";
    const auto bitwise =
        csp_with("[IO_Info_RWw] WEntry1 = A, RWw1, 3, , 0x8001; WEntry2 = B, RWw2, 3; [IO_RWw_Bit] RegNo = 1;" +
                 bits + "RegNo = 2;" + bits);
    CHECK(bitwise->parameters({}).parameters.size() == 8);
    CHECK(bitwise->layout(setup_with({{"RWw1Bit2", 1}, {"RWw2Bit3", 1}})).facts["rww_data"] ==
          Json::array({0, 0x8005, 8, 0, 0, 0, 0, 0}));
}

TEST_CASE("CSP C7: a selection, and an item of a parameter set") {
    const auto device = csp_from(read_file(example_csp_file));
    CHECK(findings_text(device->summary().findings) == "");
    const description::Contents contents = device->contents();
    const Parameter monitor = parameter_called(contents.parameters, "RWw0");
    REQUIRE(monitor.choices.size() == 3);
    for (unsigned code = 0; code < 3; ++code) CHECK(monitor.choices[code].raw == raw_integer(code));
    const Parameter boost = parameter_called(contents.parameters, "GrpItem1.PEntry1");
    CHECK((boost.default_value == raw_integer(6) && boost.minimum == raw_integer(0) &&
           boost.maximum == raw_integer(30) && boost.units == "%"));
    const Json item = contents.details["items"][0]["entries"][0];
    CHECK((item["read_at"][0] == "RWr3" && item["written_at"][0] == "RWw3"));
    CHECK(parameter_called(contents.parameters, "GrpItem1.PEntry3").access == Access::read_only);
}

}  // namespace
}  // namespace fieldframe::test
