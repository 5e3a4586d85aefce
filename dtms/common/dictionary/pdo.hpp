#pragma once

#include "dtms/common/dictionary/instance.hpp"

namespace fieldframe::dictionary {

struct MappedObject {
    std::uint16_t index = 0;
    std::uint8_t sub_index = 0;
    unsigned bits = 0;
    std::optional<unsigned> offset;  ///< Without one, it follows the one before.
};

/// Where the networks differ.
struct PdoRules {
    MappedObject (*unpack)(std::uint64_t mapping_entry) = nullptr;
    unsigned channels = 0;  ///< In each direction.
    unsigned most_bits = 0;
    unsigned granularity = 1;
    std::array<unsigned, 2> most_objects{255, 255};  ///< In a receive PDO, and in a transmit PDO.
    unsigned dummies = 0;          ///< Bit N says that the data type N may fill a gap in a receive PDO.
    bool has_multiplexed = false;  ///< The counts 254 and 255 stand for a PDO without a mapping.
};

struct Pdo {
    std::string name;  ///< From "RPDO1" and "TPDO1" on.
    bool is_transmit = false;
    unsigned communication_index = 0;
    unsigned objects = 0;
    unsigned bits = 0;
};

/// Adds the sheet "pdo-mapping" and the faults of the mapping. One that the file has by itself is a warning.
[[nodiscard]] std::vector<Pdo> lay_out_pdos(const Instance& instance, const PdoRules& rules, Layout& layout);

}  // namespace fieldframe::dictionary
