#include <algorithm>

#include "comm/cip/identity_object.hpp"
#include "comm/cip/network_objects.hpp"
#include "comm/cip/port_object.hpp"
#include "dtms/common/failure.hpp"
#include "dtms/common/survey.hpp"
#include "topology/bus_category.hpp"

namespace fieldframe::dtms {
namespace {

using cip::PortInstance;

ObjectId port_object(std::uint16_t instance, std::uint16_t attribute) {
    return {object_class::port, instance, attribute};
}

std::optional<std::uint16_t> as_word(const std::optional<Buffer>& value) {
    if (!value || value->size() < 2) return std::nullopt;
    return Reader(*value).u16();
}

class PortSurvey {
  public:
    PortSurvey(const DeviceLink& link, DeviceReport& report, std::string arrival_bus)
        : link_(link), report_(report), arrival_bus_(std::move(arrival_bus)) {}

    dtm::Task<> run() {
        const auto list = co_await link_.read(port_object(0, cip::port_class_attribute::all_ports));
        if (!list && !may_be_refusal(list.error())) {
            report_.warnings.push_back("Its ports could not be read, so devices behind it may be missing. " +
                                       list.error().reason);
            // It may only be silent about objects that it lacks.
            const bool is_silent =
                list.error().status == dtm::Status::timeout || list.error().status == dtm::Status::absent;
            if (is_silent && may_be_bridge()) co_await guess_ports();
            co_return;
        }
        if (list && list->status.ok()) take_port_list(list->data);
        const bool lacks_the_class = !list || list->status.general == GeneralStatus::path_destination_unknown ||
                                     list->status.general == GeneralStatus::object_does_not_exist;
        if (instances_.empty() && (!lacks_the_class || may_be_bridge())) co_await read_instances();

        if (!instances_.empty()) {
            co_await read_details();
        } else if (may_be_bridge()) {
            co_await guess_ports();
        }
    }

  private:
    /// In a chassis, also a module whose type says nothing: generic, or a vendor's own.
    [[nodiscard]] bool may_be_bridge() const {
        const std::uint16_t type = report_.identity.device_type.value_or(0);
        const bool says_nothing = type == 0x00 || type == 0x2B || (type >= 0x64 && type <= 0xC7);
        return report_.identity.may_be_bridge() || (arrival_bus_ == bus::backplane && says_nothing);
    }

    void take_port_list(Bytes bytes) {
        auto instances = cip::decode_all_ports(bytes);
        if (instances) {
            instances_ = std::move(*instances);
        } else {
            report_.warnings.push_back(
                fmt::format("Its Port object is faulty: {}. Its ports were looked for one by one.",
                            instances.error().message));
        }
    }

    /// Goes by the instances that answer, since a stated count may be wrong.
    dtm::Task<> read_instances() {
        for (std::uint16_t instance = 1; instance <= cip::max_ports; ++instance) {
            const auto type =
                as_word(co_await link_.try_read(port_object(instance, cip::port_attribute::type)));
            if (!type && instances_.empty()) co_return;
            if (!type && instance > instances_.back().instance + 1) co_return;  // one gap is allowed
            if (!type) continue;
            const auto number =
                as_word(co_await link_.try_read(port_object(instance, cip::port_attribute::number)));
            const auto has_number = [&](const PortInstance& each) { return each.port.number == number; };
            if (!number || number == 0 || std::ranges::any_of(instances_, has_number)) co_return;
            instances_.push_back({instance, cip::make_port(*type, *number)});
        }
    }

    dtm::Task<> read_details() {
        for (const PortInstance& each : instances_) report_.ports.push_back(each.port);
        // The kind of network is surer than a stated entry port, and costs no request.
        report_.entry_port = only_port_on(report_.ports, arrival_bus_);
        if (report_.entry_port && report_.ports.size() == 1) co_return;

        std::vector<ObjectId> wanted;
        std::vector<Port*> exits;
        for (std::size_t index = 0; index < instances_.size(); ++index) {
            Port& port = report_.ports[index];
            if (port.number == report_.entry_port || port.type == port_type::no_routing) continue;
            exits.push_back(&port);
            wanted.push_back(port_object(instances_[index].instance, cip::port_attribute::own_address));
            wanted.push_back(port_object(instances_[index].instance, cip::port_attribute::node_range));
        }
        if (!report_.entry_port) wanted.push_back(port_object(0, cip::port_class_attribute::entry_port));

        const auto values = co_await link_.try_read_all(std::move(wanted));
        for (std::size_t index = 0; index < exits.size(); ++index) {
            exits[index]->address = cip::decode_own_address(values[2 * index].value_or(Buffer()));
            exits[index]->node_range = cip::decode_node_range(values[2 * index + 1].value_or(Buffer()));
        }
        if (!report_.entry_port) find_entry_port(as_word(values.back()));
    }

