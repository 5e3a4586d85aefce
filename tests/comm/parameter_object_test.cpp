#include "comm/cip/parameter_object.hpp"
#include "comm/cip/file_object.hpp"
#include "tests/support/properties.hpp"
#include "topology/parameter_value.hpp"

namespace fieldframe::test {
namespace {

TEST_CASE("values of each kind of CIP type have their bytes") {
    const std::vector<std::tuple<int, std::string, std::string>> rows{
        {0xC1, "01", "1"},
        {0xC2, "80", "-128"},
        {3, "FE FF", "-2"},
        {0xC8, "78 56 34 12", "305419896"},
        {0xC5, "00 00 00 00 00 00 00 80", "-9223372036854775808"},
        {0xCA, "CD CC CC 3D", "0.1"},
        {0xCB, "00 00 00 00 00 00 F8 3F", "1.5"},
        {0xDA, "02 41 FC", "\"Aü\""},
        {0xD0, "01 00 41", "\"A\""},
        {0xD5, "01 00 C0 03", "\"π\""},
        {0xDC, "20 04", "\"20 04\""}};
    for (const auto& [code, bytes, shown] : rows) {
        const cip::DataType type = cip::find_data_type(code).value();
        const RawValue value = cip::decode_value(type, hex(bytes)).value();
        CHECK(value_text(value) == shown);
        CHECK(cip::encode_value(type, value).value() == hex(bytes));
    }
    const cip::DataType word = cip::find_data_type(0xC7).value();
    CHECK(error_of(cip::decode_value(word, hex("01"))) == Has{"too few"});
    CHECK(error_of(cip::decode_value(word, hex("01 00 01 00"))) == Has{"too many"});
    CHECK_FALSE(cip::encode_value(word, raw_integer(65536)).has_value());
    CHECK_FALSE(cip::encode_value(word, raw_integer(-1)).has_value());
}

TEST_CASE("any bytes of a number survive the way to a value and back") {
    check_property([] {
        const cip::DataType type = cip::find_data_type(any_in(0xC2, 0xCF)).value();
        const Buffer bytes =
            any_bytes(static_cast<std::uint32_t>(type.size), static_cast<std::uint32_t>(type.size));
        const RawValue value = cip::decode_value(type, bytes).value();
        RC_PRE(!std::isnan(as_number(value).value_or(0)));
        RC_ASSERT(cip::encode_value(type, value).value() == bytes);
    });
}

TEST_CASE("a link path is read packed or padded") {
    for (const char* path : {"20 0F 25 2C 01 30 01", "20 0F 25 00 2C 01 30 01"})
        CHECK(to_string(cip::decode_link_path(hex(path)).value()) == "0x0F/300/1");
    CHECK(to_string(cip::decode_link_path(hex("21 00 03 25 00 01 30 02")).value()) == "0x300/256/2");
    CHECK_FALSE(cip::decode_link_path(hex("20 02")).has_value());
}

TEST_CASE("the attributes of a parameter instance are read in the standard's order") {
    const auto instance = cip::decode_attributes(
        7,
        hex("06 20 2A 24 01 30 12  44 00  C3 02  01 41  01 73  00  9C FF 64 00 05 00  03 00 02 00 01 00 FF FF"
            "00 00 00 00 00 00 00 00  01"));
    const Parameter parameter = cip::to_parameter(instance.value());
    CHECK(label_of(parameter.id, parameter.name) == "A (Param7)");
    CHECK(range_text(parameter, {}) == "-15.15 to 14.85 s");  // (raw - 1) * 3 / 2 / 10, from -100 to 100
}

TEST_CASE("WIRE V12: the upload of a file in one packet") {
    const auto packet = cip::decode_upload_packet(hex("00 04 5B 46 69 6C 65 5D C8 FD")).value();
    CHECK((packet.is_last() && as_text(packet.data) == "[File]" && packet.checksum == 0xFDC8));
    CHECK(cip::file_checksum(packet.data) == 0xFDC8);
}

}  // namespace
}  // namespace fieldframe::test
