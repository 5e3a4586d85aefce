#pragma once

// CIPConnection, whose attributes spell out the two masks of topology/connection_support.hpp.

#include "topology/fdt/element.hpp"
#include "topology/io_model.hpp"

namespace fieldframe::fdt {

// Where the groups of bits begin. Those of the input follow those of the output.
inline constexpr unsigned first_trigger_bit = 16;
inline constexpr unsigned first_ownership_bit = 24;
inline constexpr unsigned first_format_bit = 8;
inline constexpr unsigned first_delivery_bit = 16;
inline constexpr unsigned first_priority_bit = 24;
inline constexpr unsigned input_shift = 4;

[[nodiscard]] Element cip_connection_element(const PossibleConnection& connection);
[[nodiscard]] PossibleConnection read_cip_connection(const Element& element);

}  // namespace fieldframe::fdt
