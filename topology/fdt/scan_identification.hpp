#pragma once

// Scan identification (12.3): what was found on one network.

#include "topology/fdt/identification.hpp"

namespace fieldframe::fdt {

enum class ResultState : std::uint8_t { provisional, final, error };
enum class ConfiguredState : std::uint8_t { available, missing, not_configured, not_applicable };

struct ScanEntry {
    DeviceEntry device;
    std::optional<ConfiguredState> configured;
    FieldRule protocol;
    std::optional<CommunicationError> error;
};

struct NetworkScan {
    std::string bus_category;
    ResultState state = ResultState::final;
    std::vector<ScanEntry> entries;
};

[[nodiscard]] Element to_element(const NetworkScan& scan);
[[nodiscard]] NetworkScan read_network_scan(const Element& root);

}  // namespace fieldframe::fdt
