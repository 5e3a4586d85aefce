#include "comm/devicenet/client/gateway.hpp"

namespace fieldframe::devicenet {
namespace {

using Protocol = GatewayAddress::Protocol;

/// A TCP connection, a serial line or a CAN socket, all opened in the same way.
class GatewayStream final : public io::Stream {
  public:
    GatewayStream(io::Reactor& reactor, GatewayAddress gateway, Events events)
        : reactor_(reactor),
          gateway_(std::move(gateway)),
          events_(std::move(events)),
          timer_(reactor.make_timer()) {
        timer_->start({}, [this] { gateway_.host.empty() ? open_device() : find_host(); });
    }

    void send(Buffer bytes) override {
        if (stream_) stream_->send(std::move(bytes));
    }

  private:
    void open_device() {
        auto opened = gateway_.protocol == Protocol::slcan
                          ? reactor_.open_serial(gateway_.device, gateway_.line_speed, events_)
                          : reactor_.open_can(gateway_.device, events_);
        if (!opened) return events_.on_closed(opened.error());
        stream_ = std::move(*opened);
        events_.on_connected();
    }

    void find_host() {
        if (const auto address = parse_ipv4(gateway_.host)) return connect(*address);
        reactor_.resolve(gateway_.host, [this, alive = std::weak_ptr(alive_)](Result<Ipv4Address> address) {
            if (alive.expired()) return;
            address ? connect(*address) : events_.on_closed(address.error());
        });
    }

    void connect(Ipv4Address address) { stream_ = reactor_.connect({address, gateway_.port}, events_); }

    io::Reactor& reactor_;
    GatewayAddress gateway_;
    Events events_;
    std::shared_ptr<bool> alive_ = std::make_shared<bool>();  ///< Resolving cannot be cancelled.
    std::unique_ptr<io::Timer> timer_;
    std::unique_ptr<io::Stream> stream_;
};

}  // namespace

OpenLink link_to(io::Reactor& reactor, Scheduler& scheduler, const GatewayAddress& gateway,
                 unsigned kbit_per_second) {
    const OpenStream open = [&reactor, gateway](io::Stream::Events events) {
        return std::make_unique<GatewayStream>(reactor, gateway, std::move(events));
    };
    return [&scheduler, open, gateway, kbit_per_second](CanLink::Events events) {
        if (gateway.protocol == Protocol::slcan)
            return open_slcan(scheduler, open, kbit_per_second, std::move(events));
        if (gateway.protocol == Protocol::socketcand)
            return open_socketcand(scheduler, open, gateway.device, std::move(events));
        return open_socket_can(scheduler, open, std::move(events));
    };
}

}  // namespace fieldframe::devicenet
