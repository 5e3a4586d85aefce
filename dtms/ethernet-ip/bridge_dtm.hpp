#pragma once

#include "dtms/common/gateway.hpp"
#include "topology/ipv4.hpp"

namespace fieldframe::dtms {

/// Ethernet behind a bridge. ListIdentity cannot be routed, so a scan probes the addresses of --remote.
class EthernetBridgeDtm final : public GatewayDtm {
  public:
    EthernetBridgeDtm() : GatewayDtm(std::chrono::seconds(2)) {}

    dtm::Result<> configure(const dtm::Json& configuration) override;

  private:
    [[nodiscard]] std::optional<std::string> check_address(const NodeId& address) const override;
    dtm::Task<AddressPlan> plan_addresses(const DeviceLink& gateway) override;

    std::vector<Endpoint> remote_addresses_;
};

}  // namespace fieldframe::dtms
