#pragma once

#include <set>

#include "frame/http/server.hpp"
#include "frame/server/answer.hpp"

namespace fieldframe::frame::server {

/// Server-sent events, the same for every client.
class Events {
  public:
    explicit Events(http::Server& http) : http_(http) {}

    /// Gives the start of the stream.
    [[nodiscard]] http::Response subscribe(http::ExchangeId id);
    void unsubscribe(http::ExchangeId id) { subscribers_.erase(id); }

    void publish(std::string_view name, Json fields = Json::object());
    /// So that proxies keep a quiet stream open, and a client that has vanished is noticed.
    void keep_alive() { push(":\n\n"); }

  private:
    void push(std::string text);

    http::Server& http_;
    std::set<http::ExchangeId> subscribers_;
};

}  // namespace fieldframe::frame::server
