#pragma once

#include "frame/devices/io_offer.hpp"
#include "frame/project/project.hpp"

namespace fieldframe::frame {

/// The cyclic I/O of one device of a project, at the values of its data set.
struct DeviceIo {
    std::optional<IoSubject> subject;  ///< Empty if it has no description, and then so is the model.
    IoModel model;
    /// One for each of the device's chosen connections. A choice fails if the description no longer allows it.
    std::vector<Outcome<ResolvedConnection>> connections;
};

/// The device that it is reached through. Null if it has none, or the project lacks that.
[[nodiscard]] const ProjectDevice* gateway_of(const Project& project, const ProjectDevice& device);
/// Empty for a device that is not reached over a backplane.
[[nodiscard]] std::optional<std::uint8_t> slot_of(const ProjectDevice& device);

/// As ChosenConnection::scanner has it: the tag, which follows a device that is moved, or else the path.
[[nodiscard]] inline std::string scanner_name_of(const ProjectDevice& scanner) {
    return scanner.tag.empty() ? to_string(scanner.path) : scanner.tag;
}

/// The devices with a connection that names this scanner.
[[nodiscard]] std::vector<const ProjectDevice*> scanned_devices(const Project& project,
                                                                const ProjectDevice& scanner);
/// Gives a device its tag, also in the connections that name it.
void retag(Project& project, ProjectDevice& device, std::string tag);

Task<Outcome<DeviceIo>> device_io(Frame& frame, const Project& project, const ProjectDevice& device);

}  // namespace fieldframe::frame
