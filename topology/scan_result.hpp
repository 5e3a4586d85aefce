#pragma once

#include <string>
#include <vector>

#include "topology/device_report.hpp"

namespace fieldframe {

struct Problem {
    std::string path;
    std::string message;
    bool is_absence = false;  ///< It only says that nothing is at a path that the user named.

    bool operator==(const Problem&) const = default;
};

enum class PortState : std::uint8_t {
    entry,        ///< It faces the computer that scans.
    scanned,      ///< Its network was walked, from this port or another.
    incomplete,   ///< The walk failed or was interrupted.
    not_scanned,  ///< The note says why.
};

struct ScannedPort {
    Port port;
    PortState state = PortState::not_scanned;
    std::size_t neighbours = 0;        ///< Other devices found on its network.
    bool is_on_shortest_path = false;  ///< The device's own path comes in by it.
    std::string note;
};

/// The description file that suits a device best.
struct DescriptionMatch {
    enum class Quality : std::uint8_t {
        none,
        nearest,     ///< It is for another major revision, and so is not used.
        compatible,  ///< It is for another minor revision.
        exact,
    };

    Quality quality = Quality::none;
    std::string file;
    Revision revision;
};

struct ScannedDevice {
    CipPath path;  ///< The shortest.
    std::vector<CipPath> other_paths;
    std::string network;  ///< The bus category of the last hop.
    Identity identity;
    std::vector<ScannedPort> ports;
    std::string advertised_address;
    std::optional<Owner> owner;
    DescriptionMatch description;
};

struct ScanResult {
    bool is_final = true;
    std::vector<ScannedDevice> devices;  ///< In path order, so each follows the gateway that leads to it.
    std::vector<Problem> problems;
};

}  // namespace fieldframe
