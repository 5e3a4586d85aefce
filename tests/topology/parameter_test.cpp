#include "tests/support/properties.hpp"
#include "topology/parameter_input.hpp"
#include "topology/parameter_json.hpp"

namespace fieldframe::test {
namespace {

Parameter accel_time() {
    return {.id = "Param3",
            .name = "Accel time",
            .units = "s",
            .kind = ValueKind::unsigned_integer,
            .width = 16,
            .minimum = raw_integer(10),
            .maximum = raw_integer(60000),
            .scaling = Scaling{.precision = 2}};
}

/// The raw value, or the error.
std::string entered(const Parameter& parameter, std::string_view text, const RawValues& links = {}) {
    const auto raw = parse_value(parameter, text, links);
    return raw ? value_text(*raw) : raw.error().message;
}

TEST_CASE("a number is taken as people write it and only if it is exact and in range") {
    const std::vector<std::pair<std::string, std::string>> rows{
        {"12.5", "1250"}, {"12,5", "1250"}, {" +12.50 s ", "1250"}, {"1.25e1", "1250"}, {"raw:1250", "1250"},
        {"0.1", "10"},    {"600", "60000"}, {"0,100", "10"},        {"12,500", "1250"}, {"0.29", "29"}};
    for (const auto& [text, raw] : rows) CHECK(entered(accel_time(), text) == raw);
    for (const char* text :
         {"600.01", "0.09", "-1", "1e30", "", "nan", "inf", "12.5 ms", "1,2,3", "twelve", "raw:9", "raw:10.5"})
        CHECK(entered(accel_time(), text) == Has{"it takes 0.1 to 600 s"});
    CHECK(entered(accel_time(), "12.505") == "cannot be 12.505; the nearest steps are 12.5 and 12.51");
}

TEST_CASE("a value is rounded to a step only where that is as good as what was entered") {
    const Parameter delay{.kind = ValueKind::unsigned_integer,
                          .width = 16,
                          .scaling = Scaling{.multiplier = {4, ""}, .precision = 1}};
    CHECK(entered(delay, "1") == Has{"the nearest steps are 0.8 and 1.2"});
    const Parameter level{
        .kind = ValueKind::unsigned_integer, .width = 16, .scaling = Scaling{{100, ""}, {4096, ""}}};
    CHECK(entered(level, "33.3") == "1364");  // 33.3008
    CHECK(entered(level, "0") == "0");
}

TEST_CASE("a comma that may part thousands is refused where both readings would do") {
    const Parameter speed{.kind = ValueKind::unsigned_integer, .width = 16};
    CHECK(entered(speed, "1,500") == Has{"may mean 1.500 or 1500"});
    CHECK(entered(speed, "1,5") == Has{"nearest steps are 1 and 2"});
    CHECK(entered(speed, "010") == "10");
    CHECK(entered(speed, "0xFFFF") == "65535");
    CHECK(entered(speed, "65536") == Has{"0 to 65535"});
}

TEST_CASE("64-bit integers keep every digit") {
    const Parameter wide{.kind = ValueKind::unsigned_integer, .width = 64};
    const Parameter with_sign{.kind = ValueKind::signed_integer, .width = 64};
    CHECK(entered(wide, "18446744073709551615") == "18446744073709551615");
    CHECK(entered(wide, "18446744073709551616") == Has{"cannot be"});
    CHECK(entered(with_sign, "-9223372036854775808") == "-9223372036854775808");
    CHECK(entered(with_sign, "9223372036854775808") == Has{"cannot be"});
}

TEST_CASE("texts of enumerations and bits are taken in any letter case") {
    const Parameter mode{.kind = ValueKind::unsigned_integer,
                         .width = 8,
                         .choices = {{raw_integer(0), "Ramp"},
                                     {raw_integer(1), "2"},
                                     {raw_integer(2), "Spare"},
                                     {raw_integer(5), "Spare"}},
                         .has_only_choices = true};
    CHECK(entered(mode, "RAMP") == "0");
    CHECK(entered(mode, "5") == "5");
    CHECK(entered(mode, "3") == Has{"it takes Ramp, 2, Spare"});
    CHECK(entered(mode, "spare") == Has{"ambiguous"});
    CHECK(entered(mode, "2") == Has{"raw:1 for 2 or raw:2 for Spare"});

    const Parameter mask{
        .kind = ValueKind::bits, .width = 8, .choices = {{raw_integer(0), "Over"}, {raw_integer(3), "Under"}}};
    CHECK(entered(mask, "over + UNDER") == "9");
    CHECK(entered(mask, "0b101") == "5");
    CHECK(entered(mask, "none") == "0");
    CHECK(entered(mask, "bit 8") == Has{"cannot be"});
    CHECK(to_string(reading_of(mask, raw_integer(0x0B), {})) == "Over + bit 1 + Under");
}

TEST_CASE("text must fit and be Latin-1") {
    const Parameter name{.kind = ValueKind::text, .width = 8, .maximum = raw_integer(3)};
    CHECK(entered(name, "äöü") == "\"äöü\"");
    CHECK(entered(name, "four") == Has{"0 to 3 characters"});
    CHECK(entered(name, "€") == Has{"Latin-1"});
}

TEST_CASE("a linked factor comes from the other parameter and from its new value if both are set") {
    const Parameter divisor{.id = "Param1", .kind = ValueKind::unsigned_integer, .width = 16};
    const Parameter current{
        .id = "Param2",
        .kind = ValueKind::signed_integer,
        .width = 16,
        .scaling = Scaling{.multiplier = {3, ""}, .divisor = {1, "Param1"}, .offset = {-4, ""}}};
    const RawValues links{{"Param1", raw_integer(10)}};
    CHECK(to_string(reading_of(current, raw_integer(-6), links)) == "-3");  // (-6 - 4) * 3 / 10
    CHECK(entered(current, "6", links) == "24");
    CHECK(entered(current, "6") == Has{"its scale is in Param1"});
    CHECK(entered(current, "6", {{"Param1", raw_integer(0)}}) == Has{"zero"});
    CHECK(value_text(parse_values({{&current, "6"}, {&divisor, "100"}}, links).value().at("Param2")) == "204");
}

TEST_CASE("whatever value is shown can be entered again and gives the same raw value") {
    check_property([] {
        const auto factor = [] { return Factor{static_cast<double>(any_in(1, 1000)), ""}; };
        const Scaling scaling{factor(), factor(), factor(), {any_word() - 300.0, ""}, any_in(0, 4)};
        const Parameter parameter{
            .units = "V", .kind = ValueKind::signed_integer, .width = 24, .scaling = scaling};
        const RawValue raw = raw_integer(std::int64_t{any_in(0, 0xFFFFFF)} - 0x800000);
        const Parameter across_the_abi = Json::parse(json_text(parameter));
        RC_ASSERT(entered(across_the_abi, to_string(reading_of(parameter, raw, {}))) == value_text(raw));
    });
}

TEST_CASE("a parameter is found by id or by name and never by a guess") {
    const ParameterList list(
        {{"Param1", "Übersetzung  A "}, {"Param2", "Reserved"}, {"Param3", "Reserved"}, {"Param4", "param1"}},
        {});
    CHECK(list.resolve("PARAM1").value()->id == "Param1");
    CHECK(list.resolve("übersetzung a").value()->id == "Param1");
    CHECK(error_of(list.resolve("reserved")) == Has{"Reserved (Param2), Reserved (Param3)"});
    CHECK(error_of(list.resolve("setzung")) == Has{"no parameter is called \"setzung\"; there is"});
}

}  // namespace
}  // namespace fieldframe::test
