#pragma once

#include "frame/addressing/local_network.hpp"
#include "frame/addressing/offer_list.hpp"
#include "frame/services/consent.hpp"

namespace fieldframe::frame {

/// How far one device has come with its address.
struct AddressAssignment {
    enum class State : std::uint8_t {
        waiting,  ///< For it to ask.
        leased,   ///< It has been given the address, until it loses power.
        fixed,    ///< The address is static, and has been read back.
        failed,
    };

    AddressOffer offer;
    State state = State::waiting;
    std::optional<Identity> device;
    std::string remark;
};

struct AssignmentPlan {
    std::string interface;
    std::vector<AddressAssignment> assignments;
    bool keeps_dynamic = false;
    std::vector<std::string> remarks;
};

struct AssignOrder {
    std::string interface;
    std::vector<OfferRow> rows;
    bool keeps_dynamic = false;
    /// For the devices to ask, and then for each to answer at its address.
    std::chrono::milliseconds wait = usual_address_wait;
    Consent consent;
    std::function<void(const AssignmentPlan&)> show;
    std::function<void()> on_listening;
    std::function<void(const AddressAssignment&)> on_progress;
};

/// Answers the listed devices and no others, and makes each address static. It fails as a whole only before
/// anything is sent. In the result, each device is as it was to be, or has failed.
Task<Outcome<std::vector<AddressAssignment>>> assign_addresses(ChannelTree& tree, AssignOrder order);

}  // namespace fieldframe::frame
