#include "tests/support/checks.hpp"
#include "tests/support/plant_builder.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {
namespace {

std::string plugin_list(const std::vector<std::pair<std::string, std::string>>& libraries) {
    Json plugins = Json::array();
    for (const auto& [name, library] : libraries) plugins.push_back({{"name", name}, {"library", library}});
    return write_scratch_file("plugins.json", json_text({{"format", 1}, {"plugins", plugins}}));
}

TEST_CASE("dtm list shows our DTMs") {
    const Json listed = run_program({"dtm", "list", "--json"}).json();
    Words names;
    for (const Json& dtm : listed["dtms"]) names.push_back(dtm["loaded"] == true ? dtm["name"] : dtm["error"]);
    CHECK(names == Words{"ethernet-ip", "devicenet-can", "backplane", "devicenet", "controlnet", "componet",
                         "eds", "powerlink", "canopen", "profibus", "cclink", "interbus", "pnet", "worldfip",
                         "cip-generic"});
    CHECK(run_program({"dtm", "list"}).out == Has{"communication, gateway"});
}

TEST_CASE("a library that cannot be used is named with the reason and the others still load") {
    const std::string list = plugin_list({{"missing", "no-such-library"},
                                          {"text", write_scratch_file("text.so", std::string(200, 'x'))},
                                          {"foreign", TEST_DTM_DIR "/foreign.so"},
                                          {"future", TEST_DTM_DIR "/too_new.so"},
                                          {"muddled", TEST_DTM_DIR "/bad_manifest.so"},
                                          {"hollow", TEST_DTM_DIR "/no_table.so"},
                                          {"ethernet-ip", "ethernet-ip"}});
    const Json dtms = run_program({"--plugins", list, "dtm", "list", "--json"}).json()["dtms"];
    const Words reasons{"no-such-library is missing", "invalid ELF header",
                        "not a Fieldframe DTM",       "needs DTM ABI 2",
                        "types[0].kind is missing",   "whole dtm_library"};
    for (std::size_t index = 0; index < reasons.size(); ++index)
        CHECK(dtms[index]["error"].get<std::string>() == Has{reasons[index]});
    CHECK(dtms[6]["loaded"] == true);

    const auto plant = PlantBuilder().device("io", "lan", "127.30.0.1").start();
    const Scanned scanned = scan_json({"127.30.0.1", "--plugins=" + list});
    CHECK(scanned.paths() == Paths{"127.30.0.1"});
    CHECK(scanned.err == Has{"the DTM future is not loaded: it is too new"});
}

TEST_CASE("a library is looked for beside its list and never in the current folder") {
    const std::string list = plugin_list({{"plain", "plain"}});
    CHECK(run({"env", "-C", TEST_DTM_DIR, PROGRAM, "--plugins", list, "dtm", "list"}).out == Has{"NOT LOADED"});
    std::filesystem::copy(TEST_DTM_DIR "/plain.so", std::filesystem::path(list).parent_path());
    CHECK(run_program({"--plugins", list, "dtm", "list", "--json"}).json()["dtms"][0]["loaded"] == true);
}

TEST_CASE("a DTM in plain C brings a transport and an option of its own") {
    const std::string list = plugin_list({{"bench", TEST_DTM_DIR "/plain.so"}});
    const Scanned scanned = scan_json({"bench://rig", "--baud", "250", "--plugins", list});
    CHECK(scanned.device("bench://rig,7")["network"] == "bench");
    CHECK(run_program({"send", "bench://rig,7", "0x0E", "1", "1", "1", "--json", "--plugins", list})
              .json()["data"] == "2A00");

    const Finished without = run_program({"scan", "bench://rig"});
    CHECK(without.exit_code == 2);
    CHECK(without.err == Has{"no communication DTM is loaded for bench://"});
}

TEST_CASE("a folder may not include from one that its target does not link") {
    const auto root = scratch_file("root");
    std::filesystem::create_directories(root / "frame");
    std::filesystem::copy(
        write_scratch_file("a.cpp", "#include \"topology/a.hpp\"\n#include \"comm/enip/b.hpp\"\n"),
        root / "frame");
    const auto check = [&](std::string_view rule) {
        return run({"cmake", "-DROOT=" + root.string(), "-DRULES=" + write_scratch_file("rules", rule), "-P",
                    SOURCE_DIR "/cmake/CheckLayers.cmake"});
    };
    CHECK(check("frame topology comm/enip\n").exit_code == 0);
    CHECK(check("frame topology\n").err == Has{"frame/a.cpp may not include from comm/enip"});
}

}  // namespace
}  // namespace fieldframe::test
