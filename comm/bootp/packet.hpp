#pragma once

// BOOTP (RFC 951) and DHCP (RFC 2131) on Ethernet, with the options that giving out an address takes.

#include "topology/ipv4.hpp"
#include "topology/mac_address.hpp"

namespace fieldframe::bootp {

inline constexpr std::uint16_t server_port = 67;
inline constexpr std::uint16_t client_port = 68;
inline constexpr Ipv4Address everyone{UINT32_MAX};

enum class DhcpType : std::uint8_t { discover = 1, offer, request, decline, ack, nak };

struct Packet {
    bool is_reply = false;
    std::uint32_t transaction = 0;
    bool wants_broadcast = false;
    Ipv4Address present;  ///< The client's, if it has one.
    Ipv4Address assigned;
    Ipv4Address relay;
    MacAddress client;

    std::optional<DhcpType> type;  ///< Empty for plain BOOTP.
    std::optional<Ipv4Address> server;
    std::optional<Ipv4Address> requested;
    std::optional<Ipv4Address> mask;
    std::optional<Ipv4Address> gateway;
    std::optional<std::uint32_t> lease_seconds;
    std::string host_name;  ///< Bytes, as the other two.
    std::string vendor_class;
    std::string client_id;

    bool operator==(const Packet&) const = default;
};

[[nodiscard]] Result<Packet> decode_packet(Bytes datagram);
[[nodiscard]] Buffer encode_packet(const Packet& packet);

}  // namespace fieldframe::bootp
