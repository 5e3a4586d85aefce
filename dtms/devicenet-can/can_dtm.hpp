#pragma once

#include "dtm/dtm.hpp"
#include "dtms/common/batcher.hpp"
#include "dtms/devicenet-can/buses.hpp"

namespace fieldframe::dtms {

/// The communication DTM: this computer as a DeviceNet node.
class CanDtm final : public dtm::ChannelDtm {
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

  private:
    struct Destination {
        CanNode node;
        CipPath path;
        std::chrono::milliseconds wait{};  ///< For the last device.
    };

    [[nodiscard]] dtm::Result<Destination> destination_of(const dtm::Request& request) const;
    dtm::Task<dtm::Result<Reply>> deliver(dtm::Call& call, const Destination& to, Buffer message);
    dtm::Task<dtm::Result<Reply>> deliver_routed(dtm::Call& call, const Destination& to, Buffer message);
    dtm::Task<dtm::Result<Reply>> read_for_batch(dtm::Call& call, const Destination& to, Buffer message);

    CanSettings settings_;
    Batcher batcher_;
    std::uint16_t last_transaction_ = 0;
    /// Made on first going online, and kept until release, since calls may outlast going offline.
    std::unique_ptr<Buses> buses_;
};

}  // namespace fieldframe::dtms
