#include "tests/formats/cclink/fixtures.hpp"

namespace fieldframe::test {
namespace {

std::string cclink_profile(std::string_view kind, std::string_view body) {
    return fmt::format(R"(<ISO15745Profile xmlns="http://www.cc-link.org/ISO15745/{}"><ProfileHeader/>
        <ProfileBody CreateDate="2001-02-03" CreateTime="04:05:06" Version="1.1">{}</ProfileBody></ISO15745Profile>)",
                       kind, body);
}

std::string cclink_station(std::string_view manager, std::string_view sections) {
    return cclink_profile("DeviceProfile",
                          fmt::format(R"(<DeviceIdentity><CcLinkVer>2.00</CcLinkVer><VendName>V</VendName>
        <VendID>0012</VendID><DevModel>M</DevModel><DevVer>A</DevVer><StationType>1</StationType></DeviceIdentity>
        <DeviceManager><NumOccupiedStations>2</NumOccupiedStations>{}</DeviceManager><ApplicationProcess>
        <RemoteDeviceMemoryMap>{}</RemoteDeviceMemoryMap></ApplicationProcess>)",
                                      manager, sections));
}

TEST_CASE("a CC-Link station's place follows from its number") {
    const auto device = csp_from(read_file(example_csp_file));
    const Layout last = device->layout(setup_with({{"RY1", 1}, {"RYD", 1}}, 63));
    CHECK(findings_text(last.findings) == "");
    CHECK(join(last.sheets.at(0).rows.at(0), "|") == "RX|RX7C0|RX7FF|64");
    CHECK(join(last.sheets.at(0).rows.at(3), "|") == "RWw|RWwF8|RWwFF|8");
    CHECK(last.facts["ry_data"] == "02 20 00 00 00 00 00 00");
    for (const unsigned number : {0U, 64U})
        CHECK(join(device->layout(setup_with({}, number)).errors(), "") == Has{"its number is 1 to 63"});
    CHECK(findings_text(device->layout({}).findings) == Has{"warning: it has no station number"});

    const Layout extended =
        csp_from(cclink_station("<ExtendedCycleConf>02</ExtendedCycleConf>", ""))->layout(setup_with({}));
    CHECK((extended.facts["rx"]["count"] == 192 && extended.facts["rww"]["count"] == 32 &&
           extended.facts["addresses"] == "station"));
    const auto remote_io =
        csp_from(with_each_replaced(read_file(example_csp_file), "StationType = 1", "StationType = 0"));
    CHECK(ids_in(remote_io->parameters({})) == "RX0 RXD RXF RX3B RY1 RYD RYF");
}

TEST_CASE("a CSP's selections lead to further ones and to command patterns") {
    const auto device = csp_with(
        "[IO_Info_RWw] WEntry1 = Mode, -, 16, SelectPrm; WEntry2 = Gain, RWw2, 9, , 1.5;"
        "WEntry3 = Label, RWw4+RWw5, 14;\n[SelectPrm] SEntry1 = Idle; SEntry2 = Move, , , SelectPrm2;"
        "[SelectPrm2] SEntry1 = Home; SEntry2 = Jog, , , CmdPtn1;\n[CmdPtrn1] WEntry1 = Code, RWw0, 4, , 0x12; "
        "WEntry2 = Flags, RWw0, 3;"
        "[IO_RWw_Bit] CmdPtn = 1; RegNo = 0; BEntry1 = Fast, RWwBit1;");
    CHECK(findings_text(device->summary().findings) == "");
    CHECK(parameter_called(device->parameters({}), "Select1").choices.at(2).text == "Move / Jog");
    // 1.5 is 3FC00000.
    auto setup = setup_with({{"CmdPtn1.RWw0Bit1", 1}});
    setup.values["RWw4"] = "01 02 03";
    CHECK(device->layout(setup).facts["rww_data"] == Json::array({0, 0, 0, 0x3FC0, 0x0201, 3, 0, 0}));
    setup.values["Select1"] = raw_integer(3);
    CHECK(device->layout(setup).facts["rww_data"][0] == 0x1202);
}

