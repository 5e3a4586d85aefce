#include "comm/cip/file_object.hpp"

#include <numeric>

namespace fieldframe::cip {

Buffer encode_upload_packet(const UploadPacket& packet) {
    Writer writer;
    writer.u8(packet.number).u8(static_cast<std::uint8_t>(packet.kind)).bytes(packet.data);
    if (packet.is_last()) writer.u16(packet.checksum);
    return writer.take();
}

Result<UploadPacket> decode_upload_packet(Bytes bytes) {
    Reader reader(bytes);
    UploadPacket packet{.number = reader.u8(), .kind = static_cast<UploadPacket::Kind>(reader.u8())};
    const std::size_t checksum_size = packet.is_last() ? 2 : 0;
    if (!reader.ok() || reader.remaining() < checksum_size)
        return fail(Errc::truncated, "a packet is cut short");
    if (packet.kind > UploadPacket::Kind::first_and_last)
        return fail(Errc::malformed, "a packet is of no known kind");
    packet.data = to_buffer(reader.bytes(reader.remaining() - checksum_size));
    if (packet.is_last()) packet.checksum = reader.u16();
    return packet;
}

std::uint16_t file_checksum(Bytes file) {
    return static_cast<std::uint16_t>(0U - std::accumulate(file.begin(), file.end(), 0U));
}

}  // namespace fieldframe::cip
