#include "dtms/ethernet-ip/bridge_dtm.hpp"

#include <bit>

#include "comm/cip/network_objects.hpp"
#include "dtms/ethernet-ip/settings.hpp"

namespace fieldframe::dtms {

dtm::Result<> EthernetBridgeDtm::configure(const dtm::Json& configuration) {
    auto settings = read_settings(configuration);
    if (!settings) return failure_of(settings);
    remote_addresses_ = std::move(settings->remote_addresses);
    return GatewayDtm::configure(configuration);
}

std::optional<std::string> EthernetBridgeDtm::check_address(const NodeId& address) const {
    if (std::holds_alternative<ExtendedIdentifier>(address) && !componet::mac_id_of(address))
        return std::nullopt;
    return "an IP address";
}

dtm::Task<AddressPlan> EthernetBridgeDtm::plan_addresses(const DeviceLink& gateway) {
    const auto value = co_await gateway.try_read(cip::tcp_ip_configuration);
    auto subnet = cip::decode_interface_subnet(value.value_or(Buffer()));
    // A device with two IP addresses may just have told of its other port.
    if (subnet && port().address != NodeId(to_string(subnet->address))) subnet.reset();

    AddressPlan plan;
    for (const Endpoint& endpoint : remote_addresses_) {
        const bool is_host =
            !subnet || (subnet->contains(endpoint.address) && endpoint.address != subnet->broadcast());
        if (is_host) plan.addresses.emplace_back(to_string(endpoint));
    }
    plan.why_empty = "--remote names no address";
    if (subnet) {
        plan.why_empty += fmt::format(" of its subnet {}/{}",
                                      to_string(Ipv4Address{subnet->address.value & subnet->mask.value}),
                                      std::popcount(subnet->mask.value));
    }
    co_return plan;
}

}  // namespace fieldframe::dtms
