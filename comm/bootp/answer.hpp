#pragma once

#include "comm/bootp/packet.hpp"
#include "topology/ip_settings.hpp"

namespace fieldframe::bootp {

/// What a request means to a server that has one offer for its sender.
enum class Turn : std::uint8_t {
    ignore,
    offer,         ///< DHCP's first reply.
    grant,         ///< With this reply the client has the address.
    correct,       ///< It asks for an address from before, and is told to start again.
    declined,      ///< It found the address in use.
    other_server,  ///< It has taken another server's offer.
};

struct Answer {
    Turn turn = Turn::ignore;
    std::optional<Packet> reply;
};

/// Whether a client of this very network asks for an address.
[[nodiscard]] bool is_local_request(const Packet& packet);

/// Only the offer's own MAC address ever gets a reply.
[[nodiscard]] Answer answer(const Packet& request, const AddressOffer& offer, Ipv4Address server);

}  // namespace fieldframe::bootp
