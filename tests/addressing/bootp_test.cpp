#include "comm/bootp/answer.hpp"
#include "tests/support/checks.hpp"

namespace fieldframe::test {
namespace {

/// Laid out as in RFC 951, with transaction 0x01020304 and the client 02:00:00:00:00:07.
Buffer bootp_bytes(std::string_view operation, std::string_view addresses, std::string_view options) {
    Writer out;
    out.bytes(hex(operation)).bytes(hex("01 06 00 01020304 0000 0000")).bytes(hex(addresses));
    out.bytes(hex("020000000007")).zeros(10 + 64 + 128).bytes(hex("63825363")).bytes(hex(options));
    return out.zeros(300 - out.size()).take();
}

bootp::Answer answer_to(std::string_view options,
                        std::string_view addresses = "00000000 00000000 00000000 00000000") {
    const AddressOffer offer{{{2, 0, 0, 0, 0, 7}}, {{0xC000020A}, {0xFFFFFF00}}, Ipv4Address{0xC00002FE}, "M1"};
    return bootp::answer(bootp::decode_packet(bootp_bytes("01", addresses, options)).value(), offer,
                         {0xC0000201});
}

TEST_CASE("a BOOTP request gets one reply with the address and its options") {
    const bootp::Answer answer = answer_to("FF");
    CHECK(answer.turn == bootp::Turn::grant);
    CHECK(bootp::encode_packet(answer.reply.value()) ==
          bootp_bytes("02", "00000000 C000020A 00000000 00000000",
                      "01 04 FFFFFF00 03 04 C00002FE 0C 02 4D31 FF"));
}

TEST_CASE("each DHCP message gets the reply of RFC 2131 or none") {
    using bootp::DhcpType;
    using bootp::Turn;
    struct Row {
        std::string_view options;
        Turn turn;
        std::optional<DhcpType> reply;
    };
    const Row rows[] = {
        {"35 01 01 FF", Turn::offer, DhcpType::offer},
        {"35 01 03 32 04 C000020A 36 04 C0000201 FF", Turn::grant, DhcpType::ack},
        {"35 01 03 32 04 C0000263 FF", Turn::correct, DhcpType::nak},
        {"35 01 03 32 04 C0000263 36 04 C0000202 FF", Turn::other_server, std::nullopt},
        {"35 01 04 32 04 C000020A 36 04 C0000201 FF", Turn::declined, std::nullopt},
        {"35 01 07 FF", Turn::ignore, std::nullopt},
    };
    for (const Row& row : rows) {
        CAPTURE(row.options);
        const bootp::Answer answer = answer_to(row.options);
        CHECK(answer.turn == row.turn);
        CHECK((answer.reply ? answer.reply->type : std::nullopt) == row.reply);
    }
    // A device at work renews another address, and a relay speaks for another network.
    CHECK_FALSE(answer_to("35 01 03 FF", "C0000263 00000000 00000000 00000000").reply);
    CHECK_FALSE(answer_to("35 01 01 FF", "00000000 00000000 00000000 C6336401").reply);
}

}  // namespace
}  // namespace fieldframe::test
