#pragma once

#include "frame/project/project_file.hpp"

namespace fieldframe::frame {

/// Where a scan finds a gateway at a wholly new place, this gives the devices behind it their new paths. That
/// is all that tells where one without a serial number has gone, or one that is planned or missing.
///
/// If another device has taken the gateway's place, the cable may have stayed there. Then it takes a serial
/// number behind the gateway to show that its network came along.
void follow_moved_gateways(std::vector<ProjectDevice>& devices, const ScanResult& scan);

}  // namespace fieldframe::frame
