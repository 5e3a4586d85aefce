#pragma once

#include "frame/addressing/address_plan.hpp"
#include "frame/addressing/local_network.hpp"
#include "frame/services/consent.hpp"

namespace fieldframe::frame {

struct AddressChangeOrder {
    DeviceOrder device;
    std::map<std::string, std::string> settings;  ///< As the user typed them.
    std::optional<std::string> reset;             ///< Its type, in place of settings.
    bool may_be_running = false;
    std::chrono::milliseconds wait = usual_address_wait;  ///< For the device to answer again.
    Consent consent;
    std::function<void(const AddressPlan&)> show;
};

struct AddressResult {
    enum class State : std::uint8_t {
        unchanged,
        changed,  ///< And read back.
        gone,     ///< It took every request, and has left its address, as it may.
        mixed,    ///< It does not hold all that was to be written.
        unknown,  ///< It could not be read back.
    };

    AddressPlan plan;
    State state = State::unchanged;
    std::optional<AddressView> after;
    std::optional<Failure> failure;
};

/// Shows the plan, asks, writes, finds the device again and reads it back. It fails as a whole only before
/// anything is written.
Task<Outcome<AddressResult>> change_addresses(ChannelTree& tree, AddressChangeOrder order);

}  // namespace fieldframe::frame
