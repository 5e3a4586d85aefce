#include <algorithm>

#include "comm/cip/network_objects.hpp"
#include "dtm/sdk.hpp"
#include "dtms/common/gateway.hpp"
#include "dtms/common/manifest.hpp"
#include "topology/bus_category.hpp"

namespace fieldframe::dtms {
namespace {

class DeviceNetDtm final : public GatewayDtm {
  public:
    // A bridge may spend two seconds on UCMM before it tries the connection set that simple nodes have.
    DeviceNetDtm() : GatewayDtm(std::chrono::milliseconds(4500)) {}

  private:
    [[nodiscard]] std::optional<std::string> check_address(const NodeId& address) const override {
        return check_node_number(address, 0, cip::highest_device_net_node);
    }

    dtm::Task<AddressPlan> plan_addresses(const DeviceLink& gateway) override {
        const auto table = co_await gateway.try_read(cip::device_net_active_nodes);
        const auto active = cip::decode_active_nodes(table.value_or(Buffer()));
        // A full table is more likely a filler than a full network.
        if (!active || active->size() > cip::highest_device_net_node) {
            co_return plan_nodes(port(), 0, cip::highest_device_net_node);
        }
        co_return AddressPlan{.addresses = {active->begin(), active->end()}, .all_are_known = true};
    }
};

dtm::Json manifest() {
    return own_manifest("DeviceNet behind a bridge",
                        {gateway_type(bus::device_net, in_flight::per_device_net_port)});
}

std::unique_ptr<dtm::Dtm> create(std::string_view /*type*/) { return std::make_unique<DeviceNetDtm>(); }

}  // namespace
}  // namespace fieldframe::dtms

extern "C" const dtm_library* fieldframe_dtm_entry(uint32_t /*frame_abi_version*/) {
    return dtm::library<fieldframe::dtms::manifest, fieldframe::dtms::create>();
}
