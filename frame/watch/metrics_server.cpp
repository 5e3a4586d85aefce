#include "frame/watch/metrics_server.hpp"

#include <mutex>

#include "frame/http/gate.hpp"
#include "frame/http/server.hpp"
#include "frame/watch/metrics.hpp"

namespace fieldframe::frame {

struct MetricsServer::State {
    State(std::unique_ptr<http::Server> listening, const std::vector<std::string>& allowed_hosts)
        : gate(listening->port(), {}, allowed_hosts), server(std::move(listening)) {}

    http::Response answer(const http::Request& request) {
        if (auto refusal = gate.refuse_foreign(request)) return std::move(*refusal);
        if (request.method != "GET" || request.path != std::vector<std::string>{"metrics"})
            return http::error_response(http::Code::not_found, "not-found", "there is only GET /metrics");
        const std::scoped_lock lock(mutex);
        return {http::Code::ok, metrics_content_type, metrics};
    }

    const http::Gate gate;
    std::mutex mutex;
    std::string metrics;
    std::unique_ptr<http::Server> server;  ///< Last, so that its thread ends first.
};

Outcome<MetricsServer> MetricsServer::start(std::uint16_t port, const std::vector<std::string>& allowed_hosts,
                                            std::string metrics) {
    auto listening =
        http::check_allowed_hosts(allowed_hosts).and_then([&] { return http::Server::listen(port); });
    if (!listening) return bad_input(listening.error());
    MetricsServer started;
    State& state = *(started.state_ = std::make_shared<State>(std::move(*listening), allowed_hosts));
    state.metrics = std::move(metrics);
    state.server->start(
        {.screen = [&state](const http::Request& request) { return std::optional(state.answer(request)); },
         .on_request = [](http::ExchangeId, const http::Request&) {},
         .on_gone = [](http::ExchangeId) {}});
    return started;
}

std::uint16_t MetricsServer::port() const { return state_->server->port(); }

void MetricsServer::publish(std::string metrics) {
    const std::scoped_lock lock(state_->mutex);
    state_->metrics = std::move(metrics);
}

}  // namespace fieldframe::frame
