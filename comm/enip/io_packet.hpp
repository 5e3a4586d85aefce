#pragma once

// The datagrams of class 0 and class 1 connections.

#include "topology/bytes.hpp"

namespace fieldframe::enip {

inline constexpr std::uint16_t io_port = 2222;

/// What stands before the data in one direction of a connection.
struct IoFraming {
    bool has_count = true;    ///< Class 1.
    bool has_header = false;  ///< Run or idle.

    [[nodiscard]] std::size_t size() const { return (has_count ? 2U : 0U) + (has_header ? 4U : 0U); }
};

struct IoPacket {
    std::uint32_t connection_id = 0;
    std::uint32_t sequence = 0;  ///< Rises with every packet.
    std::uint16_t count = 0;     ///< Rises with new data.
    bool is_running = true;
    Buffer data;

    bool operator==(const IoPacket&) const = default;
};

[[nodiscard]] Buffer encode_io_packet(const IoPacket& packet, IoFraming framing);
[[nodiscard]] Result<IoPacket> decode_io_packet(Bytes datagram, IoFraming framing);

/// Which connection a datagram is for, and so which framing it has.
[[nodiscard]] Result<std::uint32_t> connection_id_of(Bytes datagram);

/// Follows the sequence numbers of one stream, which wrap.
class SequenceCheck {
  public:
    /// False for a packet that is repeated, or has been overtaken.
    bool admit(std::uint32_t sequence);

    [[nodiscard]] std::uint64_t lost() const { return lost_; }
    [[nodiscard]] std::uint64_t stale() const { return stale_; }

  private:
    bool has_started_ = false;
    std::uint32_t last_ = 0;
    std::uint64_t lost_ = 0;
    std::uint64_t stale_ = 0;
};

}  // namespace fieldframe::enip
