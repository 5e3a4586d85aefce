#include "dtms/devicenet-can/settings.hpp"

#include <algorithm>

#include "comm/cip/address_objects.hpp"
#include "dtms/common/failure.hpp"
#include "topology/text.hpp"

namespace fieldframe::dtms {
namespace {

/// An option that is given twice is refused, since a guess at which was meant could disturb the bus.
dtm::Result<std::optional<std::string>> single_option(const dtm::Json& configuration, const std::string& name) {
    const auto values =
        configuration.value("options", dtm::Json::object()).value(name, std::vector<std::string>());
    if (values.size() > 1)
        return dtm::fail(dtm::Status::bad_input,
                         fmt::format("--{} holds for all buses, so give it once", name));
    return values.empty() ? std::nullopt : std::optional(values.front());
}

}  // namespace

dtm::Result<CanNetwork> CanSettings::network_named(std::string_view name) const {
    auto gateway = devicenet::parse_gateway_address(name);
    if (!gateway) return bad_input(gateway.error());
    if (gateway->protocol == devicenet::GatewayAddress::Protocol::slcan && !kbit_per_second) {
        return dtm::fail(dtm::Status::bad_input,
                         fmt::format("{} needs the bus's rate: give --baud 125, 250 or 500. It is not guessed, "
                                     "since a wrong one disturbs the bus",
                                     name));
    }
    return CanNetwork{std::string(name), std::move(*gateway)};
}

dtm::Result<CanNode> CanSettings::node_named(std::string_view name) const {
    const auto node = bus_node_of(name);
    if (!node || node->number > devicenet::highest_mac_id) {
        return dtm::fail(dtm::Status::bad_input,
                         fmt::format("{} does not end with a node number from 0 to 63", quote(name)));
    }
    if (node->number == mac_id) {
        return dtm::fail(
            dtm::Status::bad_input,
            fmt::format("{} is our own address on {}; take another for us with --mac", mac_id, node->network));
    }
    return network_named(node->network).map([&](CanNetwork network) {
        return CanNode{std::move(network), node->number};
    });
}

dtm::Result<CanSettings> read_can_settings(const dtm::Json& configuration) {
    const auto baud = single_option(configuration, "baud");
    const auto mac = single_option(configuration, "mac");
    if (!baud || !mac) return failure_of(baud ? mac : baud);

    CanSettings settings;
    if (*baud) {
        if (std::ranges::count(cip::device_net::baud_names, **baud) == 0)
            return dtm::fail(dtm::Status::bad_input, "--baud must be 125, 250 or 500, not " + quote(**baud));
        settings.kbit_per_second = parse_decimal(**baud, UINT16_MAX);
    }
    if (*mac) {
        const auto number = parse_decimal(**mac, devicenet::highest_mac_id);
        if (!number)
            return dtm::fail(dtm::Status::bad_input, "--mac must be from 0 to 63, not " + quote(**mac));
        settings.mac_id = static_cast<devicenet::MacId>(*number);
    }
    const std::string pace = configuration.value("pace", "");
    if (pace == "gentle") settings.percent_of_bandwidth /= 2;
    if (pace == "fast") settings.percent_of_bandwidth *= 2;
    settings.least_wait = std::chrono::milliseconds(configuration.value("timeout_ms", 0));
    return settings;
}

}  // namespace fieldframe::dtms
