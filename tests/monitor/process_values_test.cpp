#include "frame/monitor/process_values.hpp"

#include "tests/support/checks.hpp"

namespace fieldframe::test {
namespace {

ChannelMember member_at(std::size_t position, std::size_t size, std::string id, std::size_t first_bit = 0) {
    return {ChannelMember::Kind::parameter, position, size, std::move(id), first_bit};
}

/// "id=raw" for each value.
std::vector<std::string> decoded(std::vector<ChannelMember> members, std::string_view wire,
                                 bool is_sound = true) {
    const ParameterList parameters({{.id = "Int", .kind = ValueKind::signed_integer, .width = 16},
                                    {.id = "Lint", .kind = ValueKind::signed_integer, .width = 64},
                                    {.id = "Byte", .kind = ValueKind::unsigned_integer, .width = 8},
                                    {.id = "Real", .kind = ValueKind::real, .width = 32},
                                    {.id = "Lreal", .kind = ValueKind::real, .width = 64},
                                    {.id = "Text", .kind = ValueKind::text, .width = 8}},
                                   {});
    const Buffer data = hex(wire);
    const ProcessChannel channel{
        .id = "Whole", .size = 64, .is_sound = is_sound, .members = std::move(members)};
    std::vector<std::string> texts;
    for (const frame::ProcessValue& value : frame::values_in({}, channel, parameters, data.size())) {
        const RawValue raw = frame::raw_value_in(value, data).value();
        texts.push_back(value.parameter.id + '=' +
                        (as_number(raw) ? value_text(raw) : std::get<std::string>(raw)));
    }
    return texts;
}

TEST_CASE("process values are taken from their bits, with their signs") {
    using Texts = std::vector<std::string>;
    CHECK(decoded({member_at(4, 12, "Int")}, "E0 FF") == Texts{"Int=-2"});
    CHECK(decoded({member_at(4, 12, "Int")}, "F0 7F") == Texts{"Int=2047"});
    CHECK(decoded({member_at(0, 64, "Lint")}, "00 00 00 00 00 00 00 80") == Texts{"Lint=-9223372036854775808"});
    CHECK(decoded({member_at(0, 32, "Real"), member_at(32, 64, "Lreal")},
                  "CD CC CC 3D  00 00 00 00 00 00 F8 BF") == Texts{"Real=0.1", "Lreal=-1.5"});
    // The high byte first, and the low one two bytes on.
    CHECK(decoded({member_at(0, 8, "Int", 8), member_at(16, 8, "Int")}, "12 00 34") == Texts{"Int=4660"});
    CHECK(decoded({member_at(0, 8, "Byte"), member_at(8, 8, "Byte")}, "07 09") ==
          Texts{"Byte[0]=7", "Byte[1]=9"});
}

TEST_CASE("what cannot be decoded for sure is shown as bytes") {
    using Texts = std::vector<std::string>;
    CHECK(decoded({}, "01 02") == Texts{"Whole=01 02"});
    CHECK(decoded({member_at(0, 8, "Byte")}, "01 02", false) == Texts{"Whole=01 02"});
    CHECK(decoded({member_at(0, 24, "Byte")}, "01 02 03") == Texts{"Byte=01 02 03"});
    CHECK(decoded({member_at(0, 16, "Real"), member_at(16, 16, "Text")}, "01 02 01 41") ==
          Texts{"Real=01 02", "Text=01 41"});
    CHECK(decoded({member_at(0, 8, "Byte"), member_at(8, 16, "Int")}, "01 02") == Texts{"Byte=1"});
}

}  // namespace
}  // namespace fieldframe::test
