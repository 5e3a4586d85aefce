#pragma once

#include "frame/channels/frame.hpp"
#include "frame/fdt/document_files.hpp"
#include "frame/project/project.hpp"

namespace fieldframe::frame {

struct ProjectImport {
    std::size_t added = 0;
    std::size_t changed = 0;
    std::size_t unchanged = 0;
    std::vector<std::string> remarks;
};

/// Takes a whole export into the project, or else one device's documents into the `device` that has this tag
/// or path. Then it saves the project. After a failure nothing is saved, and `project` must be dropped.
Task<Outcome<ProjectImport>> import_documents(Frame& frame, Project& project, const DocumentFiles& files,
                                              std::string device);

[[nodiscard]] Json import_summary(const ProjectImport& done);

}  // namespace fieldframe::frame
