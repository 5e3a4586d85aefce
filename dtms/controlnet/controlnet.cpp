#include "comm/cip/network_objects.hpp"
#include "dtm/sdk.hpp"
#include "dtms/common/gateway.hpp"
#include "dtms/common/manifest.hpp"
#include "topology/bus_category.hpp"

namespace fieldframe::dtms {
namespace {

class ControlNetDtm final : public GatewayDtm {
  public:
    ControlNetDtm() : GatewayDtm(std::chrono::seconds(2)) {}

  private:
    [[nodiscard]] std::optional<std::string> check_address(const NodeId& address) const override {
        return check_node_number(address, 1, cip::highest_control_net_node);
    }

    dtm::Task<AddressPlan> plan_addresses(const DeviceLink& gateway) override {
        const auto configuration = co_await gateway.try_read(cip::control_net_link_configuration);
        const auto umax = cip::decode_umax(configuration.value_or(Buffer()));
        // No node above UMAX may talk, so a bridge that sits there has it wrong.
        const bool is_plausible = umax && (!port().address || !check_node_number(*port().address, 0, *umax));
        co_return plan_nodes(port(), 1, is_plausible ? *umax : cip::highest_control_net_node);
    }
};

dtm::Json manifest() {
    return own_manifest("ControlNet behind a bridge",
                        {gateway_type(bus::control_net, in_flight::per_control_net_port)});
}

std::unique_ptr<dtm::Dtm> create(std::string_view /*type*/) { return std::make_unique<ControlNetDtm>(); }

}  // namespace
}  // namespace fieldframe::dtms

extern "C" const dtm_library* fieldframe_dtm_entry(uint32_t /*frame_abi_version*/) {
    return dtm::library<fieldframe::dtms::manifest, fieldframe::dtms::create>();
}
