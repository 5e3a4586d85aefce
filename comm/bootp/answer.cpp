#include "comm/bootp/answer.hpp"

namespace fieldframe::bootp {
namespace {

/// Nobody will be there to renew it.
constexpr std::uint32_t endless_lease = UINT32_MAX;
/// A plain BOOTP reply has 64 bytes for the cookie and all options.
constexpr std::size_t longest_bootp_name = 64 - 4 - 6 - 6 - 2 - 1;

Packet reply_to(const Packet& request, std::optional<DhcpType> type, Ipv4Address server) {
    Packet reply{.is_reply = true,
                 .transaction = request.transaction,
                 .wants_broadcast = request.wants_broadcast,
                 .client = request.client,
                 .type = type};
    if (!type) return reply;
    reply.server = server;
    reply.client_id = request.client_id;
    return reply;
}

Packet with_offer(Packet reply, const AddressOffer& offer) {
    reply.assigned = offer.subnet.address;
    reply.mask = offer.subnet.mask;
    reply.gateway = offer.gateway;
    if (reply.type) reply.lease_seconds = endless_lease;
    if (reply.type || offer.name.size() <= longest_bootp_name) reply.host_name = offer.name;
    return reply;
}

}  // namespace

bool is_local_request(const Packet& packet) {
    return !packet.is_reply && packet.relay == Ipv4Address() && packet.client.is_unicast();
}

Answer answer(const Packet& request, const AddressOffer& offer, Ipv4Address server) {
    if (!is_local_request(request) || request.client != offer.mac) return {};
    // One that is at work under another address keeps it.
    if (request.present != Ipv4Address() && request.present != offer.subnet.address) return {};
    if (!request.type) return {Turn::grant, with_offer(reply_to(request, std::nullopt, server), offer)};

    const bool is_for_another = request.server && request.server != server;
    switch (*request.type) {
    case DhcpType::discover:
        return {Turn::offer, with_offer(reply_to(request, DhcpType::offer, server), offer)};
    case DhcpType::request:
        if (is_for_another) return {Turn::other_server, std::nullopt};
        if (request.requested.value_or(request.present) != offer.subnet.address)
            return {Turn::correct, reply_to(request, DhcpType::nak, server)};
        return {Turn::grant, with_offer(reply_to(request, DhcpType::ack, server), offer)};
    case DhcpType::decline: return {is_for_another ? Turn::ignore : Turn::declined, std::nullopt};
    default: return {};
    }
}

}  // namespace fieldframe::bootp
