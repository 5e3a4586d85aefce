#pragma once

// The ASCII protocol of serial CAN adapters, which some gateways also speak over TCP.

#include "comm/devicenet/can_frame.hpp"

namespace fieldframe::devicenet::slcan {

inline constexpr char ok = '\r';
inline constexpr char refusal = '\a';

/// One line, in either direction.
struct Line {
    enum class Kind : std::uint8_t {
        ok,
        refusal,
        frame,
        passed_over,  ///< The acknowledgement of a frame, or a kind of frame that DeviceNet does not have.
        other,        ///< A command, or the answer to one.
        garbled,
    };

    Kind kind = Kind::ok;
    CanFrame frame;
    std::string text;
};

/// Cuts a stream into lines, however it arrives.
class LineReader {
  public:
    [[nodiscard]] std::vector<Line> add(std::string_view text);

  private:
    std::string pending_;
};

/// With its line end.
[[nodiscard]] std::string encode_frame(const CanFrame& frame);

/// "S4" for 125 kbit/s. Nothing for a rate that DeviceNet does not have.
[[nodiscard]] std::optional<std::string> rate_command(unsigned kbit_per_second);

}  // namespace fieldframe::devicenet::slcan
