#include "frame/services/device_io.hpp"

#include <algorithm>

#include "frame/devices/describer.hpp"
#include "frame/services/project_use.hpp"
#include "topology/bus_category.hpp"

namespace fieldframe::frame {
namespace {

Task<Outcome<DescriptionFile>> description_of(Frame& frame, const Project& project,
                                              const ProjectDevice& device) {
    auto content = project.read_description(device.description);
    if (!content) co_return failure_of(content);
    const auto summary = co_await describe(frame, device.description, *content, Depth::summary);
    if (!summary) co_return failure_of(summary);
    co_return DescriptionFile{summary->entry.dtm, device.description, std::move(*content)};
}

Task<Outcome<IoSubject>> subject_of(Frame& frame, const Project& project, const ProjectDevice& device) {
    const auto snapshot = check_dtm_of(frame, device).and_then([&] { return device.snapshot(); });
    if (!snapshot) co_return failure_of(snapshot);
    auto file = co_await description_of(frame, project, device);
    if (!file) co_return failure_of(file);
    IoSubject subject{.description = std::move(*file), .identity = device.identity, .slot = slot_of(device)};
    // Values that another DTM uploaded have ids of their own.
    if (snapshot->dtm == subject.description.dtm) subject.values = snapshot->values();

    const ProjectDevice* adapter = gateway_of(project, device);
    if (subject.slot && adapter && !adapter->description.empty()) {
        auto adapters_file = co_await description_of(frame, project, *adapter);
        if (adapters_file) subject.adapter = std::move(*adapters_file);
    }
    co_return subject;
}

}  // namespace

const ProjectDevice* gateway_of(const Project& project, const ProjectDevice& device) {
    return device.path.hops() == 0 ? nullptr : project.at(device.path.prefix(device.path.hops() - 1));
}

std::optional<std::uint8_t> slot_of(const ProjectDevice& device) {
    if (device.network != bus::backplane || device.path.hops() == 0) return std::nullopt;
    const auto* slot = std::get_if<ShortIdentifier>(&device.path.routing_path.back().link_address);
    return slot ? std::optional(*slot) : std::nullopt;
}

std::vector<const ProjectDevice*> scanned_devices(const Project& project, const ProjectDevice& scanner) {
    const std::string name = scanner_name_of(scanner);
    std::vector<const ProjectDevice*> devices;
    if (scanner.tag.empty() && scanner.presence == Presence::displaced) return devices;
    for (const ProjectDevice& each : project.data.devices) {
        if (std::ranges::count(each.io.connections, name, &ChosenConnection::scanner) > 0)
            devices.push_back(&each);
    }
    return devices;
}

void retag(Project& project, ProjectDevice& device, std::string tag) {
    const bool is_scanner = !scanned_devices(project, device).empty();
    const std::string old_name = scanner_name_of(device);
    device.tag = std::move(tag);
    for (ProjectDevice& each : project.data.devices) {
        for (ChosenConnection& connection : each.io.connections) {
            if (is_scanner && connection.scanner == old_name) connection.scanner = scanner_name_of(device);
        }
    }
}

Task<Outcome<DeviceIo>> device_io(Frame& frame, const Project& project, const ProjectDevice& device) {
    DeviceIo io;
    IoSubject subject{.identity = device.identity};
    if (!device.description.empty()) {
        auto described = co_await subject_of(frame, project, device);
        if (!described) co_return failure_of(described);
        subject = std::move(*described);
        auto model = co_await offer_io(frame, subject);
        if (!model) co_return failure_of(model);
        io.model = std::move(*model);
    }
    for (const ChosenConnection& chosen : device.io.connections) {
        auto resolved = co_await resolve_choice(frame, subject, io.model, chosen);
        io.connections.push_back(std::move(resolved));
    }
    if (!device.description.empty()) io.subject = std::move(subject);
    co_return io;
}

}  // namespace fieldframe::frame
