#pragma once

#include "frame/addressing/settings.hpp"

namespace fieldframe::frame {

struct SettingChange {
    std::string id;
    std::string name;
    std::string from;
    std::string to;
};

/// One request, as the device's DTM made it.
struct AddressStep {
    std::string action;
    Buffer request;
    std::vector<std::string> ids;  ///< The settings that it writes.
    bool interrupts = false;       ///< The device may act on it before it replies.

    bool operator==(const AddressStep&) const = default;
};

/// A change of a device's addresses, or a reset, that has been checked and not begun.
struct AddressPlan {
    AddressView before;
    std::vector<SettingChange> changes;
    std::vector<AddressStep> steps;
    std::vector<std::string> remarks;
    std::vector<CipPath> later_paths;  ///< Where to look for the device afterwards, the likeliest first.
    bool restarts = false;
    bool may_vanish = false;  ///< It may be left without an address.
};

/// `wish` is the input of the DTM's `plan`. It fails if the new address is in use.
Task<Outcome<AddressPlan>> plan_addresses(Device& device, AddressView before, Json wish);

}  // namespace fieldframe::frame
