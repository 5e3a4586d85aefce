#pragma once

#include <random>

#include "comm/enip/encapsulation.hpp"
#include "comm/sim/connection_table.hpp"

namespace fieldframe::sim {

/// The sockets of one Ethernet port of a simulated device: the encapsulation layer.
class Adapter {
  public:
    Adapter(Plant& plant, const Place& place, const Endpoint& endpoint);

    Result<> listen();
    /// Leaves the network, and gets ready to listen at another address.
    void move_to(const Endpoint& endpoint);
    void on_datagram(const Endpoint& from, Bytes datagram, bool is_broadcast);

  private:
    /// A client is known by a number, which is its session handle too: replies may come after it has gone.
    struct Client {
        std::unique_ptr<io::TcpStream> stream;
        std::unique_ptr<io::Timer> idle_timer;
        enip::FrameSplitter splitter;
        bool is_registered = false;
        bool has_slot = false;
        bool is_ignored = false;
        io::Clock::time_point free_to_send;
    };

    void on_accept(std::unique_ptr<io::TcpStream> stream);
    void on_data(std::uint32_t id, Bytes bytes);
    void on_frame(std::uint32_t id, const enip::Frame& frame);
    void register_session(std::uint32_t id, enip::Frame frame);
    void take_request(std::uint32_t id, const enip::Frame& frame);
    void answer(std::uint32_t id, enip::Frame frame, const Outcome& outcome,
                std::optional<enip::ConnectedAddress> connected);
    [[nodiscard]] std::optional<Buffer> answer_list_command(enip::Frame request, bool is_udp) const;
    void send(std::uint32_t id, Buffer bytes);
    void send_status(std::uint32_t id, enip::Frame frame, enip::EncapsulationStatus status);
    void watch_for_idleness(std::uint32_t id);
    void hang_up(std::uint32_t id);

    Plant& plant_;
    Device& device_;
    Endpoint endpoint_;
    ConnectionTable connections_;
    std::minstd_rand random_;
    std::uint32_t last_client_ = 0;
    std::size_t slots_taken_ = 0;
    std::map<std::uint32_t, Client> clients_;
    std::unique_ptr<io::Handle> listener_;
    std::unique_ptr<io::UdpSocket> udp_;
};

}  // namespace fieldframe::sim
