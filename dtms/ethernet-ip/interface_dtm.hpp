#pragma once

#include "dtm/dtm.hpp"
#include "dtms/common/batcher.hpp"
#include "dtms/ethernet-ip/io_connections.hpp"

namespace fieldframe::dtms {

/// The communication DTM: this computer as an EtherNet/IP originator.
class InterfaceDtm final : public dtm::ChannelDtm, public dtm::CyclicIo, public dtm::AddressServer {
  public:
    using Outcome = dtm::Task<dtm::Result<dtm::Message>>;

    dtm::Result<> configure(const dtm::Json& configuration) override;
    dtm::Task<dtm::Result<>> go_online(dtm::Call& call) override;
    dtm::Task<dtm::Result<>> go_offline(dtm::Call& call) override;

    Outcome connect(dtm::Call& call, dtm::Request request) override;
    Outcome transact(dtm::Call& call, dtm::Request request) override;
    Outcome disconnect(dtm::Call& call, dtm::Request request) override;
    Outcome identify(dtm::Call& call, dtm::Request request) override;
    Outcome scan(dtm::Call& call, dtm::Json order) override;

    Outcome open_io(dtm::Call& call, dtm::Request request) override;
    Outcome receive_io(dtm::Call& call, dtm::Request request) override;
    Outcome close_io(dtm::Call& call, dtm::Request request) override;

    // These four are in address_server.cpp.
    Outcome interfaces(dtm::Call& call, dtm::Message input) override;
    Outcome probe(dtm::Call& call, dtm::Message input) override;
    Outcome listen(dtm::Call& call, dtm::Message input) override;
    Outcome answer(dtm::Call& call, dtm::Message input) override;

  private:
    /// Made on first going online, and kept until release, since calls may outlast going offline.
    struct Originator {
        Originator(const dtm::Host& host, const EthernetSettings& settings);

        Transport transport;
        Messenger messenger;
        Connections connections;
        IoConnections io_connections{transport, messenger, connections};
        Batcher batcher;
    };

    dtm::Task<dtm::Result<Destination>> destination_of(dtm::Call& call, const dtm::Request& request);
    dtm::Task<dtm::Result<Reply>> deliver(dtm::Call& call, const Destination& to, std::uint64_t connection,
                                          Buffer message);

    EthernetSettings settings_;
    std::unique_ptr<Originator> originator_;
};

}  // namespace fieldframe::dtms
