#pragma once

#include "comm/cip/address_objects.hpp"
#include "dtms/common/device_link.hpp"
#include "topology/address_setting.hpp"
#include "topology/mac_address.hpp"

namespace fieldframe::dtms {

/// What the TCP/IP Interface object says. An attribute that the device lacks is empty.
struct IpAddresses {
    cip::IpConfiguration configuration;
    std::uint32_t status = 0;
    std::optional<std::uint32_t> capability;
    std::optional<std::uint32_t> control;
    std::optional<std::string> name;
    std::optional<MacAddress> mac;

    [[nodiscard]] bool awaits_reset() const { return (status & cip::tcp_ip::change_pending) != 0; }
};

/// What the DeviceNet object says.
struct NodeAddresses {
    std::uint8_t node = 0;
    std::optional<std::uint8_t> baud_rate;
    std::optional<std::uint8_t> node_switch;
    std::optional<std::uint8_t> baud_switch;
};

struct DeviceAddresses {
    std::optional<IpAddresses> ip;
    std::optional<NodeAddresses> device_net;
};

[[nodiscard]] dtm::Task<dtm::Result<DeviceAddresses>> survey_addresses(DeviceLink link);

[[nodiscard]] std::vector<AddressSetting> settings_of(const DeviceAddresses& addresses);
[[nodiscard]] dtm::Json addresses_document(const DeviceAddresses& addresses);

}  // namespace fieldframe::dtms
