#pragma once

#include <vector>

#include "topology/fdt/identification.hpp"

namespace fieldframe::frame {

/// A command-line option that a DTM brings.
struct DtmOption {
    std::string name;
    std::string value;  ///< What the help calls its value.
    std::string help;
    bool is_target = false;    ///< A scan needs no other target with it.
    bool is_required = false;  ///< A gateway's network is scanned only with it.

    [[nodiscard]] bool is_for_scans() const { return is_target || is_required; }
};

/// One kind of instance that a library can create.
struct DtmType {
    std::string id;
    std::string kind;  ///< "communication", "gateway" or "device". Others are listed and left alone.
    std::string bus;
    std::size_t in_flight = 1;
    std::vector<std::string> schemes;
    bool stays_online = false;  ///< Joining its network takes long, so a server keeps it between use cases.
    std::vector<std::uint16_t> port_types;
    std::vector<DtmOption> options;
    std::vector<std::string> extensions;  ///< Of the description files that a device DTM interprets.
    bool is_generic = false;              ///< It serves devices that have no description.
    std::vector<fdt::Identification> identifications;  ///< The devices that it serves without one.
};

struct Manifest {
    std::string vendor;
    std::string version;
    std::string description;
    std::vector<DtmType> types;
};

[[nodiscard]] Result<Manifest> parse_manifest(std::string_view text);

}  // namespace fieldframe::frame
