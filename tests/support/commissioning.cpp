#include "tests/support/commissioning.hpp"

#include "tests/support/sandbox.hpp"

namespace fieldframe::test {

PlantBuilder described_plant(std::string_view more) {
    PlantBuilder plant;
    plant.network("rack", "backplane", R"("slots": 4)").network("dnet", "devicenet");
    plant.card("enet", "rack", 1, "lan", "127.30.0.1").card("scanner", "rack", 3, "dnet", 0);
    plant.described("drive", "dnet", 5, "demo:drive.eds", more);
    return plant.described("block", "dnet", 6, "demo:io-block.eds")
        .described("sensor", "dnet", 7, "demo:sensor.eds");
}

void use_example_catalog() {
    use_fresh_home();
    run_ok({"catalog", "add", SOURCE_DIR "/examples/eds"});
}

std::string eds_text(const EdsIdentity& identity, std::string_view sections) {
    return fmt::format(R"([File]
DescText = "A test"; CreateDate = 01-02-2020; CreateTime = 10:00:00; Revision = 1.0;
[Device]
VendCode = 9; VendName = "Nine"; ProdType = {}; ProdTypeStr = "Test"; ProdCode = {};
MajRev = {}; MinRev = {}; ProdName = "Product {}";
{}
)",
                       identity.device_type, identity.product_code, identity.major, identity.minor,
                       identity.product_code, sections);
}

std::string numbered_parameters(int count) {
    std::string text = "[Params]\n";
    for (int number = 1; number <= count; ++number) {
        text +=
            fmt::format(
                R"(Param{0} = 0, 8, "20 64 25 00 {1:02X} {2:02X} 30 01", 0, 0xC7, 2, "Value {0}", "", "", , , {0};)",
                number, number % 256, number / 256) +
            "\n";
    }
    return text;
}

Finished run_ok(Words arguments) {
    Finished finished = run_program(std::move(arguments));
    if (finished.exit_code != 0)
        throw std::runtime_error(fmt::format("exit {}: {}{}", finished.exit_code, finished.out, finished.err));
    return finished;
}

std::string project_saved_from(const PlantBuilder& plant) {
    const auto simulator = plant.start();
    std::string project = scratch_file("line");
    run_ok({"scan", "127.30.0.1-8", "--save", project});
    return project;
}

Json parameter_at(const std::string& path, const std::string& name) {
    return run_ok({"param", "get", path, name, "--json"}).json()["parameters"][0];
}

std::string attribute_at(const std::string& path, const std::string& object) {
    return run_ok({"send", path, "0x0E", object, "--json"}).json()["data"];
}

Json entry_with(const Json& list, const std::string& field, const Json& value) {
    for (const Json& each : list) {
        if (each.value(field, Json()) == value) return each;
    }
    throw std::runtime_error(fmt::format("nothing has the {} {} in {}", field, value.dump(), list.dump()));
}

}  // namespace fieldframe::test
