#pragma once

#include "frame/devices/device.hpp"
#include "topology/address_setting.hpp"

namespace fieldframe::frame {

/// The network settings of one device.
struct AddressView {
    CipPath path;
    Identity device;
    std::vector<AddressSetting> settings;
    bool needs_reset = false;  ///< They are stored, and not in use yet.

    /// Null if the device lacks it.
    [[nodiscard]] const AddressSetting* find(std::string_view id) const;
};

/// Opens the device through its own DTM, or through the generic one if that knows no addresses. The caller
/// closes it.
Task<Outcome<std::pair<Device, AddressView>>> open_addresses(ChannelTree& tree, DeviceOrder order);

Task<Outcome<AddressView>> read_addresses(ChannelTree& tree, DeviceOrder order);

}  // namespace fieldframe::frame
