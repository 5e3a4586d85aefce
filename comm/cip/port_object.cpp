#include "comm/cip/port_object.hpp"

#include <algorithm>

#include "topology/bus_category.hpp"
#include "topology/epath.hpp"
#include "topology/text.hpp"

namespace fieldframe::cip {

Port make_port(std::uint16_t type, std::uint16_t number) {
    return {.number = number, .type = type, .bus = bus_of_port(type, number)};
}

Result<std::vector<PortInstance>> decode_all_ports(Bytes bytes) {
    constexpr std::size_t pair_size = 4;
    if (bytes.size() % pair_size != 0) {
        return fail(Errc::malformed, "its list of ports has {}, which is no whole number of entries",
                    count_of(bytes.size(), "byte"));
    }
    std::vector<PortInstance> ports;
    const bool starts_with_class = Reader(bytes).u32() == 0;
    Reader in(bytes);
    for (std::uint16_t instance = starts_with_class ? 0 : 1; in.remaining() > 0; ++instance) {
        const std::uint16_t type = in.u16();
        const std::uint16_t number = in.u16();
        const auto has_number = [number](const PortInstance& each) { return each.port.number == number; };
        if (number == 0 || std::ranges::any_of(ports, has_number)) continue;
        if (ports.size() == max_ports) return fail(Errc::malformed, "it lists more than {} ports", max_ports);
        ports.push_back({instance, make_port(type, number)});
    }
    return ports;
}

std::optional<NodeId> decode_own_address(Bytes bytes) {
    auto route = decode_route(bytes);
    if (!route || route->size() != 1) return std::nullopt;
    NodeId address = std::move(route->front().link_address);
    if (auto* text = std::get_if<ExtendedIdentifier>(&address)) {
        // Some stacks count a terminator or the pad into the length of an IP address.
        if (text->size() > 4 && text->back() == '\0') text->pop_back();
    }
    return address;
}

std::optional<NodeRange> decode_node_range(Bytes bytes) {
    Reader in(bytes);
    const NodeRange range{in.u16(), in.u16()};
    if (!in.ok() || range.lowest >= range.highest) return std::nullopt;
    return range;
}

}  // namespace fieldframe::cip
