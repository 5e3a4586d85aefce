#pragma once

// What project.json holds. docs/projects.md gives the format.

#include "frame/project/snapshot.hpp"
#include "topology/connection_choice.hpp"

namespace fieldframe::frame {

enum class Presence : std::uint8_t {
    present,
    planned,    ///< Added by hand, and not yet seen.
    missing,    ///< The last scan of its address did not find it.
    displaced,  ///< Another is at its path, or it was accepted as gone. Its tag, notes and data set are kept.
    offline,    ///< On a network that we cannot reach, and so only in the project.
};

struct ProjectDevice {
    CipPath path;
    std::vector<CipPath> other_paths;
    std::string network;
    Identity identity;
    std::vector<Port> ports;
    Presence presence = Presence::present;
    std::string tag;
    std::string notes;
    std::string description;  ///< A file name in descriptions/.
    std::string dtm;          ///< One that the user has chosen for it.
    Json data_set;            ///< Null if it has none. Kept as it is, since its DTM may be missing.
    IoSettings io;
    std::string vendor_name;  ///< Of an offline device, which has no vendor id of CIP.
    Json other_fields = Json::object();

    /// Whether a scan of its path should find it.
    [[nodiscard]] bool is_expected() const {
        return presence != Presence::displaced && presence != Presence::offline;
    }
    [[nodiscard]] bool holds_work() const {
        return !tag.empty() || !notes.empty() || !dtm.empty() || !data_set.is_null() || io != IoSettings();
    }
    [[nodiscard]] std::string data_set_dtm() const;
    [[nodiscard]] std::size_t value_count() const;
    [[nodiscard]] Outcome<Snapshot> snapshot() const;
    void keep(const Snapshot& snapshot);
};

struct ProjectData {
    std::vector<std::string> targets;
    std::map<std::string, std::vector<std::string>> dtm_options;  ///< Those that a rescan needs.
    std::vector<ProjectDevice> devices;
    Json other_fields = Json::object();
};

[[nodiscard]] std::string_view name_of(Presence presence);
[[nodiscard]] Json device_to_json(const ProjectDevice& device);

[[nodiscard]] Result<ProjectData> parse_project(std::string_view text);
/// The same project always gives the same text.
[[nodiscard]] std::string project_text(const ProjectData& project);

}  // namespace fieldframe::frame
