#pragma once

#include "frame/cli/arguments.hpp"
#include "frame/devices/device.hpp"
#include "frame/services/consent.hpp"

namespace fieldframe::frame::cli {

/// The devices that words of the command line name. With --project, that project is in use, and a word may be a
/// tag.
[[nodiscard]] Outcome<std::vector<DeviceOrder>> read_devices(Frame& frame, const Arguments& arguments,
                                                             const std::vector<std::string>& words);
/// The first operand's.
[[nodiscard]] Outcome<DeviceOrder> read_device(Frame& frame, const Arguments& arguments);

/// From --yes, or else from the terminal.
[[nodiscard]] Consent consent_from(const Arguments& arguments);

}  // namespace fieldframe::frame::cli
