// The XML profiles of CIP, INTERBUS, P-NET, WorldFIP and COFDCML. Chance would never make valid XML, so the
// input edits the example files.

#include <algorithm>
#include <fstream>
#include <set>
#include <sstream>

#include "dtms/canopen/format/canopen.hpp"
#include "dtms/eds/format/details.hpp"
#include "dtms/eds/format/io_offer.hpp"
#include "dtms/eds/format/profile_writer.hpp"
#include "dtms/interbus/format/interbus.hpp"
#include "dtms/pnet/format/pnet.hpp"
#include "dtms/worldfip/format/worldfip.hpp"
#include "tests/fuzz/must.hpp"
#include "topology/parameter_value.hpp"

namespace fieldframe::test {
namespace {

struct ProfileSample {
    description::Reader read = nullptr;  ///< Null for CIP.
    std::array<std::string, 2> texts;    ///< The file, and the one that it links to.
    std::string link;
};

std::string example_profile(const std::string& name) {
    std::ostringstream text;
    text << std::ifstream(EXAMPLES_DIR "/" + name + ".xml").rdbuf();
    must(!text.str().empty());
    return text.str();
}

std::vector<ProfileSample> profile_samples() {
    const auto pair = [](const std::string& name) {
        return std::array{example_profile(name), example_profile(name + "-network")};
    };
    return {{nullptr, pair("cip-valve"), "network"},
            {pnet::read_device, pair("pnet-meter"), "network"},
            {worldfip::read_device, pair("worldfip-positioner"), "network"},
            {interbus::read_device,
             {example_profile("interbus-coupler"), example_profile("interbus-module")},
             "module 2"},
            {canopen::read_canopen, {example_profile("canopen-encoder-cofdcml"), ""}, ""}};
}

// clang-format off
constexpr auto profile_phrases = std::to_array<std::string_view>({
    "", "0", "-1", "255", "65536", "0xFFFFFFFFFFFFFFFF", "1e308", "1e-308", "14XX", "PT1H", "1-300", "Module", "Param1",
    "Assem1", "{1,{\"eng\",0xD0,4,\"x\"}}", "DE", "D2", "struct", "ModuleMemberList", "CFG_1", "Reaction", "tpdo",
    "<datatypeInstance ref='Reaction'/>", "<subrange lowerLimit='1' upperLimit='9'/>", "<visibleString maxLen='2'>ab</visibleString>",
    "<structuredType><varDeclaration><uses ref='Reaction'/></varDeclaration><varDeclaration><lreal/></varDeclaration></structuredType>",
    "<yes default='YES'><relations><disable ref='SLOT_1'/><change ref='CFG_1'><usint>1</usint></change></relations></yes>",
    "<enumeration multipleSelection='YES' default='YES'><byte>0x02</byte></enumeration>", "<reference ref='CFG_2'/>",
    "<parameter paramID='p' dataType='array'><membersList numberOfMembers='9'><member dataType='int'/></membersList></parameter>",
    "<defaultfile href='interbus-module.xml'/>", "<EdsEntry section='params' keyword='ProxyParam1'>0,,,0,Module</EdsEntry>",
    "<ProxyParamSizeAdder/>", "<ParameterValue>1</ParameterValue>", "<instanceValue>7</instanceValue>"});
// clang-format on

/// Replaces an element's text or an attribute's value, or any run of bytes.
void edit_profile(std::string& text, Reader& input) {
    const std::size_t how = input.u8();
    const std::size_t from =
        std::min(text.find(how % 2 == 0 ? ">" : "=\"", input.u16() % (text.size() + 1)), text.size());
    const std::size_t at = std::min(from + 1 + how % 2, text.size());
    const std::size_t end = how % 16 == 15 ? at + input.u8() : text.find(how % 2 == 0 ? '<' : '"', at);
    const std::size_t choice = input.u8();
    std::string piece(profile_phrases[choice % profile_phrases.size()]);
    for (std::size_t count = choice >= 224 ? choice - 224 : 0; count > 0; --count)
        piece += static_cast<char>(input.u8());
    text.replace(at, end - at, piece);
}

void check_cip_profile(const std::string& saved) {
    const auto read = eds::read_eds(saved);
    if (!read) return;
    must(std::ranges::is_sorted(read->findings, {}, &Finding::line) && eds::details_of(*read).is_object());
    const auto exported = eds::export_profiles(saved, "cip-xml");
    must(exported.has_value() == read->origin.unusable.empty());
    if (!exported) return;
    std::ignore = eds::offer_io(*read);
    const auto again = eds::read_eds(*exported);
    must(again && again->parameters.size() == read->parameters.size() &&
         again->assemblies.size() == read->assemblies.size());
}

void check_profile_device(const description::DescribedDevice& device, unsigned address) {
    must(std::ranges::is_sorted(device.summary().findings, {}, &Finding::line));
    description::Setup setup{.values = {{"Slot1", std::uint64_t{1}}}, .address = address};
    std::set<std::string> ids;
    for (const Parameter& each : device.parameters(setup).parameters) {
        must(ids.insert(each.id).second && each.id.find_first_of("= ") == std::string::npos);
        setup.values.emplace(each.id, address % 2 == 0 ? limits_of(each).maximum : limits_of(each).minimum);
    }
    must(device.contents().details.is_object());
    const Layout layout = device.layout(setup);
    for (const Sheet& sheet : layout.sheets)
        must(std::ranges::all_of(sheet.rows,
                                 [&](const auto& row) { return row.size() == sheet.columns.size(); }));
    for (const description::ExportFormat& each : device.summary().exports) {
        if (layout.errors().empty()) std::ignore = device.export_as(each.id, setup);
    }
}

}  // namespace
}  // namespace fieldframe::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace fieldframe;
    static const std::vector<test::ProfileSample> samples = test::profile_samples();
    Reader input({data, size});
    const std::size_t choice = input.u8();
    test::ProfileSample sample = samples[choice % samples.size()];
    const unsigned address = input.u8();
    for (std::size_t edit = 0; edit < std::min<std::size_t>(size / 5, 8); ++edit)
        test::edit_profile(sample.texts.at(input.u8() % 2), input);
    // The linked file is also read by itself.
    const FileSet files = choice >= 192
                              ? FileSet{sample.texts[1], {}}
                              : FileSet{sample.texts[0], {{sample.link, "linked.xml", sample.texts[1]}}};
    if (sample.read == nullptr) {
        test::check_cip_profile(pack_file_set(files));
    } else if (const auto device = sample.read(files)) {
        test::check_profile_device(**device, address);
    }
    return 0;
}
