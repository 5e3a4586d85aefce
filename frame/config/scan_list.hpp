#pragma once

// What the chosen connections of a project come to. It borrows from the project.

#include "frame/services/device_io.hpp"

namespace fieldframe::frame::config {

/// Where one direction of a connection lies in its scanner's image.
struct ImageRange {
    std::uint32_t offset = 0;
    std::uint32_t size = 0;  ///< Without any run/idle header. 0 if there is no data.
};

struct ScanListEntry {
    const ProjectDevice* device = nullptr;
    std::shared_ptr<const DeviceIo> io;
    ResolvedConnection connection;
    ImageRange input;
    ImageRange output;
    RoutingPath route;                          ///< From the scanner; to the adapter, if that is a proxy.
    std::vector<const ProjectDevice*> bridges;  ///< Those that the route passes through.

    [[nodiscard]] const ImageRange& range(Direction direction) const {
        return direction == Direction::input ? input : output;
    }
    [[nodiscard]] ImageRange& range(Direction direction) {
        return direction == Direction::input ? input : output;
    }
    [[nodiscard]] Buffer forward_open_path() const;
};

/// The load on a DeviceNet at one of its three rates.
struct BusLoad {
    std::uint32_t kilobits = 0;
    double share = 0;
};

struct ScanList {
    const ProjectDevice* scanner = nullptr;         ///< Null for the connections whose scanner is not named.
    std::optional<std::uint16_t> port;              ///< Of a master, since one device may have several.
    std::string gateway_path;                       ///< Of a master.
    std::vector<const ChosenConnection*> left_out;  ///< They keep their places in the images.
    std::vector<ScanListEntry> entries;             ///< By path, and then as they were chosen.
    std::uint32_t input_size = 0;
    std::uint32_t output_size = 0;
    double packets_per_second = 0;
    std::vector<BusLoad> bus_loads;  ///< Only of a DeviceNet.
};

struct ConfigFinding {
    Finding::Severity severity = Finding::Severity::error;
    std::string kind;  ///< connection, scanner, ownership, input-offset, output-offset, capacity, load or slot.
    std::string path;
    std::string message;
};

struct Configuration {
    std::vector<ScanList> scan_lists;
    std::vector<ConfigFinding> findings;  ///< The worst first.

    [[nodiscard]] bool has_faults() const;
};

/// The scan lists with their images, and no checks but what it takes to make them.
Task<Configuration> lay_out(Frame& frame, const Project& project);

/// The same with every check and estimate. With a `scanner`, only its lists and the findings about them.
Task<Configuration> configure(Frame& frame, const Project& project, const ProjectDevice* scanner = nullptr);

/// "M5 (10.0.0.5,1,3,2,6)", or the product's name in place of a tag.
[[nodiscard]] std::string name_of(const ProjectDevice& device);

}  // namespace fieldframe::frame::config
