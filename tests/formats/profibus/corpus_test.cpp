#include "tests/formats/profibus/fixtures.hpp"
#include "tests/support/commissioning.hpp"

namespace fieldframe::test {
namespace {

std::string gsd_folder() { return environment("FIELDFRAME_CORPUS") + "/gsd/"; }
bool has_gsd_corpus() { return needs(!environment("FIELDFRAME_CORPUS").empty(), "FIELDFRAME_CORPUS"); }

struct PeerStation {
    std::string file;
    Words modules;
    std::map<std::string, std::int64_t> values;
    std::string bytes;  ///< As pyprofibus 1.13 gives them.
};

// pyprofibus takes only a file's constants, so a parameter whose default differs from those is set to them.
const PeerStation peer_stations[] = {
    {"eurotherm-eurotherm_tc3001_pbslave.gsd", {"TC"}, {}, "00 00 11 00 15 00 17 00 18 00 19 00 1A\n55 63\n"},
    {"profile-pa05B300.gsd", {"Temperature"}, {}, "80 00 08 05 42 00 00 00 06 44 01 00 03 E9\n42 84 08 05\n"},
    {"profile-pa05B311.gsd",
     {"Pressure", "Level"},
     {},
     "80 00 08 05 42 00 00 00 08 44 01 00 04 6D 03 F2\n42 84 08 05 42 84 08 05\n"},
    {"profibuspa-pa039702.gsd",
     {"Empty Module", "Analog Input (AI)short", "Analog Input (AI)long"},
     {},
     "00 00 00\n00 94 42 84 08 05\n"},
    {"pyprofibus-dummy_compact.gsd", {}, {}, "00 00 00 42\n00 10 20\n"},
    {"ku-lego0005.gsd",
     {"8 bit Input Module", "8 bit Output Module", "1 byte Input Module"},
     {{"Prm11", 5}},
     "05 00 20 00 00\n10 20 10\n"}};

std::string our_bytes(const PeerStation& station) {
    const auto device = gsd_from(read_file(gsd_folder() + station.file));
    const description::Contents contents = device->contents();
    auto values = station.values;
    int slot = contents.details["first_slot"];
    for (const std::string& name : station.modules)
        values[fmt::format("Slot{}", slot++)] = entry_with(contents.modules, "name", name)["number"];
    const Layout layout = device->layout(setup_with(values));
    CHECK(layout.errors().empty());
    return layout.facts["user_prm_data"].get<std::string>() + "\n" +
           layout.facts["cfg_data"].get<std::string>() + "\n";
}

TEST_CASE("vendors' GSD files give the bytes that were noted from pyprofibus") {
    if (!has_gsd_corpus()) return;
    for (const PeerStation& each : peer_stations) CHECK(our_bytes(each) == each.bytes);
}

TEST_CASE("vendors' GSD files give the bytes that pyprofibus gives") {
    const std::string peer = environment("FIELDFRAME_PYPROFIBUS");
    if (!has_gsd_corpus() || !needs(!peer.empty(), "FIELDFRAME_PYPROFIBUS")) return;
    const std::string script = SOURCE_DIR "/tests/formats/profibus/pyprofibus_bytes.py";
    for (const PeerStation& each : peer_stations) {
        Words command{"env", "PYTHONPATH=" + peer, "python3", "-B", script, gsd_folder() + each.file};
        command.insert(command.end(), each.modules.begin(), each.modules.end());
        CHECK(our_bytes(each) == run(command).out);
    }
}

TEST_CASE("every vendor's GSD loads with all its modules and parameters") {
    if (!has_gsd_corpus()) return;
    std::size_t files = 0;
    for (const auto& file : std::filesystem::directory_iterator(gsd_folder())) {
        const std::string name = file.path().filename().string();
        CAPTURE(name);
        const std::string text = read_file(file.path());
        const auto device = gsd_from(text);
        const Words lines = lines_of(lower_case(text));
        const auto count = [&](std::string_view keyword) {
            return static_cast<std::size_t>(std::ranges::count_if(
                lines, [&](std::string_view line) { return trim(line).starts_with(keyword); }));
        };
        const description::Contents contents = device->contents();
        CHECK(contents.modules.size() == count("endmodule"));
        CHECK(contents.parameters.parameters.size() == count("endextuserprmdata"));
        // One file defines a PrmText twice.
        CHECK((findings_text(device->summary().findings) == Has{" error: "}) == name.starts_with("profreebus"));
        CHECK(device->layout({}).errors().empty());
        ++files;
    }
    CHECK(files >= 24);
}

}  // namespace
}  // namespace fieldframe::test
