#pragma once

#include "frame/server/call.hpp"

namespace fieldframe::frame::server {

struct DeviceEdit {
    Workspace::Edit edit;
    ProjectDevice* device = nullptr;
};

/// Fails unless the device is as the client last saw it.
[[nodiscard]] Outcome<DeviceEdit> begin_device_edit(Call& call, const std::string& version);

[[nodiscard]] tl::unexpected<Failure> changed_elsewhere(std::string_view what);

}  // namespace fieldframe::frame::server
