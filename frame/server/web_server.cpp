#include "frame/server/web_server.hpp"

#include "frame/base/log.hpp"
#include "frame/http/gate.hpp"
#include "frame/server/routes.hpp"
#include "frame/web/files.hpp"
#include "topology/text.hpp"

namespace fieldframe::frame::server {
namespace {

constexpr std::uint16_t usual_port = 44880;
constexpr std::size_t token_bytes = 24;

/// Any other path is that of a view, which the page picks by itself.
http::Response page_response(const http::Request& request, const http::Gate& gate) {
    static const std::map<std::string, std::string> assets{{"app.js", "text/javascript; charset=utf-8"},
                                                           {"app.css", "text/css; charset=utf-8"},
                                                           {"icon.svg", "image/svg+xml"}};
    if (request.method != "GET")
        return http::error_response(http::Code::method_not_allowed, "bad-input", "the API is under /api/v1/");
    if (request.path.front() == "assets") {
        const auto asset = assets.find(request.path.back());
        if (asset == assets.end()) return failure_response(not_found("there is no such file").value());
        return {http::Code::ok, asset->second, std::string(web::built_file(asset->first))};
    }
    http::Response page{http::Code::ok, "text/html; charset=utf-8", std::string(web::built_file("index.html"))};
    if (const auto cookie = gate.cookie_for(request)) page.headers["Set-Cookie"] = *cookie;
    return page;
}

std::optional<http::Response> screen(const http::Request& request, const http::Gate& gate,
                                     const std::string& engineer_token) {
    if (auto refusal = gate.refuse_foreign(request)) return refusal;
    if (request.path.front() != "api") return page_response(request, gate);
    const auto token = gate.token_of(request);
    const std::string length = request.header("content-length");
    const bool is_short = !request.headers.contains("transfer-encoding") &&
                          (length.empty() || parse_decimal(length, largest_json_body));
    if (token == engineer_token || (token && is_short)) return std::nullopt;
    if (token)
        return http::error_response(http::Code::payload_too_large, "too-large",
                                    "an observer's request must state a length of at most 1 MiB");
    http::Response refusal = http::error_response(
        http::Code::unauthorized, "unauthorized",
        "this needs the token of the link that Fieldframe printed, as \"Authorization: Bearer TOKEN\"");
    refusal.headers["WWW-Authenticate"] = "Bearer";
    return refusal;
}

std::string new_token() { return lower_case(to_hex(as_bytes(random_bytes(token_bytes).value()), "")); }

}  // namespace

struct WebServer::State {
    State(Frame& frame, std::unique_ptr<http::Server> listening, const ServerSettings& settings)
        : gate(listening->port(), {engineer_token, observer_token}, settings.allowed_hosts),
          http(std::move(listening)),
          site(frame, *http, settings.home, settings.projects_folder.value_or(settings.home / "projects")) {
        site.observer_token = observer_token;
    }

    void start() {
        EventLoop& loop = site.frame.loop;
        site.frame.root_keeper = &root_keeper;
        http->start(
            {.screen = [this](const http::Request& request) { return screen(request, gate, engineer_token); },
             .on_request =
                 [this, &loop](http::ExchangeId id, http::Request request) {
                     loop.post([this, id, request = std::move(request)]() mutable {
                         if (!is_stopping) requests.spawn(serve(id, std::move(request)));
                     });
                 },
             .on_gone = [this, &loop](http::ExchangeId id) { loop.post([this, id] { abandon(id); }); }});
        housekeeping.spawn(keep_house());
    }

    Task<> serve(http::ExchangeId id, http::Request request) {
        const UserRole role =
            gate.token_of(request) == engineer_token ? UserRole::engineer : UserRole::observer;
        Call call(site, id, std::move(request), role);
        calls[id] = &call;
        Answer answer = co_await catching(route(call));
        calls.erase(id);
        http->respond(id, answer ? std::move(*answer) : failure_response(answer.error()));
        co_await call.tree.close();
    }

    void abandon(http::ExchangeId id) {
        site.events.unsubscribe(id);
        if (const auto call = calls.find(id); call != calls.end()) Cancel(call->second->cancel)();
    }

    Task<> keep_house() {
        constexpr unsigned seconds_between_signs_of_life = 15;
        for (unsigned second = 1; !is_stopping; ++second) {
            co_await site.workspace.refresh();
            if (second % seconds_between_signs_of_life == 0) site.events.keep_alive();
            co_await site.frame.loop.sleep(std::chrono::seconds(1));
        }
    }

    const std::string engineer_token = new_token();
    const std::string observer_token = new_token();
    const http::Gate gate;
    std::unique_ptr<http::Server> http;
    Site site;
    ChannelTree root_keeper{site.frame};
    bool is_stopping = false;
    std::map<http::ExchangeId, Call*> calls;
    dtm::TaskGroup housekeeping;
    dtm::TaskGroup requests;
};

WebServer::WebServer(std::unique_ptr<State> state) : state_(std::move(state)) {}

WebServer::~WebServer() = default;

Outcome<std::unique_ptr<WebServer>> WebServer::start(Frame& frame, const ServerSettings& settings) {
    if (const auto hosts = http::check_allowed_hosts(settings.allowed_hosts); !hosts)
        return bad_input(hosts.error());
    auto listening = http::Server::listen(settings.port.value_or(usual_port));
    if (!listening && !settings.port) listening = http::Server::listen(0);
    if (!listening) return bad_input(listening.error());
    auto state = std::make_unique<State>(frame, std::move(*listening), settings);
    Site& site = state->site;
    if (settings.project) {
        std::error_code ignored;
        const auto named = site.folder.project(settings.project->string());
        const bool is_by_name = !std::filesystem::exists(*settings.project, ignored) && named &&
                                std::filesystem::exists(*named, ignored);
        const auto opened = frame.loop.run(
            site.workspace.open(is_by_name ? *named : std::filesystem::absolute(*settings.project)));
        if (!opened) return failure_of(opened);
        site.folder.admit(site.workspace.project()->folder());
    }
    state->start();
    return std::unique_ptr<WebServer>(new WebServer(std::move(state)));
}

std::uint16_t WebServer::port() const { return state_->http->port(); }

const std::string& WebServer::token(UserRole role) const {
    return role == UserRole::engineer ? state_->engineer_token : state_->observer_token;
}

Outcome<> WebServer::scan(ScanRequest request, std::function<void(const ScanResult&)> on_result) {
    return state_->site.scan.start(std::move(request), std::move(on_result));
}

Outcome<> WebServer::stop() {
    State& state = *state_;
    Site& site = state.site;
    state.is_stopping = true;
    const std::size_t half_changed = site.changes.half_changed();
    if (site.changes.is_writing())
        log_warning("serve", "a change is under way; wait until it has ended or been put back");
    for (const auto& [id, call] : std::map(state.calls)) state.abandon(id);
    site.scan.cancel();
    site.watch.stop();
    site.changes.cancel_all();
    site.monitors.stop_all();
    site.frame.loop.run_until([&] {
        return state.requests.empty() && !site.scan.is_running() && site.changes.empty() &&
               site.monitors.empty() && site.watch.has_ended();
    });
    state.requests.spawn(state.root_keeper.close());
    site.frame.loop.run_until([&] { return state.requests.empty(); });
    if (site.changes.half_changed() == half_changed) return {};
    return fail(dtm::Status::failed, "a change could not be put back");
}

}  // namespace fieldframe::frame::server
