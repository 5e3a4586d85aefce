#pragma once

// What every export is made from. Its text is as devices and people gave it, and each format escapes it.

#include "frame/channels/frame.hpp"
#include "frame/project/project.hpp"
#include "topology/layout.hpp"

namespace fieldframe::frame::exports {

/// A value of a data set that is not its parameter's default. Both are in engineering units.
struct Setting {
    std::string id;
    std::string name;
    std::string value;
    std::string default_value;
};

struct Device {
    CipPath path;
    std::vector<CipPath> other_paths;
    std::string network;
    Identity identity;  ///< With the status that it was last seen with.
    std::vector<Port> ports;
    Presence presence = Presence::present;
    std::string vendor;
    std::string tag;
    std::string notes;
    std::string last_seen;

    bool has_data_set = false;
    std::vector<Setting> settings;
    std::optional<Layout> layout;  ///< Of an offline device.
    std::string not_compared;      ///< Why its data set could not be held against the defaults.

    [[nodiscard]] std::string product() const { return identity.product_name.value_or("Unnamed device"); }
    [[nodiscard]] std::string revision() const {
        return identity.revision ? to_string(*identity.revision) : "";
    }
    [[nodiscard]] std::string serial() const { return identity.serial ? serial_text(*identity.serial) : ""; }
    /// As in a project, but "faulted" for one that is present and reports a fault.
    [[nodiscard]] std::string state() const;
    [[nodiscard]] bool is_in_order() const {
        return presence == Presence::offline || state() == name_of(Presence::present);
    }
};

struct Plant {
    std::string name;
    std::vector<std::string> targets;
    bool is_final = true;         ///< False for a scan that was interrupted.
    std::vector<Device> devices;  ///< A project's are in its own order.
    std::vector<Problem> problems;
};

[[nodiscard]] Plant plant_from(Catalog& catalog, const ScanResult& scan, const std::vector<Target>& targets);
/// The project may be one that is not saved. The devices have no settings yet.
[[nodiscard]] Plant plant_from(Catalog& catalog, const Project& project, const Observations& seen);

/// Holds each data set against its description. `plant` must have been made from `project`.
Task<> add_settings(Frame& frame, const Project& project, Plant& plant);

}  // namespace fieldframe::frame::exports
