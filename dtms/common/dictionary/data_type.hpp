#pragma once

// The data types that CANopen and POWERLINK share, and how their files write values.

#include <string_view>

#include "topology/parameter.hpp"

namespace fieldframe::dictionary {

struct DataType {
    std::uint16_t code = 0;
    std::string_view name;
    ValueKind kind = ValueKind::bytes;
    unsigned width = 0;  ///< As in Parameter.

    [[nodiscard]] bool is_number() const { return kind != ValueKind::text && kind != ValueKind::bytes; }
};

inline constexpr std::uint16_t unsigned8 = 0x05, unsigned16 = 0x06, unsigned32 = 0x07, domain = 0x0F;

/// For a code that is not known, a run of bytes with the code 0.
[[nodiscard]] const DataType& data_type(std::uint16_t code);

enum class Notation : std::uint8_t {
    ini,  ///< CiA 306: a leading zero means octal, and a comment may follow a number.
    xml,
};

struct Value {
    RawValue raw;
    bool adds_node_id = false;
};

/// Nothing if the text is empty or the type cannot hold it.
[[nodiscard]] std::optional<Value> read_value(const DataType& type, std::string_view text, Notation notation);
[[nodiscard]] std::string write_value(const DataType& type, const Value& value, Notation notation);

/// A plain number of up to 32 bits.
[[nodiscard]] std::optional<std::uint32_t> read_number(std::string_view text, Notation notation,
                                                       std::uint32_t maximum = UINT32_MAX);
/// As an index is written: hexadecimal, with or without "0x".
[[nodiscard]] std::optional<std::uint16_t> read_hex(std::string_view text, std::uint16_t maximum = 0xFFFF);
[[nodiscard]] std::optional<double> read_real(std::string_view text);
/// "true" or 1.
[[nodiscard]] bool read_flag(std::string_view text);

}  // namespace fieldframe::dictionary
