#pragma once

#include "comm/enip/client/exchange.hpp"
#include "comm/io/reactor.hpp"

namespace fieldframe::enip {

/// One TCP connection to a device, with one request in flight at most: no standard promises that a device
/// takes more. A request that goes unanswered ends the connection, so its reply cannot meet a later one.
class Session {
  public:
    enum class State : std::uint8_t { connecting, registering, idle, exchanging, closing, closed };

    struct Events {
        std::function<void(Session&)> on_idle;
        /// `was` is the state in which it ended. The session may be destroyed here.
        std::function<void(Session&, State was, const Error&)> on_closed;
    };

    Session(io::Reactor& reactor, SessionId id, const Endpoint& device,
            std::chrono::milliseconds connect_timeout, Events events);

    // These need an idle session.
    void register_session(std::chrono::milliseconds timeout);
    void start(Exchange exchange);

    /// Says goodbye, and gives the device a moment to hang up first.
    void close();

    [[nodiscard]] SessionId id() const { return id_; }
    [[nodiscard]] State state() const { return state_; }
    [[nodiscard]] bool is_registered() const { return handle_.has_value(); }
    [[nodiscard]] io::Clock::time_point idle_since() const { return idle_since_; }

  private:
    void become_idle();
    void await_reply(State state, const Frame& request, std::chrono::milliseconds timeout);
    void on_data(Bytes bytes);
    /// False once the session has ended.
    bool on_frame(Frame frame);
    bool on_registered(const Frame& frame);
    bool on_explicit_reply(Frame frame);
    void on_silence(std::chrono::milliseconds waited);
    /// Ends the running exchange, if there is one.
    void finish(Result<Answer> result);
    void end(const Error& error);

    SessionId id_;
    Events events_;
    State state_ = State::connecting;
    io::Clock::time_point idle_since_;
    std::optional<std::uint32_t> handle_;
    std::uint64_t context_ = 0;
    std::size_t ignored_frames_ = 0;
    Exchange exchange_;
    FrameSplitter splitter_;
    std::unique_ptr<io::Timer> deadline_;
    std::unique_ptr<io::TcpStream> stream_;
};

}  // namespace fieldframe::enip
