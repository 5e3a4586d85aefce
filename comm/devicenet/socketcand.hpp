#pragma once

// The ASCII protocol of the socketcand server, in its raw mode.

#include <chrono>

#include "comm/devicenet/can_frame.hpp"

namespace fieldframe::devicenet::socketcand {

inline constexpr std::uint16_t default_port = 29536;

/// What stood between "<" and ">", in either direction.
struct Message {
    enum class Kind : std::uint8_t {
        frame,        ///< "frame" from the server, or "send" from the client.
        passed_over,  ///< A kind of frame that DeviceNet does not have.
        other,
        garbled,
    };

    Kind kind = Kind::other;
    CanFrame frame;
    std::string text;  ///< Such as "open can0".
};

/// Cuts a stream into messages, which may arrive split or joined.
class MessageReader {
  public:
    [[nodiscard]] std::vector<Message> add(std::string_view text);

  private:
    std::string pending_;
    bool is_inside_ = false;
};

/// "< open can0 >".
[[nodiscard]] std::string encode_message(std::string_view text);
[[nodiscard]] std::string encode_send(const CanFrame& frame);
[[nodiscard]] std::string encode_received(const CanFrame& frame, std::chrono::microseconds time);

}  // namespace fieldframe::devicenet::socketcand
