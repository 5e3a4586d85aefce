#pragma once

#include "topology/bytes.hpp"

namespace fieldframe::cip {

/// Instances of the File object.
inline constexpr std::uint32_t own_eds_instance = 0xC8;
inline constexpr std::uint32_t related_eds_instance = 0xC9;

/// The reply to Upload_Transfer.
struct UploadPacket {
    enum class Kind : std::uint8_t { first, middle, last, abort, first_and_last };

    std::uint8_t number = 0;
    Kind kind = Kind::first;
    Buffer data;
    std::uint16_t checksum = 0;  ///< Of the whole file, in the last packet.

    [[nodiscard]] bool is_last() const { return kind == Kind::last || kind == Kind::first_and_last; }
};

[[nodiscard]] Buffer encode_upload_packet(const UploadPacket& packet);
[[nodiscard]] Result<UploadPacket> decode_upload_packet(Bytes bytes);

[[nodiscard]] std::uint16_t file_checksum(Bytes file);

}  // namespace fieldframe::cip
