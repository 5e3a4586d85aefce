#include "tests/support/checks.hpp"
#include "topology/encoding.hpp"

namespace fieldframe::test {
namespace {

TEST_CASE("saved text may be padded and may hold any byte of Windows-1252") {
    const auto decoded = [](std::string_view saved) {
        const Buffer bytes = hex(saved);
        return decode_text(std::string(bytes.begin(), bytes.end())).value();
    };
    CHECK(decoded("41 42 1A 00 00") == "AB");
    CHECK(decoded("FF FE 41 00 42 00 00 00 1A") == "AB");
    CHECK(decoded("80 99 9F B2") == "€™Ÿ²");
    CHECK(decoded("81 8D 8F 90 9D") == "\u0081\u008D\u008F\u0090\u009D");
    CHECK(decoded("F0 9F 94 A7") == "\U0001F527");
    CHECK(decoded("C0 AF") == "À¯");           // overlong
    CHECK(decoded("ED A0 B0") == "í\u00A0°");  // a surrogate
}

TEST_CASE("saved text reads the same in each usual encoding") {
    for (const auto* saved :
         {"47 72 C3 BC 6E", "EF BB BF 47 72 C3 BC 6E", "47 72 FC 6E", "FF FE 47 00 72 00 FC 00 6E 00",
          "FE FF 00 47 00 72 00 FC 00 6E", "47 00 72 00 FC 00 6E 00"}) {
        const Buffer bytes = hex(saved);
        CHECK(decode_text(std::string(bytes.begin(), bytes.end())).value() == "Grün");
    }
    CHECK(error_of(decode_text(std::string("\x7F"
                                           "ELF\0\0\0",
                                           7))) == Has{"not text"});
}

TEST_CASE("a stray byte spoils no UTF-8 around it and is refused in a file of our own") {
    CHECK(decode_text("Grün \xB2 für").value() == "Grün ² für");
    CHECK(decode_text("\xFC \xDF\xAB \xE4").value() == "ü ß« ä");  // the middle would be UTF-8 by itself
    CHECK(error_of(decode_unicode("{\n\"T\xFCr\"")) == Has{"line 2 is not UTF-8"});
    CHECK(decode_unicode(as_text(hex("FF FE 7B 00 FC 00"))).value() == "{ü");
}

TEST_CASE("control characters cannot reach a terminal") {
    CHECK(printable("a\x1B[2J\r\n\x7F") == "a\\x1B[2J\\x0D\\x0A\\x7F");
    CHECK(printable(latin1_to_utf8("\x9B\xFC")) == "\\x9Bü");
}

TEST_CASE("hex is read as people write it") {
    for (const auto* typed : {"0A 1B", "0a1b", "0A:1B", "0x0A, 0x1B"})
        CHECK(parse_hex(typed).value() == Buffer{0x0A, 0x1B});
    CHECK(error_of(parse_hex("A 1B")) == Has{"odd number"});
    CHECK(error_of(parse_hex("0G")) == Has{"not hexadecimal"});
}

TEST_CASE("vendors and device types and status have names") {
    CHECK(vendor_name(1) == Has{"Rockwell"});
    CHECK(vendor_name(26) == Has{"Festo"});
    CHECK(vendor_name(65534) == "Vendor 65534");
    CHECK(device_type_name(0x0C) == "Communications adapter");
    CHECK(status_text(0x0061) == "owned, I/O running");
    CHECK(status_text(0x0404) == "major recoverable fault, configured");
    CHECK(is_faulted(0x0020));
    CHECK_FALSE(is_faulted(0x3060));
    CHECK((is_owned(0x0001) && is_owned(0x0060) && !is_owned(0x0030)));
}

TEST_CASE("JSON that is broken or nested too deeply is refused by name") {
    CHECK(error_of(parse_json("{\n\"a\": }")) == Has{"line 2"});
    CHECK(error_of(parse_json(std::string(100'000, '['))) == Has{"64 levels"});
}

}  // namespace
}  // namespace fieldframe::test
