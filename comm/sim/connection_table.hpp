#pragma once

#include "comm/cip/connection_manager.hpp"
#include "comm/enip/common_packet.hpp"
#include "comm/sim/io_server.hpp"

namespace fieldframe::sim {

/// The Connection Manager at one Ethernet port: Unconnected Send, and the connections that enter the plant
/// there.
class ConnectionTable {
  public:
    using RespondConnected = std::function<void(const Outcome&, enip::ConnectedAddress)>;

    ConnectionTable(Plant& plant, const Place& entry, const Endpoint& own)
        : plant_(plant), entry_(entry), io_(plant, entry, own) {}

    void take_unconnected(std::uint32_t session, Ipv4Address client, enip::ExplicitPacket packet,
                          Respond respond);
    /// A packet for an unknown connection is dropped, as on real devices.
    void take_connected(std::uint32_t session, const enip::ExplicitPacket& packet,
                        const RespondConnected& respond);

    /// I/O connections outlast the session that opened them.
    void drop_connections_of(std::uint32_t session);
    void drop_io_connections() { io_.drop_all(); }

  private:
    struct Connection {
        std::uint32_t session = 0;
        cip::ForwardOpen open;
        RoutingPath route;
        Device* target = nullptr;
        std::optional<std::uint16_t> last_count;
        Outcome last_reply;
        std::unique_ptr<io::Timer> watchdog;
    };

    void pass_on(const Request& wrapper, Respond respond);
    void forward_open(std::uint32_t session, const Endpoint& originator, const Request& request,
                      Respond respond);
    Outcome accept(std::uint32_t session, const cip::ForwardOpen& open, Device& target);
    void forward_close(const Request& request, Respond respond);
    void feed_watchdog(std::uint32_t id);
    void drop(std::uint32_t id);
    [[nodiscard]] std::optional<std::uint32_t> find_by_triad(const cip::ConnectionTriad& triad) const;

    Plant& plant_;
    Place entry_;
    IoServer io_;
    std::map<std::uint32_t, Connection> connections_;
    std::uint32_t last_id_ = 0x10000000;
};

}  // namespace fieldframe::sim
