#include "dtm/sdk.hpp"
#include "dtms/common/gateway.hpp"
#include "dtms/common/manifest.hpp"
#include "topology/bus_category.hpp"

namespace fieldframe::dtms {
namespace {

/// As for DeviceNet: messages get only the time that the I/O cycle leaves over.
constexpr int in_flight_per_componet_port = 2;

class CompoNetDtm final : public GatewayDtm {
  public:
    CompoNetDtm() : GatewayDtm(std::chrono::seconds(2)) {}

  private:
    /// A bare number is refused, since up to five devices may have it.
    [[nodiscard]] std::optional<std::string> check_address(const NodeId& address) const override {
        if (componet::mac_id_of(address)) return std::nullopt;
        return std::string(componet::address_forms);
    }

    dtm::Task<AddressPlan> plan_addresses(const DeviceLink& /*gateway*/) override {
        // The port's node range is not used: it may count node addresses, which each kind has its own of.
        AddressPlan plan;
        for (std::uint16_t mac_id = 0; mac_id <= componet::master_mac_id; ++mac_id)
            plan.addresses.push_back(componet::address_of(mac_id));
        co_return plan;
    }
};

dtm::Json manifest() {
    return own_manifest("CompoNet behind a bridge", {gateway_type(bus::componet, in_flight_per_componet_port)});
}

std::unique_ptr<dtm::Dtm> create(std::string_view /*type*/) { return std::make_unique<CompoNetDtm>(); }

}  // namespace
}  // namespace fieldframe::dtms

extern "C" const dtm_library* fieldframe_dtm_entry(uint32_t /*frame_abi_version*/) {
    return dtm::library<fieldframe::dtms::manifest, fieldframe::dtms::create>();
}
