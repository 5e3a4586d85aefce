#include <cmath>

#include "tests/eds/fixtures.hpp"

namespace fieldframe::test {
namespace {

TEST_CASE("an EDS value is read at its declared type") {
    struct Row {
        std::string type, text;
        RawValue expected;
    };
    const Row rows[] = {
        {"0xC3,2", "0x8000", raw_integer(-32768)},
        {"0xC3,2", "0xFFFFFFFE", raw_integer(-2)},
        {"0xC2,1", "-128", raw_integer(-128)},
        {"0xC5,8", "-9223372036854775808", raw_integer(INT64_MIN)},
        {"0xC9,8", "0x100000000", raw_integer(1LL << 32)},
        {"0xC9,8", "18446744073709551615", UINT64_MAX},
        {"200,4", "0x00000000000000FE", raw_integer(254)},
        {"\"C7\",2", "010", raw_integer(10)},
        {"0xC7,2", "+5.0", raw_integer(5)},
        {"24,1", "0b00000101", raw_integer(5)},
        {"0xCA,4", ".004", 0.004},
        {"0xCA,4", ".0", 0.0},
        {"11,4", "16777217", 16777216.0},
        {"0xCB,8", "-1.5E+300", -1.5e300},
        {"0xCA,4", "-INFINITY", -HUGE_VAL},
        {"0xD5,2", R"(L"\u03C0")", "π"},
        {"0xDC,", R"("20 f6 24 01")", "20 F6 24 01"},
        {"0xD9,1", R"("ab")", "01 00 02 00 61 62"},
        {"0xDE,", R"({1,{"eng",0xDA,4,"a"}})", "01 65 6E 67 DA 04 00 01 61"},
    };
    for (const Row& row : rows) {
        CAPTURE(row.text);
        const auto read = load("[PARAMS]" + param(1, row.type, ",," + row.text));
        const cip::ParameterInstance& instance = read.parameters.at(0).instance;
        CHECK(instance.default_value == row.expected);
        CHECK_FALSE((instance.minimum || instance.maximum));
        CHECK(findings_of(read).empty());
    }
    const auto odd = load("[Params]" + param(1, "0xCA,4", ",,QUIET-NAN"));
    CHECK(std::isnan(std::get<double>(*odd.parameters.at(0).instance.default_value)));
}

TEST_CASE("a damaged parameter is kept with a default that its type holds") {
    struct Row {
        std::string entry;
        RawValue expected;
        std::string finding;
    };
    const Row rows[] = {
        {param(1, "0xC6,1", "5,9,256"), raw_integer(5), "error 2: Param1: the default \"256\""},
        {param(1, "0xC7,2", ",,-1"), raw_integer(0), "error 2: Param1: the default"},
        {param(1, "0xC3,2", "-9,-3,"), raw_integer(-3), "warning 2: Param1 has no default"},
        {param(1, "0xC6,1", "5,9,2"), raw_integer(2), "warning 2: Param1: its default is outside"},
        {param(1, "0xC6,1", "9,5,7"), raw_integer(7), "error 2: Param1: its minimum is above"},
        {param(1, "0xCA,4", ",,1e39"), 0.0, "error 2: Param1: the default"},
        {param(1, "0xDA,1", "0,9,\"π\""), "", "error 2: Param1: the default"},
        {param(1, "0x77,3", ",,0x0102"), "02 01 00", "warning 2: Param1: the data type \"0x77\""},
        {param(1, "0xC7,4", ",,1"), raw_integer(1), "warning 2: Param1: a UINT has 2 bytes, not 4"},
        {"Param1 = 0;", "", "warning 2: Param1 has no name"},
    };
    for (const Row& row : rows) {
        CAPTURE(row.entry);
        const auto read = load("[Params]\n" + row.entry);
        const cip::ParameterInstance& instance = read.parameters.at(0).instance;
        CHECK(instance.default_value == row.expected);
        CHECK(cip::encode_value(instance.type, *instance.default_value));
        CHECK(findings_of(read) == Has{row.finding});
    }
    CHECK(load("[Params] Param1 = 0,,,what;").parameters.at(0).instance.descriptor ==
          cip::parameter_flag::read_only);
}

TEST_CASE("a parameter survives a stray word and a field too few") {
    const auto read =
        load("[Params]\nAssemExa101\n PARAM03 = 0,,,0,0xC1,1,\"a\",\"\",\"\",0,1,1\n,,,,\n,,,,\n;");
    CHECK(read.parameters.at(0).id == "Param3");
    CHECK(read.parameters.at(0).line == 3);
    CHECK(read.parameters.at(0).instance.default_value == raw_integer(1));
}

TEST_CASE("the path field says where a parameter lives") {
    using Link = eds::ParameterEntry::Link;
    const std::vector<std::tuple<std::string, Link, bool>> rows = {
        {R"(6,"20 0F 24 01 30 01")", Link::path, true},
        {R"(,"20 64 25 2C 01 30 01")", Link::path, true},
        {R"(8,"20 64 25 00 2C 01 30 01")", Link::path, true},
        {R"(,"")", Link::parameter_object, true},
        {R"(0,"")", Link::parameter_object, true},
        {",", Link::none, true},
        {R"(4,"20 64 24 01")", Link::none, false},
        {R"(6,"20 64 24 zz 30 01")", Link::none, false},
    };
    for (const auto& [fields, link, is_faultless] : rows) {
        const auto read = load("[Params] Param1 = 0," + fields + R"(,0,0xC6,1,"a","","",,,0;)");
        CHECK(read.parameters.at(0).link == link);
        CHECK(read.findings.empty() == is_faultless);
    }
}

TEST_CASE("scaling links must lead to numbers") {
    const auto read = load("[Params]" + param(1, "0xC7,2", ",,1250, 2,3,4,0xFFFF, 2,7,3,0, 2", 0x4C) +
                           param(2, "0xC7,2", ",,1") + param(3, "0xDA,1", ",,\"\""));
    const cip::ParameterInstance& instance = read.parameters.at(0).instance;
    CHECK(instance.factors == std::array<std::int32_t, 4>{2, 3, 4, -1});
    CHECK(instance.links == std::array<std::uint16_t, 4>{2, 0, 0, 0});
    CHECK(instance.precision == 2);
    CHECK(findings_of(read) == Has{"links to Param7, which is not defined"});
    CHECK(read.findings.size() == 2);
}

TEST_CASE("the choices of a bit string are bit numbers") {
    const auto named = [](const std::string& pairs) {
        return load("[Params]" + param(1, "0xD1,1", "0,7,0x81") + pairs);
    };
    const auto plain = named(R"(Enum1 = 0,"a", 7,"b";)");
    CHECK(choices_of(plain.parameters.at(0)) == "0=a 7=b");
    CHECK_FALSE(plain.parameters.at(0).instance.maximum);
    CHECK(choices_of(named(R"(Enum1 = 1,"a", 0x80,"b";)").parameters.at(0)) == "0=a 7=b");
    CHECK(choices_of(named(R"(Enum1 = 0,"a", 9,"b";)").parameters.at(0)) == "0=a");
    CHECK(choices_of(named(R"([EnumPar] Param1 = "a", "", "c";)").parameters.at(0)) == "0=a 2=c");
}

TEST_CASE("what refers to no parameter is left out with its line") {
    const auto read =
        load("[Params] Enum1 = 1,\"b\", 0,\"a\", 1,\"c\", 300,\"d\", 2;" + param(1, "0xC6,1", ",,0") +
             "\nEnum9 = 0,\"x\";\n[Groups] Group1 = \"g\", 2, 1,\n7, 1;");
    CHECK(choices_of(read.parameters.at(0)) == "1=b 0=a");
    CHECK(read.groups.at(0).members == std::vector<std::string>{"Param1"});
    CHECK(findings_of(read) == Has{"error 2: Enum9 is left out, because Param9 is not defined"});
    CHECK(findings_of(read) == Has{"warning 3: Group1 has 3 members, not 2"});
    CHECK(findings_of(read) == Has{"error 4: Group1: the member \"Param7\" is not defined"});
}

}  // namespace
}  // namespace fieldframe::test
