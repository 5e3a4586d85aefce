#pragma once

#include <map>

#include "comm/enip/client/io_stream.hpp"
#include "comm/enip/client/sweep.hpp"
#include "dtm/call.hpp"
#include "dtms/ethernet-ip/settings.hpp"

namespace fieldframe::dtms {

/// Owns the sockets and their thread, and lets coroutines on the frame thread wait for them.
class Transport {
  public:
    /// Makes a sweep, a broadcast or a listener, on the sockets' thread.
    using StartDiscovery = std::function<std::shared_ptr<void>(enip::Client&, enip::SweepRate&)>;

    Transport(const dtm::Host& host, const EthernetSettings& settings);
    Transport(const Transport&) = delete;
    Transport& operator=(const Transport&) = delete;
    ~Transport() { reactor_.stop(); }

    /// "10.0.0.5" or "plc-1:44819". A name is looked up once.
    dtm::Task<dtm::Result<Endpoint>> resolve(dtm::Call& call, std::string address);

    dtm::Task<Result<enip::Answer>> exchange(dtm::Call& call, Endpoint device, enip::Exchange exchange);

    void hold_session(const Endpoint& device, enip::SessionId session);
    void let_session_go(const Endpoint& device, enip::SessionId session);

    /// Runs until `end_discovery` is called with the number returned.
    [[nodiscard]] std::uint64_t start_discovery(StartDiscovery start);
    void end_discovery(std::uint64_t id);

    /// Opens the socket of an I/O connection, and gives its port. The caller picks the `id`.
    dtm::Task<dtm::Result<std::uint16_t>> prepare_stream(dtm::Call& call, std::uint64_t id, Endpoint device);
    dtm::Task<dtm::Result<>> start_stream(dtm::Call& call, std::uint64_t id, enip::IoTerms terms,
                                          std::optional<Endpoint> group);
    /// Nothing if the call was cancelled, or the stream has been ended.
    dtm::Task<std::optional<enip::IoNews>> take_news(dtm::Call& call, std::uint64_t id);
    void end_stream(std::uint64_t id);

    dtm::Task<> close_sessions(dtm::Call& call);

  private:
    struct Stream {
        std::shared_ptr<enip::IoSocket> socket;
        std::optional<enip::IoStream> running;
    };

    /// Runs `work` on the sockets' thread. Nothing if the call was cancelled.
    template <typename T>
    dtm::Task<std::optional<T>> on_reactor(dtm::Call& call, std::function<T()> work) {
        const dtm::Mailbox<T> mailbox(call.host());
        reactor_.post([mailbox, work = std::move(work)] { mailbox.send(work()); });
        return call.receive(mailbox);
    }

    std::map<std::string, Ipv4Address> names_;
    std::uint64_t last_discovery_ = 0;

    io::Reactor reactor_;
    // From here on, only the reactor's thread may touch the members.
    enip::Client client_;
    enip::SweepRate sweep_rate_;
    std::map<std::uint64_t, std::shared_ptr<void>> discoveries_;
    enip::IoSockets io_sockets_{reactor_};
    std::map<std::uint64_t, Stream> streams_;
};

}  // namespace fieldframe::dtms
