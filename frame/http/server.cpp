#include "frame/http/server.hpp"

#include <deque>
#include <thread>

#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/steady_timer.hpp>
#include <boost/beast/http/parser.hpp>
#include <boost/beast/http/status.hpp>
#include <boost/beast/http/string_body.hpp>

#include "topology/text.hpp"

namespace fieldframe::frame::http {

namespace asio = boost::asio;
namespace beast = boost::beast;
using asio::ip::tcp;
using ErrorCode = boost::system::error_code;
using namespace std::chrono_literals;

namespace {

constexpr std::uint32_t header_size_limit = 32 << 10;
constexpr std::size_t most_connections = 256;
constexpr std::size_t most_unsent_stream_bytes = 16 << 20;
/// For each step of a client: to send more of its request, or to take more of a response.
constexpr auto patience = 30s;
constexpr auto patience_after_closing = 2s;

std::string head_of(const Response& response, bool keeps_alive) {
    const auto code = static_cast<unsigned>(response.code);
    std::string head =
        fmt::format("HTTP/1.1 {} {}\r\nContent-Type: {}\r\n", code,
                    std::string_view(obsolete_reason(beast::http::int_to_status(code))), response.content_type);
    if (!response.is_stream) head += fmt::format("Content-Length: {}\r\n", response.body.size());
    if (!keeps_alive) head += "Connection: close\r\n";
    for (const auto& [name, value] : response.headers) head += fmt::format("{}: {}\r\n", name, value);
    return head +
           "Cache-Control: no-store\r\nX-Content-Type-Options: nosniff\r\nReferrer-Policy: same-origin\r\n"
           "Content-Security-Policy: default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors "
           "'none'\r\n\r\n";
}

Response refusal_for(ErrorCode error) {
    if (error == beast::http::error::body_limit) {
        return error_response(
            Code::payload_too_large, "too-large",
            fmt::format("the body is larger than the limit of {} MiB", body_size_limit >> 20));
    }
    if (error == beast::http::error::header_limit) {
        return error_response(
            Code::header_fields_too_large, "too-large",
            fmt::format("the header is larger than the limit of {} KiB", header_size_limit >> 10));
    }
    return error_response(Code::bad_request, "bad-input", "the request is not HTTP: " + error.message());
}

}  // namespace

struct Server::State {
    asio::io_context io{1};
    tcp::acceptor acceptor{io};
    asio::steady_timer accept_pause{io};
    Handlers handlers;
    ExchangeId last_id = 0;
    std::map<ExchangeId, std::shared_ptr<Connection>>
        connections;  ///< By their present exchange, so oldest first.
    std::thread thread;

    void accept();
    void make_room();
    [[nodiscard]] std::shared_ptr<Connection> find(ExchangeId id) const {
        const auto found = connections.find(id);
        return found == connections.end() ? nullptr : found->second;
    }
};

/// It always reads, also while a response is due, so that it sees a client go.
class Server::Connection : public std::enable_shared_from_this<Connection> {
  public:
    Connection(State& server, tcp::socket socket)
        : server_(server), socket_(std::move(socket)), deadline_(server.io) {}

    void begin_exchange() {
        server_.connections.erase(id_);
        server_.connections[id_ = ++server_.last_id] = shared_from_this();
        stage_ = Stage::head;
        request_ = {};
        keeps_alive_ = is_head_request_ = false;
        parser_.emplace();
        parser_->header_limit(header_size_limit);
        parser_->body_limit(body_size_limit);
        allow(patience);
        parse();
        read();
    }

    void respond(Response response) {
        if (stage_ == Stage::responding || stage_ == Stage::streaming || stage_ == Stage::closing) return;
        keeps_alive_ = keeps_alive_ && parser_->is_done() && !response.is_stream;
        stage_ = response.is_stream ? Stage::streaming : Stage::responding;
        send(std::make_shared<const std::string>(head_of(response, keeps_alive_)));
        if (!is_head_request_) send(std::make_shared<const std::string>(std::move(response.body)));
        if (stage_ == Stage::streaming && has_client_ended_) close();
    }

