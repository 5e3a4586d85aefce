#include "tests/eds/fixtures.hpp"

namespace fieldframe::test {
namespace {

using Placements = std::vector<eds::PlacedParameter>;

eds::Eds load_assemblies(const std::string& entries) {
    return load("[Params]" + param(1, "0xC6,1", "1,2,2") + param(2, "0xD2,2", ",,0xA5F8") + "[Assembly]" +
                entries);
}

TEST_CASE("an assembly's address comes from its path and not its number") {
    const auto flat = eds::flatten_assemblies(load_assemblies(R"(Assem1 = "a",,1; Assem2 = "b","",1;
        Assem17 = "c","20 04 24 5B",1; Assem4 = "d","21 04 00 25 32 00 30 03",1; Assem5 = "e","20 F6 24 01 30 02",1;)"));
    std::vector<std::optional<ObjectId>> objects;
    for (const eds::FlatAssembly& each : flat) objects.push_back(each.object);
    CHECK(objects ==
          decltype(objects){
              {}, ObjectId{4, 2, 3}, ObjectId{4, 0x5B, 3}, ObjectId{4, 50, 3}, ObjectId{0xF6, 1, 2}});
}

TEST_CASE("every kind of member takes its place") {
    const auto read = load_assemblies(R"(
        Assem1 = ,,,,,, 1,Param2:3, 7,, ,Assem2, 16,Param1, 8,0x77, ,"80 01 12 34", 8,"", 8,InputSlotMask0, 12,Assem2, 4,;
        Assem2 = ,,,,,, ,Param2, ,Param1;)");
    const auto flat = eds::flatten_assemblies(read).at(0);
    CHECK(flat.default_data == hex("01  F8 A5 02  02 00  77  12 34  00  00  F8 05"));
    CHECK(flat.members ==
          Placements{{1, 0, 1, 3}, {1, 8, 16, 0}, {0, 24, 8, 0}, {0, 32, 8, 0}, {1, 88, 12, 0}});
    CHECK(flat.is_sound);
    CHECK(findings_of(read).empty());
}

TEST_CASE("an assembly whose offsets cannot be trusted is unsound") {
    struct Row {
        std::string entries;
        std::size_t size;
        std::string finding;
    };
    const Row rows[] = {
        {"Assem1 = ,,496,,,, 41096,Assem91;", 496, "error 2: Assem1: the member \"assem91\" is not defined"},
        {"Assem1 = ,,4,,,, 8,Param1;", 4, "warning 2: Assem1 has 4 bytes, but its members have 8 bits"},
        {"Assem1 = ,,,,,, 3,Param1;", 1, "warning 2: Assem1 has members that make no whole number"},
        {"Assem1 = ,,1,,,, 8,Assem1;", 1, "error 2: Assem1 contains itself"},
        {"Assem1 = ,,,,,, ,Assem2; Assem2 = ,,,,,, 8,Assem1;", 1, "error 2: Assem2 contains itself"},
        {"Assem1 = ,,,,,, 8,Param1:8;", 1, "error 2: Assem1: the member"},
        {"Assem1 = ,,,,,, 4294967295,;", 65535, "is cut to 65535"},
        {"Assem1 = ,,1,,, 8,Param1;", 1, "error 2: Assem1: the reserved field"},
        {"AssemExa1 = ,,Param1,,,, ,Param2, ,Param2;", 4, ""},
    };
    for (const Row& row : rows) {
        CAPTURE(row.entries);
        const auto read = load_assemblies("\n" + row.entries);
        const auto flat = eds::flatten_assemblies(read).at(0);
        CHECK_FALSE(flat.is_sound);
        CHECK(flat.default_data.size() == row.size);
        CHECK(findings_of(read) == Has{row.finding});
    }
}

TEST_CASE("members that overrun an assembly are still its members") {
    CHECK(eds::flatten_assemblies(load_assemblies("Assem1 = ,,1,,,, ,Param2, ,Param1;")).at(0).members ==
          Placements{{1, 0, 8, 0}, {0, 8, 0, 0}});
}

TEST_CASE("assemblies nest 64 deep and no deeper") {
    const auto chain = [](int levels) {
        std::string text;
        for (int level = 1; level < levels; ++level)
            text += fmt::format("Assem{} = ,,,,,, ,Assem{};", level, level + 1);
        return load_assemblies(text + fmt::format("Assem{} = ,,,,,, ,Param1;", levels));
    };
    CHECK(eds::flatten_assemblies(chain(64)).at(0).default_data == hex("02"));
    CHECK(chain(64).findings.empty());
    for (const int levels : {65, 20'000}) {
        const auto read = chain(levels);
        CHECK_FALSE(eds::flatten_assemblies(read).at(0).is_sound);
        CHECK(findings_of(read) == Has{"nest more than 64 deep"});
    }
}

TEST_CASE("assemblies that double at each level stay within bounds") {
    std::string text = "Assem0 = ,,,,,, ,Param1;";
    for (int level = 1; level < 60; ++level)
        text += fmt::format("Assem{0} = ,,,,,, ,Assem{1}, ,Assem{1};", level, level - 1);
    for (int extra = 100; extra < 1000; ++extra) text += fmt::format("Assem{} = ,,65535;", extra);
    const auto read = load_assemblies(text);
    std::size_t members = 0;
    std::size_t bytes = 0;
    for (const eds::FlatAssembly& flat : eds::flatten_assemblies(read)) {
        members += flat.members.size();
        bytes += flat.default_data.size();
    }
    CHECK(members <= 1U << 20);
    CHECK(bytes <= 16U << 20);
    CHECK(findings_of(read) == Has{"is not laid out"});
}

TEST_CASE("a connection's path tells configuration from output and input") {
    struct Row {
        std::string parameters, path, roles, outputs;
    };
    const Row rows[] = {
        {"0x44640405", "20 04 24 03 2C 02 2C 01", "Assem1:i Assem2:o Assem3:c", "0x04/2/3"},
        {"0x44640405", "20 04 2C 02 2C 01", "Assem1:i Assem2:o Assem3:", "0x04/2/3"},
        {"0x44640405", "20 04 25 00 03 00 2D 00 00 03 2C 01", "Assem1:i Assem2: Assem3:c", "0x04/768/3"},
        {"0x44640405", "20 04 24 03 2D 01 03 2C 01", "Assem1:i Assem2: Assem3:c", "0x04/769/3"},
        {"0x44640405", "01 SLOT 20 04 24 03 2C 02 2C 01 80 01 2C 05", "Assem1:i Assem2:o Assem3:c", "0x04/2/3"},
        {"0x44640405", "20 04 24 03 2C [Param1] 2C 09", "Assem1:o Assem2:o Assem3:c", "0x04/1/3 0x04/2/3"},
        {"0x44610405", "20 04 24 03 2C 01", "Assem1:i Assem2: Assem3:c", ""},
        {"0x44140405", "20 04 24 03 2C 02", "Assem1: Assem2:o Assem3:c", "0x04/2/3"},
        {"0x44640405", "20 04 24 02 2C 01", "Assem1:io Assem2:oc Assem3:", "0x04/1/3 0x04/2/3"},
    };
    for (const Row& row : rows) {
        CAPTURE(row.path);
        const auto read = load_assemblies(fmt::format(R"(Assem1 = ,"",1; Assem2 = ,,1; Assem3 = ,"",1;
            [Connection Manager] Connection1 = 0x04010002, {},,,,,,,,,,, "c", "", "{}";)",
                                                      row.parameters, row.path));
        CHECK(roles_in(read) == row.roles);
        CHECK(outputs_of(read) == row.outputs);
    }
}

TEST_CASE("formats give roles and what lies in an output is one") {
    const auto read =
        load_assemblies(R"(Assem1 = ,"",1; Assem2 = ,"20 04 24 70",,,,, ,Assem4, 8,"20 09 24 01 30 03";
        Assem3 = ,"",1; Assem4 = ,"",1; Assem5 = ,"",1; [ParamClass] CfgAssembly = 5;
        [Connection Manager] Connection1 = 0x04010002, 0x44640405, Param1,,Assem2, ,,Assem1, ,, ,Assem3,
            "A safety connection has two more fields", "", "SYMBOL_ANSI", , 1;)");
    CHECK(roles_in(read) == "Assem1:i Assem2:o Assem3:c Assem4:o Assem5:c");
    CHECK(outputs_of(read) == "0x04/4/3 0x04/112/3 0x09/1/3");
    CHECK(eds::details_of(read)["connections"][0]["output"]["size"] == 2 + 4);
    CHECK(findings_of(read).empty());
}

}  // namespace
}  // namespace fieldframe::test
