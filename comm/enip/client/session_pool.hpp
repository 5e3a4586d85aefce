#pragma once

#include <list>
#include <set>

#include "comm/enip/client/session.hpp"

namespace fieldframe::enip {

class SessionPool;

/// Shares out the sockets that the process may have open.
struct SocketBudget {
    std::size_t limit = 0;
    std::size_t used = 0;
    SessionId last_session = 0;
    std::list<SessionPool*> waiting;  ///< These have requests, and not one socket.

    /// The last quarter is kept for devices that have no session yet.
    [[nodiscard]] bool is_tight() const { return used >= limit - limit / 4; }
    [[nodiscard]] bool is_nearly_spent() const { return used >= limit - limit / 8; }
};

/// The sessions to one device, and the requests that wait for one. It opens as many as there are requests
/// at once, unless the device shows that it allows fewer.
class SessionPool {
  public:
    SessionPool(io::Reactor& reactor, SocketBudget& budget, const Endpoint& device)
        : reactor_(reactor), budget_(budget), device_(device) {}

    void submit(Exchange exchange);

    /// The device has shown itself, so a refused connection may only mean that it has no room just now.
    void mark_present() { is_present_ = true; }

    /// A held session stays open while idle, for the sake of a class 3 connection in it.
    void hold(SessionId session) { held_.insert(session); }
    void let_go(SessionId session);

    void close_idle_sessions(io::Clock::duration idle_for);
    void close();

    [[nodiscard]] bool is_at_rest() const { return sessions_.empty() && queue_.empty() && !awaits_budget_; }
    [[nodiscard]] bool is_worth_remembering() const { return is_present_; }

  private:
    void pump();
    void feed(Session& session);
    void grow();
    void open_session(std::chrono::milliseconds connect_timeout);
    void on_closed(Session& session, Session::State was, const Error& error);
    void on_cannot_open(Error error, Session::State was);
    void fail_queued(const Error& error, const std::function<bool(const Exchange&)>& is_affected);
    [[nodiscard]] std::size_t count_opening() const;
    [[nodiscard]] std::size_t count_working() const;

    io::Reactor& reactor_;
    SocketBudget& budget_;
    Endpoint device_;
    std::list<Exchange> queue_;
    std::list<Session> sessions_;
    std::multiset<SessionId> held_;
    std::optional<std::size_t> session_limit_;
    bool is_present_ = false;
    bool awaits_budget_ = false;

    std::optional<io::Clock::time_point> failing_since_;
    std::unique_ptr<io::Timer> pause_;  ///< Exists while the pool waits to try again.
    std::optional<Error> verdict_;      ///< Given at once while the pause after giving up lasts.
};

}  // namespace fieldframe::enip
