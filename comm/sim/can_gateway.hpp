#pragma once

#include <map>
#include <memory>
#include <string>

#include "comm/sim/can_bus.hpp"
#include "comm/sim/gateway_dialect.hpp"

namespace fieldframe::sim {

/// Offers a bus on TCP. Each client is a station of its own, as if it had its own adapter.
class CanGateway {
  public:
    CanGateway(CanBus& bus, const GatewayModel& model) : bus_(bus), model_(model) {}

    Result<> listen();

  private:
    /// A client is known by a number, as it may be gone when a callback comes.
    struct Client {
        CanBus::Station station = 0;
        std::unique_ptr<io::TcpStream> stream;
        std::unique_ptr<GatewayDialect> dialect;
        std::unique_ptr<io::Timer> piece_timer;
        std::string unsent;
    };

    void on_accept(std::unique_ptr<io::TcpStream> stream);
    void on_data(Client& client, Bytes bytes);
    void on_frame(std::uint32_t id, const devicenet::CanFrame& frame);
    [[nodiscard]] bool suffers(GatewayFault::Kind kind, std::size_t frame) const;
    void answer(Client& client, const std::string& text) const;
    void write(Client& client, const std::string& text) const;
    static void write_piece(Client& client);
    void hang_up(std::uint32_t id);

    CanBus& bus_;
    const GatewayModel& model_;
    io::Clock::time_point started_ = io::Clock::now();
    std::size_t frames_to_clients_ = 0;
    std::size_t frames_from_clients_ = 0;
    std::uint32_t last_client_ = 0;
    std::map<std::uint32_t, Client> clients_;
    std::unique_ptr<io::Handle> listener_;
};

}  // namespace fieldframe::sim
