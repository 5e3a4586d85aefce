#pragma once

#include "frame/devices/device.hpp"
#include "frame/devices/io_offer.hpp"
#include "frame/monitor/process_values.hpp"

namespace fieldframe::frame {

/// A device that is online, with the I/O that its description offers. Without one, the model is empty.
struct MonitoredDevice {
    Device device;
    IoModel model;
    std::set<std::string> known_settings;  ///< The ids of those that the model does not have at their defaults.

    /// The attribute that holds a channel's data. Many descriptions name it only in a connection's path.
    [[nodiscard]] std::optional<ObjectAddress> attribute_of(const ProcessChannel& channel) const;

    /// The inputs of its default connection, or else the first that can be read. Null if there are none.
    [[nodiscard]] const ProcessChannel* usual_inputs() const;

    /// The channels to read: the one named, which may be the number of an assembly; else those that hold the
    /// members; else the usual one. Each has its `object`.
    [[nodiscard]] Outcome<std::vector<ProcessChannel>> channels_for(
        const std::string& name, const std::vector<std::string>& members) const;

    /// A connection takes as much of it as a parameter says, so it may be shorter than described.
    [[nodiscard]] bool has_chosen_size(const ProcessChannel& channel) const;
};

enum class SettingsRead : std::uint8_t { of_sizes_and_paths, all };

/// The model is stated for the device's present settings, as far as they can be read, else for a
/// project's, and else for defaults.
Task<Outcome<MonitoredDevice>> open_for_monitoring(ChannelTree& tree, DeviceOrder order, SettingsRead settings);

}  // namespace fieldframe::frame
