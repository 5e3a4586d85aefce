#pragma once

#include <optional>

#include "frame/http/message.hpp"

namespace fieldframe::frame::http {

[[nodiscard]] Result<> check_allowed_hosts(const std::vector<std::string>& hosts);

/// Decides who is let in. It never changes, so any thread may ask it.
class Gate {
  public:
    /// `allowed_hosts` are the names that a proxy serves us under.
    Gate(std::uint16_t port, std::vector<std::string> tokens, const std::vector<std::string>& allowed_hosts);

    /// Refuses what a page of another site may have sent.
    [[nodiscard]] std::optional<Response> refuse_foreign(const Request& request) const;

    /// The token that the request proves to have, by its Authorization header or else by the page's cookie.
    [[nodiscard]] std::optional<std::string> token_of(const Request& request) const;

    /// The Set-Cookie value for a page that was asked for with a right "?token=".
    [[nodiscard]] std::optional<std::string> cookie_for(const Request& request) const;

  private:
    [[nodiscard]] bool is_token(std::string_view given) const;
    [[nodiscard]] bool is_allowed(std::string_view host) const;

    std::string cookie_name_;
    std::vector<std::string> tokens_;
    std::vector<std::string> allowed_hosts_;
};

}  // namespace fieldframe::frame::http