    void find_entry_port(std::optional<std::uint16_t> stated_instance) {
        const bool has_such_a_port = std::ranges::count(report_.ports, arrival_bus_, &Port::bus) > 0;
        for (std::size_t index = 0; index < instances_.size(); ++index) {
            const Port& port = report_.ports[index];
            if (has_such_a_port && port.bus != arrival_bus_) continue;
            if (instances_[index].instance == stated_instance) {
                report_.entry_port = port.number;
                return;
            }
            if (has_such_a_port && port.address && to_string(*port.address) == report_.address)
                report_.entry_port = port.number;
        }
    }

    /// Without a Port object, a bridge shows by the object of the network that it leads to.
    dtm::Task<> guess_ports() {
        const bool is_in_chassis = arrival_bus_ == bus::backplane;
        if (!is_in_chassis) co_await guess_backplane();
        if (arrival_bus_ != bus::device_net) {
            const auto value = co_await link_.try_read(cip::device_net_mac_id);
            const auto node = cip::decode_device_net_mac_id(value.value_or(Buffer()));
            if (node) co_return co_await add_network_port(port_type::device_net, *node);
        }
        if (arrival_bus_ != bus::control_net) {
            const auto value = co_await link_.try_read(cip::control_net_mac_id);
            const auto node = cip::decode_control_net_mac_id(value.value_or(Buffer()));
            if (node) co_return co_await add_network_port(port_type::control_net, *node);
            const auto configuration = co_await link_.try_read(cip::control_net_link_configuration);
            if (cip::decode_umax(configuration.value_or(Buffer())))
                co_return add_guess(port_type::control_net, 2, std::nullopt);
        }
        if (is_in_chassis) {
            const auto value = co_await link_.try_read(cip::tcp_ip_configuration);
            const auto subnet = cip::decode_interface_subnet(value.value_or(Buffer()));
            if (subnet) add_guess(port_type::ethernet_ip, 2, to_string(subnet->address));
        }
    }

    dtm::Task<> guess_backplane() {
        add_guess(port_type::backplane, 1, std::nullopt);
        if (report_.identity.vendor_id != cip::rockwell_vendor_id) co_return;
        const auto value = co_await link_.try_read(cip::rockwell_backplane);
        if (const auto chassis = cip::decode_chassis(value.value_or(Buffer()))) {
            report_.ports.back().address = chassis->own_slot;
            report_.ports.back().node_range = NodeRange{0, static_cast<std::uint16_t>(chassis->slots - 1)};
        }
    }

    /// A chassis module has its network on port 2. A linking device has two networks, so it is asked by
    /// which port it finds its own node number.
    dtm::Task<> add_network_port(std::uint16_t type, std::uint8_t node) {
        constexpr std::uint16_t usual_port = 2;
        constexpr std::uint16_t highest_port = 4;
        const ObjectId vendor{object_class::identity, 1, 1};
        std::optional<std::uint16_t> found;
        for (std::uint16_t number = usual_port; number <= highest_port && arrival_bus_ != bus::backplane;
             ++number) {
            const DeviceLink itself = link_.through({number, node});
            const auto reply = co_await itself.read(vendor, DTM_REQUEST_ONCE);
            if (reply || details_of(reply.error()).extended() == ExtendedStatus::link_address_to_self) {
                found = number;
                break;
            }
            if (reply.error().status == dtm::Status::absent) found = number;
            if (reply.error().status == dtm::Status::timeout) break;
        }
        add_guess(type, found.value_or(usual_port), node);
    }

    void add_guess(std::uint16_t type, std::uint16_t number, std::optional<NodeId> address) {
        Port& port = report_.ports.emplace_back(cip::make_port(type, number));
        port.guessed = true;
        port.address = std::move(address);
    }

    const DeviceLink& link_;
    DeviceReport& report_;
    std::string arrival_bus_;
    std::vector<PortInstance> instances_;
};

}  // namespace

dtm::Task<> survey_ports(const DeviceLink& link, DeviceReport& report, std::string arrival_bus) {
    PortSurvey survey(link, report, std::move(arrival_bus));
    co_await survey.run();
}

}  // namespace fieldframe::dtms
