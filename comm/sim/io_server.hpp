#pragma once

#include "comm/cip/connection_manager.hpp"
#include "comm/enip/io_packet.hpp"
#include "comm/sim/plant.hpp"

namespace fieldframe::sim {

/// The class 0 and class 1 connections that enter the plant at one Ethernet port, wherever they end.
class IoServer {
  public:
    /// `own` follows the port's address.
    IoServer(Plant& plant, const Place& entry, const Endpoint& own);

    /// `originator` is where point-to-point inputs go.
    [[nodiscard]] Outcome accept(const cip::ForwardOpen& open, Device& target, const Endpoint& originator);
    /// False if there is no such connection.
    bool close(const cip::ConnectionTriad& triad);
    void drop_all();

  private:
    struct Connection {
        cip::ForwardOpen open;
        Device* target = nullptr;
        const IoPoint* point = nullptr;
        Endpoint consumer;
        enip::IoPacket produced;
        enip::SequenceCheck consumed;
        io::Clock::time_point next_production = io::Clock::now();
        std::unique_ptr<io::Timer> producer;
        std::unique_ptr<io::Timer> watchdog;

        [[nodiscard]] enip::IoFraming framing(bool has_header) const {
            return {(open.transport & 0x0F) == 1, has_header};
        }
    };

    [[nodiscard]] bool open_socket();
    [[nodiscard]] Endpoint multicast_group() const;
    void start(std::uint32_t id);
    void produce(std::uint32_t id);
    void consume(Bytes datagram);
    void watch(std::uint32_t id, std::chrono::microseconds at_least);
    void drop(std::uint32_t id);

    Plant& plant_;
    Place entry_;
    const Endpoint& own_;
    std::unique_ptr<io::UdpSocket> socket_;  ///< Opened for the first connection.
    std::map<std::uint32_t, Connection> connections_;
    std::uint32_t last_id_ = 0x20000000;
};

}  // namespace fieldframe::sim
