// What any host of a network can send to port 67.

#include "comm/bootp/answer.hpp"
#include "tests/fuzz/must.hpp"

namespace fieldframe::test {
namespace {

void check_bootp(Bytes input) {
    const auto packet = bootp::decode_packet(input);
    if (!packet) return;
    must(bootp::decode_packet(bootp::encode_packet(*packet)).value() == *packet);

    const AddressOffer offer{{{2, 0, 0, 0, 0, 1}}, {{0x7F000009}, {0xFFFFFF00}}, std::nullopt, "drive"};
    const auto reply = bootp::answer(*packet, offer, {0x7F000001}).reply;
    must(!reply ||
         (packet->client == offer.mac && !packet->is_reply && reply->transaction == packet->transaction));
}

}  // namespace
}  // namespace fieldframe::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace fieldframe;
    test::check_bootp({data, size});
    // The same bytes as the options of a sound header, which chance would seldom get past.
    constexpr std::size_t options_offset = 240;
    const Buffer header = bootp::encode_packet({.client = {{2, 0, 0, 0, 0, 1}}});
    test::check_bootp(Writer().bytes(Bytes(header).first(options_offset)).bytes({data, size}).take());
    return 0;
}
