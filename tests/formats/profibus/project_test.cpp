#include "tests/formats/profibus/fixtures.hpp"
#include "tests/support/commissioning.hpp"

namespace fieldframe::test {
namespace {

TEST_CASE("a GSD goes into a project, gets modules and values, and is exported") {
    use_fresh_home();
    const Json described = run_ok({"describe", example_gsd_file, "--json"}).json();
    CHECK((described["kind"] == "gsd" && described["identity"]["product_code"] == 0x0F1D));
    CHECK((described["modules"].size() == 6 && described["parameters"].size() == 8));

    const std::string project = scratch_file("plant").string();
    run_ok({"project", "add", project, "profibus://dp1,5", example_gsd_file, "--tag", "IO1"});
    run_ok({"project", "set", project, "IO1", "Slot2=8 DI", "Filter=15 ms", "Slot3=4 AI", "Slot3.Prm7=-2"});
    CHECK(run_program({"project", "set", project, "IO1", "Slot4=4 AI", "Slot5=4 AI"}).exit_code == 2);
    const std::string exported = run_ok({"device", "export", project, "IO1"}).out;
    CHECK(exported == Has{"Tag = IO1\nAddress = 5\n"});
    CHECK(exported == Has{"User_Prm_Data = 80 00 00 01 11 03 31 03 05 FF FE\nCfg_Data = 00 10 53\n"});
    CHECK(exported == Has{"[Slot3]\nModule = 4 AI\nInputs = 1-8\n"});
    CHECK(run_ok({"device", "decode", project, "IO1", "08 04 00 01 0F 1D 82 40 B1"}).out ==
          Has{"No sensor supply"});
}

}  // namespace
}  // namespace fieldframe::test
