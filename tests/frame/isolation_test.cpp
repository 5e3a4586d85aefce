// DTMs in processes of their own, and the conformance check.

#include <csignal>

#include "frame/abi/envelope.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/commissioning.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {
namespace {

std::string faulty_dtm(const std::string& fault) {
    const std::filesystem::path copy = scratch_file(fault + ".so");
    std::filesystem::copy_file(TEST_DTM_DIR "/faulty.so", copy);
    return copy.string();
}

/// The installed DTMs, after those of `first`.
std::string list_with(Json first, const char* isolation = "none") {
    for (Json installed = Json::parse(read_file(PLUGIN_DIR "/plugins.json"));
         Json & each : installed["plugins"]) {
        each["isolation"] = isolation;
        first.push_back(each);
    }
    return write_scratch_file("plugins.json", json_text({{"format", 1}, {"plugins", first}}));
}

std::string list_with_faulty(const std::string& fault) {
    Json entry{{"name", "acme"}, {"library", faulty_dtm(fault)}, {"isolation", "process"}};
    if (fault.starts_with("hang") || fault == "silent") entry["hang_ms"] = 1500;
    if (fault == "greedy") entry["memory_mib"] = 200;
    return list_with(Json::array({entry}));
}

const std::string acme_host = "127.30.0.7";

PlantBuilder acme_plant() {
    return small_plant()
        .network("cnet", "controlnet")
        .card("cnb", "rack", 5, "cnet", 1)
        .device("acme", "lan", acme_host,
                R"("vendor_id": 77, "attributes": [{"object": "0x64/1/1", "value": "2A", "settable": true}])");
}

/// The hosts that a process has started.
std::vector<int> hosts_of(int frame) {
    std::vector<int> hosts;
    const std::string children = run({"pgrep", "-P", std::to_string(frame)}).out;
    for (const std::string_view each : split(children, "\n")) {
        if (const auto id = parse_decimal(each, INT32_MAX)) hosts.push_back(static_cast<int>(*id));
    }
    return hosts;
}

bool is_alive(int id) {
    const std::string state = run({"ps", "-o", "state=", "-p", std::to_string(id)}).out;
    return !state.empty() && state.front() != 'Z';
}

TEST_CASE("envelopes come whole out of a stream that is cut anywhere") {
    using frame::Envelope;
    const Envelope sent{Envelope::Kind::ask_parent,
                        0x1'0000'0002,
                        3,
                        "text",
                        {"interface", 8, true},
                        {"address", {1, 2}, {3}, 4, 0x5'0000'0006, std::chrono::milliseconds(7), "{}"},
                        tl::unexpected(dtm::Error{dtm::Status::busy, "reason", "details"}),
                        9};
    const Buffer one = frame::encode_envelope(sent);
    const Buffer stream = Writer().bytes(one).bytes(one).take();
    for (std::size_t cut = 0; cut <= stream.size(); ++cut) {
        frame::EnvelopeReader reader;
        std::vector<Buffer> again;
        const frame::OnEnvelope keep = [&](const Envelope& each) {
            CHECK((each.id == sent.id && each.entry == sent.entry &&
                   each.request.connection == sent.request.connection &&
                   each.outcome.error().reason == "reason"));
            again.push_back(frame::encode_envelope(each));
        };
        CHECK((reader.take(Bytes(stream).first(cut), keep) && reader.take(Bytes(stream).subspan(cut), keep)));
        CHECK(again == std::vector{one, one});
    }
    CHECK_FALSE(frame::EnvelopeReader().take(as_bytes("A line of text"), {}));
}

TEST_CASE("all our DTMs do the same in isolation") {
    use_example_catalog();
    const auto plant = described_plant().described("io", "lan", "127.30.0.2", "demo:io-block.eds").start();
    const std::string isolated = "--plugins=" + list_with(Json::array(), "process");
    for (const Words& words :
         {Words{"scan", "127.30.0.1-2", "--json"}, Words{"param", "list", drive_path, "--json"},
          Words{"send", block_path, "0x0E", "1", "1", "7", "--connected", "--json"}}) {
        Words apart = words;
        apart.push_back(isolated);
        CHECK(run_ok(apart).json() == run_ok(words).json());
    }
    const std::string trace = scratch_file("isolated.pcapng").string();
    run_ok({"param", "set", drive_path, "Accel time=3", "--yes", isolated, "--trace", trace});
    CHECK(parameter_at(drive_path, "Accel time")["value"] == 3);
    CHECK(read_file(trace) == Has{"Conveyor drive"});
}

TEST_CASE("a faulty DTM fails its own calls by name and stops no scan") {
    const auto plant = acme_plant().start();
    const std::pair<std::string, std::string_view> rows[] = {
        {"crash", "The DTM acme crashed (Killed)"},
        {"hang", "The DTM acme hung for 1.5 s"},
        {"silent", "The DTM acme hung for 1.5 s"},
        {"throw", "The DTM acme let the exception \"out of order\" escape"},
        {"greedy", "The DTM acme took more than 200 MiB"},
        {"bad-json", "acme sent a"},
        {"twice", "completed a call that was not running"},
        {"crash-at-load", "the DTM acme is not loaded: it crashed (Killed) while it was loaded"},
        {"hang-at-load", "the DTM acme is not loaded: it hung for 1.5 s while it was loaded"},
    };
    for (const auto& [fault, message] : rows) {
        INFO(fault);
        const Scanned scanned = scan_json({"127.30.0.1-7", "--plugins", list_with_faulty(fault)});
        CHECK(scanned.exit_code == 0);
        CHECK(scanned.paths().size() == small_plant_paths().size() + 2);
        CHECK(scanned.problem("127.30.0.1,1,5") + scanned.err == Has{message});
    }
}

TEST_CASE("a write is not made again when its DTM crashes and the DTM comes back as it was") {
    use_fresh_home();
    const auto plant = acme_plant().start();
    const Finished set = run_program({"param", "set", acme_host, "Level=7", "--yes", "--json", "--plugins",
                                      list_with_faulty("crash-after-write")});
    CHECK(plant->statistics().devices["acme"].writes == 1);
    // Only a new process can have read it back, and only after its list.
    CHECK(set.json()["changes"][0]["holds"] == "new");
    CHECK(run_ok({"audit", "--json"}).json()["writes"].size() == 1);
}

TEST_CASE("no host outlives the frame even while it hangs or is stopped") {
    const auto plant = acme_plant().start();
    const Json entry{
        {"name", "acme"}, {"library", faulty_dtm("hang")}, {"isolation", "process"}, {"hang_ms", 60000}};
    Process frame(
        program({"param", "list", acme_host, "--plugins", list_with(Json::array({entry}), "process")}));
    wait_until([&] { return frame.err() == Has{"A DTM that prints"}; });
    const std::vector<int> hosts = hosts_of(frame.id());
    REQUIRE(hosts.size() == Json::parse(read_file(PLUGIN_DIR "/plugins.json"))["plugins"].size() + 1);
    kill(hosts.back(), SIGSTOP);
    frame.signal(SIGKILL);
    wait_until([&] { return std::ranges::none_of(hosts, is_alive); });
    CHECK(frame.wait().out.empty());
}

TEST_CASE("an added DTM is isolated and wins by its support level unless the user chooses another") {
    use_fresh_home();
    const std::string project = project_saved_from(acme_plant());
    const auto plant = acme_plant().start();
    const auto dtm_of = [](Words more) {
        more.insert(more.begin(), {"param", "list", acme_host, "--json"});
        return run_ok(more).json()["dtm"];
    };
    CHECK(dtm_of({}) == "cip-generic");
    CHECK(run_ok({"dtm", "add", faulty_dtm("sound"), "--json"}).json()["dtm"]["isolation"] == "process");
    CHECK(parameter_at(acme_host, "Level")["value"] == 42);
    CHECK(dtm_of({"--dtm", "cip-generic"}) == "cip-generic");
    run_ok({"dtm", "use", project, acme_host, "cip-generic"});
    CHECK(dtm_of({"--project", project}) == "cip-generic");
    CHECK(run_ok({"dtm", "explain", acme_host, "--project", project, "--json"}).json()["dtm"] == "cip-generic");
    run_ok({"dtm", "use", project, acme_host});
    CHECK(dtm_of({"--project", project}) == "sound");

    const std::pair<Words, std::string_view> refusals[] = {
        {{"dtm", "use", project, acme_host, "eds"}, "does not serve the device"},
        {{"dtm", "add", faulty_dtm("crash-at-load")}, "was not added: it crashed"},
        {{"dtm", "add", faulty_dtm("eds")}, "give another name"},
        {{"dtm", "add", "nowhere.so"}, "there is no file"},
        {{"dtm", "check", "nowhere.so"}, "there is no file"},
        {{"dtm", "check", ""}, "name is empty"},
        {{"dtm", "remove", "eds"}, "only an added DTM"},
    };
    for (const auto& [words, reason] : refusals) {
        const Finished refused = run_program(words);
        CHECK(refused.exit_code == 2);
        CHECK(refused.err == Has{reason});
    }
    run_ok({"dtm", "remove", "sound"});
    CHECK(dtm_of({}) == "cip-generic");
}

TEST_CASE("all our DTMs pass the conformance check") {
    const std::map<std::string, std::string> examples{
        {"profibus", "remote-io.gsd"},          {"cclink", "FD-200_2.csp"},
        {"canopen", "canopen-valve.eds"},       {"powerlink", "powerlink-sensor.xdd"},
        {"interbus", "interbus-coupler.xml"},   {"pnet", "pnet-meter.xml"},
        {"worldfip", "worldfip-positioner.xml"}};
    for (const Json listed = run_ok({"dtm", "list", "--json"}).json(); const Json& dtm : listed["dtms"]) {
        const std::string name = dtm["name"];
        const std::string file =
            examples.contains(name) ? "descriptions/" + examples.at(name) : "eds/drive.eds";
        const Finished checked = run_program(
            {"dtm", "check", dtm["library"], "--description", SOURCE_DIR "/examples/" + file, "--json"});
        CHECK_MESSAGE(checked.exit_code == 0, checked.out);
        if (dtm["name"] == "eds")
            CHECK(entry_with(checked.json()["checks"], "check", "data-sets")["result"] == "passed");
    }
}

TEST_CASE("a file that is no library is refused in plain words") {
    const std::string file = write_scratch_file("notes.so", "hi");
    const Json checks = run_program({"dtm", "check", file, "--json"}).json()["checks"];
    CHECK(checks[0]["message"].get<std::string>() == Has{"or it is cut short"});
    CHECK(checks[1]["message"].get<std::string>() == Has{"it cannot be loaded: " + file + ": "});
}

TEST_CASE("each faulty DTM fails the conformance check for its own reason") {
    struct Row {
        std::string fault, check;
        std::string_view message;
    };
    CHECK(run_program({"dtm", "check", faulty_dtm("sound")}).exit_code == 0);
    for (const Row& row : {Row{"crash-at-load", "loading", "crashed (Killed) while it was loaded"},
                           {"hang-at-load", "loading", "hung"},
                           {"crash", "completion", "In read: The DTM crash crashed"},
                           {"hang", "completion", "Never block the frame thread"},
                           {"silent", "completion", "complete every call"},
                           {"throw", "completion", "\"out of order\" escape. Catch every exception"},
                           {"twice", "completion", "exactly once"},
                           {"bad-json", "documents", "is not the JSON"},
                           {"forgetful", "data-sets", "written as 255, and read back as 127"},
                           {"deaf", "cancellation", "did not end when it was cancelled"},
                           {"trusting", "failing-channel", "crashed"},
                           {"boastful", "failing-channel", "no request of it was answered"},
                           {"crash-at-release", "life-cycle", "In release"},
                           {"restless", "life-cycle", "go_online went on without end"},
                           {"leaky", "exports", "Build it with fieldframe_add_dtm"},
                           {"too_new", "loading", "needs DTM ABI 2"}}) {
        INFO(row.fault);
        const bool is_built = row.fault == "leaky" || row.fault == "too_new";
        const bool waits = row.fault.starts_with("hang") || row.fault == "silent" || row.fault == "deaf" ||
                           row.fault == "restless";
        const Finished checked = run_program(
            {"dtm", "check", is_built ? TEST_DTM_DIR "/" + row.fault + ".so" : faulty_dtm(row.fault), "--json",
             "--hang", waits ? "1s" : "10s"});
        CHECK(checked.exit_code == 1);
        Json failed = Json::array();
        for (const Json checks = checked.json()["checks"]; const Json& each : checks) {
            if (each["result"] == "failed") failed.push_back(each);
        }
        CHECK(entry_with(failed, "check", row.check)["message"].get<std::string>() == Has{row.message});
    }
}

}  // namespace
}  // namespace fieldframe::test
