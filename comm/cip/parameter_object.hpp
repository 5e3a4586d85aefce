#pragma once

// The Parameter object. An EDS entry ParamN states the same attributes as its instance N.

#include <array>

#include "comm/cip/data_type.hpp"
#include "topology/object_address.hpp"

namespace fieldframe::cip {

namespace parameter_class {
inline constexpr ObjectId highest_instance{object_class::parameter, 0, 2};
inline constexpr ObjectId descriptor{object_class::parameter, 0, 8};
inline constexpr ObjectId configuration_assembly{object_class::parameter, 0, 9};

// Bits of the descriptor.
inline constexpr std::uint16_t has_instances = 0x01;
inline constexpr std::uint16_t has_full_attributes = 0x02;
inline constexpr std::uint16_t needs_save = 0x04;
}  // namespace parameter_class

/// Bits of an instance's descriptor.
namespace parameter_flag {
inline constexpr std::uint16_t enumerated = 0x002;
inline constexpr std::uint16_t scaled = 0x004;
inline constexpr std::uint16_t scaling_links = 0x008;
inline constexpr std::uint16_t read_only = 0x010;
inline constexpr std::uint16_t monitor = 0x020;
inline constexpr std::uint16_t extended_precision = 0x040;
inline constexpr std::uint16_t sparse_enumeration = 0x080;
inline constexpr std::uint16_t open_enumeration = 0x100;
}  // namespace parameter_flag

struct ParameterInstance {
    std::uint32_t number = 0;
    Buffer link_path;
    std::uint16_t descriptor = 0;
    DataType type;
    std::string name;
    std::string units;
    std::string help;
    std::optional<RawValue> minimum;  ///< For text and paths, of the length.
    std::optional<RawValue> maximum;
    std::optional<RawValue> default_value;
    std::array<std::int32_t, 4> factors{1, 1, 1, 0};  ///< Multiplier, divisor, base and offset.
    std::array<std::uint16_t, 4> links{};             ///< The parameters that hold them; 0 for none.
    std::uint8_t precision = 0;
    std::vector<Choice> choices;  ///< For a bit string, `raw` is the number of a bit.
};

/// "Param3".
[[nodiscard]] std::string parameter_id(std::uint32_t number);

/// The attribute that a link path names. The standard has it packed, and many files have it padded.
[[nodiscard]] Result<ObjectAddress> decode_link_path(Bytes path);

/// What the instance's own attributes say. Where its value lies may still narrow the access and change the
/// role.
[[nodiscard]] Parameter to_parameter(const ParameterInstance& instance);

/// Attributes 2 to 21, or to 6 for a stub.
[[nodiscard]] std::vector<Buffer> encode_attributes(const ParameterInstance& instance, bool is_stub);
/// Reads those attributes, joined. What follows the sixth may be missing or cut short.
[[nodiscard]] Result<ParameterInstance> decode_attributes(std::uint32_t number, Bytes joined);

}  // namespace fieldframe::cip
