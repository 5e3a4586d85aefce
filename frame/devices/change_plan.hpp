#pragma once

// Working out what would be written. Planning only reads, and checks every value.

#include "frame/devices/device.hpp"
#include "frame/project/snapshot.hpp"

namespace fieldframe::frame {

struct Change {
    Reading from;
    Reading to;
};

struct ChangePlan {
    std::string path;
    Identity device;
    std::vector<Change> changes;  ///< In the order of writing.
    std::size_t already_right = 0;
    std::vector<LeftOut> left_alone;  ///< By rule, such as an address.
    std::vector<LeftOut> left_out;    ///< They should have been written, and cannot be.
    std::vector<std::string> remarks;

    std::vector<std::string> ids;  ///< Of all that are wanted, changed or not.
    RawValues before;              ///< With the values that scales are in.
    RawValues wanted;
    /// A restore. It keeps off a device that a controller owns, and may put off a value that the device does
    /// not take yet.
    bool is_wholesale = false;
    bool is_save_only = false;  ///< It changes no value, and only has the device save them.

    [[nodiscard]] bool writes() const { return !changes.empty() || is_save_only; }
};

struct Assignment {
    std::string name;
    std::string value;
};

/// Reads "NAME=VALUE".
[[nodiscard]] Outcome<std::vector<Assignment>> parse_assignments(const std::vector<std::string>& words);

Task<Outcome<ChangePlan>> plan_assignments(Device& device, std::vector<Assignment> assignments);

/// Brings the device's settings to those of a snapshot of the same product. `source` names that in messages.
Task<Outcome<ChangePlan>> plan_restore(Device& device, Snapshot snapshot, std::string source);

/// Reads all that a restore could write, and the addresses.
Task<Outcome<Snapshot>> take_snapshot(Device& device);

}  // namespace fieldframe::frame
