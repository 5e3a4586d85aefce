// What arrives on a socket: a TCP stream in two reads, a datagram, and the data of a frame.

#include "comm/enip/common_packet.hpp"
#include "comm/enip/io_packet.hpp"
#include "comm/enip/list_identity.hpp"
#include "tests/fuzz/must.hpp"

namespace fieldframe::test {
namespace {

std::vector<enip::Frame> frames_in(Bytes stream, std::size_t cut) {
    std::vector<enip::Frame> frames;
    enip::FrameSplitter splitter;
    for (const Bytes piece : {stream.first(cut), stream.subspan(cut)}) {
        splitter.append(piece);
        while (auto frame = splitter.next().value_or(std::nullopt)) frames.push_back(std::move(*frame));
    }
    return frames;
}

void check_encapsulation(Bytes input) {
    const auto frames = frames_in(input, 0);
    must(frames == frames_in(input, input.empty() ? 0 : input.back() % input.size()));
    Writer again;
    for (const enip::Frame& frame : frames) again.bytes(enip::encode_frame(frame));
    const Buffer encoded = again.take();
    must(encoded == to_buffer(input.first(encoded.size())));

    for (const auto& announcement :
         {enip::decode_announcement_datagram(input),
          enip::decode_announcement({.command = enip::Command::list_identity, .data = to_buffer(input)})}) {
        must(!announcement || announcement->identity.is_complete() || !announcement->faults.empty());
    }
    if (const auto packet = enip::decode_explicit_packet(input)) {
        must(enip::decode_explicit_packet(enip::encode_explicit_packet(*packet)).value() == *packet);
    }
    for (const enip::IoFraming framing : {enip::IoFraming{false, false}, {true, false}, {true, true}}) {
        if (const auto packet = enip::decode_io_packet(input, framing))
            must(enip::decode_io_packet(enip::encode_io_packet(*packet, framing), framing).value() == *packet);
    }
}

}  // namespace
}  // namespace fieldframe::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    fieldframe::test::check_encapsulation({data, size});
    return 0;
}
