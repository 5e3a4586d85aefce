// A CANopen EDS, DCF or XDD.

#include "dtms/canopen/format/canopen.hpp"

#include "tests/fuzz/dictionary.hpp"

namespace {

// clang-format off
constexpr auto ini_phrases = std::to_array<std::string_view>({
    "\n[@]\nDataType=@\nAccessType=@", "\n[@sub@]\nDataType=7\nAccessType=rw\nDefaultValue=@", "\n[@Value]\nNrOfEntries=@",
    "\n[@Name]", "\n@=@", "\nObjectType=@", "\nCompactSubObj=3", "\nParameterName=@", "\nDefaultValue=@", "\nParameterValue=@",
    "\nLowLimit=@", "\nHighLimit=@", "\nPDOMapping=@", "\nFactor=@", "\nSubNumber=@", "\n[DeviceComissioning]\nNodeID=@\nBaudrate=@",
    "\n[DeviceInfo]\nGranularity=8\nNrOfRXPDO=1\nCompactPDO=@", "\n[DummyUsage]\nDummy0005=@", "\n[Comments]", "\n[OptionalObjects]",
    "\n[DynamicChannels]\nRange1=@-@"});
// clang-format on

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace fieldframe;
    const Bytes input(data, size);
    std::string text(as_text(input));
    if (size % 4 == 1) {
        text = "<ISO15745ProfileContainer xmlns='http://www.canopen.org/xml/1.1'><ApplicationProcess>" +
               test::from_recipe(input.first(size / 2), test::process_phrases, false) +
               "</ApplicationProcess><CANopenObjectList>" +
               test::from_recipe(input.subspan(size / 2), test::object_phrases, false) +
               "</CANopenObjectList></ISO15745ProfileContainer>";
    } else if (size % 4 > 1) {
        text = "[DeviceInfo]\nVendorNumber=1" + test::from_recipe(input, ini_phrases, true);
    }
    test::exercise(canopen::read_canopen, {text}, input);
    return 0;
}
