#include <linux/can.h>
#include <net/if.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "comm/io/system.hpp"

namespace fieldframe::io {

Result<std::intptr_t> open_can_socket(const std::string& interface) {
    const int opened = socket(PF_CAN, SOCK_RAW | SOCK_CLOEXEC, CAN_RAW);
    if (opened < 0)
        return fail(Errc::unreachable, "this system has no SocketCAN: {}",
                    std::system_category().message(errno));
    sockaddr_can address{};
    address.can_family = AF_CAN;
    address.can_ifindex = static_cast<int>(if_nametoindex(interface.c_str()));
    // Index 0 would mean every CAN interface.
    if (address.can_ifindex != 0 &&
        bind(opened, reinterpret_cast<const sockaddr*>(&address), sizeof address) == 0)
        return opened;
    const std::string cause = std::system_category().message(errno);
    close(opened);
    return fail(Errc::unreachable, "{}", cause);
}

}  // namespace fieldframe::io
