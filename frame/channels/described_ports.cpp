#include "frame/channels/described_ports.hpp"

#include <algorithm>

namespace fieldframe::frame {

void add_described_ports(DeviceReport& report, std::string_view arrival_bus, Catalog& catalog) {
    if (!std::ranges::all_of(report.ports, &Port::guessed)) return;
    const auto match = catalog.match(report.identity);
    if (!match || !match->is_usable() || match->entry->ports.empty()) return;

    std::vector<Port> ports = match->entry->ports;
    for (const Port& guess : report.ports) {
        // The file knows a port's number better than a guess does, and the device its address and size.
        const auto same = std::ranges::find(ports, guess.bus, &Port::bus);
        if (same != ports.end()) {
            same->address = guess.address;
            if (guess.node_range) same->node_range = guess.node_range;
        } else if (std::ranges::count(ports, guess.number, &Port::number) == 0) {
            ports.push_back(guess);
        }
    }
    std::ranges::sort(ports, {}, &Port::number);
    report.ports = std::move(ports);
    report.entry_port = only_port_on(report.ports, arrival_bus);
}

}  // namespace fieldframe::frame
