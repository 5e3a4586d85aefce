#pragma once

// An EDS as the XML profiles of ISO 15745.

#include "dtms/common/description/described_device.hpp"

namespace fieldframe::eds {

[[nodiscard]] std::vector<description::ExportFormat> export_formats();

/// `saved` is whatever read_eds takes, and `values` are those that a device was given.
[[nodiscard]] Result<std::string> export_profiles(std::string_view saved, std::string_view format,
                                                  const RawValues& values = {});

}  // namespace fieldframe::eds
