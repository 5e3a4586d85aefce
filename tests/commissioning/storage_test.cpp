#include <fstream>

#include "frame/project/project.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/commissioning.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {
namespace {

std::string planned_project() {
    const std::string project = scratch_file("line");
    run_ok({"project", "add", project, drive_path, SOURCE_DIR "/examples/eds/drive.eds", "--tag", "M1"});
    run_ok({"project", "set", project, "M1", "Accel time=12.5"});
    return project;
}

Words add_sensor(const std::string& project) {
    return program({"project", "add", project, sensor_path, SOURCE_DIR "/examples/eds/sensor.eds"});
}

/// How many devices it has. It throws unless each opens with its description.
std::size_t count_whole_devices(const std::string& project) {
    const Json devices = run_ok({"project", "list", project, "--json"}).json()["devices"];
    for (const Json& device : devices) run_ok({"project", "get", project, device["path"]});
    CHECK(run_ok({"project", "get", project, "M1", "Param3"}).out == Has{"12.5 s"});
    return devices.size();
}

Words with_prefix(Words prefix, const Words& command) {
    prefix.insert(prefix.end(), command.begin(), command.end());
    return prefix;
}

TEST_CASE("a save that is killed or fails at any of its system calls leaves the old project or the new") {
    if (!needs(run({"strace", "true"}).exit_code == 0, "strace")) return;
    for (const char* fault : {"signal=KILL", "error=ENOSPC"}) {
        for (const std::string call : {"write", "fsync", "/^rename"}) {
            // The description is saved first and project.json second, each with one write and one rename.
            for (int nth = 1; nth <= (call == "fsync" ? 4 : 2); ++nth) {
                const std::string injection = fmt::format("inject={}:{}:when={}", call, fault, nth);
                CAPTURE(injection);
                const std::string project = planned_project();
                const Finished ended = run(with_prefix(
                    {"env", "LSAN_OPTIONS=detect_leaks=0", "strace", "-o", "/dev/null", "-e", injection},
                    add_sensor(project)));
                const std::size_t count = count_whole_devices(project);
                // A folder that cannot be synced is no reason to fail.
                if (call != "fsync" || nth % 2 == 1) CHECK((ended.exit_code != 0 && count == 1));
                if (ended.exit_code == 0) CHECK(count == 2);
                if (count == 1) CHECK(run(add_sensor(project)).exit_code == 0);
                CHECK(run({"find", project, "-name", ".*"}).out.empty());
            }
        }
    }
}

TEST_CASE("a disk that fills up in the middle of a file is named and damages nothing") {
    const std::string project = planned_project();
    const std::string before = read_file(project + "/project.json");
    const Finished failed =
        run(with_prefix({"prlimit", "--fsize=300"}, program({"project", "note", project, "M1", "Too much"})));
    CHECK(failed.exit_code == 2);
    CHECK(failed.err == Has{"could not be saved, and is as it was"});
    CHECK(read_file(project + "/project.json") == before);
    CHECK(run({"find", project, "-name", ".*"}).out.empty());
}

TEST_CASE("a second writer is told so and a reader is not held up") {
    const std::string project = planned_project();
    const auto first = frame::Project::open(project, frame::Project::Mode::write);
    const Finished second = run(add_sensor(project));
    CHECK(second.exit_code == 2);
    CHECK(second.err == Has{"is being changed by another Fieldframe"});
    CHECK(count_whole_devices(project) == 1);
}

TEST_CASE("a project that is newer or faulty is refused by name and left alone") {
    const std::string project = planned_project();
    const Json good = Json::parse(read_file(project + "/project.json"));
    const std::vector<std::tuple<std::string, Json, std::string>> rows{
        {"/format", 2, "it has format 2"},
        {"/devices/0/path", "10.0.0.5,1", "devices[0].path is wrong"},
        {"/devices/0/description", "../../x.eds", "must be the name of a file"},
        {"/devices/0/data_set", 5, "devices[0].data_set"}};
    for (const auto& [field, value, cause] : rows) {
        Json faulty = good;
        faulty[Json::json_pointer(field)] = value;
        std::ofstream(project + "/project.json") << faulty;
        const Finished refused = run(add_sensor(project));
        CHECK(refused.exit_code == 2);
        CHECK(refused.err == Has{cause});
        CHECK(read_file(project + "/project.json") == faulty.dump());
    }
}

TEST_CASE("a scan that finds nothing makes no project") {
    const std::string project = scratch_file("line");
    CHECK(run_program({"scan", "127.30.0.1", "--save", project}).exit_code == 3);
    CHECK_FALSE(std::filesystem::exists(project));
}

}  // namespace
}  // namespace fieldframe::test
