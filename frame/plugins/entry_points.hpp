#pragma once

// Where in the ABI's structs each call is.

#include "frame/plugins/call.hpp"

namespace fieldframe::frame {

enum class StateChange : std::uint8_t {
    configure,
    set_communication,
    go_online,
    go_offline,
    release_communication
};

[[nodiscard]] EntryPoint entry_point(StateChange change);
[[nodiscard]] EntryPoint entry_point(ChannelOperation operation);
[[nodiscard]] EntryPoint entry_point(DeviceOperation operation);
[[nodiscard]] EntryPoint scan_entry_point();

}  // namespace fieldframe::frame
