#pragma once

// Acknowledged fragmentation of explicit messages. Each Buffer here is the data of one frame.

#include <chrono>

#include "comm/devicenet/explicit_message.hpp"

namespace fieldframe::devicenet {

/// A sender waits this long for each acknowledgement, and repeats the fragment once.
inline constexpr std::chrono::milliseconds acknowledgement_wait{1000};
/// The protocol has no limit, so a node that never ends a message must meet ours.
inline constexpr std::size_t max_body_size = 8192;

enum class FragmentKind : std::uint8_t { first, middle, last, acknowledgement };

struct Fragment {
    Header header;
    FragmentKind kind = FragmentKind::first;
    std::uint8_t count = 0;  ///< Modulo 64.
    Buffer data;             ///< Of an acknowledgement, its status: 0 for accepted.
};

/// Nothing for a frame that holds a whole message, or too little.
[[nodiscard]] std::optional<Fragment> decode_fragment(Bytes frame_data);
[[nodiscard]] Buffer encode_acknowledgement(Header header, std::uint8_t count, bool is_accepted = true);

/// One frame if the body fits, else its fragments, each of which has to wait for its acknowledgement.
[[nodiscard]] std::vector<Buffer> to_frames(Header header, Bytes body);

/// Puts the fragments of one message together.
class Reassembly {
  public:
    enum class Verdict : std::uint8_t {
        taken,     ///< Acknowledge it. So too for a repeated one, whose acknowledgement was lost.
        complete,  ///< Acknowledge it, and take the body.
        gap,       ///< A fragment is missing, and the message is dropped.
        too_long,  ///< Refuse it. The message is dropped.
    };

    [[nodiscard]] Verdict add(const Fragment& fragment);
    [[nodiscard]] Buffer take_body() { return std::exchange(body_, {}); }

  private:
    Verdict drop(Verdict why);

    Buffer body_;
    std::optional<std::uint8_t> last_count_;
    bool is_complete_ = false;
};

}  // namespace fieldframe::devicenet
