#include "tests/support/properties.hpp"
#include "topology/multiple_service.hpp"
#include "topology/reply_meaning.hpp"

namespace fieldframe::test {
namespace {

TEST_CASE("a reply is put in words by its attribute or else by its size") {
    const std::vector<std::tuple<ObjectId, std::string, std::string>> rows{
        {{1, 1, 4}, "02 0B", "Revision: 2.11"},
        {{1, 1},
         "01 00 0C 00 E9 FD 02",
         "Vendor ID: 1 (Rockwell Automation/Allen-Bradley); Device type: 12 (Communications adapter); Product "
         "code: 65001"},
        {{3, 1, 2}, "02", "Baud rate: 500 kbit/s"},
        {{0xF5, 1, 5}, "05 00 00 0A 00 FF FF FF", "IP address: 10.0.0.5; Network mask: 255.255.255.0"},
        {{0xF6, 1, 2}, "01 00 00 00", "Interface flags: 0x00000001 (link up, half duplex)"},
        {{1, 0, 1}, "01 00", "As an unsigned number: 1"},
        {{0x64, 1, 1}, "FE FF", "As an unsigned number: 65534; As a signed number: -2"},
        {{0x64, 1, 1}, "00 00 C0 3F", "As an unsigned number: 1069547520; As a REAL: 1.5"},
        {{0x64, 1, 1}, "02 4F 4B", "As a SHORT_STRING: \"OK\""},
        {{1, 1, 7}, "09 4F 4B", ""}};
    for (const auto& [object, data, expected] : rows) {
        std::vector<std::string> fields;
        for (const ReplyField& field : meaning_of(read_request(object), {.data = hex(data)}))
            fields.push_back(field.name + ": " + field.value);
        CHECK(join(fields, "; ") == expected);
    }
}

TEST_CASE("a reply keeps its status and data") {
    const Reply reply = decode_reply(hex("D2 00 01 01 15 03 01 00")).value();
    CHECK(reply.service == Service::unconnected_send);
    CHECK(to_string(reply.status) == "status 0x01/0x0315: invalid segment in the path");
    CHECK(reply.data == hex("01 00"));
}

TEST_CASE("a malformed reply is rejected but a refusal that overstates its status still says why") {
    CHECK(error_of(decode_reply(hex("8E 00 00"))) == Has{"only 3 bytes"});
    CHECK(error_of(decode_reply(hex("0E 00 00 00"))) == Has{"not a reply"});
    CHECK(error_of(decode_reply(hex("8E 00 00 02 00 01"))) == Has{"additional status"});
    CHECK(decode_reply(hex("D2 00 01 02 04 02")).value().status.extended() ==
          ExtendedStatus::unconnected_request_timed_out);
}

TEST_CASE("busy is told from absent") {
    const auto is_busy = [](std::string_view reply) {
        return decode_reply(hex(reply)).value().status.is_busy();
    };
    for (const auto* busy : {"D2 00 01 01 01 03", "D2 00 01 01 02 03", "D4 00 01 01 13 01", "8E 00 02 00"})
        CHECK(is_busy(busy));
    for (const auto* other : {"D2 00 01 01 04 02", "D2 00 01 01 12 03", "8E 00 1F 01 01 03"})
        CHECK_FALSE(is_busy(other));
}

TEST_CASE("any request or reply survives encoding and packing") {
    check_property([] {
        const auto service = static_cast<Service>(any_in(0, 0x7F));
        const Request request{
            service, ObjectId{any_word(), any_dword(), any_flag() ? std::optional(any_word()) : std::nullopt},
            any_bytes(0, 9)};
        const Reply reply{service,
                          {static_cast<GeneralStatus>(any_byte()), std::vector(any_in(0, 3), any_word())},
                          any_bytes(0, 9)};
        RC_ASSERT(decode_request(encode_request(request)).value() == request);
        RC_ASSERT(decode_reply(encode_reply(reply)).value() == reply);

        std::vector<Buffer> members(any_in(0, 6));
        std::ranges::generate(members, [] { return any_bytes(0, 7); });
        RC_ASSERT(unpack_messages(pack_messages(members)).value() == members);
    });
}

TEST_CASE("a packet whose offsets lie is rejected") {
    for (const auto* data :
         {"", "02 00 06 00", "01 00 09 00 0E", "02 00 08 00 06 00 01 02 03 04", "01 00 00 00 0E 00"}) {
        CAPTURE(data);
        CHECK_FALSE(unpack_messages(hex(data)).has_value());
    }
}

TEST_CASE("a request is a write unless it is known only to read") {
    const Buffer read = hex("0E 03 20 01 24 01 30 01");
    const Buffer write = hex("10 03 20 93 24 3E 30 09 31 00");
    const auto packet_of = [](const std::vector<Buffer>& members) {
        return encode_request(multiple_service_packet(members));
    };
    CHECK(only_reads(read));
    CHECK(only_reads(hex("01 02 20 01 24 01")));
    CHECK(only_reads(hex("4B 02 20 37 24 C8 FF")));  // File: Initiate_Upload
    CHECK(only_reads(packet_of({read, read})));

    CHECK_FALSE(only_reads(write));
    CHECK_FALSE(only_reads(hex("05 02 20 01 24 01")));        // Reset
    CHECK_FALSE(only_reads(hex("4B 02 20 67 24 01 07")));     // the same code on PCCC executes anything
    CHECK_FALSE(only_reads(hex("0E 03 01 03 20 01 24 01")));  // a hop hidden in the object's path
    CHECK_FALSE(only_reads(hex("52 02 20 06 24 01 07 28 06 00 05 02 20 01 24 01 01 00 01 00")));
    CHECK_FALSE(only_reads(packet_of({read, write})));
    CHECK_FALSE(only_reads(packet_of({packet_of({write})})));
    CHECK_FALSE(only_reads(hex("0A 02 20 02 24 01 01 00 FF 00")));
    CHECK_FALSE(only_reads(hex("0E")));
}

TEST_CASE("a service is named by code or by name") {
    CHECK(parse_service("0x0E").value() == Service::get_attribute_single);
    CHECK(parse_service("14").value() == Service::get_attribute_single);
    CHECK(parse_service("get-attributes-all").value() == Service::get_attributes_all);
    CHECK(error_of(parse_service("0x8E")) == Has{"0 to 0x7F"});
    CHECK(error_of(parse_service("0E")) == Has{"write hex as 0x0E"});
}

}  // namespace
}  // namespace fieldframe::test
