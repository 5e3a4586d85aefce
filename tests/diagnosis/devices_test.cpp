#include <csignal>

#include "frame/diagnosis/conclusions.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/commissioning.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {
namespace {

Finished diagnose_once(const std::string& subject) {
    return run_program({"diagnose", subject, "--interval", "0", "--json"});
}

/// Each as "SEVERITY KIND PATH".
Words symptoms_in(const Finished& finished) {
    const Json diagnosis = finished.json();
    Words symptoms;
    for (const Json& each : diagnosis.at("findings"))
        symptoms.push_back(join({each["severity"], each["kind"], each["path"]}, " "));
    return symptoms;
}

std::string with_attributes(const std::map<std::string, std::string>& values) {
    Json list = Json::array();
    for (const auto& [object, value] : values) list.push_back({{"object", object}, {"value", value}});
    return R"("attributes": )" + json_text(list);
}

std::string zeros(std::size_t bytes) { return std::string(2 * bytes, '0'); }

TEST_CASE("the status word and state give the NE 107 signal") {
    const std::vector<std::tuple<const char*, const char*, const char*>> rows{
        {"0x0061", "03", "good"},
        {"0x0161", "03", "maintenance-required"},
        {"0x0020", "03", "out-of-specification"},
        {"0x0010", "03", "function-check"},
        {"0x0030", "02", "function-check"},
        {"0x0430", "03", "failure"},
        {"0x0040", "03", "failure"},
        {"0x0130", "05", "failure"}};
    for (const auto& [status, state, signal] : rows) {
        CAPTURE(status);
        const auto plant =
            PlantBuilder()
                .device("io", "lan", "127.30.0.1",
                        fmt::format(R"("status": "{}", {})", status, with_attributes({{"1/1/8", state}})))
                .start();
        const Finished finished = diagnose_once("127.30.0.1");
        CHECK(finished.json()["devices"][0]["health"]["status"] == signal);
        CHECK(finished.exit_code == (signal == std::string_view("good") ? 0 : 1));
    }
}

TEST_CASE("a forced or half-duplex link and an address conflict are findings") {
    // Activity, the rival's MAC address, and its ARP packet, whose sender is 127.30.0.1.
    const std::string conflict = "02 0200000000AA 0001 0800 06 04 0002 0200000000AA 7F1E0001" + zeros(10);
    const std::vector<std::pair<std::string, Words>> rows{
        {R"("links": [{}])", {}},
        {R"("links": [{"forced": true}])", {"warning forced-link 127.30.0.1"}},
        {R"("links": [{}, {"half_duplex": true}])", {"warning half-duplex 127.30.0.1"}},
        {with_attributes({{"0xF6/1/2", "09000000"}}),
         {"warning negotiation 127.30.0.1", "warning half-duplex 127.30.0.1"}},
        {with_attributes({{"0xF6/1/2", "13000000"}, {"0xF6/1/7", "01"}}), {}},
        {with_attributes({{"0xF5/1/1", "01000000"}, {"0xF5/1/11", zeros(35)}}), {}},
        {with_attributes({{"0xF5/1/1", "01000000"}, {"0xF5/1/11", conflict}}),
         {"note address-conflict 127.30.0.1"}},
        {with_attributes({{"0xF5/1/1", "41000000"}, {"0xF5/1/11", conflict}}),
         {"warning address-conflict 127.30.0.1"}}};
    for (const auto& [more, expected] : rows) {
        CAPTURE(more);
        const auto plant = PlantBuilder().device("io", "lan", "127.30.0.1", more).start();
        const Finished finished = diagnose_once("127.30.0.1");
        CHECK(symptoms_in(finished) == expected);
        if (more == Has{"AA"}) CHECK(finished.out == Has{"02:00:00:00:00:AA claimed 127.30.0.1"});
    }
}

TEST_CASE("errors are a finding only while they rise") {
    const auto plant = PlantBuilder()
                           .device("noisy", "lan", "127.30.0.1", R"("links": [{"errors_per_second": 100}])")
                           .device("scarred", "lan", "127.30.0.2",
                                   with_attributes({{"0xF6/1/5", "00000000 2A000000" + zeros(40)}}))
                           .start();
    const Finished noisy = run_program({"diagnose", "127.30.0.1", "--interval", "300ms", "--json"});
    CHECK(symptoms_in(noisy) == Words{"warning rising-errors 127.30.0.1"});
    CHECK(entry_with(noisy.json()["devices"][0]["health"]["links"][0]["counters"], "name",
                     "FCS errors")["rise"] >= 29);
    CHECK(symptoms_in(diagnose_once("127.30.0.1")) == Words{});
    CHECK(run_ok({"diagnose", "127.30.0.2", "--interval", "50ms"}).out == Has{"FCS errors 42\n"});
}

TEST_CASE("a counter's rise allows for its wrap and for its being cleared") {
    const std::vector<std::array<std::uint32_t, 4>> rows{
        {32, 7, 7, 0},   {32, 7, 12, 5},  {8, 250, 4, 10}, {32, 0xFFFFFFFF, 1, 2},
        {32, 900, 0, 0}, {32, 900, 3, 3}, {8, 3, 200, 197}};
    for (const auto& [width, before, after, rise] : rows) {
        const auto reading = [width = width](std::uint32_t value) {
            return Health{.links = {{.counters = {{"errors", value, width}}}}};
        };
        Health later = reading(after);
        frame::note_rises(reading(before), later);
        CHECK(later.links[0].counters[0].rise == rise);
    }
}

TEST_CASE("DeviceNet and ControlNet links are read through a route") {
    const auto plant = small_plant()
                           .change("valves", with_attributes({{"3/1/2", "01"}, {"3/1/4", "03"}}))
                           .network("cnet", "controlnet", R"("umax": 4)")
                           .card("bridge", "rack", 4, "cnet", 1,
                                 with_attributes({{"0xF0/1/0x81", "F401 03 09" + zeros(30)},
                                                  {"0xF0/1/0x82", zeros(17) + "05 07" + zeros(23)}}))
                           .start();
    const Finished valves = diagnose_once("127.30.0.1,1,3,2,12");
    CHECK(symptoms_in(valves) == Words{"warning bus-off 127.30.0.1,1,3,2,12"});
    CHECK(valves.out == Has{"node 12, 250 kbit/s"});
    CHECK(valves.out == Has{"bus-off 3 times"});
    const std::string bridge = run_ok({"diagnose", "127.30.0.1,1,4", "--interval", "0"}).out;
    CHECK(bridge == Has{"node 1, NUT 5 ms, SMAX 3, UMAX 9"});
    CHECK(bridge == Has{"channel A errors 5, channel B errors 7"});
    // It has none of those objects.
    const Finished controller = diagnose_once("127.30.0.1,1,0");
    CHECK((controller.exit_code == 0 && controller.json()["devices"][0]["health"]["links"].empty()));
}

TEST_CASE("a project's diagnosis only reads and asks nothing behind a silent gateway") {
    const std::string project = project_saved_from(small_plant());
    {
        const auto plant = small_plant().start();
        const Finished finished = diagnose_once(project);
        CHECK(symptoms_in(finished) == Words{});
        CHECK(finished.err == Has{"5 devices answered"});
        for (const auto& [name, device] : plant->statistics().devices) CHECK(device.writes == 0);
    }
    {
        const auto plant = small_plant().remove("scanner").start();
        const Finished finished = diagnose_once(project);
        CHECK(symptoms_in(finished) == Words{"error unreachable 127.30.0.1,1,3"});
        CHECK(finished.out == Has{"2 devices behind it could not be asked"});
        CHECK(entry_with(finished.json()["devices"], "name", "drive")["unreachable_behind"] ==
              "127.30.0.1,1,3");
    }
    {
        const auto plant = small_plant().change("dnet", R"("offline": true)").start();
        const Finished finished = diagnose_once(project);
        CHECK(symptoms_in(finished) ==
              Words{"error unreachable 127.30.0.1,1,3", "error unreachable 127.30.0.1,1,3,2,5"});
        CHECK(entry_with(finished.json()["devices"], "name", "valves")["unreachable_behind"] ==
              "127.30.0.1,1,3");
    }
    CHECK(diagnose_once(project).exit_code == 3);
    CHECK(diagnose_once("127.30.0.1").exit_code == 3);
}

TEST_CASE("a diagnosis takes the second route when the first is down") {
    const std::string project = project_saved_from(plant_with_two_cards());
    const auto plant = plant_with_two_cards().remove("enet").start();
    const Finished finished = diagnose_once(project);
    CHECK(symptoms_in(finished) == Words{"error unreachable 127.30.0.1"});
    CHECK(finished.err == Has{"5 devices answered"});
}

TEST_CASE("no lost request makes a sick device look well") {
    const auto valves_with = [](const std::string& fault, int request) {
        return small_plant().change(
            "valves",
            fmt::format(
                R"("quirks": ["no-multiple-service"], "faults": [{{"kind": "{}", "at_request": {}}}], {})",
                fault, request, with_attributes({{"3/1/4", "03"}})));
    };
    const auto diagnosis_of = [](const PlantBuilder& plant) {
        const auto simulator = plant.start();
        const Finished finished = run_program({"diagnose", "127.30.0.1,1,3,2,12", "--interval", "1ms"});
        return std::pair(finished, simulator->statistics().devices["valves"].requests);
    };
    const std::size_t requests = diagnosis_of(valves_with("drop", 1000)).second;
    for (int request = 1; std::cmp_less_equal(request, requests); ++request) {
        CAPTURE(request);
        const Finished finished = diagnosis_of(valves_with("drop", request)).first;
        CHECK((finished.exit_code == 3 || finished.out == Has{"bus-off 3 times"}));
        if (request % 4 == 0) CHECK(diagnosis_of(valves_with("unplug", request)).first.exit_code != 0);
    }
}

TEST_CASE("a card that answers only through its backplane is a warning") {
    const std::string project = project_saved_from(plant_with_two_cards());
    const auto plant =
        plant_with_two_cards()
            .network("nowhere", "ethernet-ip", R"("remote": true)")
            .change(
                "enet",
                R"("ports": [{"network": "rack", "address": 1}, {"network": "nowhere", "address": "127.30.0.1"}])")
            .start();
    CHECK(symptoms_in(diagnose_once(project)) == Words{"warning lost-route 127.30.0.1"});
}

TEST_CASE("diagnose names bad input and ends on Ctrl-C") {
    const std::vector<std::pair<Words, std::string>> rows{
        {{"diagnose", "127.30.0.1", "--interval", "soon"}, "--interval \"soon\""},
        {{"diagnose", "127.30.0.1", "--interval", "11m"}, "up to 10 minutes"},
        {{"diagnose", scratch_file("")}, "is no project"},
        {{"diagnose", "127.30.0.1,1"}, "127.30.0.1,1"}};
    for (const auto& [words, message] : rows) {
        const Finished finished = run_program(words);
        CHECK(finished.exit_code == 2);
        CHECK(finished.err == Has{message});
    }
    const auto plant = small_plant().start();
    Process waiting(program({"diagnose", "127.30.0.1", "--interval", "10m"}));
    wait_until([&] { return plant->statistics().devices["enet"].requests > 0; });
    waiting.signal(SIGINT);
    CHECK(waiting.wait().err == Has{"Interrupted"});
}

}  // namespace
}  // namespace fieldframe::test
