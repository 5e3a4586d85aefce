#include "comm/io/reactor.hpp"

#include <list>
#include <optional>
#include <thread>

#include <boost/asio/executor_work_guard.hpp>
#include <boost/asio/generic/stream_protocol.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/multicast.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/ip/udp.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/serial_port.hpp>
#include <boost/asio/steady_timer.hpp>
#include <boost/asio/write.hpp>

namespace fieldframe::io {
namespace {

namespace asio = boost::asio;
using asio::ip::tcp;
using asio::ip::udp;
using boost::system::error_code;

template <typename Protocol>
typename Protocol::endpoint to_asio(const Endpoint& endpoint) {
    return {asio::ip::address_v4(endpoint.address.value), endpoint.port};
}

template <typename AsioEndpoint>
Endpoint from_asio(const AsioEndpoint& endpoint) {
    return {{endpoint.address().to_v4().to_uint()}, endpoint.port()};
}

/// Asio's handlers share the state of each handle, so that it outlives a handle destroyed in a callback.
template <typename Socket>
struct SocketState {
    explicit SocketState(Socket opened) : socket(std::move(opened)) {}

    void close() {
        is_closed = true;
        error_code ignored;
        socket.close(ignored);
    }

    Socket socket;
    bool is_closed = false;
};

class AsioTimer final : public Timer {
  public:
    explicit AsioTimer(asio::io_context& io) : timer_(io) {}

    void start(Clock::duration delay, std::function<void()> on_expiry) override {
        pending_ = std::make_shared<std::function<void()>>(std::move(on_expiry));
        timer_.expires_after(delay);
        timer_.async_wait([pending = std::weak_ptr(pending_)](error_code) {
            if (const auto work = pending.lock()) (*work)();
        });
    }

    void cancel() override {
        pending_.reset();
        timer_.cancel();
    }

  private:
    asio::steady_timer timer_;
    std::shared_ptr<std::function<void()>> pending_;
};

template <typename Socket>
struct StreamState : SocketState<Socket>, std::enable_shared_from_this<StreamState<Socket>> {
    using SocketState<Socket>::SocketState;
    using SocketState<Socket>::socket;
    using SocketState<Socket>::is_closed;
    using SocketState<Socket>::close;
    using std::enable_shared_from_this<StreamState>::shared_from_this;
    static constexpr bool is_tcp = std::is_same_v<Socket, tcp::socket>;

    void on_connect(error_code error) {
        if (is_closed) return;
        if (error) {
            const bool is_refused = error == asio::error::connection_refused;
            if (trace && is_refused) trace->refused();
            end({is_refused ? Errc::refused : Errc::unreachable, error.message()});
            return;
        }
        if (trace) trace->established();
        start();
        events.on_connected();
    }

    void start() {
        if constexpr (is_tcp) {
            error_code ignored;
            std::ignore = socket.set_option(tcp::no_delay(true), ignored);
        }
        is_established = true;
        read();
    }

    void read() {
        socket.async_read_some(
            asio::buffer(incoming),
            [self = shared_from_this()](error_code error, std::size_t size) { self->on_read(error, size); });
    }

    void on_read(error_code error, std::size_t size) {
        if (is_closed) return;
        if (error) {
            if (trace) trace->finished(TcpTrace::Side::remote);
            end({Errc::connection_lost, error == asio::error::eof ? "closed by the device" : error.message()});
            return;
        }
        if (trace) trace->data(TcpTrace::Side::remote, Bytes(incoming).first(size));
        events.on_data(Bytes(incoming).first(size));
        if (!is_closed) read();
    }

    void send(Buffer bytes) {
        if (is_closed) return;
        if (trace) trace->data(TcpTrace::Side::local, bytes);
        outgoing.push_back(std::move(bytes));
        if (outgoing.size() == 1) write();
    }

    // On TCP a failed write shows as a failed read, which reports it after the last of the data.
    void write() {
        asio::async_write(socket, asio::buffer(outgoing.front()),
                          [self = shared_from_this()](error_code error, std::size_t) {
                              self->outgoing.pop_front();
                              if (!error && !self->outgoing.empty()) self->write();
                              if (error && !is_tcp && !self->is_closed)
                                  self->end({Errc::connection_lost, error.message()});
                          });
    }

