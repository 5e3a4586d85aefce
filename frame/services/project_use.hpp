#pragma once

#include "frame/devices/arrangement.hpp"
#include "frame/devices/device.hpp"
#include "frame/project/project.hpp"

namespace fieldframe::frame {

/// From now on writes go into the project's audit trail, and its descriptions count beside the catalogue's.
Task<Outcome<>> use_project(Frame& frame, const Project& project);

/// Only the latter, for work that never writes, and so needs no audit trail.
Task<Outcome<>> use_project_to_read(Frame& frame, const Project& project);

/// How to reach a device of the project, and never another in its place. A replacement is taken for it, unless
/// the project knows that serial number as another device's.
[[nodiscard]] Outcome<DeviceOrder> order_for(const Project& project, const ProjectDevice& device);

/// Gives a device of the project its own copy of a description.
[[nodiscard]] Outcome<> attach_description(Frame& frame, Project& project, ProjectDevice& device,
                                           DescriptionFile file);

/// Fails if the device's data set belongs to a DTM that is not loaded, since that must stay untouched.
[[nodiscard]] Outcome<> check_dtm_of(const Frame& frame, const ProjectDevice& device);

/// The device's own description, whole.
Task<Outcome<Subject>> subject_in_project(Frame& frame, const Project& project, const ProjectDevice& device);
/// An offline device gets the parameters and the layout that it has with its values.
Task<Outcome<Description>> describe_in_project(Frame& frame, const Project& project,
                                               const ProjectDevice& device);

}  // namespace fieldframe::frame
