#pragma once

// What Asio does not tell about this computer. Each operating system has its own source file for it.

#include <string>
#include <vector>

#include "topology/ipv4.hpp"

namespace fieldframe::io {

struct InterfaceAddress {
    std::string interface;
    Subnet subnet;
};

/// Every IPv4 address of every interface.
[[nodiscard]] std::vector<InterfaceAddress> interface_addresses();

[[nodiscard]] std::size_t open_file_limit();

/// Raises that limit as far as the user may.
void raise_open_file_limit();

}  // namespace fieldframe::io
