#pragma once

#include "comm/devicenet/client/opening.hpp"

namespace fieldframe::devicenet {

/// A connection is given up this soon after its last request, since it locks a slave's own scanner out.
inline constexpr std::chrono::milliseconds idle_before_release{100};

/// Our dealings with one address: its requests in turn, and a connection for as long as there are any.
class Peer {
  public:
    Peer(const Station& station, MacId node);

    void add(Exchange exchange);
    /// Takes every frame whose identifier has this node's MAC ID.
    void on_frame(const Identifier& identifier, const CanFrame& frame);

    /// Fails all requests, and forgets the connection without a word, for there is no way to the bus.
    void abandon(const Setback& why);
    /// Cancels what has not been sent, and gives up the connection.
    void leave(std::function<void()> on_left);

  private:
    void overhear(const Identifier& identifier, const CanFrame& frame);
    void advance();
    void open(std::deque<Way> ways);
    void on_opened(const Attempt<Connection>& opened);
    void send_first();
    void on_reply(Attempt<Reply> reply);
    void close(int tries);
    void doubt_connection();
    void fail_all(const Setback& why);
    void cut_short();
    [[nodiscard]] bool has_watchdog_expired() const;

    const Station& station_;
    MacId node_;
    std::deque<Exchange> waiting_;
    std::optional<Exchange> current_;
    std::optional<Connection> connection_;
    Way last_way_ = Way::ucmm_group_3;
    std::optional<MacId> master_;
    io::Clock::time_point last_reply_;
    bool was_heard_ = false;  ///< Since the last opening began.
    bool transaction_id_ = false;
    bool is_connection_doubted_ = false;
    bool may_hold_allocation_ = false;
    bool is_clean_up_due_ = false;
    bool is_closing_ = false;
    std::function<void()> on_left_;
    std::unique_ptr<Opening> opening_;
    std::unique_ptr<Conversation> conversation_;
    std::unique_ptr<io::Timer> timer_;
};

}  // namespace fieldframe::devicenet
