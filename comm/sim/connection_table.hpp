#pragma once

#include "comm/cip/connection_manager.hpp"
#include "comm/enip/common_packet.hpp"
#include "comm/sim/plant.hpp"

namespace fieldframe::sim {

/// The Connection Manager at one Ethernet port: Unconnected Send, and the class 3 connections that enter
/// the plant there.
class ConnectionTable {
  public:
    using RespondConnected = std::function<void(const Outcome&, enip::ConnectedAddress)>;

    ConnectionTable(Plant& plant, const Place& entry) : plant_(plant), entry_(entry) {}

    void take_unconnected(std::uint32_t session, Buffer message, Respond respond);
    /// A packet for an unknown connection is dropped, as on real devices.
    void take_connected(std::uint32_t session, const enip::ExplicitPacket& packet,
                        const RespondConnected& respond);

    void drop_connections_of(std::uint32_t session);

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
    void forward_open(std::uint32_t session, const Request& request, Respond respond);
    Outcome accept(std::uint32_t session, const cip::ForwardOpen& open, Device& target);
    void forward_close(const Request& request, Respond respond);
    void feed_watchdog(std::uint32_t id);
    void drop(std::uint32_t id);
    [[nodiscard]] std::optional<std::uint32_t> find_by_triad(const cip::ConnectionTriad& triad) const;

    Plant& plant_;
    Place entry_;
    std::map<std::uint32_t, Connection> connections_;
    std::uint32_t last_id_ = 0x10000000;
};

}  // namespace fieldframe::sim
