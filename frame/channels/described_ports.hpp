#pragma once

#include "frame/catalog/catalog.hpp"

namespace fieldframe::frame {

/// Gives a device that has no Port object the ports of its description. `arrival_bus` is the network that it
/// was reached over.
void add_described_ports(DeviceReport& report, std::string_view arrival_bus, Catalog& catalog);

}  // namespace fieldframe::frame
