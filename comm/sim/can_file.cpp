#include "comm/sim/can_file.hpp"

#include "comm/devicenet/socketcand.hpp"
#include "comm/sim/behaviour_file.hpp"

namespace fieldframe::sim {
namespace {

GatewayFault read_gateway_fault(JsonFields& fields) {
    const GatewayFault fault{.kind = read_choice<GatewayFault::Kind>(
                                 fields, "kind", {"lose-to-client", "lose-from-client", "garble", "hang-up"}),
                             .at_frame = read_count(fields, "at_frame", 1),
                             .count = read_count(fields, "count", 1),
                             .every = read_count(fields, "every", 0)};
    if (fault.at_frame == 0) fields.reject("at_frame", "must be 1 or more");
    fields.reject_unknown();
    return fault;
}

Endpoint read_listening_address(JsonFields& fields, GatewayModel::Protocol protocol) {
    std::string text = fields.text("listen");
    if (protocol == GatewayModel::Protocol::socketcand && text.find(':') == std::string::npos)
        text += fmt::format(":{}", devicenet::socketcand::default_port);
    const auto endpoint = parse_endpoint(text);
    if (!endpoint || !endpoint->address.is_unicast() || text.find(':') == std::string::npos)
        fields.reject("listen", "must be an IPv4 address and a port, such as \"127.20.1.1:4001\"");
    return *endpoint;
}

GatewayModel read_gateway(JsonFields& fields) {
    const auto protocol = read_choice<GatewayModel::Protocol>(fields, "protocol", {"slcan", "socketcand"});
    GatewayModel gateway{.protocol = protocol,
                         .endpoint = read_listening_address(fields, protocol),
                         .is_mute = fields.flag("mute"),
                         .offers_listen_only = fields.flag("listen_only", true),
                         .has_timestamps = fields.flag("timestamps"),
                         .splits_lines = fields.flag("split")};
    if (protocol == GatewayModel::Protocol::socketcand) {
        gateway.interface = fields.optional_text("interface").value_or("can0");
        constexpr std::string_view allowed = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_";
        if (gateway.interface.empty() || gateway.interface.find_first_not_of(allowed) != std::string::npos)
            fields.reject("interface", "must be a name such as \"can0\"");
    }
    for (JsonFields& fault : fields.objects("faults")) gateway.faults.push_back(read_gateway_fault(fault));
    fields.reject_unknown();
    return gateway;
}

}  // namespace

void read_can_bus(JsonFields& fields, NetworkModel& network) {
    if (const auto rate = fields.optional_number("baud", UINT32_MAX)) {
        while (network.baud_rate > 0 && kbit_per_second(network.baud_rate) != *rate) --network.baud_rate;
        if (kbit_per_second(network.baud_rate) != *rate) fields.reject("baud", "must be 125, 250 or 500");
    }
    for (JsonFields& gateway : fields.objects("gateways")) network.gateways.push_back(read_gateway(gateway));
}

void read_can_behaviour(JsonFields& fields, DeviceModel& device) {
    CanBehaviour& can = device.can;
    can.has_ucmm = device.ports.size() > 1;
    const Json* given = fields.find("can");
    if (!given) return;
    JsonFields own(*given, fields.where("can"));
    can.has_ucmm = own.flag("ucmm", can.has_ucmm);
    if (own.find("body_format"))
        can.format = read_choice<devicenet::BodyFormat>(own, "body_format", {"8/8", "8/16", "16/16", "16/8"});
    if (const auto group = own.optional_number("ucmm_group", UINT32_MAX)) {
        if (*group != 1 && *group != 3) own.reject("ucmm_group", "must be 1 or 3");
        can.ucmm_group = static_cast<devicenet::Group>(*group);
    }
    if (const auto master = own.optional_number("master", devicenet::highest_mac_id))
        can.master = static_cast<devicenet::MacId>(*master);
    can.has_proxy = own.flag("proxy", true);
    can.poll_interval = read_duration(own, "poll_ms");
    if (can.poll_interval == Duration()) own.reject("poll_ms", "must be more than 0");
    if (can.poll_interval && !can.master) own.reject("poll_ms", "needs a master");
    own.reject_unknown();
}

}  // namespace fieldframe::sim