    void finish() {
        if (trace && is_established && !is_closed) trace->finished(TcpTrace::Side::local);
        close();
    }

    void end(Error error) {
        finish();
        events.on_closed(std::move(error));
    }

    Stream::Events events;
    std::array<std::uint8_t, 2048> incoming{};
    std::list<Buffer> outgoing;
    std::optional<TcpTrace> trace;
    bool is_established = false;
};

class AsioStream final : public TcpStream {
  public:
    explicit AsioStream(tcp::socket socket)
        : state_(std::make_shared<StreamState<tcp::socket>>(std::move(socket))) {}
    ~AsioStream() override { state_->finish(); }

    void connect(const Endpoint& remote, Events events, const PacketSink& trace) {
        state_->events = std::move(events);
        state_->socket.async_connect(to_asio<tcp>(remote),
                                     [state = state_](error_code error) { state->on_connect(error); });
        if (!trace) return;
        error_code error;
        const tcp::endpoint local = state_->socket.local_endpoint(error);
        if (!error) state_->trace.emplace(trace, from_asio(local), remote, TcpTrace::Side::local);
    }

    void trace_as_accepted(const PacketSink& trace) {
        error_code error;
        const tcp::endpoint local = state_->socket.local_endpoint(error);
        const tcp::endpoint remote = state_->socket.remote_endpoint(error);
        if (!error)
            state_->trace.emplace(trace, from_asio(local), from_asio(remote), TcpTrace::Side::remote)
                .established();
    }

    void start(Events events) override {
        state_->events = std::move(events);
        state_->start();
    }

    void send(Buffer bytes) override { state_->send(std::move(bytes)); }

    [[nodiscard]] Ipv4Address peer() const override {
        error_code error;
        const tcp::endpoint remote = state_->socket.remote_endpoint(error);
        return error ? Ipv4Address() : from_asio(remote).address;
    }

  private:
    std::shared_ptr<StreamState<tcp::socket>> state_;
};

/// A serial line or a CAN socket.
template <typename Device>
class DeviceStream final : public Stream {
  public:
    DeviceStream(Device opened, Events events)
        : state_(std::make_shared<StreamState<Device>>(std::move(opened))) {
        state_->events = std::move(events);
        state_->start();
    }
    ~DeviceStream() override { state_->finish(); }

    void send(Buffer bytes) override { state_->send(std::move(bytes)); }

  private:
    std::shared_ptr<StreamState<Device>> state_;
};

struct ListenerState : SocketState<tcp::acceptor>, std::enable_shared_from_this<ListenerState> {
    using SocketState::SocketState;

    void accept() {
        socket.async_accept([self = shared_from_this()](error_code error, tcp::socket accepted) {
            if (!self->is_closed && !error) self->hand_over(std::move(accepted));
            if (self->is_closed) return;
            // Out of files, a pending connection would fail again at once, and for ever.
            self->pause.expires_after(std::chrono::milliseconds(error ? 50 : 0));
            self->pause.async_wait([self](error_code) { self->accept(); });
        });
    }

    void hand_over(tcp::socket accepted) const {
        auto stream = std::make_unique<AsioStream>(std::move(accepted));
        if (trace) stream->trace_as_accepted(trace);
        on_accept(std::move(stream));
    }

    Reactor::Acceptor on_accept;
    PacketSink trace;
    asio::steady_timer pause{socket.get_executor()};
};

class AsioListener final : public Handle {
  public:
    explicit AsioListener(std::shared_ptr<ListenerState> state) : state_(std::move(state)) { state_->accept(); }
    ~AsioListener() override { state_->close(); }

  private:
    std::shared_ptr<ListenerState> state_;
};

struct DatagramState : SocketState<udp::socket>, std::enable_shared_from_this<DatagramState> {
    using SocketState::SocketState;

    void receive() {
        socket.async_receive_from(asio::buffer(incoming), sender,
                                  [self = shared_from_this()](error_code error, std::size_t size) {
                                      if (!self->is_closed && !error)
                                          self->on_receive(Bytes(self->incoming).first(size));
                                      if (!self->is_closed) self->receive();
                                  });
    }

    void on_receive(Bytes datagram) {
        const Endpoint from = from_asio(sender);
        if (trace)
            trace(udp_packet(from, on_link ? Endpoint{{UINT32_MAX}, on_link->port} : local_towards(from),
                             datagram));
        on_datagram(from, datagram);
    }

