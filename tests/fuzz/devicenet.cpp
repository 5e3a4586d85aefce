// What a CAN gateway, and any node behind it, can send.

#include "comm/devicenet/connection_setup.hpp"
#include "comm/devicenet/duplicate_check.hpp"
#include "comm/devicenet/fragmentation.hpp"
#include "comm/devicenet/routed_message.hpp"
#include "comm/devicenet/slcan.hpp"
#include "comm/devicenet/socketcand.hpp"
#include "tests/fuzz/must.hpp"
#include "topology/text.hpp"

namespace fieldframe::test {
namespace {

using namespace devicenet;

/// A frame that was read can be written and read again, and where the text is cut makes no difference.
template <typename Reader, typename Encode>
void check_gateway_text(std::string_view text, Encode encode) {
    const auto whole = Reader().add(text);
    for (const auto& each : whole) {
        if (each.kind != decltype(each.kind)::frame) continue;
        must(each.frame.id <= highest_can_id && each.frame.data.size() <= max_frame_data);
        must(Reader().add(encode(each.frame)).at(0).frame == each.frame);
    }
    Reader halves;
    const std::size_t in_first_half = halves.add(text.substr(0, text.size() / 2)).size();
    must(in_first_half + halves.add(text.substr(text.size() / 2)).size() == whole.size());
}

void check_body(Bytes body) {
    for (const auto format :
         {BodyFormat::bits_8_8, BodyFormat::bits_8_16, BodyFormat::bits_16_16, BodyFormat::bits_16_8}) {
        if (const auto request = decode_request_body(body, format))
            must(encode_request_body(*request, format) == to_buffer(body));
    }
    (void)decode_reply_body(body, open_or_allocate);
    (void)decode_routed_reply(body, 0, open_or_allocate);
    (void)decode_ucmm_open(body);
    (void)decode_ucmm_opened(body);
    must(decode_master(body).value_or(0) <= highest_mac_id);
}

/// Each frame is a length byte and that much data.
void check_frames(Bytes input) {
    Reassembly reassembly;
    while (!input.empty()) {
        const Bytes data = input.subspan(1, std::min(input.front() % (max_frame_data + 1), input.size() - 1));
        input = input.subspan(1 + data.size());
        (void)decode_duplicate_check({0x5F7, to_buffer(data)});
        const auto fragment = decode_fragment(data);
        if (fragment && fragment->kind != FragmentKind::acknowledgement &&
            reassembly.add(*fragment) == Reassembly::Verdict::complete)
            check_body(reassembly.take_body());
    }
}

}  // namespace
}  // namespace fieldframe::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace fieldframe;
    using namespace devicenet;
    const std::string text(as_text({data, size}));
    // Also as the rest of a frame, whose start chance would seldom find.
    test::check_gateway_text<slcan::LineReader>(text + "\rt42B" + text + "\r", slcan::encode_frame);
    test::check_gateway_text<socketcand::MessageReader>(
        text + "< frame 42B 1.0 " + text + ">< send " + text + ">", socketcand::encode_send);
    test::check_body({data, size});
    test::check_frames({data, size});
    return 0;
}
