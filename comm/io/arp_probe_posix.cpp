#include <arpa/inet.h>
#include <net/ethernet.h>
#include <net/if.h>
#include <net/if_arp.h>
#include <netpacket/packet.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>

#include "comm/io/arp_probe.hpp"

namespace fieldframe::io {
namespace {

sockaddr_ll arp_link(int interface) {
    sockaddr_ll link{};
    link.sll_family = AF_PACKET;
    link.sll_protocol = htons(ETH_P_ARP);
    link.sll_ifindex = interface;
    return link;
}

}  // namespace

std::unique_ptr<ArpProbe> ArpProbe::open(const std::string& interface) {
    const int raw = socket(AF_PACKET, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    if (raw < 0) return nullptr;
    std::unique_ptr<ArpProbe> probe(new ArpProbe(raw));
    probe->interface_ = static_cast<int>(if_nametoindex(interface.c_str()));
    sockaddr_ll link = arp_link(probe->interface_);
    auto* const generic = reinterpret_cast<sockaddr*>(&link);
    socklen_t size = sizeof link;
    if (probe->interface_ == 0 || bind(raw, generic, size) != 0 || getsockname(raw, generic, &size) != 0 ||
        link.sll_hatype != ARPHRD_ETHER)
        return nullptr;
    std::copy_n(link.sll_addr, ETH_ALEN, probe->own_.bytes.begin());
    return probe;
}

ArpProbe::~ArpProbe() { close(socket_); }

bool ArpProbe::ask(Ipv4Address address) const {
    Writer out;
    out.u16_be(ARPHRD_ETHER).u16_be(ETH_P_IP).u8(ETH_ALEN).u8(sizeof address.value).u16_be(ARPOP_REQUEST);
    const Buffer request = out.bytes(own_.bytes).u32_be(0).zeros(ETH_ALEN).u32_be(address.value).take();
    sockaddr_ll all = arp_link(interface_);
    all.sll_halen = ETH_ALEN;
    std::fill_n(all.sll_addr, ETH_ALEN, UINT8_MAX);
    return sendto(socket_, request.data(), request.size(), 0, reinterpret_cast<sockaddr*>(&all), sizeof all) >
           0;
}

std::map<Ipv4Address, MacAddress> ArpProbe::heard() const {
    constexpr int most_at_once = 4096;
    std::map<Ipv4Address, MacAddress> hosts;
    std::array<std::uint8_t, 64> packet{};
    for (int count = 0; count < most_at_once; ++count) {
        const auto size = recv(socket_, packet.data(), packet.size(), 0);
        if (size < 0) break;
        Reader in(Bytes(packet).first(static_cast<std::size_t>(size)));
        in.skip(8);  // kinds, sizes and the operation: a host's own request gives it away too
        const MacAddress mac = read_mac(in);
        const Ipv4Address address{in.u32_be()};
        if (in.ok()) hosts[address] = mac;
    }
    return hosts;
}

}  // namespace fieldframe::io
