// A POWERLINK XDD, as a head with one module.

#include "dtms/powerlink/format/powerlink.hpp"

#include "tests/fuzz/dictionary.hpp"

namespace fieldframe::test {
namespace {

// clang-format off
constexpr auto head_phrases = std::to_array<std::string_view>({
    "<interface uniqueID='I' type='T' maxModules='3' moduleAddressing='manual' multipleModules='@'/>",
    "<interface uniqueID='I' type='T' maxModules='2'><connectedModuleList><connectedModule childIDRef='C' position='@' "
    "address='@'/></connectedModuleList></interface>"});
constexpr auto range_phrases = std::to_array<std::string_view>({
    "<range name='A' baseIndex='@' maxIndex='FFFF' sortStep='@'/>", "<range name='@' baseIndex='@' sortNumber='address'/>",
    "<range name='A' baseIndex='@' maxIndex='@' maxSubIndex='@' sortMode='subindex' sortStep='@'/>"});
constexpr auto management_phrases = std::to_array<std::string_view>({
    "<GeneralFeatures PDOGranularity='@' PDOTPDOChannelObjects='@'/>", "<deviceCommissioning nodeID='@'/>",
    "<Diagnostic><ErrorList><Error value='@'><addInfo bitOffset='@' len='@'><value value='@'/></addInfo></Error></ErrorList>"
    "<StaticErrorBitField><ErrorBit offset='@'/></StaticErrorBitField></Diagnostic>"});
// clang-format on

std::string xdd_from(Bytes input, std::string_view modules) {
    Reader rest(input);
    const auto part = [&](std::size_t size, std::span<const std::string_view> phrases) {
        return from_recipe(rest.bytes(std::min(size, rest.remaining())), phrases, false);
    };
    std::string text =
        "<ISO15745ProfileContainer xmlns='http://www.ethernet-powerlink.org'><DeviceManager><moduleManagement>";
    text +=
        modules.empty() ? "<interfaceList>" + part(2, head_phrases) + "</interfaceList>" : std::string(modules);
    text += "</moduleManagement></DeviceManager><ApplicationLayers><ObjectList>" + part(20, object_phrases);
    text += "</ObjectList><moduleManagement><interfaceList><interface uniqueIDRef='I'><rangeList>" +
            part(6, range_phrases);
    text +=
        "</rangeList></interface></interfaceList></moduleManagement></ApplicationLayers><NetworkManagement>" +
        part(6, management_phrases);
    return text + "</NetworkManagement><ApplicationProcess>" + part(24, process_phrases) +
           "</ApplicationProcess></ISO15745ProfileContainer>";
}

}  // namespace
}  // namespace fieldframe::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace fieldframe;
    const Bytes input(data, size);
    if (size % 2 == 0) {
        test::exercise(powerlink::read_powerlink, {as_text(input)}, input);
        return 0;
    }
    const std::string child =
        test::xdd_from(input.last(std::min<std::size_t>(size, 12)), "<moduleInterface childID='C' type='T'/>");
    test::exercise(powerlink::read_powerlink, {test::xdd_from(input, ""), {{"modules 1", "child", child}}},
                   input);
    return 0;
}