    /// Connecting a spare socket sends nothing, and tells which address the system would send from.
    Endpoint local_towards(const Endpoint& peer) {
        if (on_link) return *on_link;
        error_code error;
        Endpoint local = from_asio(socket.local_endpoint(error));
        if (local.address != Ipv4Address()) return local;
        udp::socket spare(socket.get_executor());
        std::ignore = spare.connect(to_asio<udp>(peer), error);
        if (!error) local.address = from_asio(spare.local_endpoint(error)).address;
        return local;
    }

    UdpSocket::Receiver on_datagram;
    PacketSink trace;
    std::optional<Endpoint> on_link;  ///< Its own end, if it is for the broadcasts of one interface.
    udp::endpoint sender;
    std::array<std::uint8_t, 4096> incoming{};
};

class AsioUdpSocket final : public UdpSocket {
  public:
    explicit AsioUdpSocket(std::shared_ptr<DatagramState> state) : state_(std::move(state)) {
        state_->receive();
    }
    ~AsioUdpSocket() override { state_->close(); }

    Result<> send(const Endpoint& to, Bytes datagram) override {
        error_code error;
        state_->socket.send_to(asio::buffer(datagram.data(), datagram.size()), to_asio<udp>(to), 0, error);
        if (error) return fail(Errc::unreachable, "{}", error.message());
        if (state_->trace) state_->trace(udp_packet(state_->local_towards(to), to, datagram));
        return {};
    }

    [[nodiscard]] Endpoint local() const override {
        error_code ignored;
        return from_asio(state_->socket.local_endpoint(ignored));
    }

