// What the frame does for any offline device, shown on the example GSD. The bytes follow from that file.

#include <fstream>

#include "tests/support/checks.hpp"
#include "tests/support/commissioning.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {
namespace {

const std::string remote_io = SOURCE_DIR "/examples/descriptions/remote-io.gsd";

/// "A" has 8 DI with a filter of 15 ms in slot 2, and 8 DO with the substitute value 7 in slot 3.
std::string project_with_station(std::string project = scratch_file("line")) {
    run_ok({"project", "add", project, "profibus://dp,5", remote_io, "--tag", "A"});
    run_ok({"project", "set", project, "A", "Substitute value=7", "Slot3=8 DO", "Slot2=8 DI", "Filter=15 ms"});
    return project;
}

std::string shown_layout(const std::string& project) { return run_ok({"device", "show", project, "A"}).out; }

std::string gsd_wrapper(std::string_view location) {
    return fmt::format(R"(<ISO15745Profile xmlns="http://www.profibus.com/ISO15745/GSDV5"><ProfileHeader>
        <ISO15745Reference><ProfileTechnology>GSD</ProfileTechnology></ISO15745Reference></ProfileHeader>
        <ProfileBody><ExternalProfileHandle><ProfileIdentification>0x0F1D</ProfileIdentification>
        <ProfileRevision>5</ProfileRevision><ProfileLocation>{}</ProfileLocation></ExternalProfileHandle>
        </ProfileBody></ISO15745Profile>)",
                       location);
}

TEST_CASE("modules and their values are set in any order, and move together") {
    const std::string project = project_with_station();
    CHECK(shown_layout(project) == Has{"80 00 00 01 11 03 21 07\n"});
    run_ok({"device", "insert", project, "A", "Slot2", "8 DO"});
    CHECK(shown_layout(project) == Has{"80 00 00 01 21 00 11 03 21 07\n"});
    CHECK(run_ok({"project", "get", project, "A", "slot4.Substitute value"}).out == Has{"(Slot4.Prm4) = 7"});
    run_ok({"device", "remove", project, "A", "Slot3"});
    CHECK(shown_layout(project) == Has{"80 00 00 01 21 00 21 07\n"});

    // Another module starts afresh, and so does the first one when it comes back.
    run_ok({"project", "set", project, "A", "Slot3=8 DI"});
    run_ok({"project", "set", project, "A", "Slot3=8 DO"});
    CHECK(shown_layout(project) == Has{"80 00 00 01 21 00 21 00\n"});
}

TEST_CASE("a change that an offline device cannot take is refused whole") {
    const std::string project = project_with_station();
    const std::string before = read_file(project + "/project.json");
    const std::pair<Words, std::string_view> rows[] = {
        {{"project", "set", project, "A", "Slot4=4 AI", "Slot5=4 AI", "Slot6=4 AI"}, "cannot be set up so"},
        {{"project", "set", project, "A", "Filter=none", "Slot4=9 DI"}, "it takes"},
        {{"project", "set", project, "A", "Slot4=8 DI", "Slot4.Colour=red"}, "no parameter is called"},
        {{"device", "remove", project, "A", "Slot1"}, "cannot be set up so"},
        {{"device", "remove", project, "A", "Prm1"}, "is no slot"},
        {{"device", "export", project, "A", "--format", "dcf"}, "it has dp"},
        {{"project", "add", project, "canopen://dp,6", remote_io}, "as in profibus://line1,5"},
        {{"project", "add", project, "profibus://dp,6", SOURCE_DIR "/examples/eds/drive.eds"},
         "no DTM reaches"},
        {{"param", "list", "A", "--project", project}, "offline only"},
        {{"project", "upload", project, "A"}, "offline only"}};
    for (const auto& [words, cause] : rows) {
        const Finished refused = run_program(words);
        CHECK(refused.err == Has{cause});
        CHECK(refused.exit_code == 2);
    }
    CHECK(read_file(project + "/project.json") == before);
}

TEST_CASE("offline devices are compared with each other and with a file, and reported") {
    const std::string project = project_with_station();
    run_ok({"project", "add", project, "profibus://dp,6", remote_io, "--tag", "B"});
    CHECK(run_ok({"compare", "B", remote_io, "--project", project}).out == Has{"0 differences"});
    run_ok({"project", "set", project, "B", "Slot2=8 DI", "Slot3=8 DO", "Substitute value=7"});
    const Json differences =
        run_program({"compare", "A", "B", "--project", project, "--json"}).json()["differences"];
    REQUIRE(differences.size() == 1);
    CHECK((differences[0]["a"]["text"] == "15 ms" && differences[0]["b"]["text"] == "3 ms"));

    std::string other = read_file(remote_io);
    other.replace(other.find("0x0F1D"), 6, "0x0F1E");
    CHECK(run_program({"compare", remote_io, write_scratch_file("other.gsd", other)}).out ==
          Has{"different products"});

    const std::string report = run_ok({"report", project}).out;
    for (const char* part : {"15 ms", "80 00 00 01 11 03 21 07", "Fieldframe Examples", "PROFIBUS"})
        CHECK(report == Has{part});
}

