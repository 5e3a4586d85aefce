#include "comm/sim/gateway_stand_in.hpp"

#include "comm/devicenet/gateway_address.hpp"
#include "topology/ipv4.hpp"

namespace fieldframe::sim {

std::optional<GatewayStandIn> stand_in_for(const std::string& target,
                                           const std::function<std::string(const std::string&)>& place) {
    const auto real = devicenet::parse_gateway_address(target);
    if (!real) return std::nullopt;
    const std::string placed =
        place(real->host.empty() ? target : fmt::format("{}:{}", real->host, real->port));
    // An adapter on this computer becomes a gateway on TCP.
    constexpr std::uint16_t usual_slcan_port = 4001;
    const std::string listen = fmt::format("{}:{}", to_string(parse_endpoint(placed).value().address),
                                           real->host.empty() ? usual_slcan_port : real->port);
    if (real->protocol == devicenet::GatewayAddress::Protocol::slcan)
        return GatewayStandIn{{{"protocol", "slcan"}, {"listen", listen}}, "slcan://" + listen};
    return GatewayStandIn{{{"protocol", "socketcand"}, {"listen", listen}, {"interface", real->device}},
                          fmt::format("socketcand://{}/{}", listen, real->device)};
}

}  // namespace fieldframe::sim
