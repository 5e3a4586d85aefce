#pragma once

// What Asio does not tell about this computer. Each operating system has its own source file for it.

#include <string>
#include <vector>

#include "topology/ipv4.hpp"
#include "topology/result.hpp"

namespace fieldframe::io {

struct InterfaceAddress {
    std::string interface;
    Subnet subnet;
};

/// Every IPv4 address of every interface.
[[nodiscard]] std::vector<InterfaceAddress> interface_addresses();

/// From now on the socket sends and receives by that interface alone.
[[nodiscard]] Result<> tie_to_interface(std::intptr_t socket, const std::string& interface);

/// A raw SocketCAN socket on that interface. The caller closes it.
[[nodiscard]] Result<std::intptr_t> open_can_socket(const std::string& interface);

[[nodiscard]] std::size_t open_file_limit();

/// Raises that limit as far as the user may.
void raise_open_file_limit();

}  // namespace fieldframe::io
