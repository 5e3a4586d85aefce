#include "topology/device_report.hpp"

#include <algorithm>

#include "topology/bus_category.hpp"

namespace fieldframe {

std::optional<std::uint16_t> only_port_on(const std::vector<Port>& ports, std::string_view bus) {
    if (std::ranges::count(ports, bus, &Port::bus) != 1) return std::nullopt;
    return std::ranges::find(ports, bus, &Port::bus)->number;
}

std::string to_string(const Port& port) {
    return fmt::format("port {} ({})", port.number, bus_title(port.bus));
}

std::string to_string(const Owner& owner) {
    return owner.address ? "owned by the master at node " + to_string(*owner.address)
                         : "owned by another master, whose address was not seen";
}

}  // namespace fieldframe
