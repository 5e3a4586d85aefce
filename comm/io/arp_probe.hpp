#pragma once

#include <map>
#include <memory>

#include "topology/ipv4.hpp"
#include "topology/mac_address.hpp"

namespace fieldframe::io {

/// Asks the hosts of one link who has an address, as RFC 5227 does, so that no host's ARP table changes. Even
/// one behind a firewall answers. No call waits.
class ArpProbe {
  public:
    /// Null for an interface that is no Ethernet, and without the right to use raw sockets.
    [[nodiscard]] static std::unique_ptr<ArpProbe> open(const std::string& interface);

    ArpProbe(const ArpProbe&) = delete;
    ArpProbe& operator=(const ArpProbe&) = delete;
    ~ArpProbe();

    [[nodiscard]] bool ask(Ipv4Address address) const;
    /// The hosts that have stated their address since the last call.
    [[nodiscard]] std::map<Ipv4Address, MacAddress> heard() const;

  private:
    explicit ArpProbe(int socket) : socket_(socket) {}

    int socket_;
    int interface_ = 0;
    MacAddress own_;
};

}  // namespace fieldframe::io