TEST_CASE("offline devices stay out of all that asks the plant, and survive FDT documents") {
    use_example_catalog();
    const std::string project = project_with_station(project_saved_from(described_plant()));
    run_ok({"project", "add", project, "127.30.0.1,1,3,2,30", remote_io, "--tag", "behind a card"});
    const auto plant = described_plant().start();
    for (const Words& words : {Words{"verify", project, "--parameters"}, Words{"project", "upload", project},
                               Words{"project", "download", project, "--yes"}, Words{"scan", "--save", project},
                               Words{"config", "defaults", project}}) {
        const Finished done = run_ok(words);
        CHECK((done.out + done.err).find("Remote I/O") == std::string::npos);
    }
    const Json devices = run_ok({"project", "list", project, "--json"}).json()["devices"];
    CHECK(entry_with(devices, "tag", "behind a card")["state"] == "offline");

    const std::string documents = scratch_file("fdt");
    const std::string copy = scratch_file("copy");
    run_ok({"fdt", "export", project, "-o", documents});
    run_ok({"fdt", "import", copy, documents});
    CHECK(shown_layout(copy) == Has{"80 00 00 01 11 03 21 07\n"});
}

TEST_CASE("a link is followed inside its own folder or archive, and nowhere else") {
    namespace fs = std::filesystem;
    use_fresh_home();
    const fs::path outside = scratch_file("Station.GSD");
    const fs::path folder = outside.parent_path() / "vendor";
    fs::copy_file(remote_io, outside);
    fs::create_directories(folder / "My Files");
    fs::create_symlink(outside, folder / "linked.gsd");
    fs::create_directory_symlink(outside.parent_path(), folder / "up");
    const auto modules_by = [&](const std::string& location) {
        std::ofstream(folder / "wrapper.xml") << gsd_wrapper(location);
        return run_ok({"describe", folder / "wrapper.xml", "--json"}).json()["modules"].size();
    };
    for (const std::string& location : Words{"../Station.GSD", outside, "file://" + outside.string(),
                                             "linked.gsd", "up/Station.GSD", "%2E%2E/Station.GSD"})
        CHECK(modules_by(location) == 0);
    CHECK(run_program({"catalog", "add", folder / "wrapper.xml"}).err ==
          Has{"not in its own folder or archive"});

    fs::copy_file(remote_io, folder / "My Files" / "Station.GSD");
    CHECK(modules_by("my%20files\\station.gsd") == 6);
    REQUIRE(run({"env", "-C", folder.parent_path(), "zip", "-q", "v.zip", "vendor/wrapper.xml",
                 "vendor/My Files/Station.GSD"})
                .exit_code == 0);
    run_ok({"catalog", "add", folder.parent_path() / "v.zip"});

    // The catalogue and the project keep both files.
    fs::remove_all(folder.parent_path());
    const std::string project = scratch_file("line");
    run_ok({"project", "add", project, "profibus://dp,5", "wrapper.xml", "--tag", "A"});
    use_fresh_home();
    run_ok({"project", "set", project, "A", "Slot2=8 DI"});
    CHECK(shown_layout(project) == Has{"80 00 00 01 11 02\n"});
}

TEST_CASE("a network profile is found by its product, and comes into the catalogue with its device") {
    use_fresh_home();
    const std::filesystem::path folder = scratch_file("");
    const std::string drive = SOURCE_DIR "/examples/eds/drive.eds";
    run_ok({"convert", drive, "--format", "cip-network-profile", "-o", folder / "a.xml"});
    run_ok({"convert", drive, "--format", "cip-device-profile", "-o", folder / "b.xml"});
    const auto poll_of = [](const std::string& file) {
        return run_ok({"describe", file, "--json"}).json()["details"].at("io_info");
    };
    CHECK_FALSE(poll_of(drive).is_null());
    CHECK(poll_of(folder / "b.xml") == poll_of(drive));
    CHECK(run_ok({"catalog", "add", folder, "--json"}).json()["files"].size() == 1);
    CHECK(run_program({"catalog", "add", SOURCE_DIR "/examples/descriptions"}).exit_code == 0);
}

}  // namespace
}  // namespace fieldframe::test
