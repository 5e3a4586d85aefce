// Whole files: in each encoding, our examples, and vendors' files from FIELDFRAME_CORPUS.

#include <filesystem>
#include <sstream>

#include "tests/eds/fixtures.hpp"
#include "tests/support/properties.hpp"
#include "tests/support/sandbox.hpp"
#include "topology/encoding.hpp"

namespace fieldframe::test {
namespace {

std::string example_eds(const std::string& name) {
    return read_file(SOURCE_DIR "/examples/eds/" + name + ".eds");
}

std::string everything_in(const eds::Eds& read) {
    std::string text = json_text(Json(read.identity)) + json_text(eds::details_of(read)) + findings_of(read) +
                       roles_in(read) + join(read.networks, " ");
    for (const eds::ParameterEntry& entry : read.parameters) {
        text +=
            fmt::format("{} {} {} {}", entry.id, entry.line, static_cast<int>(entry.link), choices_of(entry));
        for (const Buffer& attribute : cip::encode_attributes(entry.instance, false)) text += to_hex(attribute);
    }
    for (const ParameterGroup& group : read.groups) text += group.name + join(group.members, " ");
    return text;
}

/// With other line ends, and another case for each letter outside strings.
std::string respelt(std::string_view text, std::string_view line_end, std::uint32_t case_bits) {
    std::string changed;
    bool is_in_string = false;
    for (const char letter : text) {
        is_in_string = letter != '\n' && is_in_string != (letter == '"');
        const bool flips = !is_in_string && std::isalpha(static_cast<unsigned char>(letter)) != 0 &&
                           (case_bits >> changed.size() % 32 & 1) != 0;
        changed += letter == '\n' ? std::string(line_end)
                                  : std::string(1, flips ? static_cast<char>(letter ^ 0x20) : letter);
    }
    return changed;
}

std::string saved_as(const std::string& utf8, std::uint32_t form) {
    if (form == 0) return utf8;
    if (form == 1) return "\xEF\xBB\xBF" + utf8;
    if (form == 2) {
        std::string text = utf8;
        text.replace(text.find("€"), std::string_view("€").size(), "\u0080");
        return utf8_to_latin1(text).value();
    }
    std::string utf16 = utf8_to_utf16le((form % 2 == 0 ? "\uFEFF" : "") + utf8).value();
    for (std::size_t at = 0; form >= 5 && at < utf16.size(); at += 2) std::swap(utf16[at], utf16[at + 1]);
    return utf16;
}

TEST_CASE("an EDS reads the same however it is saved") {
    const std::string text =
        example_eds("io-block") + "[Params]\n\n\nStray\n" +
        "Param20 = 0,,,0,0xC3,2,\"Kühler\",\"m²\",\"two\n\nlines\",0x8000,bad,1\n" +
        "Enum21 = 1,\"x\";\n[1_Own] Price = \"5 €\", Yes, {a,b};\n[Port] Port1 = 1_Bus,,,1;";
    const std::string expected = everything_in(load_whole(text));
    CHECK(expected == Has{"5 €"});
    check_property([&] {
        constexpr std::array line_ends{"\n", "\r\n", "\r", "\r\r\n"};
        const std::array<std::string, 3> paddings{"", "\x1A", std::string("\x1A\0\0", 3)};
        // The string of several lines is lost on `respelt`, so its case stays.
        const std::size_t cut = text.find("lines\"");
        const char* line_end = line_ends.at(any_in(0, 3));
        const std::string changed = respelt(text.substr(0, cut), line_end, any_dword()) + "lines\"" +
                                    respelt(text.substr(cut + 6), line_end, any_dword());
        RC_ASSERT(
            everything_in(eds::read_eds(saved_as(changed + paddings.at(any_in(0, 2)), any_in(0, 6))).value()) ==
            expected);
    });
}

TEST_CASE("line ends may be mixed in one EDS") {
    CHECK(load("\r\n[Params]\n\r\r\n\r\r" + param(1, "8,1", ",,0")).parameters.at(0).line == 6);
}

TEST_CASE("an EDS cut off anywhere after its identity still loads") {
    const std::string text = example_eds("io-block");
    for (std::size_t size = text.find("MajRev"); size < text.size(); size += 7)
        CHECK(load_whole(text.substr(0, size)).identity.product_code == 1104);
}

TEST_CASE("the example EDS files are faultless") {
    const auto drive = load_whole(example_eds("drive"));
    CHECK(findings_of(drive).empty());
    CHECK(drive.identity == Identity{65535, 2, 380, Revision{4, 2}, {}, {}, "Conveyor drive"});
    CHECK(shown_as(drive.parameters.at(2), raw_integer(1250)) == 12.5);
    CHECK(std::get<ObjectId>(cip::decode_link_path(drive.parameters.at(28).instance.link_path).value()) ==
          ObjectId{0x64, 300, 1});
    CHECK(roles_in(drive) == "Assem20:o Assem70:i");

    const auto block = load_whole(example_eds("io-block"));
    CHECK(findings_of(block).empty());
    CHECK(roles_in(block) == "Assem100:i Assem101:o Assem102:c");
    CHECK(eds::flatten_assemblies(block).at(2).default_data == hex("41 00 00 00"));

    const auto sensor = load_whole(example_eds("sensor"));
    CHECK(findings_of(sensor).empty());
    CHECK(sensor.networks == std::vector<std::string>{"devicenet"});
    CHECK(choices_of(sensor.parameters.at(4)) == "1=Low 2=Medium 3=High");
}

/// What a look at the start of each line finds, with none of the reader's code.
struct LineScan {
    std::map<std::string, std::string> device;
    std::vector<std::string> parameters;

