#include "tests/support/properties.hpp"

namespace fieldframe::test {
namespace {

LogicalSegment logical(LogicalType type, std::uint32_t value) { return {type, value}; }

TEST_CASE("each kind of segment has its padded EPATH") {
    using enum LogicalType;
    const std::vector<std::pair<EPath, std::string_view>> rows{
        {{Segment{1, ShortIdentifier{3}}}, "01 03"},
        {{Segment{14, ShortIdentifier{5}}}, "0E 05"},
        {{Segment{15, ShortIdentifier{5}}}, "0F 0F 00 05"},
        {{Segment{18, ShortIdentifier{5}}}, "0F 12 00 05"},
        {{Segment{2, "192.168.1.10"}}, "12 0C 31 39 32 2E 31 36 38 2E 31 2E 31 30"},
        {{Segment{3, "10.0.0.12"}}, "13 09 31 30 2E 30 2E 30 2E 31 32 00"},
        {{Segment{18, "10.0.0.1"}}, "1F 08 12 00 31 30 2E 30 2E 30 2E 31"},
        {{logical(class_id, 0x0F), logical(instance_id, 300), logical(attribute_id, 1)},
         "20 0F 25 00 2C 01 30 01"},
        {{logical(instance_id, 255), logical(instance_id, 256)}, "24 FF 25 00 00 01"},
        {{logical(class_id, 0x10A), logical(instance_id, 0x10000)}, "21 00 0A 01 26 00 00 00 01 00"},
        {{logical(member_id, 2), logical(connection_point, 0x96)}, "28 02 2C 96"},
        {{KeySegment{1, 12, 166, 11, 2, true, std::nullopt}}, "34 04 01 00 0C 00 A6 00 8B 02"},
        {{KeySegment{1, 12, 166, 11, 2, false, 0x00C0FFEE}}, "34 05 01 00 0C 00 A6 00 0B 02 EE FF C0 00"},
        {{SymbolicSegment{"abc"}, SymbolicSegment{"ab"}}, "63 61 62 63 62 61 62 00"},
        {{AnsiSymbolSegment{"abc"}}, "91 03 61 62 63 00"},
        {{DataSegment{0x43, {10}}, DataSegment{0x80, {1, 2, 3, 4}}}, "43 0A 80 02 01 02 03 04"}};
    for (const auto& row : rows) {
        CHECK(encode_epath(row.first) == hex(row.second));
        CHECK(decode_epath(hex(row.second)).value() == row.first);
    }
}

TEST_CASE("only a hop of odd length is padded and hops keep their order") {
    const auto route_of = [](std::string_view text) {
        return encode_route(parse_path(text).value().routing_path);
    };
    CHECK(route_of("h,2,192.0.2.140,1,0") == hex("12 0B 31 39 32 2E 30 2E 32 2E 31 34 30 00 01 00"));
    CHECK(route_of("h,2,192.0.2.40,1,0") == hex("12 0A 31 39 32 2E 30 2E 32 2E 34 30 01 00"));
    CHECK(route_of("h,1,14,2,10,1,0") == hex("01 0E 02 0A 01 00"));
}

TEST_CASE("a malformed EPATH is rejected with its reason") {
    const std::vector<std::pair<std::string_view, Errc>> rows{
        {"20", Errc::truncated},          {"25 00 01", Errc::truncated}, {"12 0C 31 39", Errc::truncated},
        {"34 04 01 00", Errc::truncated}, {"00 01", Errc::malformed},    {"27 00 01 00 00 00", Errc::malformed},
        {"34 09", Errc::malformed},       {"12 00", Errc::malformed},    {"E0 00", Errc::malformed}};
    for (const auto& row : rows) {
        CAPTURE(row.first);
        const auto path = decode_epath(hex(row.first));
        REQUIRE_FALSE(path.has_value());
        CHECK(path.error().code == row.second);
    }
    CHECK(error_of(decode_route(hex("01 00 20 02"))) == Has{"no port segment"});
}

EPathSegment any_epath_segment() {
    switch (any_in(0, 4)) {
    case 0: return any_segment();
    case 1: return logical(static_cast<LogicalType>(any_in(0, 4)), any_dword());
    case 2: return SymbolicSegment{any_name(31)};
    case 3: return AnsiSymbolSegment{any_name(40)};
    default:
        return KeySegment{any_word(),
                          any_word(),
                          any_word(),
                          static_cast<std::uint8_t>(any_in(0, 127)),
                          any_byte(),
                          any_flag(),
                          any_flag() ? std::optional(any_dword()) : std::nullopt};
    }
}

TEST_CASE("any EPATH survives encoding and fills whole words") {
    check_property([] {
        EPath path(any_in(0, 6));
        std::ranges::generate(path, any_epath_segment);
        const Buffer bytes = encode_epath(path);
        RC_ASSERT(bytes.size() % 2 == 0U);
        RC_ASSERT(decode_epath(bytes).value() == path);
    });
}

TEST_CASE("an object address has three forms in text and on the wire") {
    const std::vector<std::pair<std::string_view, std::string_view>> rows{
        {"0x01/1", "20 01 24 01"},
        {"0x93/62/9", "20 93 24 3E 30 09"},
        {"0xF1/1/258", "20 F1 24 01 31 00 02 01"},
        {"symbol:abc.de", "91 03 61 62 63 00 91 02 64 65"},
        {"epath:20042C64", "20 04 2C 64"}};
    for (const auto& [text, wire] : rows) {
        CHECK(encode_object_address(parse_object_address(text).value()) == hex(wire));
        CHECK(to_string(decode_object_address(hex(wire))) == text);
    }
    CHECK(error_of(parse_object_address("65536/1")) == Has{"class \"65536\" must be"});
    CHECK(error_of(parse_object_address("1")) == Has{"CLASS INSTANCE"});
    CHECK(error_of(parse_object_address("symbol:a..b")) == Has{"not a symbol"});
    CHECK(error_of(parse_object_address("epath:20")) == Has{"even number"});
}

}  // namespace
}  // namespace fieldframe::test
