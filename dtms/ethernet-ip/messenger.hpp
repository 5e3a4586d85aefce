#pragma once

#include <set>

#include "comm/cip/connection_manager.hpp"
#include "comm/cip/routing_failure.hpp"
#include "dtms/ethernet-ip/transport.hpp"

namespace fieldframe::dtms {

struct Destination {
    Endpoint gateway;
    CipPath path;
    std::chrono::milliseconds wait{};  ///< For the last device.
};

struct Delivered {
    Reply reply;
    enip::SessionId session = 0;
    enip::IoSocketItems sockets;
};

/// Sends one Message Router request to a destination, and turns each way of failing into words.
class Messenger {
  public:
    Messenger(Transport& transport, std::chrono::milliseconds connect_timeout)
        : transport_(transport), connect_timeout_(connect_timeout) {}

    /// Bare to the TCP peer itself, and in an Unconnected Send to anything behind it.
    dtm::Task<dtm::Result<Delivered>> send_unconnected(dtm::Call& call, const Destination& to, Buffer message);

    /// Sends `exchange.packet` as it is. `service` is what the target gets of it.
    dtm::Task<dtm::Result<Delivered>> send_packet(dtm::Call& call, const Destination& to, Service service,
                                                  enip::Exchange exchange,
                                                  std::size_t words_after_route = cip::message_router_words);

    /// The timeout for a request that the routers are to pass on.
    [[nodiscard]] cip::TickTimeout routing_timeout(const Destination& to) const;

  private:
    dtm::Task<dtm::Result<Delivered>> send_wrapped(dtm::Call& call, const Destination& to,
                                                   const Buffer& message);

    Transport& transport_;
    std::chrono::milliseconds connect_timeout_;
    std::set<Endpoint> wants_long_timeouts_;
};

}  // namespace fieldframe::dtms
