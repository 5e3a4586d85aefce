#pragma once

#include "frame/catalog/archive.hpp"
#include "frame/channels/frame.hpp"
#include "frame/project/project.hpp"

namespace fieldframe::frame {

inline constexpr std::string_view topology_file_name = "topology.xml";

struct ProjectExport {
    /// For each device a parameter document and its process channels, then the descriptions, and last the
    /// topology that names them all.
    std::vector<NamedFile> files;
    std::vector<std::string> remarks;  ///< What only the topology's records hold, and why.
};

/// No device is asked.
Task<Outcome<ProjectExport>> export_documents(Frame& frame, const Project& project);

}  // namespace fieldframe::frame
