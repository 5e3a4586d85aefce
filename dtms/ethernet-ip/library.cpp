#include "dtm/sdk.hpp"
#include "dtms/common/manifest.hpp"
#include "dtms/ethernet-ip/bridge_dtm.hpp"
#include "dtms/ethernet-ip/interface_dtm.hpp"
#include "topology/bus_category.hpp"

namespace fieldframe::dtms {
namespace {

dtm::Json manifest() {
    const dtm::Json broadcast{{"name", "broadcast"},
                              {"value", "INTERFACE"},
                              {"help", "Also find devices by a broadcast on this network interface"},
                              {"is_target", true}};
    const dtm::Json interface{{"id", "interface"},
                              {"kind", "communication"},
                              {"bus", bus::ethernet_ip},
                              {"in_flight", in_flight::per_ethernet_gateway},
                              {"schemes", dtm::Json::array({""})},
                              {"options", dtm::Json::array({broadcast})}};

    const dtm::Json remote{{"name", "remote"},
                           {"value", "RANGE"},
                           {"help", "Also try these addresses on the Ethernet networks behind bridges"},
                           {"is_required", true}};
    dtm::Json bridge = gateway_type(bus::ethernet_ip, in_flight::per_ethernet_bridge_port);
    bridge["options"] = dtm::Json::array({remote});
    return own_manifest("EtherNet/IP from this computer, and behind a bridge", {interface, bridge});
}

std::unique_ptr<dtm::Dtm> create(std::string_view type) {
    if (type == "interface") return std::make_unique<InterfaceDtm>();
    return std::make_unique<EthernetBridgeDtm>();
}

}  // namespace
}  // namespace fieldframe::dtms

extern "C" const dtm_library* fieldframe_dtm_entry(uint32_t /*frame_abi_version*/) {
    return dtm::library<fieldframe::dtms::manifest, fieldframe::dtms::create>();
}
