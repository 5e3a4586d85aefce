#pragma once

#include "comm/cip/parameter_object.hpp"

namespace fieldframe::dtms {

/// Some bits of a value, somewhere in an assembly's data.
struct BitRun {
    std::size_t offset = 0;
    std::size_t count = 0;
    std::size_t first_bit = 0;  ///< In the value.
};

/// A parameter, and where its value lies in a CIP device.
struct CipParameter {
    Parameter definition;
    cip::DataType type;
    std::optional<ObjectAddress> attribute;  ///< Empty for one that is offline only.
    std::vector<BitRun> runs;                ///< Empty if the value is the whole attribute.
    std::size_t assembly_size = 0;
    std::string (*show)(Bytes) = nullptr;  ///< For a read-only structure whose value is given as text.

    /// The most that the attribute's data should take.
    [[nodiscard]] std::size_t attribute_size() const;

    [[nodiscard]] Result<RawValue> extract(Bytes attribute_data) const;
    /// Changes `attribute_data` so that it holds `value`. A member of an assembly needs the present data there.
    [[nodiscard]] Result<> insert(const RawValue& value, Buffer& attribute_data) const;
};

}  // namespace fieldframe::dtms
