#include "tests/formats/profibus/fixtures.hpp"

namespace fieldframe::test {
namespace {

TEST_CASE("a PROFIBUS station's bytes are its own area and then its modules'") {
    const auto device = example_gsd();
    CHECK(findings_text(device->summary().findings) == "");
    const auto setup = setup_with({{"Prm2", 2},
                                   {"Diagnostic_Alarm", 1},
                                   {"Slot2", digital_in},
                                   {"Slot2.Prm3", 3},
                                   {"Slot3", analogue_in},
                                   {"Slot3.Prm6", 1},
                                   {"Slot4", counter}});
    const Layout layout = device->layout(setup);
    CHECK(findings_text(layout.findings) == "");
    // 21 is bit 0 and 2 in bits 4-5. The analogue module has its slot, 85 for bit 7 and range 5, and -1000.
    CHECK(layout.facts["user_prm_data"] == "80 20 00 21 11 03 31 03 85 FC 18");
    CHECK(layout.facts["cfg_data"] == "00 10 53 C1 83 85 41");
    CHECK((layout.facts["input_bytes"] == 1 + 8 + 6 && layout.facts["output_bytes"] == 4));
    CHECK(join(layout.sheets.at(0).rows.at(3), "|") == "4|Counter|9-14|0-3|C1 83 85 41|");
    const auto set = device->parameters(setup);
    CHECK(ids_in(set) ==
          "Prm1 Prm2 DPV1_Enable Diagnostic_Alarm Slot1 Slot2 Slot2.Prm3 Slot3 Slot3.Prm5 Slot3.Prm6 "
          "Slot3.Prm7 Slot4 Slot5");
    CHECK(parameter_called(set, "Slot1").choices.size() == 2);
    CHECK(parameter_called(set, "Slot3.Prm5").has_only_choices);
    CHECK(parameter_called(set, "Slot3.Prm7").minimum == raw_integer(-27648));
}

TEST_CASE("a PROFIBUS station is held to its limits") {
    const auto row_of = [](int module, int count) {
        description::Setup setup;
        for (int slot = 2; slot < 2 + count; ++slot)
            setup.values[fmt::format("Slot{}", slot)] = raw_integer(module);
        return setup;
    };
    const std::pair<description::Setup, std::string_view> rows[] = {
        {row_of(digital_in, 7), ""},
        {row_of(digital_in, 8), "the station would have 9 modules, and Max_Module allows 8"},
        {row_of(analogue_in, 3), ""},
        {row_of(analogue_in, 4), "the station would have 32 input bytes, and Max_Input_Len allows 24"},
        {row_of(counter, 4), "the station would have 40 input and output bytes, and Max_Data_Len allows 32"},
        {setup_with({{"Slot3", digital_in}}),
         "slot 2 is empty, and slot 3 is not; close the gap, or fill it with a module for empty slots"},
        {setup_with({}, 127), "a PROFIBUS address is 0 to 126, not 127"}};
    const auto device = example_gsd();
    for (const auto& [setup, error] : rows) CHECK(join(device->layout(setup).errors(), "|") == error);
    CHECK(join(device->layout(row_of(counter, 5)).errors(), "|") ==
          Has{"20 output bytes, and Max_Output_Len allows 16"});
    const auto tight =
        gsd_from(with_each_replaced(read_file(example_gsd_file), "Prm_Data_Len = 48", "Prm_Data_Len = 7"));
    CHECK(join(tight->layout(row_of(digital_in, 2)).errors(), "|") == Has{"8 parameter bytes"});
}

TEST_CASE("each way in which a GSD states parameter bytes") {
    const std::string word = "ExtUserPrmData=1 \"p\"\nUnsigned32 0x01020304\nChangeable=0\nEndExtUserPrmData\n";
    const std::pair<std::string, std::string_view> rows[] = {
        {"User_Prm_Data_Len=3\nUser_Prm_Data=1,\\\n 0x02", "01 02 00"},
        {"User_Prm_Data_Len=3\nUser_Prm_Data=1,2\nExt_User_Prm_Data_Const(1)=7", "00 07"},
        {word + "Ext_User_Prm_Data_Ref(1)=1\nExt_User_Prm_Data_Const(4)=9", "00 01 02 03 09"},
        {"ExtUserPrmData=2 \"s\"\nSigned8 "
         "0xFE\nEndExtUserPrmData\nExt_User_Prm_Data_Ref(0)=2\nExt_User_Prm_Data_Ref(1)=2",
         "FE 05"},
        {"DPV1_Slave=1", "00 00 00"},
        {"DPV1_Slave=1\nProcess_Alarm_required=1\nFail_Safe_required=1\nPrm_Block_Structure_supp=1",
         "C0 40 08"}};
    for (const auto& [lines, bytes] : rows)
        CHECK(gsd_with(lines)
                  ->layout(setup_with({{"Prm1", 0}, {"Prm2_2", 5}, {"Fail_Safe", 0}}))
                  .facts["user_prm_data"] == bytes);
}

TEST_CASE("compact stations, preset modules and Modul_Offset") {
    const std::string modules = "Module=\"a\" 0x10\nEndModule\nModule=\"b\" 0x20\nPreset=1\nEndModule\n";
    const auto compact = gsd_with(modules);
    CHECK(compact->layout({}).facts["cfg_data"] == "10 20");
    CHECK(ids_in(compact->parameters({})) == "Slot0 Slot1");
    const auto preset = gsd_with(modules + "Modular_Station=1\nFixPresetModules=1\nModul_Offset=4");
    CHECK(ids_in(preset->parameters({})) == "Slot4 Slot5");
    CHECK(parameter_called(preset->parameters({}), "Slot4").choices.size() == 1);
    CHECK(preset->layout(setup_with({{"Slot5", 1}})).facts["cfg_data"] == "20 10");
}

TEST_CASE("extended and PROFIsafe parameters are blocks of their own") {
    const auto block = [](std::string_view prefix) {
        return gsd_with(
            fmt::format("ExtUserPrmData=1 \"p\"\nUnsigned8 7\nEndExtUserPrmData\nModule=\"m\" 0x10\n"
                        "{0}_Ext_Module_Prm_Data_Len=2\n{0}_Ext_User_Prm_Data_Ref(1)=1\nEndModule",
                        prefix));
    };
    CHECK(block("X")->export_as("dp", setup_with({{"Slot0.Prm1", 9}})).value() ==
          Has{"\nExt_User_Prm_Data = 00 09\n"});
    const Layout safe = block("F")->layout({});
    CHECK((safe.facts["f_prm_data"] == "00 07" && safe.facts["user_prm_data"] == Json("")));
    CHECK(findings_text(safe.findings) ==
          Has{"warning: the PROFIsafe parameters are not in the parameter bytes"});
    CHECK(error_of(block("F")->export_as("dp", {})) == Has{"need a safety tool"});
}

TEST_CASE("a PROFIBUS diagnosis is decoded for the modules in the slots") {
    const auto device = example_gsd();
    const auto setup = setup_with({{"Slot2", digital_in}, {"Slot3", analogue_in}});
    const auto decoded = [&](const std::string& bytes) {
        return join(device->decode(bytes, setup).value(), "|");
    };
    CHECK(decoded("42 05 00 FF 12 34") ==
          "The station is not ready for data exchange|Parameter fault: the parameters were refused|"
          "The station needs its parameters|No master has set its parameters|Ident number 0x1234, but the GSD "
          "is for 0x0F1D");
    const std::pair<std::string, std::string> rows[] = {
        {"42 0C", "Slot 3 (4 AI) has a diagnosis|Identifier 3 (not configured) has a diagnosis"},
        {"82 41 A6 00 00", "Slot 3 (4 AI), input channel 1: line break"},
        {"81 47 31 82 40 B1",
         "Slot 2 (8 DI), input channel 7: No field supply|Slot 3 (4 AI), input channel 0: No sensor supply"},
        {"05 81 00 01 21",
         "Station: Status message, coming: 21|Station: Supply voltage is low (Check the 24 V feed)|Station: "
         "The coupler is too hot"},
        {"05 82 00 00 38", "Station: Module status: 38|Slot 2 (8 DI): wrong module|Slot 3 (4 AI): no module"},
        {"04 03 02 02", "Slot 2 (8 DI): Pull alarm, gone"},
        {"C2 09 01", "Revision number 2|Not a whole block, from byte 7: 09 01"}};
    for (const auto& [bytes, lines] : rows)
        CHECK(decoded("00 04 00 01 0F 1D " + bytes) == "Its master has address 1|Ident number 0x0F1D|" + lines);
    CHECK(error_of(device->decode("00 04", setup)) == "a diagnosis has 6 to 244 bytes, not 2");
    const auto plain =
        gsd_with("Unit_Diag_Bit(9)=\"set\"\nUnit_Diag_Not_Bit(0)=\"clear\"\nUnit_Diag_Not_Bit(40)=\"absent\"");
    CHECK(join(plain->decode("00 04 00 01 12 34 04 00 02 00", {}).value(), "|")
              .ends_with("00 02 00|Station: set|Station: clear"));
}

TEST_CASE("a PROFIBUS module's texts for an alarm come before the station's") {
    const auto device = gsd_with(
        "DPV1_Slave=1\nUnit_Diag_Bit(24)=\"any\"\nUnitDiagType=2\nX_Unit_Diag_Bit(24)=\"any "
        "2\"\nEndUnitDiagType\n"
        "Module=\"a\" 0x10\nEndModule\nModule=\"b\" 0x10\nUnit_Diag_Bit(24)=\"own\"\n"
        "UnitDiagType=2\nX_Unit_Diag_Bit(24)=\"own 2\"\nEndUnitDiagType\nEndModule");
    const std::pair<std::string, std::string_view> rows[] = {{"01 01", "Slot 0 (a): any"},
                                                             {"01 02", "Slot 1 (b): own"},
                                                             {"02 01", "Slot 0 (a): any 2"},
                                                             {"02 02", "Slot 1 (b): own 2"}};
    for (const auto& [type_and_slot, line] : rows)
        CHECK(device->decode("00 04 00 01 12 34 05 " + type_and_slot + " 00 01", {}).value().back() == line);
}

}  // namespace
}  // namespace fieldframe::test
