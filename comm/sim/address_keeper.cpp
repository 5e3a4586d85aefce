#include "comm/sim/address_keeper.hpp"

#include "topology/bus_category.hpp"
#include "topology/ip_settings.hpp"

namespace fieldframe::sim {
namespace {

using cip::tcp_ip::Method;

GeneralStatus judge_size(std::size_t size, std::size_t right) {
    if (size == right) return GeneralStatus::success;
    return size < right ? GeneralStatus::not_enough_data : GeneralStatus::too_much_data;
}

}  // namespace

AddressKeeper::AddressKeeper(const PlantModel& plant, const DeviceModel& model, AttributeStore& objects)
    : model_(model), objects_(objects) {
    for (const PortModel& port : model.ports) {
        const NetworkModel& network = plant.networks[port.network];
        if (network.bus == bus::ethernet_ip && !ethernet_) {
            ethernet_ = &port;
            const Endpoint endpoint = parse_endpoint(to_string(port.address)).value();
            tcp_port_ = endpoint.port;
            in_use_.method = port.method;
            if (port.address != no_ip_address())
                in_use_.configuration.subnet = {endpoint.address, network.mask};
        } else if (network.bus == bus::device_net && !device_net_) {
            device_net_ = &port;
            in_use_.node = std::get<ShortIdentifier>(port.address);
            in_use_.baud_rate = port.baud_rate;
        }
    }
    factory_ = in_use_;
    if (factory_.method != Method::fixed) factory_.configuration = {};
    stored_ = factory_;
    publish();
}

std::optional<GeneralStatus> AddressKeeper::set(const ObjectId& object, const Buffer& value) {
    if (model_.attributes.contains(object)) return std::nullopt;
    std::optional<GeneralStatus> status;
    if (ethernet_ && object == cip::tcp_ip::control) status = set_method(value);
    if (ethernet_ && object == cip::tcp_ip_configuration) status = set_configuration(value);
    if (ethernet_ && object == cip::tcp_ip::host_name) status = set_name(value);
    if (device_net_ && object == cip::device_net_mac_id)
        status = set_on_device_net(stored_.node, cip::highest_device_net_node, value);
    if (device_net_ && object == cip::device_net::baud_rate)
        status = set_on_device_net(stored_.baud_rate, cip::device_net::baud_names.size() - 1, value);
    if (status) publish();
    return status;
}

GeneralStatus AddressKeeper::set_method(const Buffer& value) {
    if (ethernet_->has_switches) return GeneralStatus::attribute_not_settable;
    if (value.size() != sizeof(std::uint32_t)) return judge_size(value.size(), sizeof(std::uint32_t));
    const std::uint32_t code = Reader(value).u32();
    if (code >= cip::tcp_ip::method_names.size()) return GeneralStatus::invalid_attribute_value;
    const auto method = static_cast<Method>(code);
    if (method == Method::fixed && stored_.method != method && !model_.has(Quirk::static_forgets_address))
        stored_.configuration = in_use_.configuration;
    stored_.method = method;
    return GeneralStatus::success;
}

GeneralStatus AddressKeeper::set_configuration(const Buffer& value) {
    constexpr auto object_state_conflict = static_cast<GeneralStatus>(0x0C);
    if (ethernet_->has_switches) return GeneralStatus::attribute_not_settable;
    if (stored_.method != Method::fixed) return object_state_conflict;
    const auto wanted = cip::decode_ip_configuration(value);
    if (!wanted) return GeneralStatus::not_enough_data;
    const std::size_t right = cip::encode_ip_configuration(*wanted).size();
    if (value.size() != right) return judge_size(value.size(), right);
    if (wanted->subnet.address != Ipv4Address() && !check_host(wanted->subnet, std::nullopt))
        return GeneralStatus::invalid_attribute_value;
    stored_.configuration = *wanted;
    if (model_.has(Quirk::new_address_at_once)) in_use_.configuration = *wanted;
    return GeneralStatus::success;
}

GeneralStatus AddressKeeper::set_name(const Buffer& value) {
    const auto name = cip::decode_host_name(value);
    if (!name) return GeneralStatus::not_enough_data;
    const GeneralStatus status = judge_size(value.size(), cip::encode_host_name(*name).size());
    if (status == GeneralStatus::success) stored_.name = *name;
    return status;
}

GeneralStatus AddressKeeper::set_on_device_net(std::uint8_t& setting, std::size_t highest,
                                               const Buffer& value) const {
    if (device_net_->has_switches) return GeneralStatus::attribute_not_settable;
    if (value.size() != 1) return judge_size(value.size(), 1);
    if (value.front() > highest) return GeneralStatus::invalid_attribute_value;
    setting = value.front();
    return GeneralStatus::success;
}

void AddressKeeper::power_up() {
    in_use_ = stored_;
    if (stored_.method != Method::fixed) in_use_.configuration = {};
    publish();
}

void AddressKeeper::restore_factory_settings() { stored_ = factory_; }

bool AddressKeeper::is_asking(const PortModel& port) const {
    return &port == ethernet_ && stored_.method != Method::fixed &&
           in_use_.configuration.subnet.address == Ipv4Address();
}

void AddressKeeper::take_lease(const Subnet& subnet, Ipv4Address gateway) {
    in_use_.configuration = {subnet, gateway, {}, {}};
    publish();
}

void AddressKeeper::update(PortModel& port) const {
    if (&port == ethernet_) {
        const Endpoint endpoint{in_use_.configuration.subnet.address, tcp_port_};
        port.address = endpoint.address == Ipv4Address() ? no_ip_address() : NodeId(to_string(endpoint));
    } else if (&port == device_net_) {
        port.address = in_use_.node;
        port.baud_rate = in_use_.baud_rate;
    }
}

void AddressKeeper::publish() {
    if (ethernet_) publish_ethernet();
    if (!device_net_) return;
    show(cip::device_net_mac_id, {in_use_.node});
    show(cip::device_net::baud_rate, {stored_.baud_rate});
    if (!device_net_->has_switches) return;
    show(cip::device_net::node_switch, {in_use_.node});
    show(cip::device_net::baud_switch, {in_use_.baud_rate});
}

void AddressKeeper::publish_ethernet() {
    namespace object = cip::tcp_ip;
    const bool is_stored = stored_.method == Method::fixed && stored_.configuration != cip::IpConfiguration();
    const cip::IpConfiguration& shown = is_stored ? stored_.configuration : in_use_.configuration;
    std::uint32_t status = ethernet_->has_switches ? object::from_switches : object::from_software;
    if (shown.subnet.address == Ipv4Address()) status = 0;
    if (shown != in_use_.configuration) status |= object::change_pending;
    std::uint32_t capability = object::can_bootp | object::can_dhcp | object::is_settable;
    if (ethernet_->has_switches) capability |= object::has_switches;
    if (!model_.has(Quirk::new_address_at_once)) capability |= object::change_needs_reset;

    show(object::status, Writer().u32(status).take());
    show(object::capability, Writer().u32(capability).take());
    show(object::control, Writer().u32(static_cast<std::uint32_t>(stored_.method)).take());
    show(cip::tcp_ip_configuration, cip::encode_ip_configuration(shown));
    show(object::host_name, cip::encode_host_name(stored_.name));
}

void AddressKeeper::show(const ObjectId& object, Buffer value) {
    if (!model_.attributes.contains(object)) objects_.keep(object, std::move(value));
}

}  // namespace fieldframe::sim
