#include "tests/formats/profibus/fixtures.hpp"

namespace fieldframe::test {
namespace {

TEST_CASE("GSD G1: the limits of inputs and outputs") {
    const auto with_limits = [](int inputs, int outputs, std::string_view data) {
        return gsd_with(
            fmt::format("Modular_Station=1\nMax_Module=4\nMax_Input_Len={}\nMax_Output_Len={}\n{}\n"
                        "Module=\"m\" 0x10\nEndModule",
                        inputs, outputs, data));
    };
    for (const auto& [inputs, outputs, data] : {std::array{24, 30, 30}, {120, 120, 200}, {240, 240, 480}}) {
        const auto device = with_limits(inputs, outputs, fmt::format("Max_Data_Len={}", data));
        const Json limits = device->contents().details["limits"];
        CHECK((limits["input_bytes"] == inputs && limits["output_bytes"] == outputs &&
               limits["data_bytes"] == data));
        CHECK(findings_text(device->summary().findings) == "");
    }
    CHECK(with_limits(24, 30, "")->contents().details["limits"]["data_bytes"] == 54);
    CHECK(findings_text(with_limits(24, 30, "Max_Data_Len=29")->summary().findings) ==
          Has{"16 warning: Max_Data_Len is below"});
    CHECK(findings_text(with_limits(24, 30, "Max_Data_Len=55")->summary().findings) ==
          Has{"16 warning: Max_Data_Len can be 54"});
}

TEST_CASE("GSD G2: a status block's bits count from its second octet") {
    const auto device = gsd_with(
        "UnitDiagType=161\nX_Unit_Diag_Bit(40)=\"a\"\nX_Unit_Diag_Bit(41)=\"b\"\nX_Unit_Diag_Bit(42)=\"c\"\n"
        "X_Unit_Diag_Area=57-63\nX_Value(1)=\"one\"\nX_Value(10)=\"ten\"\nX_Value_Help(10)=\"mend "
        "it\"\nX_Unit_Diag_Area_End\nEndUnitDiagType");
    const Json type = device->contents().details["diagnosis"]["types"][0];
    CHECK((type["type"] == 161 && type["block"] == "status" && type["bits"].size() == 3));
    CHECK((type["areas"][0]["first"] == 57 && type["areas"][0]["last"] == 63 &&
           type["areas"][0]["values"].size() == 2));
    // Bits 40 and 42 are 05 in the seventh octet, and 10 from bit 57 is 14 in the ninth.
    const auto lines = device->decode("00 04 00 02 12 34  09 A1 00 00 00 00 05 00 14", {}).value();
    CHECK(join(lines, "|") == Has{"|Station: a|Station: c|Station: ten (mend it)"});
}

TEST_CASE("GSD G3: identifiers give the sizes of a module") {
    const auto device = gsd_with(
        "Module=\"a\" 0xF3,0xF1\nEndModule\nModule=\"b\"0xA4, 0x96\nData_Area_Beg\nLength=5\nData_Area_End\n"
        "Data_Area_Beg\nLength=7\nData_Area_End\nEndModule\nModule=\"c\" "
        "0xC2,0x41,0x84,0x30,0x30,0x10\nEndModule");
    const Json modules = device->contents().modules;
    CHECK((modules[0]["input_bytes"] == 12 && modules[0]["output_bytes"] == 12 &&
           modules[0]["reference"].is_null()));
    CHECK((modules[1]["input_bytes"] == 7 && modules[1]["output_bytes"] == 5));
    CHECK(modules[1]["data_areas"] == Json::parse(R"([{"length": 5}, {"length": 7}])"));
    // The special form: 2 words out, 5 bytes in and two vendor's bytes. Then one more byte in.
    CHECK((modules[2]["input_bytes"] == 6 && modules[2]["output_bytes"] == 4));
}

TEST_CASE("GSD G4 and G5: data exchange broadcast and isochronous mode") {
    const Json details =
        gsd_with(
            "Publisher_supp = 1;\nSubscriber_supp = 1;\nDXB_Max_Link_Count = 10;\nDXB_Max_Data_Length = 32;\n"
            "Isochron_Mode_supp=1\nTBASE_DP=1500\nTDP_MAX=256\nTDP_MIN=16\nT_PLL_W_MAX=12")
            ->contents()
            .details;
    CHECK(details["data_exchange_broadcast"] ==
          Json::parse(R"({"publisher": true, "subscriber": true, "max_links": 10, "max_data_bytes": 32})"));
    const Json& times = details["isochronous"];
    CHECK((times["time_base_us"] == 125 && times["min_cycle_us"] == 2000 && times["max_cycle_us"] == 32000 &&
           times["max_jitter_us"] == 1));
}

TEST_CASE("a GSD reads the same in any encoding and with any line ends and letter case") {
    const std::string text =
        with_each_replaced(read_file(example_gsd_file), "RX-8\"", "f\xC3\xBCr Z\xC3\xA4hler; 2\"") +
        "Slot(0)\n";
    auto forms = saved_forms(text);
    forms["Latin-1"] = utf8_to_latin1(text).value();
    bool is_free_text = false;
    for (const char letter : with_each_replaced(text, "3@Examples@RX-8", "\"3@Examples@RX-8\"")) {
        is_free_text = is_free_text != (letter == '"');
        forms["upper case"] +=
            is_free_text ? letter : static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
    }
    const auto device = gsd_from(text);
    CHECK(device->summary().identity.product_name == "Remote I/O f\xC3\xBCr Z\xC3\xA4hler; 2");
    CHECK(device->contents().details["keywords"]["info_text"] ==
          "A bus coupler for a power module and up to seven I/O modules");
    CHECK(device->summary().findings.size() == 1);
    for (const auto& form : forms) {
        CAPTURE(form.first);
        CHECK(all_read_by(*gsd_from(form.second)) == all_read_by(*device));
    }
}

TEST_CASE("a GSD's faults are reported with line and reason") {
    const std::string prm = "ExtUserPrmData=1 \"p\"\nUnsigned8 1 0-9\nEndExtUserPrmData\n";
    const std::pair<std::string, std::string_view> rows[] = {
        {"Module=\"m\" 0x100\nEndModule", "12 error: \"module=\"m\" 0x100\" is not understood"},
        {"Module=\"m\" 0x10\nModule=\"n\" 0x10\nEndModule", "12 warning: this Module has no end"},
        {"Module=\"m\" 0x10", "12 error: the file ends inside this Module"},
        {"Module=\"m\" 0xC0,0x01\nEndModule", "12 warning: the last identifier of \"m\" is cut short"},
        {"Info_Text=\"open", "12 warning: a string has no closing quote"},
        {"Model_Name=\"other\"", "12 warning: \"model_name\" appears again"},
        {"Max_Module=many", "12 error: \"max_module\" is no number"},
        {"Ext_User_Prm_Data_Ref(0)=7", "12 error: ExtUserPrmData 7 is not defined"},
        {"ExtUserPrmData=1 \"p\"\nBitArea(5-2) 0\nEndExtUserPrmData", "12 error: Prm1 has no type"},
        {"ExtUserPrmData=1 \"p\"\nBit(0) 2\nEndExtUserPrmData",
         "13 warning: Prm1 has a default or limits that do not fit"},
        {"ExtUserPrmData=1 \"p\"\nUnsigned8 3 1,2\nEndExtUserPrmData",
         "13 warning: the default of Prm1 is not among"},
        {"ExtUserPrmData=1 \"p\"\nBit(0) 0\nPrm_Text_Ref=4\nEndExtUserPrmData",
         "12 error: PrmText 4 is not defined"},
        {prm + prm, "15 error: extuserprmdata 1 is defined again"},
        {prm + "Ext_User_Prm_Data_Ref(0)=1\nExt_User_Prm_Data_Const(0)=5", "15 warning: Prm1 has no effect"},
        {prm + "Module=\"m\" 0\nExt_Module_Prm_Data_Len=1\nExt_User_Prm_Data_Ref(1)=1\nEndModule",
         "17 error: what lies beyond the 1 byte"},
        {"Slot(1)=\"s\" 4 4", "12 error: no module has the reference 4"},
        {"Unit_Diag_Area=0-16\nUnit_Diag_Area_End", "12 error: \"unit_diag_area=0-16\" is not understood"},
        {"#Profibus_FMS\nModule=\"m\" 0x10", "12 note: the PROFIBUS DP part ends"}};
    for (const auto& [lines, finding] : rows)
        CHECK(findings_text(gsd_with(lines)->summary().findings) == Has{finding});
    CHECK(error_of(profibus::read_device({"#Profibus_DP\nIdent_Number=0x10000", {}})) ==
          Has{"no usable Ident_Number"});
    CHECK(profibus::read_device({"[Device]\nVendCode = 1;", {}}).error().code == Errc::unsupported);
    CHECK(gsd_from("#Profibus_DP\nIdent_Number=1\nStation_Type=1")->summary().unusable == Has{"master"});
}

TEST_CASE("a GSD cannot multiply its texts without limit") {
    std::string lines = "PrmText=1\n";
    for (int value = 0; value < 1000; ++value) lines += fmt::format("Text({})=\"t\"\n", value);
    lines += "EndPrmText\n";
    for (int number = 1; number <= 101; ++number)
        lines +=
            fmt::format("ExtUserPrmData={} \"p\"\nUnsigned16 0\nPrm_Text_Ref=1\nEndExtUserPrmData\n", number);
    const auto device = gsd_with(lines);
    CHECK(findings_text(device->summary().findings) ==
          Has{"Prm101 gets no texts, since all parameters may have 100000"});
    CHECK(device->contents().parameters.parameters.back().choices.empty());
}

TEST_CASE("a GSD keeps only so many keywords") {
    std::string lines;
    for (int number = 0; number < 600; ++number) lines += fmt::format("Own{}=1\n", number);
    const auto device = gsd_with(lines);
    CHECK(device->contents().details["keywords"].size() == 500);
    CHECK(findings_text(device->summary().findings) ==
          Has{"\"own490\" is left out, since 500 keywords are kept"});
}

TEST_CASE("a wrapper stands for its GSD, and only names an EDD") {
    const auto wrapper = [](std::string_view technology, std::string_view identification) {
        return fmt::format(R"(<ISO15745Profile xmlns="http://www.profibus.com/ISO15745/GSDV5"><ProfileHeader>
            <ISO15745Reference><ProfileTechnology>{}</ProfileTechnology></ISO15745Reference></ProfileHeader>
            <ProfileBody><ExternalProfileHandle><ProfileIdentification>{}</ProfileIdentification>
            <ProfileRevision>4</ProfileRevision><ProfileLocation>io.gsg</ProfileLocation>
            </ExternalProfileHandle></ProfileBody></ISO15745Profile>)",
                           technology, identification);
    };
    const std::string gsd = read_file(example_gsd_file);
    const auto alone = gsd_from(wrapper("GSD", "0x0F1D"));
    CHECK(alone->summary().unusable == Has{"only wraps \"io.gsg\""});
    CHECK(alone->summary().links.at(0).matching["identity"]["product_code"] == 0x0F1D);
    for (const char* identification : {"0x0F1D", "0f1d", "3869"}) {
        const auto whole = gsd_from(wrapper("GSD", identification), {{"gsd", "io.gsg", gsd}});
        CHECK((whole->summary().unusable.empty() && whole->summary().links.size() == 1 &&
               whole->contents().modules.size() == 6));
        CHECK(findings_text(whole->summary().findings) ==
              "3 warning: \"io.gsg\" has GSD_Revision 5, not \"4\"\n");
    }
    CHECK(gsd_from(wrapper("GSD", "7"), {{"gsd", "io.gsg", gsd}})->summary().unusable ==
          Has{"its Ident_Number is 0x0F1D"});
    const auto edd = gsd_from(wrapper("EDDL", "42"));
    CHECK((edd->summary().kind == "eddl-wrapper" && edd->summary().identity.vendor_id == 42U &&
           edd->summary().links.empty()));
    CHECK(edd->summary().unusable == Has{"that language is not read"});
}

}  // namespace
}  // namespace fieldframe::test
