#pragma once

#include "frame/cli/arguments.hpp"
#include "frame/project/project.hpp"

namespace fieldframe::frame::cli {

/// Opens the project of the first operand, and works on the device of the second.
template <typename Work>
Outcome<ExitCode> with_device(const Arguments& arguments, Project::Mode mode, Work work) {
    auto project = Project::open(arguments.operands[0], mode);
    if (!project) return failure_of(project);
    const auto device = project->find(arguments.operands[1]);
    if (!device) return failure_of(device);
    return work(*project, **device);
}

}  // namespace fieldframe::frame::cli
