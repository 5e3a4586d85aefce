#pragma once

#include <map>

#include "comm/enip/client/session_pool.hpp"

namespace fieldframe::enip {

/// All TCP connections of one originator. It lives on the reactor's thread. No `on_done` may call back
/// into it; post to the reactor for that.
class Client {
  public:
    Client(io::Reactor& reactor, std::size_t max_sockets)
        : reactor_(reactor), budget_{.limit = max_sockets}, housekeeping_(reactor.make_timer()) {}

    void exchange(const Endpoint& device, Exchange exchange);

    [[nodiscard]] SessionPool& pool_of(const Endpoint& device);

    /// Cancels all requests, and calls back when every connection is closed.
    void close(std::function<void()> on_closed);

    [[nodiscard]] io::Reactor& reactor() { return reactor_; }

  private:
    void keep_house();

    io::Reactor& reactor_;
    SocketBudget budget_;
    std::map<Endpoint, SessionPool> pools_;
    std::set<Endpoint> active_;
    std::unique_ptr<io::Timer> housekeeping_;
};

}  // namespace fieldframe::enip
