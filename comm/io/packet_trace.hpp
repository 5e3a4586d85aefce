#pragma once

// Sockets do not show their packets, so these rebuild IPv4 packets around the bytes that passed, for
// Wireshark to decode. Retransmissions and the real segmentation are not in them.

#include <array>
#include <functional>

#include "topology/bytes.hpp"
#include "topology/ipv4.hpp"

namespace fieldframe::io {

/// pcap's link type for the packets made here.
inline constexpr std::uint16_t link_type_raw_ip = 101;

using PacketSink = std::function<void(Bytes packet)>;

[[nodiscard]] Buffer udp_packet(const Endpoint& from, const Endpoint& to, Bytes payload);

/// One TCP connection, from its SYN on.
class TcpTrace {
  public:
    enum class Side : std::uint8_t { local, remote };

    TcpTrace(PacketSink sink, const Endpoint& local, const Endpoint& remote, Side caller);

    void established();
    void refused();
    void data(Side from, Bytes payload);
    void finished(Side from);

  private:
    void segment(Side from, std::uint8_t flags, Bytes payload = {});

    PacketSink sink_;
    std::array<Endpoint, 2> ends_;
    Side caller_;
    std::array<std::uint32_t, 2> sequence_{};
};

}  // namespace fieldframe::io
