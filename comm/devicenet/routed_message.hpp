#pragma once

// Unconnected Send on DeviceNet. A reply there has no room for a status beside its data, and one connection
// may carry several, so the request's data starts with a transaction number, and the reply's data with that
// number and the status.

#include "topology/message.hpp"

namespace fieldframe::devicenet {

/// Turns an Unconnected Send as other networks carry it into DeviceNet's.
[[nodiscard]] Request with_transaction(Request unconnected_send, std::uint16_t transaction);

/// What the target, or a router on the way, replied: the data of the reply to such a request.
[[nodiscard]] Buffer encode_routed_reply(std::uint16_t transaction, const Reply& reply);
/// `sent` is the service that the target was to get.
[[nodiscard]] Result<Reply> decode_routed_reply(Bytes data, std::uint16_t transaction, Service sent);

}  // namespace fieldframe::devicenet
