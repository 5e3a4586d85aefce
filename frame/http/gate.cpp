#include "frame/http/gate.hpp"

#include <algorithm>

#include "topology/text.hpp"

namespace fieldframe::frame::http {
namespace {

std::string_view without_port(std::string_view host) {
    const std::size_t colon = host.rfind(':');
    const bool has_port = colon != std::string_view::npos && parse_decimal(host.substr(colon + 1), UINT16_MAX);
    return has_port ? host.substr(0, colon) : host;
}

/// On any port, since an SSH tunnel may change it.
bool is_loopback(std::string_view host) {
    const std::string_view name = without_port(host);
    return name == "127.0.0.1" || name == "localhost" || name == "[::1]";
}

/// In a time that does not tell how much of it was right.
bool is_same_secret(std::string_view given, std::string_view secret) {
    if (given.size() != secret.size()) return false;
    unsigned difference = 0;
    for (std::size_t at = 0; at < secret.size(); ++at)
        difference |= static_cast<unsigned char>(given[at] ^ secret[at]);
    return difference == 0;
}

}  // namespace

Result<> check_allowed_hosts(const std::vector<std::string>& hosts) {
    for (const std::string& host : hosts) {
        if (host.empty() || host.find_first_of("/* ") != std::string::npos)
            return fail(
                Errc::bad_input,
                "--allow-host takes a name such as plant.example.com or plant.example.com:8443, and not {}",
                quote(host));
    }
    return {};
}

// Browsers do not keep cookies apart by port, so the name does.
Gate::Gate(std::uint16_t port, std::vector<std::string> tokens, const std::vector<std::string>& allowed_hosts)
    : cookie_name_(fmt::format("fieldframe-{}", port)), tokens_(std::move(tokens)) {
    for (const std::string& host : allowed_hosts) allowed_hosts_.push_back(lower_case(host));
}

std::optional<Response> Gate::refuse_foreign(const Request& request) const {
    const std::string host = lower_case(request.header("host"));
    if (!is_loopback(host) && !is_allowed(host)) {
        return error_response(
            Code::forbidden, "foreign-host",
            fmt::format(
                "this server does not answer to the name {}; behind a proxy, start it with --allow-host",
                quote(host)));
    }
    if (!request.headers.contains("origin")) return std::nullopt;
    const std::string origin = lower_case(request.header("origin"));
    constexpr std::string_view secure = "https://";
    if ((is_loopback(host) && origin == "http://" + host) ||
        (origin.starts_with(secure) && is_allowed(origin.substr(secure.size()))))
        return std::nullopt;
    return error_response(Code::forbidden, "foreign-origin",
                          fmt::format("a page from {} may not use this server", quote(origin)));
}

std::optional<std::string> Gate::token_of(const Request& request) const {
    constexpr std::string_view scheme = "bearer ";
    const std::string authorization = request.header("authorization");
    // A page on another port counts as the same site for a cookie, and an image that it asks for has no Origin.
    const std::string site = request.header("sec-fetch-site");
    std::string given;
    if (lower_case(authorization).starts_with(scheme)) {
        given = trim(std::string_view(authorization).substr(scheme.size()));
    } else if (site.empty() || site == "same-origin" || site == "none") {
        given = request.cookie(cookie_name_);
    }
    return is_token(given) ? std::optional(given) : std::nullopt;
}

std::optional<std::string> Gate::cookie_for(const Request& request) const {
    const std::string token = request.query_value("token");
    if (!is_token(token)) return std::nullopt;
    return fmt::format("{}={}; Path=/; HttpOnly; SameSite=Strict{}", cookie_name_, token,
                       is_loopback(lower_case(request.header("host"))) ? "" : "; Secure");
}

bool Gate::is_token(std::string_view given) const {
    return std::ranges::any_of(tokens_,
                               [given](const std::string& token) { return is_same_secret(given, token); });
}

bool Gate::is_allowed(std::string_view host) const { return std::ranges::count(allowed_hosts_, host) > 0; }

}  // namespace fieldframe::frame::http
