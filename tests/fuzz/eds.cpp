// An EDS. Random bytes seldom spell a keyword, so each input is also read as a recipe for a plausible file.

#include <algorithm>

#include "dtms/eds/format/details.hpp"
#include "dtms/eds/format/layout.hpp"
#include "tests/fuzz/must.hpp"

namespace fieldframe::test {
namespace {

constexpr std::string_view eds_header =
    "[Device] VendCode=1; ProdType=2; ProdCode=3;\n[Modular] Rack9=1,1,1,1,1,,,,1;\n"
    "[Params] Param8=0,,,0,0xC6,1,\"a\",,,1,9,2; Param9=0,,\"\",0,0xD2,2,\"b\",,,,,5;\n";

// clang-format off
constexpr auto eds_phrases = std::to_array<std::string_view>({
    ";\n[File] Revision=", ";CreateDate=", ";CreateTime=", ";\n[Device] IconContents=", ";MajRev=", ";ProdName=",
    ";\n[Device Classification] Class1=", ";\n[ParamClass] CfgAssembly=", ";\n[Params] Param1=0,",
    ";\n[Params] Param2=0,,,0x4E,", ";\n[Params] Param3=0,,,0,0xC3,2,\"c\",,,", ";\n[Params] Enum2=",
    ";\n[Params] Enum9=", ";\n[Params] ProxyParam1=0,,,0,2,2,", ";\n[Params] ProxiedParam1=,,,,,,",
    ";ProxyParamSizeAdder1=", ";\n[EnumPar] Param2=", ";\n[EnumPar] Param8=", ";\n[Groups] Group1=\"g\",",
    ";\n[Assembly] Assem1=", ";\n[Assembly] Assem2=,\"\",,,,,", ";\n[Assembly] Assem3=,,2,,,,",
    ";\n[Assembly] AssemExa1=,,Param8,,,,", ";\n[Assembly] ProxyAssem1=,,,,,,", ";\n[Assembly] ProxiedAssem1=,,,,,,",
    ";\n[Connection Manager] Connection1=2,0x44640405,", ";\n[Connection Manager] Connection2=2,0,,,,,,,,,,,,,\"",
    ";\n[Connection Manager] ProxyConnect1=", ";\n[Connection Manager] ProxiedConnect1=",
    ";\n[IO_Info] Output1=1,0,1,,6,", ";\n[IO_Info] PollInfo=", ";\n[Port] Port1=TCP,,,", ";\n[Capacity] TSpec1=",
    ";\n[Capacity] MaxReceiveLPacketsPerNUT=,,,,", ";\n[Modular] Query=", ";\n[Modular] DefineSlotsInRack=",
    ";\n[ControlNet Physical Layer] Delay1=", "Param1,", "Param2,", "Param8,", "Param9:3,", ",Assem1,", ",Assem2,",
    ",Assem3,", ",Param2,", "ProxyParam1,", "Module,", "ModuleMemberList,", "ExternalID,", "InputSlotMask0,",
    "\"20 04 24 01 30 03\",", "\"80 01 12 34\",", "\"\",", "\"text\",", "20 04 ", "24 02 ", "2C 03 ", "2D 00 ",
    "2C [Param8] ", "Param2 ", "SLOT_MINUS_ONE ", "SYMBOL_ANSI ", "0xC1,1,,,,", "0xC5,8,,,,", "0xCA,4,,,,",
    "0xD1,1,,,,", "0xD5,2,,,,", "0xD9,1,,,,", "0xDA,1,,,,", "0xDC,,,,,", "0xDE,,,,,", "0x77,3,,,,", "0,", "1,", "8,",
    "-1,", "65535,", "4294967295,", "0xFFFFFFFFFFFFFFFF,", "1.5e38,", "QUIET-NAN,", ",,,", "\\u03C0", "\\xE9",
    "{1,{\"eng\",0xD0,4,\"x\"}},", "{{{{{{{{{{{{{{{{{{{{{{"});
// clang-format on

/// A byte above 0x7F stands for a phrase.
std::string eds_from_recipe(Bytes recipe) {
    std::string text(eds_header);
    for (const std::uint8_t byte : recipe) {
        if (byte >= 0x80) text += eds_phrases[(byte - 0x80) % eds_phrases.size()];
        if (byte > 0 && byte < 0x80) text += static_cast<char>(byte);
    }
    return text;
}

void check_eds(const Result<eds::Eds>& read) {
    if (!read) return must(read.error().code == Errc::unsupported || read.error().code == Errc::bad_input);
    must(std::ranges::is_sorted(read->findings, {}, &Finding::line));
    for (const eds::ParameterEntry& entry : read->parameters) {
        must(cip::encode_value(entry.instance.type, entry.instance.default_value.value()).has_value());
        must(entry.link != eds::ParameterEntry::Link::path || cip::decode_link_path(entry.instance.link_path));
    }
    for (const eds::FlatAssembly& flat : eds::flatten_assemblies(*read)) {
        must(flat.default_data.size() <= eds::max_assembly_size);
        for (const eds::PlacedParameter& placed : flat.members) {
            must(placed.parameter < read->parameters.size());
            must(placed.bit_offset + placed.bits <= 8 * flat.default_data.size());
        }
    }
    must(std::ranges::is_sorted(eds::output_objects(*read)));
    must(eds::ports_of(*read).size() <= read->ports.size());
    must(eds::details_of(*read).is_object());
}

}  // namespace
}  // namespace fieldframe::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace fieldframe;
    test::check_eds(eds::read_eds({reinterpret_cast<const char*>(data), size}));
    const Bytes recipe(data, size);
    test::check_eds(eds::read_eds(test::eds_from_recipe(recipe)));
    if (size % 4 == 0) {
        test::check_eds(eds::read_proxied(test::eds_from_recipe(recipe.first(size / 2)),
                                          test::eds_from_recipe(recipe.subspan(size / 2)), 1));
    }
    return 0;
}