TEST_CASE("a CC-Link XML device profile gives what the same CSP gives") {
    const auto xml = csp_from(cclink_station("", R"(
        <IO_Info_R CSPSecName="IO_Info_RY"><BEntry id="b"><PrmName>Go</PrmName><RegNo>RY1A</RegNo><OnName>go</OnName></BEntry></IO_Info_R>
        <IO_Info_RW CSPSecName="IO_Info_RWw"><WEntry id="w"><PrmName>Show</PrmName><RWNo>RWw0</RWNo><DatTypFlg>2</DatTypFlg>
          <SecNameRef ref="SelectPrm1"/><HandReq onoff="on">RY2</HandReq><HandAns>-</HandAns>
          <ILock><DevName onoff="off">RX3</DevName><DevName onoff="on">RY4</DevName></ILock></WEntry>
          <WEntry id="x"><PrmName>Flags</PrmName><RWNo>RWw1</RWNo><DatTypFlg>3</DatTypFlg><Default>4</Default></WEntry></IO_Info_RW>
        <IO_RW_Bit CSPSecName="IO_RWw_Bit"><IO_RW_Bit_Reg><RegNo>01</RegNo>
          <WBEntry id="y"><PrmName>Fan</PrmName><RWBit>RWwBit2</RWBit></WBEntry></IO_RW_Bit_Reg></IO_RW_Bit>
        <SelectPrm id="SelectPrm1"><SEntry id="s"><PrmName>Speed</PrmName><CodeNo>10</CodeNo></SEntry></SelectPrm>
        <PrmSet id="p"><Default ref="g"/><PrmSetGrp id="g"><GrpName>All</GrpName><GrpItemRef ref="GrpItem1"/></PrmSetGrp></PrmSet>
        <GrpItem id="GrpItem1"><PEntry id="PEntry1"><ItemName>Boost</ItemName><RegNo><ReadRegNos>RWr3</ReadRegNos>
          <WriteRegNos>RWw3</WriteRegNos></RegNo><DatTypFlg>1</DatTypFlg><Range>-5~-1</Range><MethodRef ref="m"/></PEntry></GrpItem>
        <Method><MethodEntry id="m"><CmdRegNoCode><RegNoCode><RegNo>RWw2</RegNo><ReadCode>0</ReadCode><WriteCode>0x80</WriteCode></RegNoCode>
          <RegNoCode><RegNo>RWw3</RegNo><Code>Input</Code></RegNoCode></CmdRegNoCode><ReqRY onoff="on">RYF</ReqRY></MethodEntry></Method>)"));
    const auto csp = csp_with(
        "[IO_Info_RY] BEntry1 = Go, RY1A, , go; [IO_Info_RWw] WEntry1 = Show, RWw0, 2, SelectPrm1, , , , "
        "RY2:on, -, ,"
        "<RX3:off><RY4:on>; WEntry2 = Flags, RWw1, 3, , 4; [IO_RWw_Bit] RegNo = 1; BEntry1 = Fan, RWwBit2; "
        "[SelectPrm1] SEntry1 = Speed, 16;"
        "[GrpItem1] PEntry1 = Boost, , <RWr3>|<RWw3>, 1, , -5~-1, , Method1; [Method] Method1 = <RWw2><RWw3>, "
        "<0|0x80><Input>, RYF:on;");
    CHECK(findings_text(xml->summary().findings) == "");
    CHECK((xml->summary().kind == "cclink-device-profile" && xml->summary().identity.vendor_id == 0x12U));
    CHECK(Json(xml->parameters({}).parameters) == Json(csp->parameters({}).parameters));
    CHECK(Json(xml->layout(setup_with({}))) == Json(csp->layout(setup_with({}))));
    CHECK(row_for(xml->layout(setup_with({}, 1)), "GrpItem1.PEntry1") ==
          Has{"|RWw2 = 0x80; RWw3 = -5; request RYF on"});
}

TEST_CASE("a CC-Link network profile has its speed and link settings") {
    const auto device =
        csp_from(cclink_profile("CommNetworkProfile", R"(<ApplicationLayers><Master/></ApplicationLayers>
        <TransportLayers><PhysicalLayerInterface><InterfaceSpeed>156kbps 2.5Mbps</InterfaceSpeed><Speed>2.5Mbps</Speed>
        </PhysicalLayerInterface><DatalinkLayerInterface><DLConfigParams><NumModules>65</NumModules>
        <RetryCount>3</RetryCount></DLConfigParams></DatalinkLayerInterface></TransportLayers>)"));
    CHECK(device->summary().kind == "cclink-network-profile");
    CHECK(findings_text(device->summary().findings) == Has{"4 error: NumModules cannot be 65"});
    CHECK(parameter_called(device->parameters({}), "Speed").choices.size() == 2);
    CHECK(device->contents().details["network"]["ApplicationLayers"].contains("Master"));
    CHECK(device->export_as("csv", setup_with({{"RetryCount", 7}})).value() ==
          Has{"\r\n,Speed,Speed,2500000,2.5Mbps,\r\n,NumModules,Slave "
              "stations,,,\r\n,RetryCount,Retries,7,,\r\n"});
}

TEST_CASE("a CSP reads the same in any encoding and with any line ends and letter case") {
    // In CP932 the second byte of the first character is a backslash, here before a comment too.
    const std::string word = "\xE8\xA1\xA8\xE7\xA4\xBA\xE3\x83\xA2\xE3\x83\xBC\xE3\x83\x89\xE8\xA1\xA8";
    const std::string text =
        with_each_replaced(read_file(example_csp_file), "= Monitor,", "= " + word + "# note\n,") + "stray;\n";
    auto forms = saved_forms(text);
    forms["CP932"] = with_each_replaced(text, word, "\x95\x5C\x8E\xA6\x83\x82\x81\x5B\x83\x68\x95\x5C");
    forms["wide tilde"] = with_each_replaced(text, "~", "\xEF\xBD\x9E");
    std::string& lowered = forms["lower case"] = text;
    for (const char* each :
         {"Entry", "[IO_", "RWw", "RX", "Method", "GrpItem", "PrmSet", "SelectPrm", "VendID", "0xFF", "Input"})
        lowered = with_each_replaced(lowered, each, lower_case(each));
    lowered = with_each_replaced(lowered, "0xffF0", "0xFFF0");
    const auto device = csp_from(text);
    CHECK(parameter_called(device->parameters({}), "RWw0").name == word);
    CHECK(device->summary().findings.size() == 1);
    for (const auto& form : forms) {
        CAPTURE(form.first);
        CHECK(all_read_by(*csp_from(form.second)) == all_read_by(*device));
    }
}

TEST_CASE("a CSP's faults are reported with line and reason") {
    std::string many;
    for (int count = 0; count < 20'000; ++count) many += "[Method]";
    const std::pair<std::string, std::string_view> rows[] = {
        {"[IO_Info_RX] BEntry1 = a, RY0;", "3 error: BEntry1 is left out, since \"ry0\" is no place"},
        {"[IO_Info_RX] BEntry1 = a, RX40;", "3 warning: RX40 is beyond the 64 RX"},
        {"[IO_Info_RX] EntryNum = 2; BEntry1 = a, RX0;",
         "3 warning: the count is \"2\", but the section has 1"},
        {"[IO_Info_RX] BEntry1 = a, RX0;\nBEntry1 = b, RX1;", "4 error: BEntry1 appears again"},
        {"[IO_Info_RWw] WEntry1 = a, RWw0+RWw2, 6;", "3 error: WEntry1 is left out"},
        {"[IO_Info_RWw] WEntry1 = a, RWw0, 17;", "3 error: WEntry1 has the unknown data type"},
        {"[IO_Info_RWw] WEntry1 = a, RWw0, 5, , 256;", "3 error: the default \"256\" of WEntry1"},
        {"[IO_Info_RWw] WEntry1 = a, RWw0, 2, , , 0~5A;", "3 error: the range \"0~5A\" of WEntry1"},
        {"[IO_Info_RWw] WEntry1 = a, RWw0, 2, PrmSet4;", "3 error: PrmSet4 is not defined"},
        {"[IO_RWw_Bit] RegNo = 1; BEntry1 = a, RWwBit0;", "3 error: RWw1 has no entry of data type 3"},
        {"[Method] Method1 = <RWw0><RWw1>, <1>;", "3 error: Method1 has no usable code"},
        {"[Method] Method1 = RWw0, 1, RYF:up;", "3 error: the request \"RYF:up\" of Method1"},
        {"Comment = " + std::string(1025, 'x') + ";", "3 error: comment is cut to 1024 characters"},
        {many, "3 error: a file may have 20000 entries"}};
    for (const auto& [sections, finding] : rows)
        CHECK(findings_text(csp_with(sections)->summary().findings) == Has{finding});
    CHECK(error_of(cclink::read_device({"[Device]\nSenyuu = 1;", {}})) == Has{"neither VendID nor DevModel"});
    CHECK(cclink::read_device({"[Device]\nVendCode = 1;", {}}).error().code == Errc::unsupported);
}

TEST_CASE("a CSP's texts stay texts in its CSV") {
    const auto device = csp_with("[IO_Info_RWw] WEntry1 = =1+\"2\", RWw0, 1, , -3;");
    CHECK(device->export_as("csv", setup_with({}, 1)).value() ==
          Has{"\r\nRWw0,RWw0,\"'=1+\"\"2\"\"\",-3,,\r\n"});
}

TEST_CASE("a vendor's CSP+ file is named as such") {
    if (!needs(!environment("FIELDFRAME_CORPUS").empty(), "FIELDFRAME_CORPUS")) return;
    const auto device = csp_from(
        read_file(environment("FIELDFRAME_CORPUS") + "/cclink/rtlabs-0x1067_Sampleapp_0x0002_en.cspp"));
    const description::Summary& summary = device->summary();
    CHECK((summary.kind == "csp-plus" && summary.identity.vendor_id == 0x1067U &&
           summary.identity.product_code == 0x87654321U));
    CHECK(summary.unusable == Has{"CSP+"});
}

TEST_CASE("a CSP goes into a project, gets values, and is exported") {
    use_fresh_home();
    CHECK(run_ok({"describe", example_csp_file, "--json"}).json()["identity"]["product_name"] == "FD-200");
    const std::string project = scratch_file("plant").string();
    run_ok({"project", "add", project, "cclink://line1,3", example_csp_file, "--tag", "Pump"});
    run_ok({"project", "set", project, "Pump", "Speed=1500", "Direction=reverse", "Torque boost=12"});
    CHECK(run_program({"project", "set", project, "Pump", "Speed=100"}).exit_code == 2);
    const std::string csv = run_ok({"device", "export", project, "Pump"}).out;
    CHECK(csv == Has{"\nRY41,RY1,Direction,1,reverse,"});
    CHECK(csv == Has{"\nRWw9,RWw1,Speed,1500,rpm,\"interlock RX7B on; interlock RY4F off; request RY4D on; "
                     "answer RX4D on\""});
    CHECK(csv == Has{"RWwA = 0x80; RWwB = 12; request RY4F on; answer RX4F on; reply RWrA == 0"});
}

}  // namespace
}  // namespace fieldframe::test