    explicit LineScan(const std::string& text) {
        std::istringstream lines(text);
        std::string section;
        for (std::string whole; std::getline(lines, whole);) {
            const std::string_view line = trim(whole);
            if (line.starts_with('[')) section = line.substr(0, line.find(']') + 1);
            const std::size_t equals = line.find('=');
            if (equals == line.npos) continue;
            const std::string key(trim(line.substr(0, equals)));
            if (section == "[Device]") device[key] = trim(line.substr(equals + 1));
            if (section == "[Params]" && key.starts_with("Param")) parameters.push_back(key);
        }
    }

    [[nodiscard]] int number(const std::string& key) const {
        return std::stoi(device.at(key), nullptr, device.at(key).starts_with("0x") ? 16 : 10);
    }
};

void check_vendor_file(const std::string& text) {
    const LineScan scan(text);
    const auto read = load_whole(text);
    CHECK(read.identity.vendor_id == scan.number("VendCode"));
    CHECK(read.identity.device_type == scan.number("ProdType"));
    CHECK(read.identity.product_code == scan.number("ProdCode"));
    CHECK(to_string(read.identity.revision.value()) ==
          to_string(Revision{static_cast<std::uint8_t>(scan.number("MajRev")),
                             static_cast<std::uint8_t>(scan.number("MinRev"))}));
    CHECK(decode_text(scan.device.at("ProdName")).value() ==
          Has{'"' + read.identity.product_name.value() + '"'});
    std::vector<std::string> ids;
    for (const eds::ParameterEntry& entry : read.parameters) {
        if (cip::encode_value(entry.instance.type, entry.instance.default_value.value()))
            ids.push_back(entry.id);
    }
    CHECK(ids == scan.parameters);
    CHECK(read.networks.size() == 1);
    CHECK(read.icon.empty() != scan.device.contains("IconContents"));
    CHECK(eds::details_of(read)["assemblies"].size() == eds::flatten_assemblies(read).size());
}

TEST_CASE("every vendor's EDS loads with its identity and all its parameters") {
    const std::filesystem::path corpus = environment("FIELDFRAME_CORPUS");
    if (!needs(!corpus.empty(), "FIELDFRAME_CORPUS")) return;
    std::size_t count = 0;
    for (const auto& file : std::filesystem::directory_iterator(corpus / "cip-eds")) {
        if (file.path().extension() != ".eds") continue;
        INFO(file.path().string());
        check_vendor_file(read_file(file.path()));
        ++count;
    }
    CHECK(count > 0);
}

TEST_CASE("no vendor's file of another format passes for a CIP EDS") {
    const std::filesystem::path corpus = environment("FIELDFRAME_CORPUS");
    if (!needs(!corpus.empty(), "FIELDFRAME_CORPUS")) return;
    const std::map<std::string, std::string> kinds{
        {".eds", "CANopen"}, {".dcf", "CANopen"}, {".gsd", "GSD"}, {".xdd", "XML"}, {".ico", "image"}};
    for (const auto& file : std::filesystem::recursive_directory_iterator(corpus)) {
        const auto kind = kinds.find(file.path().extension().string());
        if (kind == kinds.end() || (kind->first == ".eds" && file.path().parent_path().filename() == "cip-eds"))
            continue;
        INFO(file.path().string());
        CHECK(error_of(eds::read_eds(read_file(file.path()))) == Has{kind->second});
    }
}

}  // namespace
}  // namespace fieldframe::test
