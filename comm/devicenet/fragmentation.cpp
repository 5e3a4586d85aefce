#include "comm/devicenet/fragmentation.hpp"

#include "comm/devicenet/can_frame.hpp"

namespace fieldframe::devicenet {
namespace {

constexpr std::uint8_t count_bits = 0x3F;
constexpr std::size_t fragment_size = max_frame_data - 2;

Buffer encode_fragment(Header header, FragmentKind kind, std::size_t count, Bytes data) {
    header.is_fragment = true;
    return Writer()
        .u8(encode_header(header))
        .u8(static_cast<unsigned>(kind) << 6 | (count & count_bits))
        .bytes(data)
        .take();
}

}  // namespace

std::optional<Fragment> decode_fragment(Bytes frame_data) {
    Reader in(frame_data);
    const Header header = decode_header(in.u8());
    const std::uint8_t control = in.u8();
    if (!in.ok() || !header.is_fragment) return std::nullopt;
    return Fragment{header, static_cast<FragmentKind>(control >> 6),
                    static_cast<std::uint8_t>(control & count_bits), to_buffer(in.rest())};
}

Buffer encode_acknowledgement(Header header, std::uint8_t count, bool is_accepted) {
    const std::uint8_t status = is_accepted ? 0 : 1;
    return encode_fragment(header, FragmentKind::acknowledgement, count, Bytes(&status, 1));
}

std::vector<Buffer> to_frames(Header header, Bytes body) {
    header.is_fragment = false;
    if (body.size() < max_frame_data) return {Writer().u8(encode_header(header)).bytes(body).take()};
    std::vector<Buffer> frames;
    while (!body.empty()) {
        const Bytes part = body.first(std::min(fragment_size, body.size()));
        body = body.subspan(part.size());
        const FragmentKind kind = frames.empty() ? FragmentKind::first
                                  : body.empty() ? FragmentKind::last
                                                 : FragmentKind::middle;
        frames.push_back(encode_fragment(header, kind, frames.size(), part));
    }
    return frames;
}

Reassembly::Verdict Reassembly::add(const Fragment& fragment) {
    if (fragment.kind == FragmentKind::first) {
        // A first fragment that counts 63 is also the last.
        is_complete_ = fragment.count == count_bits;
        if (fragment.count != 0 && !is_complete_) return drop(Verdict::gap);
        body_ = fragment.data;
    } else {
        if (fragment.count == last_count_) return Verdict::taken;
        if (!last_count_ || is_complete_ || fragment.count != ((*last_count_ + 1) & count_bits))
            return drop(Verdict::gap);
        if (body_.size() + fragment.data.size() > max_body_size) return drop(Verdict::too_long);
        body_.insert(body_.end(), fragment.data.begin(), fragment.data.end());
        is_complete_ = fragment.kind == FragmentKind::last;
    }
    last_count_ = fragment.count;
    return is_complete_ ? Verdict::complete : Verdict::taken;
}

Reassembly::Verdict Reassembly::drop(Verdict why) {
    *this = {};
    return why;
}

}  // namespace fieldframe::devicenet
