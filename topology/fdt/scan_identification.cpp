#include "topology/fdt/scan_identification.hpp"

#include <algorithm>

#include "topology/text.hpp"

namespace fieldframe::fdt {
namespace {

constexpr std::array<const char*, 3> result_states{"provisional", "final", "error"};
constexpr std::array<const char*, 4> configured_states{"configuredAndPhysicallyAvailable",
                                                       "configuredAndNotPhysicallyAvailable",
                                                       "availableButNotConfigured", "notApplicable"};

template <typename State>
State state_named(std::span<const char* const> names, const std::string& text) {
    return static_cast<State>(std::find(names.begin(), names.end(), trim(text)) - names.begin());
}

}  // namespace

Element to_element(const NetworkScan& scan) {
    Element root{"scan:FDT"};
    Element& list = root.add("scan:ScanIdentifications").set("fdt:busCategory", scan.bus_category);
    list.set("resultState", result_states.at(static_cast<std::size_t>(scan.state)));
    for (const ScanEntry& entry : scan.entries) {
        Element& added = list.add("scan:ScanIdentification");
        if (entry.configured)
            added.set("configuredState", configured_states.at(static_cast<std::size_t>(*entry.configured)));
        if (entry.error) added.add(error_element(*entry.error));
        added.add(protocol_element("scan:IdBusProtocol", entry.protocol));
        added.add(device_element(entry.device));
    }
    return root;
}

NetworkScan read_network_scan(const Element& root) {
    const Element& list = root.child("ScanIdentifications");
    NetworkScan scan{list.text("busCategory"),
                     state_named<ResultState>(result_states, list.text("resultState"))};
    for (const Element& each : list.children) {
        ScanEntry entry{.device = read_device_entry(each.child("CIPDevice")),
                        .protocol = read_protocol(each.child("IdBusProtocol"))};
        if (const auto state = each.optional_text("configuredState"))
            entry.configured = state_named<ConfiguredState>(configured_states, *state);
        if (const Element* error = each.find("CommunicationError")) entry.error = read_error(*error);
        scan.entries.push_back(std::move(entry));
    }
    return scan;
}

}  // namespace fieldframe::fdt
