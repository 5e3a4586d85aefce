#pragma once

// The fields of an EDS as the XML profiles write them.

#include "dtms/eds/format/profile_schema.hpp"

namespace fieldframe::eds {

/// Not yet escaped for XML. What is not of its form stays as it is, and is reported when it is read again.
[[nodiscard]] std::string profile_text(const Field& field, XmlForm form, const Entry& entry);

/// As an EDS would write them.
[[nodiscard]] std::string in_notation(std::span<const Field> fields);

/// A number in decimal, and anything else as it is.
[[nodiscard]] std::string plain_text(const RawValue& value);

}  // namespace fieldframe::eds
