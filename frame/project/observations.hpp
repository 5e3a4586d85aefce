#pragma once

#include "frame/project/project_file.hpp"
#include "topology/target.hpp"

namespace fieldframe::frame {

struct Sighting {
    std::string time;  ///< UTC, as ISO 8601.
    std::optional<std::uint16_t> status;
    std::map<std::uint16_t, std::string> port_notes;  ///< Why a port was not scanned.
    std::optional<Owner> owner;
};

/// What scans have seen of a project's devices, and what changes too often for project.json.
class Observations {
  public:
    /// Takes in a scan of `targets` that has been merged into `devices`.
    void take(const ScanResult& scan, const std::vector<Target>& targets,
              const std::vector<ProjectDevice>& devices);
    void take(const CipPath& path, const Identity& identity);

    /// Null if it was never seen.
    [[nodiscard]] const Sighting* of(const ProjectDevice& device) const;
    [[nodiscard]] const std::vector<Problem>& problems() const { return problems_; }

    [[nodiscard]] std::string text() const;
    /// What cannot be read counts as never seen, since the next scan brings it back.
    [[nodiscard]] static Observations parse(std::string_view text);

  private:
    std::map<std::string, Sighting> sightings_;
    std::vector<Problem> problems_;
};

}  // namespace fieldframe::frame
