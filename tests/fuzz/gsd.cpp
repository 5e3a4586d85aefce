// A GSD, as it is and as a recipe for a plausible one. The input is also a diagnosis to decode.

#include "dtms/profibus/format/reader.hpp"
#include "tests/fuzz/recipe.hpp"

namespace {

constexpr std::string_view gsd_head =
    "#Profibus_DP\nIdent_Number=1\nExtUserPrmData=1 \"a\"\nBitArea(2-4) 1\nEndExtUserPrmData\nModule=\"m\" "
    "0x10\n1\n";

// clang-format off
constexpr auto gsd_phrases = std::to_array<std::string_view>({
    "\nEndModule\n", "\nModule=\"n\" 0xC1,", "\nModule=\"o\" 0\n2\n", "\nPreset=1\n", "\nEndModule\nModular_Station=1\n",
    "\nEndModule\nDPV1_Slave=1\nFail_Safe=1\n", "\nProcess_Alarm_required=1\n", "\nMax_Module=", "\nModul_Offset=",
    "\nMax_Data_Len=", "\nUser_Prm_Data=", "\nUser_Prm_Data_Len=", "\nSlave_Family=3@", "\nIsochron_Mode_supp=1\n",
    "\nPrmText=1\nText(", "\nPrm_Text_Ref=1\n", "\nVisible=0\n", "\nExtUserPrmData=2 \"[SlotNumber]\"\nUnsigned8 ",
    "\nExtUserPrmData=3 \"b\"\nSigned32 ", "\nExtUserPrmData=4 \"c\"\nBit(7) 0 ", "\nExt_Module_Prm_Data_Len=",
    "\nExt_User_Prm_Data_Const(", "\nExt_User_Prm_Data_Const(1)=1,2,3\n", "\nExt_User_Prm_Data_Ref(0)=1\n",
    "\nExt_User_Prm_Data_Ref(252)=3\n", "\nExt_User_Prm_Data_Ref(2)=", "\nX_Ext_User_Prm_Data_Ref(1)=",
    "\nF_Ext_User_Prm_Data_Ref(1)=", "\nSlotDefinition\nSlot(", "\nSlot(2)=\"s\" 1 ", "\nUnit_Diag_Bit(",
    "\nUnit_Diag_Not_Bit_Help(", "\nUnit_Diag_Area=0-3\nValue(", "\nUnit_Diag_Area=", "\nUnitDiagType=", "\nChannel_Diag(",
    "\nData_Area_Beg\n", "\nData_Area_End\n", "1)=\"t\"", "3)=", "1", "2", "3 ", "255", "0xFFFFFFFF", "-1 ", "0-", "1,", "\\\n",
    "\"\xE4\""});
// clang-format on

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace fieldframe;
    const Bytes input(data, size);
    test::use_described(profibus::read_device({as_text(input), {}}), input);
    test::use_described(profibus::read_device({test::text_from_recipe(gsd_head, gsd_phrases, input), {}}),
                        input);
    return 0;
}
