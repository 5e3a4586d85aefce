#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "frame/http/message.hpp"

namespace fieldframe::frame::http {

inline constexpr std::size_t body_size_limit = 64 << 20;

/// One request, from its arrival to the end of its response.
using ExchangeId = std::uint64_t;

/// These are called on the server's thread, and must not wait.
struct Handlers {
    /// Sees a request before its body is read, and may answer it there and then.
    std::function<std::optional<Response>(const Request&)> screen;
    std::function<void(ExchangeId, Request)> on_request;
    /// The client has gone before its response ended. `respond` and `push` may still be called.
    std::function<void(ExchangeId)> on_gone;
};

/// An HTTP/1.1 server on 127.0.0.1, with a thread of its own. No client can make it, or its callers, wait.
class Server {
  public:
    /// Port 0 takes any that is free.
    [[nodiscard]] static Result<std::unique_ptr<Server>> listen(std::uint16_t port);
    Server(const Server&) = delete;
    Server& operator=(const Server&) = delete;
    ~Server();

    [[nodiscard]] std::uint16_t port() const;
    void start(Handlers handlers);

    // From any thread.
    void respond(ExchangeId id, Response response);
    /// Adds to a stream. A client that falls too far behind is dropped.
    void push(ExchangeId id, std::shared_ptr<const std::string> text);

  private:
    struct State;
    class Connection;

    Server();

    std::unique_ptr<State> state_;
};

}  // namespace fieldframe::frame::http
