#pragma once

#include "tests/support/checks.hpp"
#include "tests/support/commissioning.hpp"
#include "tests/support/sandbox.hpp"

namespace fieldframe::test {

inline const std::string meter_host = "127.30.0.9";

/// A flow meter with one connection of each kind. Its inputs are -12.3 degC, 2.5 l/s and an alarm:
/// 85 FF, 00 00 20 40, 01 00.
inline constexpr std::string_view meter_sections = R"([Params]
Param1 = 0, 6, "20 64 24 01 30 01", 0x0034, 0xC3, 2, "Temperature", "degC", "", -500, 2000, -123, 1, 10, 1, 0;
Param2 = 0, 6, "20 64 24 02 30 01", 0x0030, 0xCA, 4, "Flow", "l/s", "", 0.0, 100.0, 2.5;
Param3 = 0, 6, "20 64 24 03 30 01", 0x0030, 0xC1, 1, "Alarm", "", "", 0, 1, 1;
Param4 = 0, ,, 0x0000, 0xC8, 4, "RPI", "us", "", 1000, 1000000, 20000;
Param5 = 0, 6, "20 64 24 05 30 01", 0x0000, 0xC7, 2, "Range", "", "", 0, 1000, 3;
Param6 = 0, 6, "20 64 24 06 30 01", 0x0000, 0xC6, 1, "Valve", "%", "", 0, 100, 40;
[Assembly]
Assem100 = "Measurements", "20 04 24 64 30 03", 8, 0x0000, , , 16, Param1, 32, Param2, 1, Param3, 15, ;
Assem101 = "Commands", "20 04 24 65 30 03", 1, 0x0000, , , 8, Param6;
Assem102 = "Setup", "20 04 24 66 30 03", 2, 0x0000, , , 16, Param5;
[Connection Manager]
Connection1 = 0x04010002, 0x44640405, Param4, , Assem101, Param4, , Assem100, , , , ,
    "Owner", "", "20 04 24 66 2C 65 2C 64";
Connection2 = 0x02010002, 0x44640305, Param4, 0, , Param4, , Assem100, , , , Assem102,
    "Reader", "", "20 04 24 66 2C C6 2C 64";
Connection3 = 0x01010002, 0x44240305, Param4, 0, , Param4, , Assem100, , , , ,
    "Listener", "", "20 04 24 66 2C C7 2C 64";
Connection4 = 0x04010002, 0x44640005, Param4, , Assem101, Param4, , Assem100, , , , ,
    "Modeless owner", "", "20 04 24 66 2C 65 2C 64";
Connection5 = 0x02010002, 0x44645505, Param4, 0, , Param4, , Assem100, , , , ,
    "Safe inputs", "", "20 04 24 66 2C C8 2C 64";
)";

inline constexpr std::string_view swinging_temperature =
    R"("swings": [{"object": "0x64/1/1", "amplitude": 300, "period_ms": 1000}])";

/// The meter at meter_host, and "module", another one in slot 2 behind 127.30.0.1. The catalogue has its EDS.
/// `more` is laid over the first.
inline PlantBuilder meter_plant(std::string_view more = "") {
    use_fresh_home();
    const std::string eds = write_scratch_file("meter.eds", eds_text({}, meter_sections));
    run_ok({"catalog", "add", eds});
    PlantBuilder plant;
    plant.network("rack", "backplane", R"("slots": 4)").card("enet", "rack", 1, "lan", "127.30.0.1");
    return plant.described("meter", "lan", meter_host, eds, more).described("module", "rack", 2, eds);
}

/// What `fieldframe monitor --json` printed.
struct Monitored : Finished {
    [[nodiscard]] std::vector<Json> events(std::string_view name) const {
        std::vector<Json> found;
        for (const std::string& line : lines_of(out)) {
            if (const Json event = Json::parse(line); event["event"] == name) found.push_back(event);
        }
        return found;
    }
    [[nodiscard]] Json event(std::string_view name) const {
        REQUIRE_MESSAGE(!events(name).empty(), err);
        return events(name).back();
    }
    [[nodiscard]] Json value(const std::string& name) const {
        return entry_with(event("values")["values"], "name", name)["value"];
    }
};

inline Monitored monitor_json(Words arguments) {
    arguments.insert(arguments.begin(), {"monitor", "--json"});
    return {run_program(std::move(arguments))};
}

}  // namespace fieldframe::test
