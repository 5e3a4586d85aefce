// A CSP, as it is and as a recipe for a plausible one.

#include "dtms/cclink/format/reader.hpp"
#include "tests/fuzz/recipe.hpp"

namespace {

constexpr std::string_view csp_head = "[Device]\nVendID=1;";

// clang-format off
constexpr auto csp_phrases = std::to_array<std::string_view>({
    ";\n[Device] Senyuu=", ";\n[Device] StationType=", ";\n[Device] ExtendedCycleConf=3;", ";\n[Device] RemDevType=",
    ";\n[IO_Info_RX] BEntry1=a,RX", ";\n[IO_Info_RY] BEntry1=a,RY", ";\n[IO_Info_RWr] WEntry1=a,RWr1,",
    ";\n[IO_Info_RWw] WEntry1=a,RWw0,", ";\n[IO_Info_RWw] WEntry1=a,RWw3+RWw4,", ";WEntry2=b,RWw", ";WEntry3=c,RWw1,3,,",
    ";WEntry4=d,-,16,SelectPrm1", ";WEntry5=e,RWw2,5,SelectPrm1,", ";WEntry6=f,RWw2,2,,,,,",
    ";\n[IO_RWw_Bit] RegNo=1;BEntry1=a,RWwBit", ";\n[IO_RWw_Bit] CmdPtn=1;RegNo=", ";BEntry2=b,RWwBit",
    ";\n[SelectPrm1] SEntry1=a,1,,", ";\n[SelectPrm2] SEntry1=a,", ";SEntry2=b,,,CmdPtn1", ";\n[CmdPtn1] WEntry1=a,RWw1,",
    ";\n[PrmSet1] PrmSetGrp1=a,1,GrpItem1,Method1", ";Default=", ";EntryNum=", ";\n[GrpItem1] PEntry1=a,,",
    ";PEntry2=b,,<RWr1>|<RWw1>,1,,,,Method1", ";\n[Method] Method1=<RWw1Bit2>,<0|Input>,", ";Method2=", "SelectPrm2,",
    "RY1:on,", "<RX2:off>", "<RWw1>", "RWr2,", "0,", "1,", "3,", "6,", "9,", "14,", "15,", "F", "0xFFFF,", "-1~", "1e38 ",
    " to ", "-,", ",,", "|", "\\#", "\x83\x5C"});
// clang-format on

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace fieldframe;
    const Bytes input(data, size);
    test::use_described(cclink::read_device({as_text(input), {}}), input);
    test::use_described(cclink::read_device({test::text_from_recipe(csp_head, csp_phrases, input), {}}), input);
    return 0;
}