    void push(std::shared_ptr<const std::string> text) {
        if (stage_ != Stage::streaming) return;
        unsent_bytes_ > most_unsent_stream_bytes ? close() : send(std::move(text));
    }

    /// Nothing is lost if it is closed now.
    [[nodiscard]] bool is_idle() const { return stage_ == Stage::head || stage_ == Stage::closing; }

    void close() {
        if (stage_ == Stage::waiting || stage_ == Stage::streaming) server_.handlers.on_gone(id_);
        stage_ = Stage::closing;
        ErrorCode ignored;
        std::ignore = socket_.close(ignored);
        deadline_.cancel();
        server_.connections.erase(id_);
    }

  private:
    enum class Stage : std::uint8_t { head, body, waiting, responding, streaming, closing };

    [[nodiscard]] bool is_receiving() const { return stage_ == Stage::head || stage_ == Stage::body; }

    void read() {
        if (has_client_ended_ && is_receiving())
            return end_unfinished(Code::bad_request, "ends before it is whole");
        const bool is_far_ahead = !is_receiving() && received_.size() > header_size_limit;
        if (is_reading_ || has_client_ended_ || is_far_ahead || !socket_.is_open()) return;
        is_reading_ = true;
        socket_.async_read_some(
            asio::buffer(chunk_),
            [self = shared_from_this()](ErrorCode error, std::size_t size) { self->on_read(error, size); });
    }

    void on_read(ErrorCode error, std::size_t size) {
        is_reading_ = false;
        if (error && (error != asio::error::eof || stage_ == Stage::streaming || stage_ == Stage::closing))
            return close();
        // It may have closed only its own half, and still take the response.
        has_client_ended_ = error.failed();
        if (has_client_ended_ && stage_ == Stage::waiting) server_.handlers.on_gone(id_);
        if (is_receiving() || keeps_alive_) received_.append(chunk_.data(), size);
        if (stage_ == Stage::body) allow(patience);
        parse();
        read();
    }

    void parse() {
        std::size_t used = 0;
        while (is_receiving() && used < received_.size()) {
            ErrorCode error;
            used += parser_->put(asio::buffer(received_) + used, error);
            if (error == beast::http::error::need_more) break;
            if (error) respond(refusal_for(error));
            if (stage_ == Stage::head && parser_->is_header_done()) take_head();
            if (stage_ == Stage::body && parser_->is_done()) hand_over();
        }
        received_.erase(0, used);
        // The parser has no limit for the line that starts a chunk.
        if (is_receiving() && received_.size() > header_size_limit)
            respond(refusal_for(beast::http::error::header_limit));
    }

    void take_head() {
        const auto& head = parser_->get();
        is_head_request_ = head.method() == beast::http::verb::head;
        keeps_alive_ = head.keep_alive() && head.version() > 10;
        request_.method = is_head_request_ ? "GET" : std::string(head.method_string());
        for (const auto& field : head) {
            std::string& value = request_.headers[lower_case(field.name_string())];
            value += (value.empty() ? "" : "; ") + std::string(field.value());
        }
        if (const auto target = read_target(head.target(), request_); !target)
            return respond(error_response(Code::bad_request, "bad-input",
                                          "the request is wrong: " + target.error().message));
        if (auto response = server_.handlers.screen(request_)) return respond(std::move(*response));
        stage_ = Stage::body;
        if (lower_case(request_.header("expect")) == "100-continue")
            send(std::make_shared<const std::string>("HTTP/1.1 100 Continue\r\n\r\n"));
    }

    void hand_over() {
        stage_ = Stage::waiting;
        deadline_.cancel();
        request_.body = std::move(parser_->get().body());
        server_.handlers.on_request(id_, std::move(request_));
    }

    void end_unfinished(Code code, std::string_view how) {
        if (!is_receiving() || !parser_->got_some()) return close();
        respond(error_response(code, "bad-input", fmt::format("the request {}", how)));
    }

    void send(std::shared_ptr<const std::string> text) {
        unsent_bytes_ += text->size();
        unsent_.push_back(std::move(text));
        if (unsent_.size() == 1) write(0);
    }

