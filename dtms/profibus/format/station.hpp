#pragma once

// A slave as it is set up: its modules, its parameters, and the bytes that a master sends it.

#include "dtms/common/description/described_device.hpp"
#include "dtms/profibus/format/gsd.hpp"

namespace fieldframe::profibus {

/// It refers into the Gsd.
struct PlacedModule {
    const Module* module = nullptr;
    std::size_t position = 0;  ///< From 1, as telegrams count slots.
    std::size_t number = 0;    ///< As people count them, from Modul_Offset.
    std::size_t first_input = 0;
    std::size_t first_output = 0;
    std::size_t first_identifier = 0;
    std::array<Buffer, blocks.size()> bytes;
};

struct Station {
    description::ParameterSet parameters;
    std::vector<PlacedModule> modules;
    Buffer config;
    std::array<Buffer, blocks.size()> bytes;
    std::size_t inputs = 0;
    std::size_t outputs = 0;
    std::vector<Finding> findings;
};

[[nodiscard]] Station station_of(const Gsd& gsd, const description::Setup& setup);

[[nodiscard]] Layout layout_of(const Gsd& gsd, const Station& station);
/// As lines of "key = value".
[[nodiscard]] Result<std::string> configuration_text(const Gsd& gsd, const Station& station,
                                                     const description::Setup& setup);
/// `bytes` is the answer to Slave_Diag.
[[nodiscard]] Result<std::vector<std::string>> decode_diagnosis(const Gsd& gsd, const Station& station,
                                                                Bytes bytes);

}  // namespace fieldframe::profibus
