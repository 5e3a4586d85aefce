#pragma once

// DeviceNet's explicit messages, to and from the Message Router form that crosses a channel.

#include "comm/devicenet/identifier.hpp"
#include "topology/message.hpp"

namespace fieldframe::devicenet {

/// The first byte of each frame of an explicit message.
struct Header {
    bool is_fragment = false;
    bool transaction_id = false;  ///< The server echoes it.
    MacId mac_id = 0;             ///< Of the end that the CAN identifier does not name.

    bool operator==(const Header&) const = default;
};

[[nodiscard]] std::uint8_t encode_header(const Header& header);
[[nodiscard]] Header decode_header(std::uint8_t byte);

/// How many bits a request has for its class and its instance. The server fixes it for each connection.
enum class BodyFormat : std::uint8_t { bits_8_8, bits_8_16, bits_16_16, bits_16_8 };

/// Whatever the byte names, also a format that `encode_request_body` refuses.
[[nodiscard]] BodyFormat body_format_in(std::uint8_t byte);
[[nodiscard]] Result<BodyFormat> decode_body_format(std::uint8_t byte);
/// "8/16".
[[nodiscard]] std::string to_string(BodyFormat format);

inline constexpr std::uint8_t reply_flag = 0x80;
/// The service byte of every error reply.
inline constexpr std::uint8_t error_reply = 0x94;

// A body is a message from its service byte on.

/// Errc::unsupported for an address that the format cannot hold.
[[nodiscard]] Result<Buffer> encode_request_body(const Request& request, BodyFormat format);
/// Only the service tells whether the first byte of the data is an attribute.
[[nodiscard]] Result<Request> decode_request_body(Bytes body, BodyFormat format);

/// An error reply has room for one byte of additional status, and for no data.
[[nodiscard]] Buffer encode_reply_body(const Reply& reply);
/// An error reply does not name its service, so `sent` does.
[[nodiscard]] Result<Reply> decode_reply_body(Bytes body, Service sent);

}  // namespace fieldframe::devicenet
