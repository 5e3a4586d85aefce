#include "dtm/sdk.hpp"
#include "dtms/common/manifest.hpp"
#include "dtms/devicenet-can/can_dtm.hpp"
#include "topology/bus_category.hpp"

namespace fieldframe::dtms {
namespace {

dtm::Json manifest() {
    const dtm::Json baud{{"name", "baud"},
                         {"value", "125|250|500"},
                         {"help", "The rate of a DeviceNet bus at a CAN gateway, in kbit/s; slcan needs it"}};
    const dtm::Json mac{{"name", "mac"}, {"value", "N"}, {"help", "Our own address on that bus (default 62)"}};
    // A node takes one request at a time. The second waits in the DTM, so that the connection is not idle.
    const dtm::Json interface{{"id", "interface"},
                              {"kind", "communication"},
                              {"bus", bus::device_net},
                              {"in_flight", 2},
                              {"schemes", devicenet::GatewayAddress::schemes},
                              {"stays_online", true},
                              {"options", dtm::Json::array({baud, mac})}};
    return own_manifest("DeviceNet through a CAN gateway or adapter", {interface});
}

std::unique_ptr<dtm::Dtm> create(std::string_view /*type*/) { return std::make_unique<CanDtm>(); }

}  // namespace
}  // namespace fieldframe::dtms

extern "C" const dtm_library* fieldframe_dtm_entry(uint32_t /*frame_abi_version*/) {
    return dtm::library<fieldframe::dtms::manifest, fieldframe::dtms::create>();
}
