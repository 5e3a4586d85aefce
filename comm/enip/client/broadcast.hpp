#pragma once

#include <set>

#include "comm/enip/client/client.hpp"
#include "comm/enip/client/discovery.hpp"
#include "comm/io/system.hpp"

namespace fieldframe::enip {

/// Broadcasts ListIdentity twice from each of some interface addresses, and listens for longer than devices
/// may delay their replies. An interface that fails does not stop the others. Destroying it ends it.
class Broadcast {
  public:
    /// `margin` is how long it listens beyond that delay.
    Broadcast(Client& client, const std::vector<io::InterfaceAddress>& interfaces,
              std::chrono::milliseconds margin, DiscoveryEvents events);

  private:
    struct Sender {
        io::InterfaceAddress interface;
        std::unique_ptr<io::UdpSocket> socket;
        bool has_failed = false;
    };

    void send_all();
    void on_datagram(const Endpoint& from, Bytes datagram);
    void report_failure(const io::InterfaceAddress& interface, const Error& error) const;

    Client& client_;
    DiscoveryEvents events_;
    std::vector<Sender> senders_;
    std::set<Ipv4Address> heard_;
    std::unique_ptr<io::Timer> timer_;
};

}  // namespace fieldframe::enip
