#include "dtms/pnet/format/pnet.hpp"
#include "dtms/worldfip/format/worldfip.hpp"
#include "tests/support/profiles.hpp"
#include "topology/parameter_value.hpp"

namespace fieldframe::test::profiles {
namespace {

TEST_CASE("a P-NET device has a parameter for each register") {
    const auto device = opened(pnet::read_device, example("pnet-meter"));
    const description::ProductIdentity& identity = device->summary().identity;
    CHECK((identity.vendor_id == 99 && identity.product_code == 4004 && identity.product_name == "Flow meter"));
    CHECK(listed(device->summary().findings).empty());
    CHECK(rows_in(device->layout({}), "channels") == Words{"Service||6", "Flow|AnalogIn|6"});
    const description::ParameterSet set = device->parameters({});
    CHECK((parameter_in(set, "Flow.High_level").kind == ValueKind::real &&
           parameter_in(set, "Flow.High_level").is_restorable()));
    CHECK(parameter_in(set, "Flow.ChType").access == Access::read_only);
    CHECK(parameter_in(set, "Service.Location").maximum == raw_integer(20));
    CHECK_FALSE(parameter_in(set, "Service.Reset").is_restorable());
    for (const char* name : {"pnet-meter", "pnet-meter-network"})
        check_saved_forms(pnet::read_device, example(name));
}

TEST_CASE("P-NET's limits on rates and addresses and registers hold") {
    const std::string network = example("pnet-meter-network");
    const auto device = opened(pnet::read_device, example("pnet-meter"), network);
    CHECK(range_text(parameter_in(device->parameters({}), "Port1.Baud"), {}) == "76800");
    CHECK(range_text(parameter_in(device->parameters({}), "Port2.Baud"), {}) ==
          "1200, 2400, 4800, 9600, 19200, 38400");
    CHECK(device->layout({.address = 126}).errors() == Words{"a P-NET address is 1 to 125, not 126"});
    CHECK(device->layout({{{"Node2.Address", raw_integer(5)}}}).errors().at(0) ==
          Has{"above the number of masters, 4"});
    CHECK(listed(opened(pnet::read_device, example("pnet-meter"), with(network, "76800", "9600"))
                     ->summary()
                     .findings) ==
          Has{fmt::format("\"linked.xml\", line {}: Field port baud rate cannot be 9600",
                          line_with(network, "76800"))});
    const auto crowded =
        opened(pnet::read_device, with(example("pnet-meter"), "</Channel>",
                                       repeated("<SWNo><Name>x</Name></SWNo>", 11) + "<SWNo/></Channel>"));
    CHECK(listed(crowded->summary().findings) == Has{"has 17 registers"});
    CHECK(listed(crowded->summary().findings) == Has{"a register with no Name"});
    CHECK(parameter_in(crowded->parameters({}), "Flow.x~11").name == "x");
}

TEST_CASE("a P-NET device goes from its files to a project to edited values to an export") {
    const std::string project = project_with("pnet://cell,17", "pnet-meter");
    run_ok({"project", "set", project, "T", "High level=12.5", "Port2.Baud=19200",
            "Node1.ErrorDetection=Reduced"});
    CHECK(run_ok({"device", "export", project, "T"}).out ==
          with(with(example("pnet-meter-network"), "9600", "19200"), R"("40" ErrorDetection="Normal")",
               R"("17" ErrorDetection="Reduced")"));
    const Json values = run_ok({"device", "export", project, "T", "--format", "json"}).json();
    CHECK(entry_with(values["parameters"], "id", "Flow.High_level")["value"] == 12.5);
}

TEST_CASE("a WorldFIP device's own identifiers follow its station address") {
    const auto device =
        opened(worldfip::read_device, example("worldfip-positioner"), example("worldfip-positioner-network"));
    CHECK((listed(device->summary().findings).empty() && device->layout({}).facts["station"] == 7));
    const Layout layout = device->layout({.address = 0x2A});
    CHECK(rows_in(layout, "blocks") == Words{"physical node|Head||", "logical node|Drive|Head|IN SERVICE",
                                             "function block|Régulation|Drive|"});
    CHECK(rows_in(layout, "identifiers").at(0) == "142A|Head|presence");
    CHECK(rows_in(layout, "variables") == Words{"052A|Setpoint|consumed|Word|periodic|50",
                                                "062A|Position|produced|Word|periodic|20",
                                                "0603|Pressure|consumed|Word|periodic|60500"});
    CHECK(range_text(parameter_in(device->parameters({}), "Setpoint.Value"), {}) == "0 to 65535");
    CHECK(device->layout({.address = 3}).errors() ==
          Words{R"("Position" and "Pressure" both have the identifier 0603)"});
    CHECK(device->layout({.address = 256}).errors().at(0) == Has{"0 to 255"});
    CHECK(listed(device->layout({{{"Setpoint.NetworkPeriod", 200.0}}}).findings) ==
          Has{"expected every 100 ms"});
    const auto open = opened(worldfip::read_device, with(example("worldfip-positioner"), "1007", "10XX"));
    CHECK(open->export_as("profile", {.address = 9}).value() == Has{">1009<"});
}

TEST_CASE("a WorldFIP profile's faults are reported with their lines") {
    const std::string text = example("worldfip-positioner-network");
    for (const auto& [piece, other, finding] : std::initializer_list<std::array<std::string_view, 3>>{
             {"PT0.02S", "P1M", "the period \"P1M\" is not"},
             {"PT0.02S", "PT0S", "the period \"PT0S\" is not"},
             {">0603<", ">10603<", "the identifier \"10603\""},
             {"Reference>Pressure", "Reference>None", "the variable \"None\" is not defined"}}) {
        CHECK(listed(opened(worldfip::read_device, with(text, piece, other))->summary().findings) ==
              Has{fmt::format(" {}: {}", line_with(text, piece), finding)});
    }
    check_saved_forms(worldfip::read_device, with(text, "PT0.02S", "soon"));
    check_saved_forms(worldfip::read_device, example("worldfip-positioner"));
    CHECK(error_of(opened(worldfip::read_device, text.substr(0, text.size() - 99))->export_as("profile", {})) ==
          Has{"damaged"});
}

TEST_CASE("a WorldFIP device goes from its files to a project to edited values to an export") {
    const std::string project = project_with("worldfip://line,18", "worldfip-positioner");
    run_ok({"project", "set", project, "T", "Position.NetworkPeriod=12.5", "Pressure.Identifier=0x0604"});
    std::string expected = with(example("worldfip-positioner-network"), "PT0.02S", "PT0.0125S");
    for (const auto& [before, after] :
         {std::pair{"0507", "0512"}, {"0607", "0612"}, {"0607", "0612"}, {"0603", "0604"}})
        expected = with(expected, before, after);
    CHECK(run_ok({"device", "export", project, "T"}).out == expected);
    const std::string own = run_ok({"device", "export", project, "T", "--format", "profile"}).out;
    CHECK((own == Has{">1412<"} && own == Has{">0604<"}));
}

}  // namespace
}  // namespace fieldframe::test::profiles
