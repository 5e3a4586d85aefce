#pragma once

#include <span>
#include <vector>

#include "topology/message.hpp"

namespace fieldframe {

/// The data of a Multiple Service Packet, request and reply alike: a count, offsets, then the messages.
[[nodiscard]] Buffer pack_messages(std::span<const Buffer> messages);
[[nodiscard]] Result<std::vector<Buffer>> unpack_messages(Bytes data);

[[nodiscard]] Request multiple_service_packet(std::span<const Buffer> requests);
[[nodiscard]] bool is_multiple_service_packet(const Request& request);

}  // namespace fieldframe
