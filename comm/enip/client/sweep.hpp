#pragma once

#include <deque>
#include <map>

#include "comm/enip/client/client.hpp"
#include "comm/enip/client/discovery.hpp"

namespace fieldframe::enip {

/// Spaces the tries of all sweeps that share it.
class SweepRate {
  public:
    explicit SweepRate(std::size_t tries_per_second);

    /// Takes the next turn, if it has come.
    [[nodiscard]] bool take_turn(io::Clock::time_point now);
    [[nodiscard]] io::Clock::time_point next_turn() const { return next_turn_; }

  private:
    io::Clock::duration spacing_;
    io::Clock::time_point next_turn_;
};

/// Asks each address for its identity: by UDP, and if it stays silent, once more by UDP and by TCP.
/// Destroying it ends it.
class Sweep : public std::enable_shared_from_this<Sweep> {
  public:
    struct Waits {
        std::chrono::milliseconds for_any_sign;  ///< After the second try.
        std::chrono::milliseconds for_reply;     ///< Once TCP has connected.
    };

    Sweep(Client& client, SweepRate& rate, std::vector<Endpoint> endpoints, Waits waits,
          DiscoveryEvents events);

    void start() { advance(); }

  private:
    struct Probe {
        /// Shared by a few probes only: a datagram that waits for ARP counts against its socket's buffer.
        std::shared_ptr<io::UdpSocket> socket;
        bool awaits_udp = true;
        bool awaits_tcp = true;
        std::string fault;  ///< Set if something is there that did not say what it is.
    };

    struct Due {
        io::Clock::time_point time;
        Endpoint endpoint;
    };

    void advance();
    [[nodiscard]] bool is_second_try_next(io::Clock::time_point now) const;
    [[nodiscard]] bool may_try_first() const;
    void try_first(io::Clock::time_point now);
    void try_second(io::Clock::time_point now);
    void send_datagram(const Endpoint& endpoint, Probe& probe);
    void on_datagram(const Endpoint& from, Bytes datagram);
    void on_tcp_answer(const Endpoint& endpoint, const Result<Answer>& answer);
    void conclude(const Endpoint& endpoint, std::optional<Announcement> announcement);
    void conclude_if_exhausted(const Endpoint& endpoint);

    Client& client_;
    SweepRate& rate_;
    std::vector<Endpoint> endpoints_;
    Waits waits_;
    DiscoveryEvents events_;

    std::size_t tried_ = 0;
    std::map<Endpoint, Probe> probes_;
    std::deque<Due> second_tries_;
    std::deque<Due> deadlines_;
    std::shared_ptr<io::UdpSocket> socket_;
    std::set<std::string> send_errors_;
    std::unique_ptr<io::Timer> timer_;
};

}  // namespace fieldframe::enip
