// A Message Router reply, and the value of each attribute that is read from devices.

#include "comm/cip/connection_manager.hpp"
#include "comm/cip/file_object.hpp"
#include "comm/cip/health_objects.hpp"
#include "comm/cip/identity_object.hpp"
#include "comm/cip/network_objects.hpp"
#include "comm/cip/parameter_object.hpp"
#include "comm/cip/port_object.hpp"
#include "comm/cip/routing_failure.hpp"
#include "tests/fuzz/must.hpp"
#include "topology/json.hpp"
#include "topology/multiple_service.hpp"
#include "topology/parameter_input.hpp"

namespace fieldframe::test {
namespace {

void check_reply(Bytes input) {
    static const CipPath path = parse_path("10.0.0.5,1,3,2,192.168.1.10,1,0").value();
    const auto reply = decode_reply(input);
    if (!reply) return;
    must(decode_reply(encode_reply(*reply)).value() == *reply);
    for (const Service sent : {Service::get_attributes_all, Service::forward_open}) {
        const auto failure = cip::find_routing_failure(path.routing_path, sent, *reply);
        must(!failure || (!reply->status.ok() && !cip::explain(*failure, path).empty()));
    }
    if (const auto members = unpack_messages(reply->data))
        must(pack_messages(*members).size() <= reply->data.size());
    if (const auto opened = cip::decode_forward_open_reply(reply->data)) {
        must(cip::decode_forward_open_reply(cip::encode_forward_open_reply(*opened)).value() == *opened);
    }
}

/// Whatever a device says of itself must cross the ABI unchanged.
void check_device_report(Bytes input) {
    const auto decoded = cip::decode_identity(input);
    must(decoded.identity.is_complete() || !decoded.fault.empty());
    DeviceReport report{.identity = decoded.identity};
    for (auto& [instance, port] : cip::decode_all_ports(input).value_or(std::vector<cip::PortInstance>()))
        report.ports.push_back(port);
    must(report.ports.size() <= cip::max_ports);
    report.ports.push_back(
        {.address = cip::decode_own_address(input), .node_range = cip::decode_node_range(input)});
    must(Json::parse(json_text(report)).get<DeviceReport>() == report);
}

void check_network_objects(Bytes input) {
    must(cip::decode_umax(input).value_or(1) <= cip::highest_control_net_node);
    must(cip::decode_control_net_mac_id(input).value_or(1) <= cip::highest_control_net_node);
    must(cip::decode_device_net_mac_id(input).value_or(0) <= cip::highest_device_net_node);
    must(cip::decode_active_nodes(input).value_or(Buffer{0}).back() <= cip::highest_device_net_node);
    if (const auto chassis = cip::decode_chassis(input)) must(chassis->own_slot < chassis->slots);
    if (const auto subnet = cip::decode_interface_subnet(input)) must(subnet->contains(subnet->broadcast()));
}

void check_parameter_and_file_objects(Bytes input) {
    if (const auto packet = cip::decode_upload_packet(input))
        must(cip::encode_upload_packet(*packet) == to_buffer(input));
    const auto instance = cip::decode_attributes(1, input);
    if (!instance) return;
    const Parameter parameter = cip::to_parameter(*instance);
    const auto value =
        cip::decode_value(instance->type, input.last(std::min(input.size(), instance->type.size + 3)));
    if (!value) return;
    must(is_same(cip::decode_value(instance->type, cip::encode_value(instance->type, *value).value()).value(),
                 *value));
    const auto again = parse_value(parameter, to_string(reading_of(parameter, *value, {})), {});
    must(!again || check_value(parameter, *again, {}).has_value());
}

/// Each attribute gets another tail of the input.
void check_health_objects(Bytes input) {
    cip::Attributes attributes;
    for (const int number : {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 0x81, 0x82, 0x84})
        attributes[static_cast<std::uint16_t>(number)] =
            to_buffer(input.subspan(std::min(input.size(), attributes.size())));
    Health health;
    for (const auto decode :
         {cip::decode_identity_health, cip::decode_interface_health, cip::decode_device_net_link,
          cip::decode_control_net_link, cip::decode_ring, cip::decode_neighbour})
        decode(attributes, health);
    cip::decode_ethernet_link(1, attributes, health);
    must(json_text(Json::parse(json_text(health)).get<Health>()) == json_text(health));
    must(cip::decode_instance_list(input).size() <= input.size() / 2);
}

}  // namespace
}  // namespace fieldframe::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    fieldframe::test::check_reply({data, size});
    fieldframe::test::check_device_report({data, size});
    fieldframe::test::check_network_objects({data, size});
    fieldframe::test::check_parameter_and_file_objects({data, size});
    fieldframe::test::check_health_objects({data, size});
    return 0;
}
