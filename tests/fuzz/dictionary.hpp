#pragma once

// For the formats with an object dictionary. Random bytes seldom spell a keyword, so an input is also read as a
// recipe for a plausible file.

#include <algorithm>
#include <set>

#include "dtms/common/description/described_device.hpp"
#include "tests/fuzz/must.hpp"
#include "topology/bytes.hpp"

namespace fieldframe::test {

/// A byte above 0x7F stands for a phrase. The "@" in one is replaced by the value that the next byte picks.
inline std::string from_recipe(Bytes recipe, std::span<const std::string_view> phrases, bool keeps_letters) {
    constexpr auto values = std::to_array<std::string_view>({"0",
                                                             "1",
                                                             "2",
                                                             "3",
                                                             "5",
                                                             "7",
                                                             "8",
                                                             "9",
                                                             "0x0A",
                                                             "0x1B",
                                                             "402",
                                                             "-1",
                                                             "1.5",
                                                             "A",
                                                             "B",
                                                             "1600",
                                                             "1A00",
                                                             "2000",
                                                             "3000",
                                                             "0x20000008",
                                                             "0x0008000000002000",
                                                             "$NODEID+1",
                                                             "0xFFFFFFFFFFFFFFFF",
                                                             "4294967295",
                                                             "true",
                                                             "rw",
                                                             ""});
    constexpr std::size_t longest = 96;
    std::string text;
    Reader rest(recipe.first(std::min(recipe.size(), longest)));
    while (rest.remaining() > 0) {
        const std::uint8_t byte = rest.u8();
        if (byte < 0x80 && keeps_letters) {
            text += static_cast<char>(byte);
            continue;
        }
        for (const char letter : phrases[byte % phrases.size()])
            letter == '@' ? text += values[rest.u8() % values.size()] : text += letter;
    }
    return text;
}

/// Sets some values and modules, and reads the export again.
inline void exercise(description::Reader read, const FileSet& files, Bytes choices) {
    const auto read_one = read(files);
    if (!read_one)
        return must(read_one.error().code == Errc::unsupported || read_one.error().code == Errc::bad_input);
    const description::DescribedDevice& device = **read_one;
    std::set<std::string> ids;
    for (const Parameter& each : device.contents().parameters.parameters) must(ids.insert(each.id).second);
    Reader picks(choices);
    description::Setup setup{.address = picks.u8(), .tag = "<tag>"};
    for (const Parameter& each : device.parameters({}).parameters) {
        const std::uint8_t pick = picks.u8();
        if (pick % 2 == 0) continue;
        setup.values[each.id] = each.choices.empty() ? RawValue(std::uint64_t{pick / 64U})
                                                     : each.choices[pick / 2 % each.choices.size()].raw;
    }
    (void)device.decode(as_text(choices), setup);
    // Exports take most of the time, so only some inputs get one.
    if (!device.layout(setup).errors().empty() || setup.address.value_or(0) % 4 != 1) return;
    const auto written = device.export_as(device.summary().exports.at(0).id, setup);
    if (!written) return;
    const auto again = read({*written, files.linked});
    must(again.has_value());
    must(!(*again)->summary().exports.empty() &&
         (*again)->export_as((*again)->summary().exports[0].id, {}).has_value());
}

// clang-format off
inline constexpr auto process_phrases = std::to_array<std::string_view>({
    "<parameter uniqueID='@' access='readWrite' templateIDRef='@' multiplier='@'><INT/><defaultValue value='@'/></parameter>",
    "<parameter uniqueID='@'><dataTypeIDRef uniqueIDRef='@'/><actualValue value='@'/></parameter>",
    "<parameter uniqueID='@'><variableRef><variableIDRef uniqueIDRef='@'/></variableRef></parameter>",
    "<parameter uniqueID='@'><allowedValues templateIDRef='@'><value value='@'/><range><minValue value='@'/>"
    "<maxValue value='@'/><step value='@'/></range></allowedValues></parameter>",
    "<struct uniqueID='@'><varDeclaration size='@'><BITSTRING/></varDeclaration><varDeclaration>"
    "<dataTypeIDRef uniqueIDRef='@'/></varDeclaration></struct>",
    "<array uniqueID='@'><subrange lowerLimit='@' upperLimit='@'/><dataTypeIDRef uniqueIDRef='@'/></array>",
    "<enum uniqueID='@'><enumValue value='@'/><enumValue/></enum>",
    "<parameterGroup uniqueID='@'><parameterGroup bitOffset='@' conditionalUniqueIDRef='@' conditionalValue='@'>"
    "<parameterRef uniqueIDRef='@' bitOffset='@' actualValue='@'/></parameterGroup></parameterGroup>"});

inline constexpr auto object_phrases = std::to_array<std::string_view>({
    "<Object index='@' dataType='@' accessType='rw' PDOmapping='@' defaultValue='@' lowLimit='@' highLimit='@'/>",
    "<Object index='@' dataType='@' uniqueIDRef='@' rangeSelector='@'/>",
    "<Object index='@' objectType='@' dataType='1B' accessType='rw' rangeSelector='A'><SubObject subIndex='0' "
    "defaultValue='@'/><SubObject subIndex='@' actualValue='@'/></Object>"});
// clang-format on

}  // namespace fieldframe::test
