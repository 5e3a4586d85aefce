#include "comm/enip/encapsulation.hpp"

namespace fieldframe::enip {
namespace {

struct Header {
    Frame frame;
    std::size_t size = 0;
    std::uint32_t options = 0;
};

Header read_header(Reader& in) {
    Header header;
    header.frame.command = static_cast<Command>(in.u16());
    header.size = in.u16();
    header.frame.session = in.u32();
    header.frame.status = static_cast<EncapsulationStatus>(in.u32());
    header.frame.context = in.u32();
    header.frame.context |= std::uint64_t{in.u32()} << 32;
    header.options = in.u32();
    return header;
}

std::string_view meaning_of(EncapsulationStatus status) {
    switch (status) {
    case EncapsulationStatus::success: return "success";
    case EncapsulationStatus::unsupported_command: return "command not supported";
    case EncapsulationStatus::out_of_memory: return "out of memory or of sessions";
    case EncapsulationStatus::malformed_data: return "malformed data";
    case EncapsulationStatus::unknown_session: return "session not known";
    case EncapsulationStatus::bad_length: return "invalid length";
    case EncapsulationStatus::unsupported_version: return "protocol version not supported";
    case EncapsulationStatus::service_barred: return "service barred on this port";
    }
    return "not a standard code";
}

}  // namespace

std::string to_string(EncapsulationStatus status) {
    return fmt::format("encapsulation status 0x{:04X}: {}", static_cast<std::uint32_t>(status),
                       meaning_of(status));
}

Buffer encode_frame(const Frame& frame) {
    Writer out;
    out.u16(static_cast<std::uint16_t>(frame.command)).u16(frame.data.size()).u32(frame.session);
    return out.u32(static_cast<std::uint32_t>(frame.status)).u64(frame.context).u32(0).bytes(frame.data).take();
}

Frame register_session_request(std::uint64_t context) {
    return {.command = Command::register_session,
            .context = context,
            .data = Writer().u16(protocol_version).u16(0).take()};
}

Result<Datagram> decode_datagram(Bytes bytes) {
    Reader in(bytes);
    Header header = read_header(in);
    if (!in.ok()) return fail(Errc::truncated, "it has {} bytes, less than a header", bytes.size());
    header.frame.data = to_buffer(in.rest());
    return Datagram{std::move(header.frame), header.size};
}

void FrameSplitter::append(Bytes bytes) {
    stream_.erase(stream_.begin(), stream_.begin() + static_cast<std::ptrdiff_t>(std::exchange(consumed_, 0)));
    stream_.insert(stream_.end(), bytes.begin(), bytes.end());
}

Result<std::optional<Frame>> FrameSplitter::next() {
    Reader in(Bytes(stream_).subspan(consumed_));
    Header header = read_header(in);
    if (!in.ok()) return std::nullopt;
    if (header.size > max_data_size) {
        return fail(Errc::malformed, "its header announces {} bytes, more than a message can hold",
                    header.size);
    }
    if (header.options != 0) return fail(Errc::malformed, "it is not an EtherNet/IP message");
    if (in.remaining() < header.size) return std::nullopt;
    header.frame.data = to_buffer(in.bytes(header.size));
    consumed_ += header_size + header.size;
    return std::move(header.frame);
}

}  // namespace fieldframe::enip
