#pragma once

#include "dtms/common/description/described_device.hpp"

namespace fieldframe::description {

/// Decimal or after "0x" hexadecimal, in any letter case, with an optional sign and space around it.
[[nodiscard]] std::optional<RawValue> parse_integer(std::string_view text);
[[nodiscard]] std::optional<std::uint32_t> parse_unsigned(std::string_view text,
                                                          std::uint32_t maximum = UINT32_MAX);

/// The value that was set, if it is of the parameter's kind, and else the default.
[[nodiscard]] std::optional<RawValue> value_in(const Setup& setup, const Parameter& parameter);
/// An integer in two's complement, or a real of `width` bits as IEEE 754 has it. 0 for anything else.
[[nodiscard]] std::uint64_t bits_of(const std::optional<RawValue>& raw, unsigned width);

/// A place for one of `modules`, whose raw values must not be 0, since that is "empty". With the id "Slot3",
/// the ids of its module's parameters must start with "Slot3.".
[[nodiscard]] Parameter slot_parameter(std::string id, std::string name, std::vector<Choice> modules,
                                       bool may_be_empty, std::uint64_t usual = 0);

}  // namespace fieldframe::description
