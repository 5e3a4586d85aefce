#pragma once

// The two ways to an explicit connection: UCMM, and the Predefined Master/Slave Connection Set, which is all
// that a Group 2 only slave has. Each Buffer here is a message's body.

#include <chrono>

#include "comm/devicenet/explicit_message.hpp"

namespace fieldframe::devicenet {

/// Open and Allocate share one code, as do Close and Release. The CAN identifier tells them apart.
inline constexpr Service open_or_allocate{0x4B};
inline constexpr Service close_or_release{0x4C};

/// A server drops an explicit connection that is silent for four times its expected packet rate.
inline constexpr std::chrono::milliseconds default_packet_rate{2500};
inline constexpr int watchdog_factor = 4;

struct UcmmOpen {
    BodyFormat format = BodyFormat::bits_16_16;
    Group group = Group::three;
    std::uint8_t client_message_id = 0;

    bool operator==(const UcmmOpen&) const = default;
};

struct UcmmOpened {
    BodyFormat format = BodyFormat::bits_8_8;
    std::uint8_t server_message_id = 0;
    std::uint16_t connection_instance = 0;

    bool operator==(const UcmmOpened&) const = default;
};

[[nodiscard]] Buffer encode_ucmm_open(const UcmmOpen& open);
[[nodiscard]] Buffer encode_ucmm_close(std::uint16_t connection_instance);
// These three take and give what follows the service byte.
[[nodiscard]] Result<UcmmOpen> decode_ucmm_open(Bytes data);
[[nodiscard]] Buffer encode_ucmm_opened(const UcmmOpened& opened);
[[nodiscard]] Result<UcmmOpened> decode_ucmm_opened(Bytes data);

/// Of the allocation choice. The other bits are I/O connections, which belong to a scanner.
inline constexpr std::uint8_t explicit_choice = 0x01;

[[nodiscard]] Buffer encode_allocate(MacId allocator);
[[nodiscard]] Buffer encode_release();

/// How a slave refuses an Allocate or a Release.
namespace allocation_status {
inline constexpr GeneralStatus already_in_state{0x0B};
inline constexpr GeneralStatus state_conflict{0x0C};
// The additional codes.
inline constexpr std::uint16_t owned_by_another = 1;
inline constexpr std::uint16_t bad_choice = 2;
inline constexpr std::uint16_t other_service = 3;
}  // namespace allocation_status

/// The DeviceNet object's allocation information: the choice, then the master's MAC ID.
inline constexpr ObjectId allocation_information{object_class::device_net, 1, 5};
inline constexpr std::uint8_t no_master = 0xFF;

/// Nothing if no master has allocated anything.
[[nodiscard]] std::optional<MacId> decode_master(Bytes allocation_information);

}  // namespace fieldframe::devicenet
