#pragma once

#include "frame/devices/change_run.hpp"
#include "frame/services/consent.hpp"

namespace fieldframe::frame {

struct ChangeTerms {
    Consent consent;
    std::function<void(const ChangePlan&)> show;  ///< Called for each plan, before anything is written.
    bool may_be_running = false;                  ///< A restore may go to a device that a controller owns.
};

struct PlannedChange {
    Device device;
    ChangePlan plan;
};

/// Shows the plans, asks once, and carries them out in turn. After a device fails, the rest are left unchanged.
/// It fails as a whole only before anything is written.
Task<Outcome<std::vector<ChangeResult>>> carry_out(std::vector<PlannedChange>& planned, ChangeTerms terms);

/// The same for one device, from opening it.
using MakePlan = std::function<Task<Outcome<ChangePlan>>(Device&)>;
Task<Outcome<ChangeResult>> change_device(ChannelTree& tree, DeviceOrder order, MakePlan make_plan,
                                          ChangeTerms terms);

/// What could disturb a controller.
enum class Intrusion : std::uint8_t { write, connection };

/// Refuses a device that a controller owns, and tells a client what would let it through.
[[nodiscard]] Outcome<> check_not_owned(const Device& device, bool may_be_running,
                                        Intrusion intrusion = Intrusion::write);

}  // namespace fieldframe::frame