  private:
    std::shared_ptr<DatagramState> state_;
};

}  // namespace

struct Reactor::Context {
    PacketSink trace;
    asio::io_context io{1};
    asio::executor_work_guard<asio::io_context::executor_type> keep_running = asio::make_work_guard(io);
    std::thread thread;
};

Reactor::Reactor(PacketSink trace) : context_(std::make_unique<Context>()) {
    context_->trace = std::move(trace);
}

Reactor::~Reactor() { stop(); }

void Reactor::start() {
    context_->thread = std::thread([&io = context_->io] { io.run(); });
}

void Reactor::stop() {
    context_->io.stop();
    if (context_->thread.joinable()) context_->thread.join();
}

void Reactor::post(std::function<void()> work) { asio::post(context_->io, std::move(work)); }

void Reactor::after(Clock::duration delay, std::function<void()> work) {
    if (delay <= Clock::duration::zero()) return post(std::move(work));
    auto timer = std::make_shared<asio::steady_timer>(context_->io, delay);
    timer->async_wait([timer, work = std::move(work)](error_code) { work(); });
}

std::unique_ptr<Timer> Reactor::make_timer() { return std::make_unique<AsioTimer>(context_->io); }

std::unique_ptr<TcpStream> Reactor::connect(const Endpoint& remote, TcpStream::Events events) {
    auto stream = std::make_unique<AsioStream>(tcp::socket(context_->io));
    stream->connect(remote, std::move(events), context_->trace);
    return stream;
}

Result<std::unique_ptr<Stream>> Reactor::open_serial(const std::string& device, unsigned speed,
                                                     Stream::Events events) try {
    asio::serial_port line(context_->io, device);
    line.set_option(asio::serial_port::baud_rate(speed));
    line.set_option(asio::serial_port::flow_control(asio::serial_port::flow_control::none));
    return std::make_unique<DeviceStream<asio::serial_port>>(std::move(line), std::move(events));
} catch (const boost::system::system_error& error) {
    const bool is_no_terminal = error.code() == boost::system::errc::inappropriate_io_control_operation;
    return fail(Errc::unreachable, "{}", is_no_terminal ? "it is no serial line" : error.code().message());
}

Result<std::unique_ptr<Stream>> Reactor::open_can(const std::string& interface, Stream::Events events) try {
    using Socket = asio::generic::stream_protocol::socket;
    const auto opened = open_can_socket(interface);
    if (!opened) return failure_of(opened);
    // Asio asks for the protocol only to learn whether reading nothing means the end.
    Socket socket(context_->io, Socket::protocol_type(0, 0), static_cast<Socket::native_handle_type>(*opened));
    return std::make_unique<DeviceStream<Socket>>(std::move(socket), std::move(events));
} catch (const boost::system::system_error& error) {
    return fail(Errc::unreachable, "{}", error.code().message());
}

Result<std::unique_ptr<Handle>> Reactor::listen(const Endpoint& local, Acceptor on_accept) try {
    auto state = std::make_shared<ListenerState>(tcp::acceptor(context_->io, to_asio<tcp>(local)));
    state->on_accept = std::move(on_accept);
    state->trace = context_->trace;
    return std::make_unique<AsioListener>(std::move(state));
} catch (const boost::system::system_error& error) {
    return fail(Errc::unreachable, "{}", error.code().message());
}

Result<std::unique_ptr<UdpSocket>> Reactor::open_udp(const Endpoint& local, Broadcast broadcast,
                                                     UdpSocket::Receiver on_datagram) try {
    auto state = std::make_shared<DatagramState>(udp::socket(context_->io, to_asio<udp>(local)));
    state->socket.non_blocking(true);
    if (broadcast == Broadcast::allowed) {
        constexpr int room_for_simultaneous_replies = 4 << 20;
        state->socket.set_option(asio::socket_base::broadcast(true));
        state->socket.set_option(asio::socket_base::receive_buffer_size(room_for_simultaneous_replies));
    }
    state->on_datagram = std::move(on_datagram);
    state->trace = context_->trace;
    return std::make_unique<AsioUdpSocket>(std::move(state));
} catch (const boost::system::system_error& error) {
    return fail(Errc::unreachable, "{}", error.code().message());
}

Result<std::unique_ptr<UdpSocket>> Reactor::open_udp_on(const InterfaceAddress& interface, std::uint16_t port,
                                                        UdpSocket::Receiver on_datagram) try {
    auto state = std::make_shared<DatagramState>(udp::socket(context_->io, udp::v4()));
    if (const auto tied = tie_to_interface(state->socket.native_handle(), interface.interface); !tied)
        return failure_of(tied);
    state->socket.set_option(asio::socket_base::reuse_address(true));
    state->socket.set_option(asio::socket_base::broadcast(true));
    state->socket.bind({udp::v4(), port});
    state->socket.non_blocking(true);
    state->on_link = {interface.subnet.address, port};
    state->on_datagram = std::move(on_datagram);
    state->trace = context_->trace;
    return std::make_unique<AsioUdpSocket>(std::move(state));
} catch (const boost::system::system_error& error) {
    return fail(error.code() == asio::error::access_denied ? Errc::refused : Errc::unreachable, "{}",
                error.code().message());
}

Result<std::unique_ptr<UdpSocket>> Reactor::join_group(const Endpoint& group, Ipv4Address interface,
                                                       UdpSocket::Receiver on_datagram) try {
    auto state = std::make_shared<DatagramState>(udp::socket(context_->io, udp::v4()));
    state->socket.set_option(asio::socket_base::reuse_address(true));
    state->socket.bind(to_asio<udp>(group));
    state->socket.set_option(asio::ip::multicast::join_group(asio::ip::address_v4(group.address.value),
                                                             asio::ip::address_v4(interface.value)));
    state->on_datagram = std::move(on_datagram);
    state->trace = context_->trace;
    return std::make_unique<AsioUdpSocket>(std::move(state));
} catch (const boost::system::system_error& error) {
    return fail(Errc::unreachable, "{}", error.code().message());
}

Result<Ipv4Address> Reactor::address_towards(const Endpoint& peer) try {
    udp::socket spare(context_->io);
    spare.connect(to_asio<udp>(peer));
    return from_asio(spare.local_endpoint()).address;
} catch (const boost::system::system_error& error) {
    return fail(Errc::unreachable, "{}", error.code().message());
}

void Reactor::resolve(const std::string& host, std::function<void(Result<Ipv4Address>)> on_resolved) {
    auto resolver = std::make_shared<tcp::resolver>(context_->io);
    resolver->async_resolve(
        tcp::v4(), host, "", tcp::resolver::flags(),
        [resolver, on_resolved = std::move(on_resolved)](error_code error, const auto& results) {
            if (error) return on_resolved(fail(Errc::unreachable, "{}", error.message()));
            on_resolved(from_asio(results.begin()->endpoint()).address);
        });
}

}  // namespace fieldframe::io
