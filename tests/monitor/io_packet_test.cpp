#include "comm/enip/io_packet.hpp"

#include "comm/enip/common_packet.hpp"
#include "tests/support/checks.hpp"

namespace fieldframe::test {
namespace {

TEST_CASE("a class 1 packet has a sequenced address, a count, a run/idle header and its data") {
    const Buffer wire = hex("02 00  02 80 08 00 03 00 00 10 05 00 00 00  B1 00 08 00 02 00 01 00 00 00 AA 55");
    const enip::IoPacket packet{0x10000003, 5, 2, true, {0xAA, 0x55}};
    CHECK(enip::encode_io_packet(packet, {true, true}) == wire);
    CHECK(enip::decode_io_packet(wire, {true, true}).value() == packet);
    CHECK(enip::decode_io_packet(wire, {true, false}).value().data == hex("01 00 00 00 AA 55"));
    CHECK(enip::decode_io_packet(wire, {false, false}).value().data == hex("02 00 01 00 00 00 AA 55"));
    for (std::size_t size = 0; size < wire.size(); ++size) {
        CAPTURE(size);
        CHECK_FALSE(enip::decode_io_packet(Bytes(wire).first(size), {true, true}).has_value());
    }
    CHECK_FALSE(enip::connection_id_of(hex("02 00  A1 00 04 00 03 00 00 10  B1 00 02 00 02 00")).has_value());
}

TEST_CASE("sequence numbers tell lost packets from repeated and late ones, also where they wrap") {
    enip::SequenceCheck check;
    std::vector<bool> admitted;
    for (const std::uint32_t sequence : {0xFFFFFFFDU, 0xFFFFFFFEU, 0xFFFFFFFEU, 1U, 0U, 2U})
        admitted.push_back(check.admit(sequence));
    CHECK(admitted == std::vector{true, true, false, true, false, true});
    CHECK(check.lost() == 2);
    CHECK(check.stale() == 2);
}

TEST_CASE("a socket item has its port and address in network order") {
    const Buffer wire =
        hex("00 00 00 00 00 00  03 00  00 00 00 00  B2 00 02 00 D4 00"
            "01 80 10 00  00 02 08 AE EF C0 01 20 00 00 00 00 00 00 00 00");
    const enip::ExplicitPacket packet{
        {0xD4, 0}, std::nullopt, {std::nullopt, parse_endpoint("239.192.1.32:2222")}};
    CHECK(enip::encode_explicit_packet(packet) == wire);
    CHECK(enip::decode_explicit_packet(wire).value() == packet);
}

}  // namespace
}  // namespace fieldframe::test
