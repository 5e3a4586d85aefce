#pragma once

#include <chrono>

#include "comm/devicenet/can_frame.hpp"
#include "comm/devicenet/identifier.hpp"

namespace fieldframe::devicenet {

/// A node sends its request this often, and listens this long after each, before it may send anything else.
inline constexpr int duplicate_check_requests = 2;
inline constexpr std::chrono::milliseconds duplicate_check_wait{1000};

/// The message by which a node claims an address, and by which the holder of that address objects.
struct DuplicateCheck {
    MacId mac_id = 0;
    bool is_response = false;
    std::uint16_t vendor_id = 0;
    std::uint32_t serial = 0;

    bool operator==(const DuplicateCheck&) const = default;
};

[[nodiscard]] CanFrame to_frame(const DuplicateCheck& check);
/// Nothing for any other frame.
[[nodiscard]] std::optional<DuplicateCheck> decode_duplicate_check(const CanFrame& frame);

}  // namespace fieldframe::devicenet
