#pragma once

// Offline work on a project. What changes it also saves it.

#include "frame/project/project.hpp"
#include "frame/services/parameters.hpp"

namespace fieldframe::frame {

struct PlannedDevice {
    CipPath path;
    std::string product;  ///< An entry of the catalogue, or perhaps a description file.
    std::string tag;
    bool may_be_file = true;
};

Task<Outcome<ProjectDevice>> add_device(Frame& frame, Project& project, PlannedDevice planned);
[[nodiscard]] Outcome<ProjectDevice> remove_device(Project& project, const ProjectDevice& device);

/// An empty tag removes it.
[[nodiscard]] Outcome<ProjectDevice> set_tag(Project& project, ProjectDevice& device, const std::string& tag);
[[nodiscard]] Outcome<ProjectDevice> set_notes(Project& project, ProjectDevice& device,
                                               const std::string& notes);

/// An empty name leaves the choice to the frame again.
[[nodiscard]] Outcome<ProjectDevice> choose_dtm(Frame& frame, Project& project, ProjectDevice& device,
                                                const std::string& name);

/// The wanted parameters, or all, with the data set's values and else their defaults.
Task<Outcome<ParameterView>> read_data_set(Frame& frame, const Project& project, const ProjectDevice& device,
                                           std::vector<std::string> wanted);

/// Returns the values that were set.
Task<Outcome<std::vector<Reading>>> edit_data_set(Frame& frame, Project& project, ProjectDevice& device,
                                                  std::vector<Assignment> assignments);

}  // namespace fieldframe::frame
