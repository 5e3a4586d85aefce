#include "tests/bench/benchmarks.hpp"
#include "tests/support/sandbox.hpp"
#include "topology/text.hpp"

namespace fieldframe::test {
namespace {

constexpr auto nft = "/usr/sbin/nft";

}  // namespace

Silence::Silence(const std::vector<Endpoint>& hosts) {
    Words addresses;
    for (const Endpoint& host : hosts) addresses.push_back(to_string(host.address));
    const std::string rules = fmt::format(R"(table ip bench {{
        set tried {{ type ipv4_addr; flags dynamic; }}
        chain input {{
            type filter hook input priority 0;
            ip daddr 127.30.0.0/24 ip daddr != {{ {} }} add @tried {{ ip daddr counter }} drop
        }}
    }})",
                                          join(addresses, ", "));
    const Finished applied = run({nft, "-f", write_scratch_file("rules", rules + "\n")});
    if (applied.exit_code != 0) throw std::runtime_error(applied.err);
}

Silence::~Silence() { run({nft, "delete", "table", "ip", "bench"}); }

std::vector<std::size_t> Silence::packets_by_address() {
    const Json listed = run({nft, "-j", "list", "set", "ip", "bench", "tried"}).json();
    std::vector<std::size_t> packets;
    for (const Json& entry : listed.at("nftables").back().at("set").at("elem"))
        packets.push_back(entry.at("elem").at("counter").at("packets"));
    return packets;
}

}  // namespace fieldframe::test
