// The figures of the examples in ISO 15745-3.

#include "dtms/eds/format/path.hpp"
#include "tests/eds/fixtures.hpp"

namespace fieldframe::test {
namespace {

TEST_CASE("N1: a connection's bits are decoded and its path has defaults") {
    const auto read = load("[Params]" + param(1, "8,1", "64,95,64,1,1,1,-63", 4) +
                           param(2, "8,1", "160,191,160,1,1,1,-159", 4) +
                           R"([Connection Manager] Connection1 = 0x04010002, 0x44244401, ,16,, ,12,, ,, ,,
                              "read/write", "", "20 04 24 01 2C [Param2] 2C [Param1]";)");
    const Json connection = eds::details_of(read)["connections"][0];
    const auto summary = [](const Json& json, std::initializer_list<const char*> keys) {
        std::string text;
        for (const char* key : keys) text += json.at(key).dump();
        return text;
    };
    CHECK(summary(connection, {"name", "transport_classes", "triggers", "application_type", "is_server"}) ==
          R"("read/write"[1]["cyclic"]"exclusive-owner"false)");
    const auto keys = {"size", "rpi", "size_kinds", "types", "priorities", "real_time_format"};
    CHECK(summary(connection["output"], keys) ==
          R"(16null["fixed"]["point-to-point"]["scheduled"]"run-idle-header")");
    CHECK(summary(connection["input"], keys) == R"(12null[]["multicast"]["scheduled"]"run-idle-header")");
    CHECK(connection["default_path"] == "20 04 24 01 2C A0 2C 40");
    for (const eds::ParameterEntry& entry : read.parameters) {
        CHECK(shown_as(entry, entry.instance.minimum) == 1);
        CHECK(shown_as(entry, entry.instance.maximum) == 32);
    }
    CHECK(eds::resolve_path(read, read.connections[0].path, {.values = {{"Param1", raw_integer(65)}}})
              .value()
              .back() == 65);
    CHECK(eds::output_objects(read).size() == 32);
}

TEST_CASE("N2: a symbol in a path is padded") {
    const auto read = load(R"([Connection Manager] Connection1 = 2, 0,,,,,,,,,,, "Tag", "", "SYMBOL_ANSI";)");
    CHECK(eds::resolve_path(read, read.connections.at(0).path, {.symbol = "CAB"}).value() ==
          hex("91 03 43 41 42 00"));
    CHECK(eds::details_of(read)["connections"][0]["default_path"].is_null());
    CHECK(findings_of(read).empty());
}

const std::string proxy_adapter =
    eds_start + "[Modular] Rack1 = 65535,101,1,1,1,,,,0; [Params]" + param(1, "2,2", "0,0xFFFF,0") + R"(
    ProxyParam1 = 0,,,0,2,2,"Size","","",Module,Module,Module,0,0,0,0,,,,,0; ProxyParamSizeAdder1 = 4,4,4;
    [Assembly] Assem1 = "All",,,,,, 32,Param1, ,ProxyAssem1, ,ProxyAssem2;
    ProxyAssem1 = "Data","20 7D 24 SLOT 30 0A",,,,,ModuleMemberList;
    ProxyAssem2 = "State","20 7D 24 SLOT 30 0B",,,,,ModuleMemberList;
    [Connection Manager] ProxyConnect1 = 0x01010002, 0x44244401, 2,0,, 2,ProxyParam1,Assem1, ,,,, "Listen", "",
        "01 SLOT_MINUS_ONE 20 04 24 03 2C 04 2C 02";)";
const std::string proxied_start = eds_start + "[Modular] Rack1 = 65535,101,1,1,1,,,,1,2,3;";

TEST_CASE("N3: a module completes its adapter's proxies") {
    const std::string module = proxied_start + R"([Params] ProxiedParam1 = ,,,,,,"Own size","","",0,2,2;
        [Assembly] ProxiedAssem1 = "Data",,,,,; ProxiedAssem2 = "State",,,,,,16,;
        [Connection Manager] ProxiedConnect1 = ,,,0;)";
    CHECK(findings_of(load_whole(proxy_adapter)).empty());
    CHECK(findings_of(load_whole(module)).empty());

    const auto merged = eds::read_proxied(proxy_adapter, module, 3).value();
    const eds::ParameterEntry& size = merged.parameters.at(1);
    CHECK(size.id == "ProxyParam1");
    CHECK(size.instance.name == "Size");
    CHECK(size.instance.minimum == raw_integer(0));
    CHECK(size.instance.maximum == raw_integer(2));
    CHECK(size.instance.default_value == raw_integer(2));
    CHECK(size.size_adder == std::array<std::uint16_t, 3>{4, 4, 4});
    CHECK(eds::default_of(merged, merged.connections.at(0).input.size) == 6U);
    CHECK(merged.assemblies.at(0).size == 6);
    CHECK(merged.assemblies.at(0).is_sound);
    CHECK(merged.assemblies.at(2).object == ObjectId{0x7D, 3, 0x0B});
    CHECK(eds::resolve_path(merged, merged.connections.at(0).path).value() ==
          hex("01 02 20 04 24 03 2C 04 2C 02"));
    CHECK(findings_of(merged).empty());
}

TEST_CASE("a module's own parameters stay apart from its adapter's") {
    const std::string module =
        proxied_start + "[Params]" + param(1, "8,1", ",,9") +
        R"(Enum1 = 9, "nine"; [Assembly] ProxiedAssem1 = ,,,,,, 8,Param1; ProxiedAssem2 = ;)";
    const auto merged = eds::read_proxied(proxy_adapter, module, 1).value();
    CHECK(merged.parameters.back().id == "ModuleParam1");
    CHECK(choices_of(merged.parameters.back()) == "9=nine");
    CHECK(eds::flatten_assemblies(merged).at(0).default_data == hex("00 00 00 00 09"));
    CHECK(error_of(eds::read_proxied(proxy_adapter, module, 4)) == Has{"slot 4"});
    CHECK(error_of(eds::read_proxied(proxy_adapter, eds_start, 1)) == Has{"no chassis in common"});
}

TEST_CASE("N4: a cable's delay grows with its scaled length") {
    const auto read = load("[Params]" + param(1, "8,1", "1,255,10,100,1,1,0", 4) +
                           "[ControlNet Physical Layer] Delay1 = Param1, 4068, 4066;");
    CHECK(eds::default_delay(read, read.delays.at(0)).first == 4'068'000);
    CHECK(read.networks == std::vector<std::string>{"controlnet"});
    CHECK(findings_of(read) == "warning 1: Delay1: its minimum is above its maximum\n");
}

TEST_CASE("N5: capacity pairs packets with update times") {
    const auto read =
        load(R"([Capacity] MaxReceiveLPacketsPerNUT = ,,,,4,2.51, 5,5.21, 6,10.23, 7,21.43, 8,53.29, 9,100.00;
        MaxTransmitLPacketsPerNUT = ,,,,40,2.19, 51,27.32, 75,100.00;)");
    using Limits = std::vector<eds::PacketLimit>;
    CHECK(read.capacity->receive_limits ==
          Limits{{4, 2.51}, {5, 5.21}, {6, 10.23}, {7, 21.43}, {8, 53.29}, {9, 100}});
    CHECK(read.capacity->transmit_limits == Limits{{40, 2.19}, {51, 27.32}, {75, 100}});
}

}  // namespace
}  // namespace fieldframe::test
