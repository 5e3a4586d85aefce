#pragma once

#include "comm/bootp/packet.hpp"
#include "comm/sim/plant.hpp"

namespace fieldframe::sim {

/// The BOOTP and DHCP client of all devices of one Ethernet. Each asks for as long as it has no address.
class AddressClient {
  public:
    AddressClient(Plant& plant, std::size_t network);

    Result<> listen();

  private:
    struct Asker {
        Place place;
        std::uint32_t transaction = 0;
    };

    void ask_all();
    void on_datagram(Bytes datagram);
    [[nodiscard]] static bootp::Packet request_of(const Asker& asker);
    void send(const bootp::Packet& packet);

    Plant& plant_;
    const NetworkModel& network_;
    std::map<MacAddress, Asker> askers_;
    std::uint32_t last_transaction_ = 0;
    std::unique_ptr<io::UdpSocket> socket_;
    std::unique_ptr<io::Timer> timer_;
};

}  // namespace fieldframe::sim
