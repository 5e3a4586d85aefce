#pragma once

#include "dtm/dtm.hpp"
#include "dtms/common/network_walk.hpp"

namespace fieldframe::dtms {

/// A gateway DTM for one port of a CIP router. It puts its own port segment in front of each request's
/// route and hands the request to its parent. A network adds only what it knows of its addresses.
class GatewayDtm : public dtm::ChannelDtm, public dtm::CyclicIo {
  public:
    using Outcome = dtm::Task<dtm::Result<dtm::Message>>;

    dtm::Result<> configure(const dtm::Json& configuration) override;
    Outcome connect(dtm::Call& call, dtm::Request request) override;
    Outcome transact(dtm::Call& call, dtm::Request request) override;
    Outcome disconnect(dtm::Call& call, dtm::Request request) override;
    Outcome identify(dtm::Call& call, dtm::Request request) override;
    Outcome scan(dtm::Call& call, dtm::Json order) override;
    Outcome open_io(dtm::Call& call, dtm::Request request) override;
    Outcome receive_io(dtm::Call& call, dtm::Request request) override;
    Outcome close_io(dtm::Call& call, dtm::Request request) override;

  protected:
    /// `node_wait` is how long a device on this network may take to answer.
    explicit GatewayDtm(std::chrono::milliseconds node_wait) : node_wait_(node_wait) {}

    /// Says what an address on this network must be, if `address` is none.
    [[nodiscard]] virtual std::optional<std::string> check_address(const NodeId& address) const = 0;
    virtual dtm::Task<AddressPlan> plan_addresses(const DeviceLink& gateway) = 0;

    [[nodiscard]] const Identity& identity() const { return identity_; }
    [[nodiscard]] const Port& port() const { return port_; }

  private:
    using Operation = Outcome (dtm::Call::*)(dtm::Request);

    [[nodiscard]] dtm::Result<dtm::Request> add_segment(dtm::Request request) const;
    Outcome hand_up(dtm::Call& call, Operation operation, dtm::Request request) const;

    std::chrono::milliseconds node_wait_;
    Identity identity_;
    Port port_;
};

/// For check_address of a network whose addresses are numbers.
[[nodiscard]] std::optional<std::string> check_node_number(const NodeId& address, unsigned lowest,
                                                           unsigned highest);

}  // namespace fieldframe::dtms
