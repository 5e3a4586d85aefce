#pragma once

#include "frame/devices/change_plan.hpp"

namespace fieldframe::frame {

/// What a device holds after a change.
enum class DeviceState : std::uint8_t {
    unchanged,  ///< No value was ever seen to change.
    changed,    ///< It holds all the wanted values.
    put_back,   ///< Some were changed, and all are as before again.
    mixed,      ///< Some are not as before. Each one's value is known.
    unknown,    ///< A write may or may not have been carried out.
};

struct ParameterFate {
    enum class Holds : std::uint8_t { old_value, new_value, other_value, unknown };

    Change change;
    Holds holds = Holds::old_value;
    std::optional<Reading> now;  ///< As last read.
};

struct ChangeResult {
    ChangePlan plan;
    DeviceState state = DeviceState::unchanged;
    std::vector<ParameterFate>
        fates;              ///< Of the planned changes, and of any other value that is not as before.
    bool is_saved = false;  ///< The device took a Save service.
    std::optional<Failure> failure;
    std::optional<Failure> put_back_failure;
};

/// Writes a plan that the user has agreed to, all or nothing. Each write is read back. After a failure or
/// Ctrl-C it puts back what it had changed, as far as the device lets it.
Task<ChangeResult> run_change(Device& device, ChangePlan plan);

}  // namespace fieldframe::frame
