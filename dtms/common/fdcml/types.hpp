#pragma once

// FDCML's elementary data types, and their values as text.

#include "dtms/common/fdcml/context.hpp"

namespace fieldframe::fdcml {

/// Sets type, kind and width, and the unit of a time. False if `name` is no elementary type.
bool set_type(Parameter& parameter, std::string_view name);
/// The same for an element such as <visibleString maxLen="8"/>.
bool set_type(Parameter& parameter, const XmlElement& element);

/// The first child that names an elementary type. It does not exist if there is none.
[[nodiscard]] const XmlElement& typed_child(const XmlElement& element);

/// Nothing for empty text, and nothing, with a finding, for a value that the parameter's type cannot hold.
[[nodiscard]] std::optional<RawValue> value_of(const Parameter& parameter, std::string_view text,
                                               std::size_t line, Report& report);

/// Shown = offset + raw * gain.
void set_scale(Parameter& parameter, double gain, double offset);

/// Drops limits that are reversed, and warns of a default outside them.
void check_limits(Parameter& parameter, std::size_t line, Report& report);

/// 0 where the size varies.
[[nodiscard]] unsigned size_in_bits(const Parameter& parameter);

}  // namespace fieldframe::fdcml
