#pragma once

// Sockets and timers on Asio, behind callbacks, so that one source file pays for compiling it.
//
// Only Reactor::post and Reactor::stop may be called from outside the reactor's thread once it runs.
// Destroying a timer or socket closes it, and none of its callbacks runs afterwards; a callback may do so.

#include <chrono>
#include <functional>
#include <memory>

#include "comm/io/packet_trace.hpp"
#include "comm/io/system.hpp"

namespace fieldframe::io {

using Clock = std::chrono::steady_clock;

class Handle {
  public:
    Handle() = default;
    Handle(const Handle&) = delete;
    Handle& operator=(const Handle&) = delete;
    virtual ~Handle() = default;
};

class Timer : public Handle {
  public:
    /// Replaces whatever the timer was waiting for.
    virtual void start(Clock::duration delay, std::function<void()> on_expiry) = 0;
    virtual void cancel() = 0;
};

class Stream : public Handle {
  public:
    struct Events {
        std::function<void()> on_connected;
        std::function<void(Bytes)> on_data;
        std::function<void(Error)> on_closed;  ///< Also when it never connected.
    };

    virtual void send(Buffer bytes) = 0;
};

class TcpStream : public Stream {
  public:
    /// Starts reading from an accepted stream.
    virtual void start(Events events) = 0;
    /// 0.0.0.0 unless it is connected.
    [[nodiscard]] virtual Ipv4Address peer() const = 0;
};

class UdpSocket : public Handle {
  public:
    using Receiver = std::function<void(const Endpoint& from, Bytes datagram)>;

    virtual Result<> send(const Endpoint& to, Bytes datagram) = 0;
    [[nodiscard]] virtual Endpoint local() const = 0;
};

class Reactor {
  public:
    using Acceptor = std::function<void(std::unique_ptr<TcpStream>)>;
    enum class Broadcast : std::uint8_t { forbidden, allowed };

    /// All traffic is copied to `trace`, if there is one.
    explicit Reactor(PacketSink trace = {});
    Reactor(const Reactor&) = delete;
    Reactor& operator=(const Reactor&) = delete;
    ~Reactor();

    /// Starts the reactor's own thread.
    void start();
    /// Ends and joins it. Handles are then destroyed on the caller's thread, before the reactor.
    void stop();

    void post(std::function<void()> work);
    /// A timer that cannot be cancelled.
    void after(Clock::duration delay, std::function<void()> work);
    [[nodiscard]] std::unique_ptr<Timer> make_timer();

    [[nodiscard]] std::unique_ptr<TcpStream> connect(const Endpoint& remote, TcpStream::Events events);
    // These two are open at once, so `on_connected` is not called.
    /// Refuses a file that is no terminal.
    [[nodiscard]] Result<std::unique_ptr<Stream>> open_serial(const std::string& device, unsigned speed,
                                                              Stream::Events events);
    /// Each `send` and each `on_data` is one frame, in the system's layout.
    [[nodiscard]] Result<std::unique_ptr<Stream>> open_can(const std::string& interface, Stream::Events events);
    [[nodiscard]] Result<std::unique_ptr<Handle>> listen(const Endpoint& local, Acceptor on_accept);
    [[nodiscard]] Result<std::unique_ptr<UdpSocket>> open_udp(const Endpoint& local, Broadcast broadcast,
                                                              UdpSocket::Receiver on_datagram);
    /// For broadcasts, which it takes from and sends to that one interface alone. Others may share the port.
    [[nodiscard]] Result<std::unique_ptr<UdpSocket>> open_udp_on(const InterfaceAddress& interface,
                                                                 std::uint16_t port,
                                                                 UdpSocket::Receiver on_datagram);
    /// Takes what is sent to a multicast group, on the interface that has that address. Others may join it too.
    [[nodiscard]] Result<std::unique_ptr<UdpSocket>> join_group(const Endpoint& group, Ipv4Address interface,
                                                                UdpSocket::Receiver on_datagram);
    /// The address that the system would send from. Nothing is sent.
    [[nodiscard]] Result<Ipv4Address> address_towards(const Endpoint& peer);
    void resolve(const std::string& host, std::function<void(Result<Ipv4Address>)> on_resolved);

  private:
    struct Context;
    std::unique_ptr<Context> context_;
};

}  // namespace fieldframe::io
