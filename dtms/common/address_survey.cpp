#include "dtms/common/address_survey.hpp"

#include "dtms/common/bulk_read.hpp"
#include "dtms/common/failure.hpp"
#include "topology/encoding.hpp"

namespace fieldframe::dtms {
namespace {

constexpr std::string_view set_by_switches = "switches on the device set it";

using AddressValues = std::map<ObjectId, Buffer>;

/// The first attribute tells whether the object is there, for a device that is slow to say no.
dtm::Task<dtm::Result<AddressValues>> read_address_object(DeviceLink link, std::vector<ObjectId> attributes) {
    constexpr std::size_t longest_value = 72;
    const auto first = co_await link.read(attributes.front());
    if (!first && !may_be_refusal(first.error()) && first.error().status != dtm::Status::absent)
        co_return failure_of(first);
    AddressValues values;
    if (!first || !first->status.ok()) co_return values;
    values[attributes.front()] = first->data;
    attributes.erase(attributes.begin());

    std::vector<Question> questions;
    questions.reserve(attributes.size());
    for (const ObjectId& each : attributes) questions.push_back(attribute_question(each, longest_value));
    const auto answers = co_await ask_all(link, std::move(questions));
    if (!answers) co_return failure_of(answers);
    for (std::size_t index = 0; index < attributes.size(); ++index) {
        if (const Answer& answer = answers->at(index)) values[attributes[index]] = *answer;
    }
    co_return values;
}

std::optional<std::uint32_t> dword_of(const Buffer& value) {
    return value.size() >= 4 ? std::optional(Reader(value).u32()) : std::nullopt;
}

std::optional<std::uint8_t> usint_of(const Buffer& value) {
    return value.empty() ? std::nullopt : std::optional(value.front());
}

std::optional<IpAddresses> decode_ip_addresses(AddressValues values) {
    const auto configuration = cip::decode_ip_configuration(values[cip::tcp_ip_configuration]);
    if (!configuration) return std::nullopt;
    Reader link(values[cip::tcp_ip::mac_address]);
    const MacAddress mac = read_mac(link);
    return IpAddresses{*configuration,
                       dword_of(values[cip::tcp_ip::status]).value_or(0),
                       dword_of(values[cip::tcp_ip::capability]),
                       dword_of(values[cip::tcp_ip::control]),
                       cip::decode_host_name(values[cip::tcp_ip::host_name]),
                       link.ok() ? std::optional(mac) : std::nullopt};
}

std::optional<NodeAddresses> decode_node_addresses(AddressValues values) {
    const auto node = cip::decode_device_net_mac_id(values[cip::device_net_mac_id]);
    if (!node) return std::nullopt;
    return NodeAddresses{*node, usint_of(values[cip::device_net::baud_rate]),
                         usint_of(values[cip::device_net::node_switch]),
                         usint_of(values[cip::device_net::baud_switch])};
}

std::string name_of_code(std::span<const std::string_view> names, std::uint32_t code) {
    return code < names.size() ? std::string(names[code]) : fmt::format("code {}", code);
}

void add_ip_settings(const IpAddresses& ip, std::vector<AddressSetting>& settings) {
    namespace object = cip::tcp_ip;
    const auto can = [&](std::uint32_t bit) { return (ip.capability.value_or(bit) & bit) != 0; };
    const std::string switches((ip.status & object::source_bits) == object::from_switches ? set_by_switches
                                                                                          : "");
    const std::string fixed =
        switches.empty() && !can(object::is_settable) ? "the device says that it is not settable" : switches;
    if (ip.control) {
        std::vector<std::string> methods{"static"};
        if (can(object::can_bootp)) methods.emplace_back("bootp");
        if (can(object::can_dhcp)) methods.emplace_back("dhcp");
        settings.push_back({"method", "Method",
                            name_of_code(object::method_names, *ip.control & object::method_bits), switches,
                            methods});
    }
    const cip::IpConfiguration& now = ip.configuration;
    settings.push_back({"ip", "IP address", to_string(now.subnet.address), fixed});
    settings.push_back({"mask", "Mask", to_string(now.subnet.mask), fixed});
    settings.push_back(
        {"gateway", "Gateway", now.gateway == Ipv4Address() ? "" : to_string(now.gateway), fixed});
    if (ip.name) settings.push_back({"name", "Host name", latin1_to_utf8(*ip.name)});
    if (ip.mac) settings.push_back({"mac", "MAC address", to_string(*ip.mac), "its maker set it"});
}

void add_node_settings(const NodeAddresses& now, std::vector<AddressSetting>& settings) {
    const auto& rates = cip::device_net::baud_names;
    settings.push_back({"node", "DeviceNet MAC ID", std::to_string(now.node),
                        std::string(now.node_switch == now.node ? set_by_switches : "")});
    if (!now.baud_rate) return;
    settings.push_back({"baud_rate", "Baud rate in kbit/s", name_of_code(rates, *now.baud_rate),
                        std::string(now.baud_switch == now.baud_rate ? set_by_switches : ""),
                        std::vector<std::string>(rates.begin(), rates.end())});
}

}  // namespace

dtm::Task<dtm::Result<DeviceAddresses>> survey_addresses(DeviceLink link) {
    const std::vector tcp_ip{cip::tcp_ip_configuration, cip::tcp_ip::status,    cip::tcp_ip::capability,
                             cip::tcp_ip::control,      cip::tcp_ip::host_name, cip::tcp_ip::mac_address};
    const std::vector device_net{cip::device_net_mac_id, cip::device_net::baud_rate,
                                 cip::device_net::node_switch, cip::device_net::baud_switch};
    const auto ip = co_await read_address_object(link, tcp_ip);
    if (!ip) co_return failure_of(ip);
    const auto node = co_await read_address_object(link, device_net);
    if (!node) co_return failure_of(node);
    co_return DeviceAddresses{decode_ip_addresses(*ip), decode_node_addresses(*node)};
}

std::vector<AddressSetting> settings_of(const DeviceAddresses& addresses) {
    std::vector<AddressSetting> settings;
    if (addresses.ip) add_ip_settings(*addresses.ip, settings);
    if (addresses.device_net) add_node_settings(*addresses.device_net, settings);
    return settings;
}

dtm::Json addresses_document(const DeviceAddresses& addresses) {
    return {{"settings", Json(settings_of(addresses))},
            {"needs_reset", addresses.ip && addresses.ip->awaits_reset()}};
}

}  // namespace fieldframe::dtms
