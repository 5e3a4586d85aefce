#pragma once

// What follows from the devices' answers. No I/O.

#include "frame/diagnosis/stations.hpp"

namespace fieldframe::frame {

[[nodiscard]] std::vector<Ring> find_rings(const std::vector<DiagnosedDevice>& devices,
                                           const Stations& stations);

/// From neighbour tables, and from the order of the rings where those are silent.
[[nodiscard]] std::vector<Cable> find_cables(const Diagnosis& diagnosis, const Stations& stations);

[[nodiscard]] std::vector<HealthFinding> collect_findings(const Diagnosis& diagnosis);

/// Notes in `later` how far each of its counters has risen.
void note_rises(const Health& earlier, Health& later);

}  // namespace fieldframe::frame
