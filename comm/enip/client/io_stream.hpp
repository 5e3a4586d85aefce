#pragma once

// The originator's end of class 0 and class 1 connections. All of it lives on the reactor's thread.

#include <deque>
#include <map>

#include "comm/enip/io_packet.hpp"
#include "comm/io/reactor.hpp"

namespace fieldframe::enip {

/// A UDP socket that connections share, since most devices send to the one port.
class IoSocket {
  public:
    /// The packets of a connection are told by their sender and connection ID.
    using Key = std::pair<Ipv4Address, std::uint32_t>;

    std::unique_ptr<io::UdpSocket> udp;
    std::multimap<Key, std::function<void(Bytes)>> receivers;

    void deliver(const Endpoint& from, Bytes datagram) const;
};

/// Each socket lasts as long as a connection uses it.
class IoSockets {
  public:
    explicit IoSockets(io::Reactor& reactor) : reactor_(reactor) {}

    /// On the address that leads to `device`. If another program has the usual port, it is on any other.
    [[nodiscard]] Result<std::shared_ptr<IoSocket>> towards(const Endpoint& device);
    [[nodiscard]] Result<std::shared_ptr<IoSocket>> in_group(const Endpoint& group, Ipv4Address interface);

  private:
    using Open = std::function<Result<std::unique_ptr<io::UdpSocket>>(const io::UdpSocket::Receiver&)>;

    Result<std::shared_ptr<IoSocket>> share(Ipv4Address interface, const Endpoint& group, const Open& open);

    io::Reactor& reactor_;
    std::map<std::pair<Ipv4Address, Endpoint>, std::weak_ptr<IoSocket>> sockets_;
};

struct IoFlow {
    std::uint32_t connection_id = 0;
    std::chrono::microseconds interval{};
    IoFraming framing;
    std::size_t size = 0;  ///< Of the data.
    bool may_be_shorter = false;
    bool is_idle_when_empty = false;
};

struct IoTerms {
    Endpoint device;
    IoFlow output;
    IoFlow input;
    std::chrono::microseconds longest_silence{};
};

/// Inputs that differ from those before them.
struct IoChange {
    io::Clock::time_point time;
    bool is_running = true;
    Buffer data;
};

struct IoNews {
    enum class State : std::uint8_t { alive, never_heard, fell_silent, abandoned };

    State state = State::alive;
    std::deque<IoChange> changes;
    // These count from the start.
    std::uint64_t sent = 0;
    std::uint64_t received = 0;
    std::uint64_t lost = 0;
    std::uint64_t stale = 0;
    std::uint64_t malformed = 0;
    std::uint64_t skipped_changes = 0;
    io::Clock::duration longest_gap{};
};

/// Sends heartbeats or idle outputs, and gathers inputs, until it is destroyed or its watchdog barks.
class IoStream {
  public:
    static constexpr std::chrono::seconds wait_for_first_packet{10};
    static constexpr std::chrono::seconds longest_neglect{30};

    IoStream(io::Reactor& reactor, std::shared_ptr<IoSocket> sender, std::shared_ptr<IoSocket> listener,
             const IoTerms& terms);
    IoStream(const IoStream&) = delete;
    IoStream& operator=(const IoStream&) = delete;
    ~IoStream() { listener_->receivers.erase(receiver_); }

    [[nodiscard]] IoNews take_news();

  private:
    void beat();
    void on_datagram(Bytes datagram);
    void note(IoChange change);
    void end(IoNews::State state);

    IoTerms terms_;
    std::shared_ptr<IoSocket> sender_;
    std::shared_ptr<IoSocket> listener_;
    decltype(IoSocket::receivers)::iterator receiver_;
    std::unique_ptr<io::Timer> heartbeat_;
    std::unique_ptr<io::Timer> watchdog_;
    io::Clock::time_point next_beat_ = io::Clock::now();
    io::Clock::time_point last_asked_ = io::Clock::now();
    std::uint32_t beats_ = 0;
    SequenceCheck sequence_;
    std::optional<IoChange> latest_;
    IoNews news_;
};

}  // namespace fieldframe::enip
