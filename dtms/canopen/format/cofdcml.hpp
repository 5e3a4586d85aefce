#pragma once

// The COFDCML device profile and the CANopen network profile of ISO 15745-2, annex B.

#include "dtms/canopen/format/model.hpp"

namespace fieldframe::canopen {

/// As against an XDD, whose root has the same name.
[[nodiscard]] bool is_cofdcml(const description::XmlElement& root);

/// What `report` held before is dropped.
[[nodiscard]] Result<Model> read_cofdcml(const FileSet& files, Report& report);

}  // namespace fieldframe::canopen
