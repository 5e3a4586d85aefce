#pragma once

#include <chrono>

#include "comm/enip/encapsulation.hpp"
#include "topology/identity.hpp"
#include "topology/ipv4.hpp"

namespace fieldframe::enip {

/// The shortest response delay that a requester can ask for.
inline constexpr std::chrono::milliseconds least_response_delay{500};

/// A ListIdentity reply.
struct Announcement {
    Identity identity;
    std::optional<Endpoint> advertised;  ///< Information only: it is wrong behind NAT.
    std::vector<std::string> faults;
};

[[nodiscard]] Frame list_identity_request(std::chrono::milliseconds max_response_delay);
[[nodiscard]] std::chrono::milliseconds max_response_delay_of(const Frame& request);

/// The content of an identity item.
[[nodiscard]] Buffer encode_identity_item(const Identity& identity, const Endpoint& advertised,
                                          std::uint8_t state);

/// Fails only if nothing of an identity can be read.
[[nodiscard]] Result<Announcement> decode_announcement(const Frame& reply);
[[nodiscard]] Result<Announcement> decode_announcement_datagram(Bytes datagram);

}  // namespace fieldframe::enip
