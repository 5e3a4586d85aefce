#include <arpa/inet.h>
#include <ifaddrs.h>
#include <sys/resource.h>
#include <sys/socket.h>

#include <cerrno>
#include <cstring>
#include <system_error>

#include "comm/io/system.hpp"

namespace fieldframe::io {
namespace {

Ipv4Address address_in(const sockaddr* generic) {
    sockaddr_in internet{};
    std::memcpy(&internet, generic, sizeof internet);
    return {ntohl(internet.sin_addr.s_addr)};
}

}  // namespace

std::vector<InterfaceAddress> interface_addresses() {
    std::vector<InterfaceAddress> addresses;
    ifaddrs* list = nullptr;
    if (getifaddrs(&list) != 0) return addresses;
    for (const ifaddrs* each = list; each; each = each->ifa_next) {
        if (!each->ifa_addr || !each->ifa_netmask || each->ifa_addr->sa_family != AF_INET) continue;
        addresses.push_back({each->ifa_name, {address_in(each->ifa_addr), address_in(each->ifa_netmask)}});
    }
    freeifaddrs(list);
    return addresses;
}

Result<> tie_to_interface(std::intptr_t socket, const std::string& interface) {
    // An empty name would untie it.
    if (interface.empty()) return fail(Errc::bad_input, "no interface is named");
    if (setsockopt(static_cast<int>(socket), SOL_SOCKET, SO_BINDTODEVICE, interface.c_str(),
                   static_cast<socklen_t>(interface.size())) == 0)
        return {};
    const int code = errno;
    return fail(code == EPERM ? Errc::refused : Errc::unreachable, "{}", std::generic_category().message(code));
}

std::size_t open_file_limit() {
    rlimit limit{};
    return getrlimit(RLIMIT_NOFILE, &limit) == 0 ? limit.rlim_cur : 1024;
}

void raise_open_file_limit() {
    rlimit limit{};
    if (getrlimit(RLIMIT_NOFILE, &limit) != 0) return;
    limit.rlim_cur = limit.rlim_max;
    setrlimit(RLIMIT_NOFILE, &limit);
}

}  // namespace fieldframe::io