    void write(std::size_t offset) {
        allow(patience);
        socket_.async_write_some(asio::buffer(*unsent_.front()) + offset,
                                 [self = shared_from_this(), offset](ErrorCode error, std::size_t size) {
                                     error ? self->close() : self->on_written(offset + size);
                                 });
    }

    void on_written(std::size_t offset) {
        if (offset < unsent_.front()->size()) return write(offset);
        unsent_bytes_ -= offset;
        unsent_.pop_front();
        if (!unsent_.empty()) return write(0);
        if (!is_receiving()) deadline_.cancel();
        if (stage_ != Stage::responding) return;
        if (keeps_alive_) return begin_exchange();
        if (has_client_ended_) return close();

        // Closing with unread data would reset the connection, and the client might lose the response.
        stage_ = Stage::closing;
        received_.clear();
        ErrorCode ignored;
        std::ignore = socket_.shutdown(tcp::socket::shutdown_send, ignored);
        allow(patience_after_closing);
        read();
    }

    void allow(std::chrono::seconds time) {
        deadline_.expires_after(time);
        deadline_.async_wait([self = shared_from_this()](ErrorCode error) {
            if (!error) self->end_unfinished(Code::request_timeout, "came too slowly");
        });
    }

    State& server_;
    tcp::socket socket_;
    asio::steady_timer deadline_;
    ExchangeId id_ = 0;
    Stage stage_ = Stage::head;
    std::optional<beast::http::request_parser<beast::http::string_body>> parser_;
    Request request_;
    std::array<char, 64 << 10> chunk_{};
    std::string received_;
    std::deque<std::shared_ptr<const std::string>> unsent_;
    std::size_t unsent_bytes_ = 0;
    bool is_reading_ = false;
    bool has_client_ended_ = false;
    bool keeps_alive_ = false;
    bool is_head_request_ = false;
};

void Server::State::accept() {
    acceptor.async_accept([this](ErrorCode error, tcp::socket socket) {
        if (error) {
            // Out of file descriptors, most likely.
            accept_pause.expires_after(100ms);
            return accept_pause.async_wait([this](ErrorCode) { accept(); });
        }
        if (connections.size() >= most_connections) make_room();
        std::ignore = socket.set_option(tcp::no_delay(true), error);
        std::make_shared<Connection>(*this, std::move(socket))->begin_exchange();
        accept();
    });
}

void Server::State::make_room() {
    const auto idle =
        std::ranges::find_if(connections, [](const auto& each) { return each.second->is_idle(); });
    const std::shared_ptr<Connection> oldest = (idle == connections.end() ? connections.begin() : idle)->second;
    oldest->close();
}

Server::Server() : state_(std::make_unique<State>()) {}

Server::~Server() {
    state_->io.stop();
    if (state_->thread.joinable()) state_->thread.join();
}

Result<std::unique_ptr<Server>> Server::listen(std::uint16_t port) try {
    std::unique_ptr<Server> server(new Server());
    server->state_->acceptor = tcp::acceptor(server->state_->io, {asio::ip::address_v4::loopback(), port});
    return server;
} catch (const boost::system::system_error& error) {
    return fail(Errc::bad_input, "port {} cannot be listened on: {}", port, error.code().message());
}

std::uint16_t Server::port() const { return state_->acceptor.local_endpoint().port(); }

void Server::start(Handlers handlers) {
    state_->handlers = std::move(handlers);
    state_->accept();
    state_->thread = std::thread([state = state_.get()] { state->io.run(); });
}

void Server::respond(ExchangeId id, Response response) {
    asio::post(state_->io, [state = state_.get(), id, response = std::move(response)]() mutable {
        if (const auto connection = state->find(id)) connection->respond(std::move(response));
    });
}

void Server::push(ExchangeId id, std::shared_ptr<const std::string> text) {
    asio::post(state_->io, [state = state_.get(), id, text = std::move(text)] {
        if (const auto connection = state->find(id)) connection->push(text);
    });
}

}  // namespace fieldframe::frame::http
