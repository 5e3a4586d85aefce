#include <csignal>

#include "tests/exports/readers.hpp"

namespace fieldframe::test {
namespace {

std::string planned_project() {
    const std::string project = scratch_file("line");
    run_ok({"project", "add", project, "127.30.0.1", SOURCE_DIR "/examples/eds/drive.eds"});
    return project;
}

TEST_CASE("an export that cannot be done is refused with its cause, and harms no file") {
    const std::string project = planned_project();
    const std::string before = read_file(project + "/project.json");
    const std::vector<std::pair<Words, std::string_view>> rows{
        {{"project", "export", project + "/none"}, "none"},
        {{"project", "export", project, "-o", project + "/a.pdf"}, "no format goes by the extension"},
        {{"project", "export", project, "-o", project + "/a.json"}, "csv, xlsx, html or dot"},
        {{"project", "export", project, "--json"}, "name a file"},
        {{"project", "export", project, "-o", project + "/none/a.csv"}, "cannot be written: No such file"},
        {{"project", "export", project, "--format", "csv", "-o", project + "/project.json"},
         "part of the project"},
        {{"report", project, "-o", project}, "Is a directory"},
        {{"report", project, "-o", project + "/a.pdf"}, "the report is HTML"},
        // No plant runs, so these would exit with 3 if they were refused only after the scan.
        {{"scan", "127.30.0.1", "-o", project + "/none/a.csv"}, "cannot be written"},
        {{"scan", "127.30.0.1", "--stream", "--format", "dot"}, "--stream gives JSON"}};
    for (const auto& [words, cause] : rows) {
        const Finished refused = run_program(words);
        CHECK(refused.exit_code == 2);
        CHECK(refused.out + refused.err == Has{cause});
    }
    CHECK(read_file(project + "/project.json") == before);
}

TEST_CASE("a file keeps its permissions and an interrupted scan leaves it alone") {
    namespace fs = std::filesystem;
    const std::string file = write_scratch_file("plant.csv", "");
    fs::permissions(file, fs::perms::owner_read | fs::perms::owner_write);
    run_ok({"project", "export", planned_project(), "-o", file});
    CHECK(fs::status(file).permissions() == (fs::perms::owner_read | fs::perms::owner_write));

    const std::string whole = read_file(file);
    const auto plant = small_plant().change("dnet", R"("absent_ms": 400)").start();
    Process scanning(program({"scan", "127.30.0.1", "-o", file}));
    wait_until([&] { return !plant->statistics().empty_probes["dnet"].empty(); });
    scanning.signal(SIGINT);
    CHECK(scanning.wait().err == Has{"is left as it was"});
    CHECK(read_file(file) == whole);
}

TEST_CASE("a workbook goes down a pipe, and not to a terminal") {
    Words command = program({"project", "export", planned_project(), "--format", "xlsx"});
    const Json rows = read_sheets(write_scratch_file("piped.xlsx", run(command).out))["Inventory"];
    CHECK(entry_with(rows, "Product", "Conveyor drive")["State"] == "planned");

    command.insert(command.begin(), {"sh", "-c", R"(exec "$@" >&2)", "sh"});
    const Finished refused = Process(command, Process::Terminal::attached).wait();
    CHECK(refused.exit_code == 2);
    CHECK(refused.err == Has{"not for a terminal"});
}

TEST_CASE("a file is replaced by a whole export, or not at all") {
    const std::string project = planned_project();
    const std::filesystem::path file = write_scratch_file("report.html", "The old one");
    Words limited = program({"report", project, "-o", file});
    limited.insert(limited.begin(), {"sh", "-c", R"(trap "" XFSZ; ulimit -f 2; exec "$@")", "sh"});
    CHECK(run(limited).err == Has{"is as it was"});
    CHECK(run_program({"scan", "127.30.0.1", "-o", file}).exit_code == 3);
    CHECK(read_file(file) == "The old one");

    CHECK(run_ok({"report", project, "-o", file, "--json"}).json()["devices"] == 1);
    CHECK(read_file(file) == Has{"<td>Conveyor drive</td>"});
    CHECK(std::distance(std::filesystem::directory_iterator(file.parent_path()), {}) == 1);
}

TEST_CASE("the tree and the JSON of a scan go to a file too") {
    const auto plant = small_plant().start();
    const std::string json = scratch_file("scan.json");
    const std::string tree = scratch_file("scan.txt");
    for (const std::string& file : {json, tree}) CHECK(run_ok({"scan", "127.30.0.1", "-o", file}).out.empty());
    CHECK(Scanned{{.out = read_file(json)}}.paths() == small_plant_paths());
    for (const std::string& path : small_plant_paths()) CHECK(read_file(tree) == Has{path});
}

}  // namespace
}  // namespace fieldframe::test
