#pragma once

// A dictionary as parameters, and with the values of one device.

#include "dtms/common/description/described_device.hpp"
#include "dtms/common/dictionary/dictionary.hpp"

namespace fieldframe::dictionary {

/// One parameter for each entry, with the file's defaults, and its actual values apart.
[[nodiscard]] description::Contents contents_of(const Dictionary& dictionary, unsigned node_id);
/// The same, with an actual value as the default.
[[nodiscard]] description::ParameterSet parameters_of(const Dictionary& dictionary, unsigned node_id);

/// Takes what `identity` lacks from the objects 0x1000, 0x1008 and 0x1018.
void complete_identity(description::ProductIdentity& identity, const Dictionary& dictionary);

struct Instance {
    const Dictionary& dictionary;
    const RawValues& values;
    unsigned node_id = 0;

    /// Only if it was set, and is of the entry's kind.
    [[nodiscard]] std::optional<RawValue> set_value(const Object& object, const Entry& entry) const;
    /// That, else the file's.
    [[nodiscard]] std::optional<RawValue> value(const Object& object, const Entry& entry) const;
    [[nodiscard]] std::optional<std::uint64_t> number(unsigned index, unsigned sub_index) const;
};

/// Adds an error for each set value that its entry does not allow, or that a file in `notation` cannot hold.
void check_set_values(const Instance& instance, Notation notation, Layout& layout);
/// Adds the sheet "fields", if any value is structured.
void add_field_sheet(const Instance& instance, Layout& layout);

}  // namespace fieldframe::dictionary
