#include "comm/cip/network_objects.hpp"
#include "dtm/sdk.hpp"
#include "dtms/common/gateway.hpp"
#include "dtms/common/manifest.hpp"
#include "topology/bus_category.hpp"

namespace fieldframe::dtms {
namespace {

constexpr unsigned highest_slot = 255;
constexpr std::uint8_t last_slot_of_largest_rack = 16;
/// Slice I/O has up to 63 modules, with no gaps.
constexpr std::uint8_t last_slot_of_slice_io = 63;

class BackplaneDtm final : public GatewayDtm {
  public:
    BackplaneDtm() : GatewayDtm(std::chrono::seconds(2)) {}

  private:
    [[nodiscard]] std::optional<std::string> check_address(const NodeId& address) const override {
        return check_node_number(address, 0, highest_slot);
    }

    dtm::Task<AddressPlan> plan_addresses(const DeviceLink& gateway) override {
        // For a guessed port the survey has asked for the chassis size already.
        if (identity().vendor_id == cip::rockwell_vendor_id && !port().guessed) {
            const auto value = co_await gateway.try_read(cip::rockwell_backplane);
            if (const auto chassis = cip::decode_chassis(value.value_or(Buffer()))) {
                co_return plan_nodes(port(), 0, chassis->slots - 1U);
            }
        }
        // A range that fills the byte says only how wide an address is.
        AddressPlan plan = plan_nodes(port(), 0, highest_slot);
        if (plan.addresses.back() == NodeId(ShortIdentifier{highest_slot})) {
            plan = plan_nodes(Port(), 0, last_slot_of_largest_rack);
            plan.may_extend_to = last_slot_of_slice_io;
        }
        co_return plan;
    }
};

dtm::Json manifest() {
    return own_manifest("The modules of a chassis or an I/O bank",
                        {gateway_type(bus::backplane, in_flight::per_backplane)});
}

std::unique_ptr<dtm::Dtm> create(std::string_view /*type*/) { return std::make_unique<BackplaneDtm>(); }

}  // namespace
}  // namespace fieldframe::dtms

extern "C" const dtm_library* fieldframe_dtm_entry(uint32_t /*frame_abi_version*/) {
    return dtm::library<fieldframe::dtms::manifest, fieldframe::dtms::create>();
}
