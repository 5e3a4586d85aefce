#pragma once

#include "dtms/ethernet-ip/connections.hpp"
#include "dtms/ethernet-ip/io_order.hpp"

namespace fieldframe::dtms {

/// Class 0 and class 1 connections, as dtm_cyclic_io has them.
class IoConnections {
  public:
    using Outcome = dtm::Task<dtm::Result<dtm::Message>>;

    IoConnections(Transport& transport, Messenger& messenger, Connections& explicit_connections)
        : transport_(transport), messenger_(messenger), explicit_connections_(explicit_connections) {}

    Outcome open(dtm::Call& call, Destination to, IoOrder order);
    Outcome receive(dtm::Call& call, CipPath path, std::uint64_t reference);
    Outcome close(dtm::Call& call, CipPath path, std::uint64_t reference);
    dtm::Task<> close_all(dtm::Call& call);

  private:
    struct Connection {
        std::uint64_t reference = 0;
        Destination to;
        IoOrder order;
        enip::SessionId session = 0;
        enip::IoTerms terms;
        std::optional<Endpoint> group;
        std::uint16_t own_port = 0;
    };

    dtm::Task<dtm::Result<>> establish(dtm::Call& call, Connection& connection);
    dtm::Task<dtm::Result<Delivered>> forward_open(dtm::Call& call, const Connection& connection);
    dtm::Task<dtm::Result<>> start_stream(dtm::Call& call, Connection& connection, const Delivered& delivered);
    dtm::Task<dtm::Result<>> forward_close(dtm::Call& call, const Connection& connection);
    [[nodiscard]] dtm::Result<Connection> find(const CipPath& path, std::uint64_t reference) const;
    [[nodiscard]] static tl::unexpected<dtm::Error> death_of(const Connection& connection,
                                                             const enip::IoNews& news);

    Transport& transport_;
    Messenger& messenger_;
    Connections& explicit_connections_;
    std::uint64_t last_reference_ = 0;
    std::map<std::uint64_t, Connection> connections_;
};

}  // namespace fieldframe::dtms
